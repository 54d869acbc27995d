import re
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.input.keymap import key_label
from menuapp.core.input.keys import Key, KeyDecoder, MouseReport, Paste, key_name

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
    assert decoder.feed("\x1b[<0;3;2M\x1b[200~a\x1b") == [MouseReport(0, 2, 1, True)]
    assert not decoder.undecided
    assert decoder.feed("[Ab\x1b[201~") == [Paste("a\x1b[Ab")]


def test_labels():
    assert [key_label(key) for key in ("ctrl+k", "pageup", "ctrl+left", "+")] == ["Ctrl-K", "PgUp", "Ctrl-←", "+"]


_NAMES = """kcuu1:up kcud1:down kcub1:left kcuf1:right khome:home kend:end kent:enter kpp:pageup knp:pagedown
kich1:insert kdch1:delete kcbt:shift+tab kDC:shift+delete kUP:shift+up kDN:shift+down kLFT:shift+left kRIT:shift+right
kPRV:shift+pageup kHOM:shift+home kEND:shift+end kHOM5:ctrl+home kEND5:ctrl+end kUP5:ctrl+up kDN5:ctrl+down
kLFT5:ctrl+left kRIT5:ctrl+right kUP3:alt+up"""
CAPABILITIES = dict(pair.split(":") for pair in _NAMES.split()) | {f"kf{key}": f"f{key}" for key in range(1, 13)}
TERMINALS = """xterm linux rxvt rxvt-unicode screen tmux vt220 konsole vte putty st alacritty kitty iTerm2.app
nsterm vscode ms-terminal wsvt25 teken pccon"""


@pytest.mark.parametrize("term", TERMINALS.split())
def test_keys_are_read_as_terminfo_describes_them(term):
    described = subprocess.run(["infocmp", "-x", "-1", term], capture_output=True, text=True)
    if described.returncode:
        pytest.skip(f"terminfo has no {term}")
    known = [
        (raw, CAPABILITIES[name]) for name, raw in re.findall(r"(\w+)=(.*),", described.stdout) if name in CAPABILITIES
    ]
    assert len(known) > 15
    for written, name in known:
        raw, decoder = (
            written.replace("\\E", "\x1b").replace("^I", "\t").replace("\\r", "\r").replace("\\^", "^"),
            KeyDecoder(term),
        )
        assert [key.name for byte in raw for key in decoder.feed(byte)] == [name]


def test_the_terminals_answers_are_not_keys():
    decoder = KeyDecoder()
    assert [key.name for byte in "a\x1b[?2004;1$y\x1b[?1000;2$y\x1b[0nb" for key in decoder.feed(byte)] == ["a", "b"]
    assert decoder.reports == [(2004, True), (1000, False), (None, False)]


@pytest.mark.parametrize(
    ("sent", "names"),
    [
        ("\x1b[99;5u\x1b[99;5:3u", ["ctrl+c"]),
        ("\x1b[27u\x1b[27;1:2u", ["escape", "escape"]),
        ("\x1b[122;133u", ["ctrl+z"]),  # with Num Lock
        ("\x1b[1089::99;5u", ["ctrl+c"]),  # on a Russian layout
        ("\x1b[57441;2u\x1b[97:65;2u\x1b[97;;229u", ["A", "å"]),
        ("\x1b[13u\x1b[127u\x1b[9;2u\x1b[57414u", ["enter", "backspace", "shift+tab", "enter"]),
        ("\x1b[1;129A\x1b[1;5:1C\x1b[3;1:3~\x1b[98;3u", ["up", "ctrl+right", "alt+b"]),
        ("\x1b[27;5;99~\x1b[27;5;122~\x1b[27;2;65~", ["ctrl+c", "ctrl+z", "A"]),
    ],
)
def test_the_kitty_protocol_and_modify_other_keys_are_understood(sent, names):
    assert [key.name for key in KeyDecoder().feed(sent)] == names


@pytest.mark.parametrize(
    ("later", "pause", "keys"),
    [("\x03", 0.2, ["ctrl+c"]), ("\x1b", 0.2, ["escape"]), ("\x1a", 0.2, ["ctrl+z"]), ("x", 3, ["x"]), ("\r", 3, [])],
)
def test_a_lone_key_ends_a_paste_that_has_lost_its_end(later, pause, keys):
    decoder = KeyDecoder()
    assert decoder.feed("\x1b[200~abc", 0) == []
    paste, *rest = decoder.feed(later, pause) + decoder.flush()
    assert paste == Paste("abc")
    assert [key.name for key in rest] == keys


@pytest.mark.parametrize(("later", "pause"), [("\x03", 0.01), ("\r", 1), ("rm x\r", 9), ("\x03\r", 9)])
def test_a_slow_paste_stays_text(later, pause):
    decoder = KeyDecoder()
    decoder.feed("\x1b[200~abc", 0)
    assert decoder.feed(later, pause) == []
    assert decoder.feed("\x1b[201~", 20) == [Paste("abc" + later)]
