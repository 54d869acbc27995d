"""What is loaded before the first frame."""

import shlex
import sys
from pathlib import Path

import pytest

# Runs the program, and ends it with a list of its modules when it is about to paint the input.
UNTIL_THE_FIRST_FRAME = """
import os, sys

at_start = set(sys.modules)

from menuapp.__main__ import run
from menuapp.terminal.tty import Terminal

def paint(terminal, rows, cursor):
    if "apricot" in str(rows):
        with open("modules", "w") as file:
            print(*sys.modules.keys() - at_start, file=file)
        os._exit(0)

Terminal.paint = paint
run()
"""

SLOW_LIBRARIES = {
    "argparse",
    "asyncio",
    "bittty",
    "dataclasses",
    "datetime",
    "difflib",
    "frizbee",
    "inspect",
    "json",
    "logging",
    "pathlib",
    "pygments",
    "regex",
    "rich",
    "shutil",
    "subprocess",
    "tempfile",
    "textual",
    "tomlkit",
    "tomllib",
}
LATER_PARTS = {"menuapp.api", "menuapp.core.authoring", "menuapp.pane", "menuapp.teaching", "menuapp.widgets"}


@pytest.mark.parametrize("system", ["pick", "smenu"])
@pytest.mark.parametrize("display", ["--inline", ""], ids=["inline", "framed"])
def test_the_first_frame_waits_for_nothing_slow(spawn, system, display):
    Path("words").write_text("apricot\nquince\n")
    python = shlex.join([sys.executable, "-c", UNTIL_THE_FIRST_FRAME])
    assert spawn(f"{python} {display} {system} < words").finish() == 0

    loaded = set(Path("modules").read_text().split())
    assert loaded & (SLOW_LIBRARIES | LATER_PARTS) == set()
    assert {name.split(".")[2] for name in loaded if name.startswith("menuapp.systems.")} == {system}
    if display == "--inline":
        assert loaded & {"menuapp.core.display.theme", "menuapp.screens"} == set()
