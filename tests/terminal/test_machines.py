"""Other machines and other terminals, as far as they can be had here."""

from pathlib import Path

import pytest

F4 = "\x1bOS"
AS_ON_MACOS = """
import select, selectors, sys
sys.platform = "darwin"
import menuapp.core.files.waiting
sys.platform = "linux"
select.poll = selectors.PollSelector = selectors.DefaultSelector = None
from menuapp.cli import run
run()
"""


def test_neither_poll_nor_the_default_selector_is_used_on_macos(spawn):
    Path("mac.py").write_text(AS_ON_MACOS)
    pty = spawn("echo north east | python mac.py smenu > out")
    pty.wait_for(lambda: pty.textual_has_drawn)
    pty.send("l\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "east"


def colours(pty):
    return {colour for row in pty.display.buffer.values() for cell in row.values() for colour in (cell.fg, cell.bg)}


@pytest.mark.parametrize("display", ["", "--plain"])
def test_no_color_leaves_the_terminals_own(spawn, display):
    pty = spawn(f"echo north east | NO_COLOR=1 menuapp {display} smenu")
    pty.wait_for(lambda: pty.textual_has_drawn and "north" in pty.text)
    assert colours(pty) == {"default"}
    assert "north" in pty.reversed_text


def test_no_color_still_shows_the_highlight_of_a_list(spawn):
    pty = spawn("NO_COLOR=1 menuapp")
    pty.wait_for(lambda: "One word out of many" in pty.text_with("underscore"))
    assert colours(pty) == {"default"}
    pty.send(F4)
    pty.wait_for(lambda: "Theme" in pty.text)
    pty.send("\x1b[A")
    pty.wait_for(lambda: "Theme" in pty.text and "light" in pty.text_with("underscore"))
    assert colours(pty) == {"default"}


def test_an_empty_no_color_does_not_count(spawn):
    pty = spawn("echo north | NO_COLOR= COLORTERM=truecolor menuapp smenu")
    pty.wait_for(lambda: pty.textual_has_drawn and "F1 help" in pty.text)
    assert "1a1b26" in colours(pty)
