from pathlib import Path

import pytest
from support.pty import alive, ps

F10 = "\x1b[21~"
BASH = "env PS1='sh> ' bash --norc --noprofile"


@pytest.fixture
def playground(spawn):
    pty = spawn(f"exec menuapp menubar -- {BASH}")
    pty.expect("sh>")
    return pty


def resident_megabytes(pid):
    return int(ps("rss", pid)) / 1024


def test_a_shell_defines_a_menu_and_its_item_runs(playground):
    playground.send(r"printf '\033]10;[:/Sum/{Add} echo $((40+2))\\r:]\a'" + "\r")
    playground.wait_for(lambda: "Sum" in playground.lines[1])
    playground.click(*playground.find("Sum"))
    playground.click_on("!Add")
    playground.expect("echo $((40+2))^M")
    playground.send("y")
    playground.expect("\n42")
    playground.send("exit 7\r")
    assert playground.finish() == 7 and playground.restored


def test_the_program_follows_a_resize(playground):
    playground.resize(60, 20)
    playground.send("while stty size; do sleep 0.1; done\r")
    playground.expect("16 59")


def test_menus_and_ctrl_c_work_in_a_flood_and_memory_stays_flat(playground):
    playground.send("seq 100000000\r")

    def reaches(number):
        playground.wait_for(lambda: any(word.isdigit() and int(word) > number for word in playground.text.split()))
        return resident_megabytes(playground.process.pid)

    with_full_history = reaches(10_000)
    assert reaches(40_000) < with_full_history + 5
    playground.send("\x03yes\r")
    playground.wait_for(lambda: sum(line.startswith("y ") for line in playground.lines) > 15)
    playground.send(F10)
    playground.expect("List in full")
    playground.send(F10 + "\x03")
    playground.expect("sh>")


def test_no_process_is_left(spawn):
    pty = spawn("menuapp menubar -- sh -c 'trap \"\" HUP; sleep 300 & echo $! > pid; echo started; read line'")
    pty.expect("started")
    pty.send("\r")
    assert pty.finish() == 0
    pty.wait_for(lambda: not alive(Path("pid").read_text().strip()))


def test_a_missing_command_is_one_message(spawn):
    pty = spawn("menuapp menubar -- no-such-program")
    assert pty.finish() == 1 and pty.restored
    assert pty.text == "menuapp menubar: no-such-program: No such file or directory"
