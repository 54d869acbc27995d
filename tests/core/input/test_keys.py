import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.input.keymap import key_label
from menuapp.core.input.keys import Key, KeyDecoder, Mouse, Paste, key_name

NAMES = {
    "é": "é",
    "\r": "enter",
    "\n": "ctrl+j",
    "\x1b[A": "up",
    "\x1bOB": "down",
    "\x1b[1;5D": "ctrl+left",
    "\x1b[1;2H": "shift+home",
    "\x1b[8^": "ctrl+end",
    "\x1b[6~": "pagedown",
    "\x1b[21~": "f10",
    "\x1b[[B": "f2",
    "\x1b[Z": "shift+tab",
    "\x1bf": "alt+f",
}


@pytest.mark.parametrize(("raw", "name"), NAMES.items())
def test_names(raw, name):
    assert key_name(raw) == name


@given(st.lists(st.sampled_from(list(NAMES))), st.integers(1, 4))
def test_keys_survive_any_cutting(keys, size):
    text, decoder = "".join(keys), KeyDecoder()
    decoded = [each for at in range(0, len(text), size) for each in decoder.feed(text[at : at + size])]
    assert decoded == [Key(NAMES[key], key) for key in keys]


def test_a_lone_escape_waits_for_a_flush():
    decoder = KeyDecoder()
    assert decoder.feed("\x1b") == []
    assert decoder.undecided
    assert decoder.flush() == [Key("escape", "\x1b")]


def test_mouse_and_paste():
    decoder = KeyDecoder()
    assert decoder.feed("\x1b[<0;3;2M\x1b[200~a\x1b") == [Mouse(0, 2, 1, True)]
    assert not decoder.undecided
    assert decoder.feed("[Ab\x1b[201~") == [Paste("a\x1b[Ab")]


def test_labels():
    assert [key_label(key) for key in ("ctrl+k", "pageup", "ctrl+left", "+")] == ["Ctrl-K", "PgUp", "Ctrl-←", "+"]
