"""The full screen is painted before Textual is imported, and Textual takes over with no cell changing."""

import os
from pathlib import Path

import pytest

from menuapp.core.files.places import example_file

# Textual's import waits until the test opens the pipe.
HELD_BACK = """
import sys
from menuapp.cli import run

class Gate:
    def find_spec(self, name, *rest):
        if name == "textual":
            open("gate").close()

sys.meta_path.insert(0, Gate())
run()
"""
SMENU = "smenu -T -m Compass -1 '^e' 1/12,d -2 '^s' 200/240 -e west -- words"
SCENES = {
    "smenu": ("", SMENU, "t/so", "fuzzy"),
    "light": ("COLORTERM=truecolor", f"--theme light {SMENU}", "tl", "1 tagged"),
    "true-colour": ("COLORTERM=truecolor", SMENU, "tl", "1 tagged"),
    "contrast": ("", f"--theme contrast {SMENU}", "tl", "1 tagged"),
    "sixteen-colours": ("TERM=xterm", SMENU, "tl", "1 tagged"),
    "terminal-theme": ("", f"--theme terminal {SMENU}", "tl", "1 tagged"),
    "plain": ("", f"--plain {SMENU}", "?", "Enter"),
    "complist": ("", "complist < words", "\t", "2/4"),
    "mc": ("", f"mc --preview {example_file('mc', 'example.mc')}", "\x1b[B", "2/"),
    "menubar": ("", "menubar -- sh -c 'read line; echo got $line; cat'", "it\r", "got it"),
}


@pytest.fixture
def held_back(spawn):
    Path("words").write_text("north\neast\nsouth\nwest\n")
    Path("held.py").write_text(HELD_BACK)
    os.mkfifo("gate")

    def start(arguments, environment=""):
        pty = spawn(f"{environment} exec python held.py {arguments} > out")
        pty.wait_for(lambda: pty.text)
        return pty

    return start


def cells(pty):
    """What shows of each cell: a plain blank has no colour but its background."""
    display = pty.display
    grid = [display.buffer[y][x] for y in range(display.lines) for x in range(display.columns)]
    return [cell.bg if cell.data == " " and not (cell.reverse or cell.underscore) else cell for cell in grid]


def let_textual_in(pty):
    pty.output = b""
    os.close(os.open("gate", os.O_WRONLY))


@pytest.mark.parametrize(("environment", "arguments", "keys", "answer"), SCENES.values(), ids=SCENES)
def test_textual_takes_over_with_no_cell_changing(held_back, environment, arguments, keys, answer):
    pty = held_back(arguments, environment)
    pty.send(keys)
    pty.expect(answer)
    while pty.pump(0.1):
        pass
    first, cursor = cells(pty), pty.cursor
    let_textual_in(pty)
    while pty.pump(0.3) or not pty.textual_has_drawn:
        assert cells(pty) == first
    assert pty.cursor == cursor


def test_a_choice_needs_no_textual(held_back):
    pty = held_back("smenu words")
    pty.send("l\r")
    assert pty.finish() == 0
    assert Path("out").read_text() == "east"
    assert pty.restored


def test_the_first_frame_follows_a_resize(held_back):
    pty = held_back("smenu words")
    pty.resize(14, 8)
    pty.wait_for(lambda: pty.lines[1:3] == [" north east", " south west"] and "1/4" in pty.lines[6])


def test_a_suite_key_waits_for_textual_with_the_keys_after_it(held_back):
    pty = held_back("smenu words")
    pty.send("\x1bOQl")
    let_textual_in(pty)
    pty.expect("Keys, the latest first")
    pty.expect("2/4")
