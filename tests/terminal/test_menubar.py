import base64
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
    assert playground.finish() == 7
    assert playground.restored


def test_the_program_follows_a_resize(playground):
    playground.resize(60, 20)
    playground.send("while stty size; do sleep 0.1; done\r")
    playground.expect("16 59")


def test_menus_and_ctrl_c_work_in_a_flood_and_memory_stays_flat(playground):
    playground.wait_for(lambda: playground.textual_has_drawn)  # importing it takes memory too
    playground.send("seq $((9999*9999))\r")  # the command itself must not look like its output

    def reaches(number):
        playground.wait_for(lambda: any(word.isdigit() and int(word) > number for word in playground.text.split()))
        return resident_megabytes(playground.process.pid)

    with_full_history = reaches(400_000)
    assert reaches(1_200_000) < with_full_history + 5
    playground.send("\x03yes\r")
    playground.wait_for(lambda: sum(line.startswith("y ") for line in playground.lines) > 15)
    playground.send(F10)
    playground.expect("List in full")
    playground.send(F10 + "\x03")
    playground.expect("sh>")


def test_jobs_end_as_in_a_terminal(spawn):
    """An ordinary job gets SIGHUP, a handler has all the time that it needs, and a nohup job goes on."""
    Path("jobs").write_text(
        "sleep 300 & echo $! > ordinary\n"
        "sh -c 'trap \"sleep 0.5; touch handled\" HUP; touch trapped; sleep 300 & wait' &\n"
        "nohup sh -c 'touch spared; until [ -e handled ]; do sleep 0.1; done; touch outlived' >/dev/null 2>&1 &\n"
        "until [ -e trapped -a -e spared ]; do sleep 0.02; done; echo started; read line\n"
    )
    pty = spawn("menuapp menubar -- sh jobs")
    pty.expect("started")
    pty.send("\r")
    assert pty.finish() == 0
    pty.wait_for(lambda: Path("outlived").exists() and not alive(Path("ordinary").read_text().strip()))


def test_edits_outlive_the_shell(spawn, home):
    pty = spawn("menuapp menubar -- sh -c 'echo started; until [ -e go ]; do sleep 0.05; done'", size=(200, 24))
    pty.expect("started")
    pty.send("\x1bOR# mine\r")
    pty.expect("# mine")
    Path("go").touch()
    pty.expect("has ended")
    pty.send("\x1b")
    assert pty.finish() == 0
    (kept,) = home.glob(".local/state/menuapp/unsaved/*/mine.menu")
    assert kept.read_text().startswith("# mine\n")
    assert str(kept) in "".join(pty.lines)


def test_a_missing_command_is_one_message(spawn):
    pty = spawn("menuapp menubar -- no-such-program")
    assert pty.finish() == 1
    assert pty.restored
    assert pty.text == "menuapp menubar: no-such-program: No such file or directory"


displays = pytest.mark.parametrize("menuapp", ["menuapp", "menuapp --plain"])


@displays
def test_a_drag_that_ends_outside_the_pane_copies_through_the_terminal(spawn, menuapp):
    Path("run").write_text("echo one two; read line")
    pty = spawn(f"{menuapp} menubar -- sh run")
    pty.expect("one two")
    x, y = pty.find("two")
    assert 1003 in pty.display.private_modes
    pty.send(f"\x1b[<0;{x + 1};{y + 1}M\x1b[<32;80;24M\x1b[<0;80;24m")
    pty.wait_for(lambda: b"\x1b]52;c;" + base64.b64encode(b"two") + b"\a" in pty.output)


@displays
def test_title_cursor_and_focus_are_passed_on_and_put_back(spawn, menuapp):
    Path("run").write_text(r"stty raw -echo; printf '\033]2;mine\a\033[5 q\033[?1004h'; head -c3 | od -An -c; head -c1")
    pty = spawn(f"{menuapp} menubar -- sh run")
    pty.wait_for(lambda: 1004 in pty.display.private_modes and pty.textual_has_drawn)
    assert pty.display.title == "mine"
    assert b"\x1b[22;2t" in pty.output
    assert b"\x1b[5 q" in pty.output
    pty.send("\x1b[O")
    pty.expect("[   O")
    pty.send("x")
    assert pty.finish() == 0
    assert pty.restored
    assert 1004 not in pty.display.private_modes
    at_the_end = pty.output.rpartition(b"mine\a")[2]
    assert b"\x1b[23;2t" in at_the_end  # the title is put back
    assert b"\x1b[0 q" in at_the_end  # and so is the cursor's shape


@pytest.mark.parametrize("wait", ["true", "head -c1 > /dev/null"])
def test_without_a_theme_the_outer_terminal_tells_the_background(spawn, wait):
    Path("run").write_text(rf"stty raw -echo; {wait}; printf '\033]11;?\a\033[5n'; head -c28 > answers")
    pty = spawn("menuapp --plain menubar -- sh run")
    answer = pty.display.write_process_input
    told = "\x1b]11;rgb:1111/2222/3333"
    pty.display.write_process_input = lambda text: answer(f"{told}\x1b\\{text}" if b"]11;?" in pty.output else text)
    if wait != "true":
        pty.wait_for(lambda: pty.textual_has_drawn)
        pty.send("x")
    assert pty.finish() == 0
    assert Path("answers").read_text() == f"{told}\a\x1b[0n"


def test_the_pane_is_a_terminal_of_its_own(spawn):
    pty = spawn(
        "TMUX_PANE=%1 TERM_PROGRAM=x menuapp menubar -- sh -c 'echo \"<$TMUX_PANE$TERM_PROGRAM>\"; head -n1 > line'"
    )
    pty.expect("<>")
    pty.send("aé\x7fb\r")
    assert pty.finish() == 0
    assert Path("line").read_bytes() == b"ab\n"


def test_a_key_of_the_suite_can_be_passed_to_the_program(playground):
    playground.send("echo $((40+2)); head -n1 | od -An -c\r")
    playground.expect("\n42")
    playground.send("\x1b[20;2~\x1bOP\r")
    playground.expect("033   O   P")


def test_a_program_that_fails_at_once_leaves_its_message(spawn):
    pty = spawn("menuapp menubar -- sh -c 'echo cannot start; exit 3'")
    assert pty.finish() == 3
    assert pty.text == "cannot start"
