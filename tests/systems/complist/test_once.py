import os

import pytest
from support.engines import lines, press

from menuapp.systems.complist.matching.given import FIELDS, candidates
from menuapp.systems.complist.oneshot import OneShot
from menuapp.systems.complist.settings import Settings

GIVEN = "st-z\tLast\nst-a b\nst-dir\t\t\t1\nst-out\t\t=\n"


def once(text=GIVEN, size=(30, 20), **more):
    os.makedirs("st-dir", exist_ok=True)
    engine = OneShot(Settings(**more), candidates(text, FIELDS, False, False))
    engine.resize(*size)
    return engine


def test_only_the_list_is_drawn_in_the_order_given():
    assert lines(once()) == ["st-z     -- Last", "st-a b", "st-dir/", "st-out"]
    assert lines(press(once(height=3), "down alt+a")) == ["taken: st-a b", "st-dir/", "3/4"]


@pytest.mark.parametrize(
    ("keys", "output", "status"),
    [
        ("enter", "st-z\n", 0),
        ("shift+tab enter", "st-out=\n", 0),
        ("escape", "", 130),
        ("alt+a ctrl+g", "", 130),
        ("backspace", "", 130),
        ("alt+a alt+a ctrl+underscore enter", "st-z\nst-dir\n", 0),
        ("d /", "st-dir\n", 3),
        ("a space b space", "st-a b\n", 0),
        ("u t enter", "st-out=\n", 0),
        ("q enter", "", 130),
        ("q backspace ctrl+s o enter enter", "st-out=\n", 0),
    ],
)
def test_what_is_printed(keys, output, status):
    assert press(once(), keys).outcome[:2] == (output, status)


def test_quoted_words_are_listed_plainly_and_fields_may_end_in_nul(monkeypatch):
    monkeypatch.setenv("D", "in")
    os.makedirs("in/a\tb")
    given = candidates('"$D/a\tb"\0one\0origin/main\0\0', ["word", "description"], True, True, "sh")
    assert [(each.word, each.display, each.description) for each in given] == [
        ('"$D/a\tb"', "a\tb", "one"),
        ("origin/main", "origin/main", ""),
    ]


def test_fishs_escapes_are_read_as_fish_reads_them():
    given = candidates("a\\tb\na\\nb\n'it\\'s'\n", ["word"], read0=False, are_files=False, quoted_for="fish")
    assert [each.display for each in given] == ["a\tb", "a\nb", "it's"]
