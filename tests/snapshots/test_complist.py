import os
from pathlib import Path

import pytest
from support.engines import complist

from menuapp.core.files.places import example_file
from menuapp.systems.complist.browser.engine import Browser
from menuapp.systems.complist.matching.sources import Listed, Shell
from menuapp.systems.complist.settings import Settings

GIT = Listed.from_json_lines(Path(example_file("complist", "git.jsonl")).read_text(), "git.jsonl")
COLOURS = "(commands)=(#b)(re)*=0=1;33:(branches)=(#b)(*/)*=32=2:(options)=(#b)(--[a-z-]##)*=2=36"


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_groups(snap, theme):
    assert snap(complist("git ", GIT, (79, 15), "framed"), "down right", theme, size=(80, 18))


def test_colours_search_and_prompt(snap):
    engine = complist("git ", GIT, (79, 9), "framed", environ={"ZLS_COLORS": COLOURS, "MENUPROMPT": ""})
    assert snap(engine, "ctrl+s t o p", size=(80, 12))


@pytest.mark.parametrize("theme", ["dark", None])
def test_files(snap, theme):
    for name in ("docs", "src", "tests"):
        os.mkdir(name)
    for name in ("Makefile", "read me.txt", "run"):
        Path(name).touch(0o755 if name == "run" else 0o644)
    os.mkfifo("pipe")
    os.symlink("src", "current")
    os.symlink("gone", "lost")
    engine = complist("ls ", None, (79, 5), "framed" if theme else "plain", environ={} if theme else {"ZLS_COLORS": ""})
    assert snap(engine, "tab tab", theme, size=(80, 8))


def test_browser(snap):
    os.makedirs("docs")
    for name in ("Makefile", "a name that is much too long for its column.txt", "main.c", "notes.txt"):
        Path(name).write_text("all: main\n\tcc -o main main.c\n")
    assert snap(Browser(Settings(), Shell({})), "down up", size=(80, 12))
