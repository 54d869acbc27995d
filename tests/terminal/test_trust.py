"""Rules that hold in every system: nothing unseen is chosen, and the keyboard always gets out."""

import subprocess
import sys
from pathlib import Path

import pytest

SYSTEMS = {
    "smenu": "menuapp smenu f",
    "pick": "menuapp --inline pick f",
    "complist": "menuapp complist < f",
    "mc": "menuapp mc --preview m.mc",
    "api": "python -c \"import menuapp; exit(menuapp.pick(['first']) or 130)\"",
}
every_system = pytest.mark.parametrize("command", SYSTEMS.values(), ids=SYSTEMS)


@pytest.fixture(autouse=True)
def files():
    Path("f").write_text("first\nsecond\n")
    Path("m.mc").write_text('menu m; option "first";')


@pytest.mark.parametrize(
    ("system", "keys"),
    [("pick", "\x1b[B\r"), ("--inline smenu", "l\r"), ("complist", "\t\r\r"), ("complist --once", "\t\r")],
)
def test_an_enter_from_long_before_the_first_line_chooses_nothing(spawn, system, keys):
    pty = spawn(f"(sleep 2.5; cat f) | menuapp {system} > out", typed_ahead="\r")
    pty.expect("first")
    pty.send(keys)
    assert pty.finish() == 0
    assert Path("out").read_text().strip() == "second"


def test_a_query_typed_during_a_long_wait_stays(spawn):
    pty = spawn("(sleep 2.5; cat f) | menuapp pick > out", typed_ahead="sec\r")
    pty.expect("> sec")
    pty.send("\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "second\n"


def test_typing_ahead_of_a_quick_pipe_chooses(spawn):
    assert spawn("cat f | menuapp pick > out", typed_ahead="sec\r").finish() == 0
    assert Path("out").read_text() == "second\n"


def test_keys_in_one_write_act_in_order_across_screens_and_editors(spawn):
    pty = spawn("menuapp smenu f > out")
    pty.expect("first")
    pty.send("\x1bOR" + "-m AbX\x7fd\x1b[Dc" + "\tzero " + "\x1b[15~")
    pty.wait_for(lambda: "workbench" not in pty.text and "Abcd\n\n zero first" in pty.text)
    pty.send("\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "zero"


@every_system
def test_ctrl_c_ends_a_paste_that_has_lost_its_end(spawn, command):
    pty = spawn(command)
    pty.expect("first")
    pty.send("\x1b[200~abc")
    while pty.process.poll() is None:  # as a person would, who gets no answer
        if not pty.pump(0.4):
            pty.send("\x1b[99;5u")
    assert pty.finish() == 130
    assert pty.restored


@every_system
def test_a_dumb_terminal_is_refused_in_one_line(spawn, command):
    pty = spawn(f"TERM=dumb {command}")
    assert pty.finish() in (1, 2)
    assert b"TERM=dumb" in pty.output
    assert b"\x1b" not in pty.output
    assert pty.output.count(b"\n") == 1 or "python" in command


@pytest.mark.parametrize("display", ["", "--inline"])
def test_late_answers_are_not_typed_at_the_next_prompt(spawn, display):
    pty = spawn(f'menuapp {display} pick f; echo ended; read -r line; echo "<$line>"', tells_modes=True, lag=0.6)
    pty.expect("first")
    pty.send("\r")
    pty.expect("ended")
    pty.wait_for(lambda: not pty.is_answering)
    pty.send("ok\r")
    pty.expect("<ok>")


@pytest.mark.parametrize("display", ["", "--inline"])
def test_a_terminal_that_prints_mode_queries_shows_nothing_of_them(spawn, display):
    pty = spawn(f"printf 'half a line'; menuapp {display} pick f > out", prints_p=True)
    pty.expect("first")
    assert "ppp" not in pty.text
    pty.send("\r")
    assert pty.finish() == 0
    assert pty.text == "half a line"


def test_sigint_during_the_imports_prints_nothing():
    Path("t.py").write_text(
        "import os, sys\n"
        "def interrupt(event, details):\n"
        "    if event == 'import' and details[0] == 'menuapp.core.errors': os.kill(os.getpid(), 2)\n"
        "sys.addaudithook(interrupt)\n"
        "from menuapp.__main__ import run\n"
        "run()\n"
    )
    done = subprocess.run([sys.executable, "t.py"], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


def test_output_that_the_api_holds_does_not_grow_on_disk(spawn):
    Path("t.py").write_text(
        "import os, time, menuapp\n"
        "def items():\n"
        "    while os.isatty(1): time.sleep(0.01)\n"
        "    os.write(1, b'\\0' * 9_000_000)\n"
        "    while os.fstat(1).st_size: time.sleep(0.01)\n"
        "    print('the end', flush=True)\n"
        "    yield 'trimmed'\n"
        "menuapp.pick(items())\n"
    )
    pty = spawn("python t.py")
    pty.expect("trimmed")
    pty.send("\r")
    assert pty.finish() == 0
    assert b"only the last 1 MiB" in pty.output
    assert pty.output.endswith(b"the end\r\n")


def test_too_little_memory_is_one_message():
    Path("big").write_text("a line of some length, to fill the memory with\n" * 400_000)
    for kilobytes in (60_000, 80_000):
        command = f"ulimit -v {kilobytes}; menuapp pick -f line -n 1.. big > /dev/null"
        done = subprocess.run(["bash", "-c", command], capture_output=True, text=True)
        assert (done.returncode, done.stderr) in ((2, "menuapp pick: out of memory\n"), (0, ""))
