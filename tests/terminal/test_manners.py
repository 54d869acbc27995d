"""What a program on someone else's terminal owes it, in both displays."""

import os
import signal
import subprocess
from pathlib import Path

import pytest
from support.pty import ALTERNATE_SCREEN

both = pytest.mark.parametrize("menuapp", ["menuapp", "menuapp --inline"])


@pytest.fixture(autouse=True)
def words():
    Path("f").write_text("north east south west\n")


def running(pty):
    """Wait until the words show and, on the full screen, until Textual has taken over."""
    pty.wait_for(lambda: is_running(pty))
    return pty


def is_running(pty):
    if ALTERNATE_SCREEN in pty.display.private_modes:
        return pty.textual_has_drawn
    return bool(pty.reversed_text)


@both
def test_a_substitution_captures_only_the_choice_at_the_true_size(spawn, menuapp):
    Path("f").write_text(" ".join(f"w{number:03}" for number in range(100)))
    pty = spawn(f'x=$({menuapp} smenu < f 2>/dev/null); echo "[$x]"', size=(120, 30))
    running(pty).expect("w000 w001")
    assert any("w000" in line and "w022" in line and "w023" not in line for line in pty.lines)
    pty.send("l\r")
    assert pty.finish() == 0
    assert pty.text.endswith("[w001]")


@both
def test_keys_typed_ahead_count_and_the_rest_is_left_for_the_next_program(spawn, menuapp):
    pty = spawn(f"{menuapp} smenu f > a; {menuapp} smenu f > b", typed_ahead="ll\r/we\r\r")
    assert pty.finish() == 0
    assert (Path("a").read_text(), Path("b").read_text()) == ("south", "west")


@both
def test_keys_typed_all_through_the_start_count(spawn, menuapp):
    Path("f").write_text(" ".join(map(str, range(20000))))
    pty, sent = spawn(f"{menuapp} smenu f > out"), 0
    while not is_running(pty):
        pty.send("l")
        sent += 1
        pty.pump(0.005)
    pty.send("lllh\x1b[C\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == str(sent + 3)


@both
def test_escdelay_decides_how_long_a_sequence_may_take(spawn, menuapp):
    pty = running(spawn(f"ESCDELAY=60000 {menuapp} smenu f > out"))
    pty.send("\x1b")
    for _ in range(10):
        pty.pump()
    pty.send("[C\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "east"


def test_a_lone_escape_is_a_key(spawn):
    pty = running(spawn("menuapp smenu f"))
    pty.send("/e")
    pty.expect("fuzzy")
    pty.send("\x1b")
    pty.expect_gone("fuzzy")


@both
@pytest.mark.parametrize(("keys", "status"), [("\r", 0), ("q", 0), ("\x03", 130)])
def test_keys_that_end_restore_the_terminal(spawn, menuapp, keys, status):
    pty = running(spawn(f"{menuapp} smenu f"))
    pty.send(keys)
    assert pty.finish() == status
    assert pty.restored


@both
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT])
def test_signals_restore_the_terminal(spawn, menuapp, number):
    pty = running(spawn(f"exec {menuapp} smenu f"))
    pty.process.send_signal(number)
    assert pty.finish() == -number
    assert pty.restored


@both
def test_an_internal_error_restores_the_terminal(spawn, menuapp):
    Path("broken.py").write_text(
        "from menuapp.cli import run\nfrom menuapp.systems.smenu.state.window import Window\n"
        "Window.right = lambda self: 1 / 0\nrun()"
    )
    pty = running(spawn(f"{menuapp.replace('menuapp', 'python broken.py')} smenu f"))
    pty.send("l")
    assert pty.finish() == 70
    assert pty.restored
    assert "internal error: ZeroDivisionError" in pty.text
    assert b"Traceback" not in pty.output


@both
def test_ctrl_z_suspends_and_fg_repaints(shell, menuapp):
    shell.send(f"cat f | {menuapp} smenu > out\r")
    running(shell).send("l\x1a")
    shell.expect("Stopped")
    assert "north" not in shell.text
    assert not shell.display.cursor.hidden
    shell.send("fg\r")
    shell.expect("north east south west")
    shell.send("l\r")
    shell.wait_for(lambda: Path("out").read_text() == "south")


@both
def test_the_mouse_chooses(spawn, menuapp):
    pty = running(spawn(f"seq 30; {menuapp} smenu -m Pick f > out"))
    pty.click_on("south")
    pty.send("\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "south"


@both
def test_a_closed_output_pipe_is_quiet(spawn, menuapp):
    pty = running(spawn(f"{menuapp} smenu f | true; exit ${{PIPESTATUS[0]}}"))
    pty.send("\r")
    assert pty.finish() == 141
    assert pty.restored
    assert b"Error" not in pty.output


@both
def test_no_terminal_is_a_one_line_error(menuapp):
    result = subprocess.run(f"{menuapp} smenu f", shell=True, start_new_session=True, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (1, "menuapp smenu: a terminal is needed, and there is none\n")


@both
def test_a_terminal_on_standard_input_gets_advice(spawn, menuapp):
    pty = spawn(f"{menuapp} smenu")
    assert pty.finish() == 1
    assert "pipe them in" in pty.text


def test_inline_on_the_last_row_keeps_a_half_written_prompt(spawn):
    pty = running(spawn("seq 40; printf 'Pick: '; menuapp --inline smenu -t1 f"))
    pty.send("j\r")
    assert pty.finish() == 0
    assert pty.lines[-8:] == ["40", "Pick:", "north", "east", "south", "west", "east", ""]


def test_an_erased_window_returns_to_the_prompt(spawn):
    pty = running(spawn("seq 40; printf 'Pick: '; menuapp --inline smenu -d -t1 f"))
    pty.send("j\r")
    assert pty.finish() == 0
    assert pty.text.endswith("40\nPick: east")


def test_an_inline_resize_keeps_what_is_above(spawn):
    pty = running(spawn("echo above; menuapp --inline smenu f"))
    pty.resize(14, 24)
    pty.wait_for(lambda: pty.text == "above\nnorth east\nsouth west")
    pty.resize(60, 24)
    pty.wait_for(lambda: pty.text == "above\nnorth east south west")
    assert b"\x1b[2J" not in pty.output


def test_under_the_name_smenu_it_is_inline(spawn):
    os.symlink(subprocess.check_output(["which", "menuapp"], text=True).strip(), "smenu")
    pty = spawn("echo above; ./smenu f > /dev/null", typed_ahead="\r")
    assert pty.finish() == 0
    assert pty.text.endswith("above\nnorth east south west")


def test_words_show_as_they_arrive(spawn):
    os.mkfifo("pipe")
    pty = spawn("menuapp smenu < pipe > out")
    with open("pipe", "w", buffering=1) as pipe:
        pipe.write("first\n")
        pty.expect("loading · 1/1")
        pipe.write("second\n")
        pty.expect("first second")
        pty.send("l\r")
        assert pty.finish() == 0
    assert Path("out").read_text() == "second"


def test_a_chosen_line_is_harmless_on_a_terminal(spawn):
    Path("f").write_text("a\x1b]2;title\x07b\n")
    pty = spawn("menuapp smenu --verbatim f", typed_ahead="\r")
    assert pty.finish() == 0
    assert "a^[]2;title^Gb" in pty.text


def test_inline_never_imports_textual(spawn):
    pty = running(spawn("PYTHONPROFILEIMPORTTIME=1 menuapp --inline smenu f 2> imports > out"))
    pty.resize(14, 24)
    pty.expect("north east\nsouth west")
    pty.click_on("west")
    pty.send("\r")
    assert pty.finish() == 0
    imports = Path("imports").read_text()
    assert "menuapp.terminal.loop" in imports
    assert "textual" not in imports
    assert "asyncio" not in imports


def test_an_inline_window_that_shrinks_leaves_no_rows_behind(spawn):
    pty = running(spawn("echo above; menuapp --inline smenu f"))
    pty.send("?")
    pty.wait_for(lambda: len(pty.text.splitlines()) > 3)
    pty.send("\x1b")
    pty.wait_for(lambda: pty.text == "above\nnorth east south west")


def test_inline_timers_run(spawn):
    pty = spawn("menuapp --inline smenu -X current 1 -- f > out")
    assert pty.finish() == 0
    assert Path("out").read_text() == "north"


def test_ctrl_c_is_heard_while_a_search_waits_for_more_words(spawn):
    pty = running(spawn("menuapp --inline smenu < <(echo north; sleep 60)"))
    pty.send("/zl\x03")
    assert pty.finish() == 130
