"""Nothing that was printed is lost: not to a resize, and not to the quick way through a flood."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.engines import lines, menubar, output, press

from menuapp.core.display.cells import width
from menuapp.core.display.rows import row_text
from menuapp.core.input.keys import KeyDecoder
from menuapp.pane import scrollback as module
from menuapp.pane.emulator import Emulator
from menuapp.pane.lines import copied
from menuapp.pane.scrollback import Scrollback


class Pane:
    def __init__(self, *size, text=""):
        self.emulator = Emulator()
        self.scrollback = Scrollback(self.emulator)
        self.scrollback.resize(*size)
        self.feed(text)

    def feed(self, text):
        return sum(self.scrollback.feed(text))

    def resized(self, *size):
        self.scrollback.resize(*size)
        return self

    def texts(self, numbers):
        return [row_text(self.scrollback.row(number)).rstrip() for number in numbers]

    @property
    def screen(self):
        return self.texts(self.scrollback.in_view)

    @property
    def everything(self):
        return self.texts(self.scrollback.numbers)

    @property
    def state(self):
        kept = [(self.scrollback.row(at), self.scrollback.line(at).wraps) for at in self.scrollback.numbers]
        return kept, self.emulator.main_cursor, self.emulator.pen


def numbers(count):
    return "".join(f"{number}\r\n" for number in range(1, count + 1))


def test_a_shorter_pane_gives_its_top_rows_to_the_history_and_gets_them_back():
    pane = Pane(10, 5, text=numbers(9) + "$ ")
    assert pane.resized(10, 2).screen == ["9", "$"]
    assert pane.emulator.cursor == (2, 1)
    assert pane.everything == [*"123456789", "$"]
    assert pane.resized(10, 6).screen == [*"56789", "$"]
    assert pane.emulator.cursor == (2, 5)


def test_blank_rows_go_first_and_a_cleared_screen_stays_clear():
    pane = Pane(10, 5, text=numbers(9) + "\x1b[H\x1b[2Ja\r\nb")
    assert pane.resized(10, 2).screen == ["a", "b"]
    assert pane.resized(10, 1).resized(10, 4).screen == ["a", "b", "", ""]


def test_the_console_and_the_bar_cost_no_output():
    engine = output(menubar(), "\x1b[?10l" + numbers(100))
    before = lines(engine)
    assert "100" in "".join(lines(press(output(engine, "\x1b[?10h"), "f9")))
    assert lines(output(press(engine, "f9"), "\x1b[?10l")) == before


def test_rows_wrap_and_join_again_with_the_cursor_in_its_place():
    pane = Pane(12, 3, text="abc日本語 xy\r\n$ 0123456789")
    assert pane.resized(4, 3).everything == ["abc", "日本", "語 x", "y", "$ 01", "2345", "6789"]
    pane.resized(20, 3).feed("!")
    assert pane.screen == ["abc日本語 xy", "$ 0123456789!", ""]


def test_the_main_screen_is_kept_behind_the_alternate_one():
    pane = Pane(10, 5, text=numbers(9) + "$ ")
    pane.emulator.set_mode(1049, True)
    pane.resized(8, 2).emulator.set_mode(1049, False)
    assert pane.screen == ["9", "$"]
    assert pane.emulator.cursor == (2, 1)


def test_tab_stops_reach_as_far_as_the_pane():
    pane = Pane(10, 2).resized(200, 2)
    pane.feed("\t" * 20)
    assert pane.emulator.cursor == (160, 0)


_sizes = st.tuples(st.integers(2, 24), st.integers(1, 5))


@settings(max_examples=60)
@given(st.lists(st.text("ab 日", max_size=30), max_size=8), st.lists(_sizes, max_size=4))
def test_any_resizes_can_be_undone(texts, sizes):
    pane = Pane(12, 4, text="".join(f"{text}.\r\n" for text in texts) + "$")
    before = pane.everything, pane.emulator.cursor
    for size in sizes:
        pane.resized(*size)
    assert (pane.resized(12, 4).everything, pane.emulator.cursor) == before


_COLOURS = ["\x1b[m", "\x1b[0m", "\x1b[1;31m", "\x1b[44m", "\x1b[49m", "\x1b[38:5:9m", "\x1b[K", "\x1b(B"]
_OTHERS = ["e\u0301", "\u0301", "🇩🇪", "\r", "\n", "\b", "\x1b[2;3r", "\x1b[r", "\x1b[H", "\x1b[?7l", "\x1b[?7h"]
_OTHERS += ["\x1b(0", "\x1b[4h", "\x1b[4l", "\x1b[3g", "\x1b[2J", "\x1b[3J", "\x1b[?1049h", "\x1b[?1049l", "\x1bN"]
_line = st.lists(st.sampled_from(["a", "word ", "0123456789", "\t", "é", "日", "😀", *_COLOURS]), max_size=8).map(
    "".join
)
_flood = st.lists(_line, min_size=12, max_size=30).map("\r\n".join)


@settings(max_examples=80)
@given(_sizes, st.lists(st.one_of(_flood, _flood, st.sampled_from(_OTHERS), _sizes), min_size=1, max_size=6))
def test_screen_and_history_are_those_of_the_plain_emulator(size, events):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "HISTORY_ROWS", 5000 if size[0] % 2 else 15)
        quick, plain = Pane(*size), Pane(*size)
        for event in events:
            if isinstance(event, str):
                quick.feed(event)
                plain.emulator.feed(event)
            else:
                quick.resized(*event)
                plain.resized(*event)
    assert quick.state == plain.state


def test_a_flood_is_not_emulated_line_by_line():
    pane, text = Pane(80, 24), "\x1b[31m" + numbers(20_000)
    assert pane.feed(text) < len(text) / 50
    assert pane.everything[0] == "14978"
    assert pane.screen[-2] == "20000"
    assert pane.scrollback.row(pane.scrollback.numbers[0])[0][1].fg == 1


def test_the_view_stays_on_its_text_through_a_flood():
    engine = press(output(menubar(), numbers(100)), "shift+pageup")
    assert lines(output(engine, numbers(1000)))[1].startswith("77 ")


@pytest.mark.parametrize("size", [(4, 5), (30, 3), (10, 8)])
def test_a_resize_keeps_the_place_in_the_history(size):
    pane = Pane(10, 5, text="".join(f"{number:03}-{'x' * 9}\r\n" for number in range(50)))
    pane.scrollback.back = 40
    before = pane.screen[0][:4]
    assert before.endswith("-")
    assert pane.resized(*size).screen[0][:4] == before


def test_a_resize_keeps_the_saved_cursor_on_its_text():
    pane = Pane(10, 5, text=numbers(3) + "abcdef\x1b7gh\r\n$")
    pane.resized(4, 3).feed("\x1b8X")
    assert pane.screen == ["abcd", "efXh", "$"]


@pytest.mark.parametrize(
    ("text", "cells", "joined"), [("❤️", 1, 2), ("👨‍👩‍👧", 6, 2), ("👍🏽", 4, 2), ("e\u0301", 1, 1)]
)
def test_emoji_are_as_wide_as_programs_count_them_unless_mode_2027_is_on(text, cells, joined):
    pane = Pane(20, 2, text=text + "|")
    assert pane.emulator.cursor == (cells + 1, 0)
    assert width(pane.screen[0]) == cells + 1
    assert copied(pane.scrollback.line(0).cells).rstrip() == text + "|"
    pane.emulator.set_mode(2027, True)
    pane.feed("\r\n" + text)
    assert pane.emulator.cursor == (joined, 1)


def test_a_tab_is_copied_as_one_while_it_is_whole():
    pane = Pane(30, 2, text="a\tb\t\tc\r\na\tb\rxyz")
    assert [copied(pane.scrollback.line(y).cells).rstrip() for y in (0, 1)] == ["a\tb\t\tc", "xyz     b"]


def test_the_line_drawing_set_has_its_control_pictures():
    assert Pane(10, 1, text="\x1b(0bcdehiq").screen == ["␉␌␍␊␤␋─"]


@pytest.mark.parametrize("colour", ["#ffffff", "rgb:ff/ff/ff", "light gray", "red;blue"])
def test_setting_a_colour_is_no_menu_command(colour):
    assert output(menubar(), f"\x1b]10;{colour}\a").status().notice == ""


def test_the_back_button_is_no_click():
    assert KeyDecoder().feed("\x1b[<128;5;5M\x1b[<128;5;5m") == []


@given(
    st.lists(st.sampled_from(["\r1", "\r333", "\r\x1b[K22", "\r4\x1b[K", "\r", "\r0123456789ab", "\r\n", "\x1b[41m"]))
)
def test_a_row_that_is_redrawn_ends_as_if_every_version_had_been_shown(parts):
    text = "日本語の".join(part * 9 if part.startswith("\r") else part for part in parts[:2]) + "".join(parts[2:]) * 3
    slow = Pane(10, 3)
    slow.emulator.feed(text)
    assert Pane(10, 3, text=text).state == slow.state


def test_only_the_last_versions_of_a_counter_are_emulated():
    assert Pane(20, 3).feed("".join(f"\r\x1b[K{number}" for number in range(400))) < 20


@pytest.mark.parametrize(
    ("sequence", "history"),
    [
        ("\x1b[H\x1b[2J", ["1", "2", "3", "4", "$ x"]),
        ("\x1b[H\x1b[J", ["1", "2", "3", "4", "$ x"]),
        ("\x1b[2J\x1b[2J", ["1", "2", "3", "4", "$ x"]),
        ("\x1bc", ["1", "2", "3", "4", "$ x"]),
        ("\x1b[2;1H\x1b[J", ["1", "2"]),
        ("\x1b[H\x1b[2J\x1b[3J", []),
        ("\x1b[?1049hfull\x1b[2J\x1b[?1049l", ["1", "2"]),
    ],
)
def test_clearing_leaves_the_history_that_tmux_does(sequence, history):
    assert Pane(10, 3, text=numbers(4) + "$ x" + sequence).everything[:-3] == history


def test_a_cleared_line_is_not_joined_to_the_next():
    pane = Pane(4, 3, text="abcd \x1b[H\x1b[2Jnew")
    assert pane.resized(20, 3).everything == ["abcd", "new", "", ""]
