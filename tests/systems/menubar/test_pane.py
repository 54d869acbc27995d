"""The pane as its programs see it: an xterm, as far as it says so."""

from pathlib import Path

import pytest
from support.engines import lines, menubar, output, press, styled

from menuapp.cli import main
from menuapp.core.display.theme import load_theme
from menuapp.core.input.keys import Key, key_name
from menuapp.terminal.outer import Outer


def received(engine):
    return engine.session.process.received.decode()


def screen_after(text):
    return "/".join(lines(output(menubar(size=(21, 6)), text))[1:]).rstrip("/")


@pytest.mark.parametrize(
    ("text", "screen"),
    [
        ("e\u0301e\u0301\x1b[4Gx", "e\u0301e\u0301 x"),
        ("\x1bc\x1b[?2027lo\u0308\x1b[3Gx", "o\u0308 x"),
        ("abc\x1b[1\b\r0Cx", "abc       x"),
        ("ab\x1b[?\r7\nlx", "ab/x"),
        ("a\x1b[12\x18b\x1b[3\x1b[Cc", "ab c"),
        ("\x1b[2;3r\x1b[3H\x1b[9Aa\x1b[9Bb", "/a/ b"),
        ("\x1b[2;3r\x1b[5;5H\x1b[?6ha", "/a"),
        ("\x1b[?1049hold\x1b[?1049l\x1b[?1049h", ""),
        ("\t\x1b[2g\r\ta", "        a"),
        ("a\x1b[?3lb", "ab"),
        ("a\x1b[?40h\x1b[?3l\x1b[3Jb", "b"),  # with a history, the scroll bar would show
    ],
)
def test_output(text, screen):
    assert screen_after(text) == screen


def test_joined_emoji_share_their_cells():
    assert received(output(menubar(), "\x1b[?2027h👩\u200d🔬\x1b[6n")) == "\x1b[1;3R"


def test_erased_cells_take_only_the_background():
    engine = output(menubar(), "abc\r\x1b[4;41m\x1b[2X")
    assert engine.rows()[1][0] == ("  ", (None, 1, 0))
    assert styled(engine, lambda attr: attr.bg == 1) == []


@pytest.mark.parametrize(("mode", "status"), [(2048, 0), (1016, 0), (2026, 0), (1006, 1), (2004, 1), (2027, 1)])
def test_only_modes_that_work_are_offered(mode, status):
    assert received(output(menubar(), f"\x1b[?{mode}h\x1b[?{mode}$p")) == f"\x1b[?{mode};{status}$y"


@pytest.mark.parametrize(
    ("modes", "typed", "sent"),
    [
        ("", "\x1b[1~", "\x1b[H"),
        ("\x1b[?1h", "\x1b[4~", "\x1bOF"),
        ("\x1b[?1h", "\x1b[1;5D", "\x1b[1;5D"),
        ("", "\x1bOA", "\x1b[A"),
        ("", "\x1bOc", "\x1b[1;5C"),
        ("", "\x1b[11~", "\x1bOP"),
        ("", "\x1b[[E", "\x1b[15~"),
        ("", "\x1b[3^", "\x1b[3;5~"),
        ("", "\x1b\x7f", "\x1b\x7f"),
        ("", "\x1b[27;5;9~", "\x1b[27;5;9~"),
        ("\x1b[?67h", "\x7f", "\b"),
        ("\x1b[20h", "\r", "\r\n"),
    ],
)
def test_keys_are_sent_as_the_panes_term_and_modes_say(modes, typed, sent):
    engine = output(menubar(), modes)
    engine.press_raw(Key(key_name(typed), typed), 0)
    assert received(engine) == sent


def test_one_key_can_be_passed_through():
    engine = press(menubar("/M/{x} y"), "shift+f9 f10 f11 f11 f10")
    assert received(engine) == "\x1b[21~\x1b[23~"
    assert engine.facts()["open"] == "M"


def test_focus_is_reported_when_asked_for():
    engine = menubar()
    engine.focus(False)
    output(engine, "\x1b[?1004h").focus(True)
    assert received(engine) == "\x1b[I"


def test_a_saved_title_comes_back():
    engine = output(menubar(), "\x1b]2;shell\a\x1b[22;0;0t\x1b]0;vim\a")
    assert engine.subject == "vim"
    assert output(engine, "\x1b[23;0;0t").subject == "shell"


class Green(Outer):
    def colour(self, subject):
        return f"rgb:0000/{int(subject[-1]):04}/0000"


@pytest.mark.parametrize("before", ["", "\x1bc", "\x1b]111\a", "\x1b]11;#123456\a"])
@pytest.mark.parametrize(
    ("theme", "colour"), [("dark", "1a1a/1b1b/2626"), ("light", "fbfb/fafa/f7f7"), ("terminal", "0000/0001/0000")]
)
def test_the_background_is_told_truthfully(theme, colour, before):
    engine = menubar()
    engine.session.outer = Green()
    engine.restyle(load_theme(theme).roles["menubar"])
    assert received(output(engine, before + "\x1b]11;?\a")) == f"\x1b]11;rgb:{colour}\a"


def test_other_colours_are_told_and_unknown_ones_are_not():
    engine = menubar()
    assert received(output(engine, "\x1b]10;?\a\x1b]4;1;?;16;?\a")) == "\x1b]4;16;rgb:0000/0000/0000\a"
    engine.restyle(load_theme("contrast").roles["menubar"])
    assert received(output(engine, "\x1b]10;?;?\a")).endswith("10;rgb:ffff/ffff/ffff\a\x1b]11;rgb:0000/0000/0000\a")


def test_the_scroll_bar_shows_once_there_is_a_history():
    engine = output(menubar(), "a")
    assert "".join(lines(engine)[1:]) == "a"
    assert lines(output(engine, "\n" * 20))[3].endswith("│")


def test_a_file_in_a_legacy_encoding(capfd):
    Path("m.menu").write_bytes("[menu]\n/Café\n".encode("latin-1"))
    assert main(["menubar", "--check", "m.menu"]) == 1
    said = capfd.readouterr().err
    assert "m.menu:2" in said
    assert "--encoding" in said
    assert main(["menubar", "--json", "--encoding", "latin-1", "m.menu"]) == 0
    assert "Caf\\u00e9" in capfd.readouterr().out
