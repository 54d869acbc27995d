"""The shell after menuapp, and menuapp as one of its jobs."""

import os
import signal
from pathlib import Path

import pytest
from support.pty import ALTERNATE_SCREEN, MOUSE, PASTE, alive, ps

both = pytest.mark.parametrize("menuapp", ["menuapp", "menuapp --inline"])
MOTION = "\x1b[<35;10;10M"


@pytest.fixture(autouse=True)
def words():
    Path("f").write_text("north east south west\n")


@both
def test_modes_that_were_on_are_on_again(spawn, menuapp):
    pty = spawn(f"printf '\\e[?2004h\\e[?1002h\\e[?1006h'; {menuapp} smenu f", tells_modes=True)
    pty.expect("north")
    pty.send("q")
    assert pty.finish() == 0
    assert pty.display.private_modes & {PASTE, MOUSE, 1000, 1002, 1003, ALTERNATE_SCREEN} == {PASTE, MOUSE, 1002}


@both
def test_no_answer_of_the_terminal_reaches_the_next_program(spawn, menuapp):
    pty = spawn(f'{menuapp} smenu -X quit 1 -- f; echo ended; read -r line; echo "<$line>"', tells_modes=True)
    pty.expect("ended")
    pty.send("ok\r")
    pty.expect("<ok>")
    assert pty.restored


@pytest.mark.parametrize("wait_for_textual", [False, True])
def test_mouse_reports_on_their_way_do_not_reach_the_next_program(spawn, wait_for_textual):
    pty = spawn('menuapp smenu f; echo ended; read -r line; echo "<$line>"')
    pty.wait_for(lambda: pty.textual_has_drawn if wait_for_textual else "north" in pty.text)
    answer = pty.display.write_process_input
    pty.display.write_process_input = lambda text: answer(MOTION + text)  # sent just before the mode went off
    pty.send(MOTION + "q")
    pty.expect("ended")
    pty.send("ok\r")
    pty.expect("<ok>")


@both
def test_a_job_in_the_background_dies_of_sigterm(shell, menuapp):
    shell.send(f"{menuapp} smenu f & echo $! > pid\r")
    pid = stopped(shell)
    os.kill(pid, signal.SIGTERM)
    os.kill(pid, signal.SIGCONT)
    shell.wait_for(lambda: not alive(pid))
    assert "north" not in shell.text


def stopped(shell):
    shell.wait_for(lambda: Path("pid").exists() and Path("pid").read_text())
    pid = int(Path("pid").read_text())
    shell.wait_for(lambda: ps("stat", pid).startswith("T"))
    return pid


@both
def test_a_job_from_the_background_restores_the_modes_it_got_at_fg(shell, menuapp):
    shell.send(f"stty -g > before; sh -c '{menuapp} smenu f; stty -g > after' & echo $! > pid\r")
    stopped(shell)
    shell.send("fg\r")
    shell.expect("north east")
    shell.send("q")
    shell.wait_for(lambda: Path("after").exists() and Path("after").read_text())
    assert Path("after").read_text() == Path("before").read_text()


@both
def test_after_sigstop_and_fg_it_repaints_and_reads_keys(shell, menuapp):
    shell.send(f"sh -c 'echo $$ > pid; exec {menuapp} smenu f' > out\r")
    shell.expect("north east")
    shell.send("l")  # once it has this key, it has read the terminal's answers too
    shell.wait_for(lambda: "east" in shell.reversed_text or "2/4" in shell.text)
    os.kill(int(Path("pid").read_text()), signal.SIGSTOP)
    shell.expect("Stopped")
    shell.send("clear\r")
    shell.expect_gone("north east")
    shell.send("fg\r")
    shell.expect("north east")
    shell.send("l\r")
    shell.wait_for(lambda: Path("out").read_text() == "south")
