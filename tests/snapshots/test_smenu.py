from pathlib import Path

import pytest
from support.engines import smenu

from menuapp.core.files.places import example_file

WORDS, PLANETS = (Path(example_file("smenu", name)).read_text() for name in ("words.txt", "planets.txt"))

SCENES = {
    "flow": (WORDS, "-m 'Pick a name' -1 ^M -e ^T", "j l"),
    "tab": (WORDS, "-t3 -w -g -N -n8", "j j"),
    "line": (WORDS * 2 + "x " * 60, "-l -hbar", "j j L"),
    "column": (PLANETS, "-c -g -Re1 -Cr3- -M -m Planets", "j j"),
    "search": (WORDS, "-t", "/ a n"),
    "tagging": (PLANETS, "-c -Re1 -T", "j t j r j l m j"),
    "help": (WORDS, "-T", "?"),
}


@pytest.mark.parametrize("scene", SCENES)
def test_scene(snap, scene):
    words, arguments, keys = SCENES[scene]
    assert snap(smenu(words, arguments, display="framed"), keys, size=(80, 16))


@pytest.mark.parametrize("theme", ["light", "contrast", "terminal", None])
def test_theme(snap, theme):
    engine = smenu(WORDS, "-t -T -e ^T -n9", display="framed" if theme else "plain")
    assert snap(engine, "t / a n enter n", theme, size=(80, 12))
