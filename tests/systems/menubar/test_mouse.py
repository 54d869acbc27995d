import pytest
from support.engines import lines, menubar, output, press, styled

from menuapp.core.display.attributes import REVERSE
from menuapp.core.engine import Pointer
from menuapp.terminal.outer import Outer

REPORTS = "\x1b[?1002h\x1b[?1006h"


class Clipboard(Outer):
    text = None

    def copy(self, text):
        self.text = text


def pane(text):
    """Ten cells by four, under the bar and beside the scroll bar."""
    engine = menubar("/M/{x} y", size=(11, 5))
    engine.session.outer = Clipboard()
    return output(engine, text)


def drag(engine, first, *others, now=0, **held):
    for phase, place in [("press", first), *(("move", each) for each in others), ("release", [first, *others][-1])]:
        engine.point(Pointer(*place, "left", phase=phase, **held), now)
    return engine.session.outer.text


def selected(engine):
    return styled(engine, lambda attr: attr.styles & REVERSE)[-1]


@pytest.mark.parametrize(
    ("text", "first", "last", "copied"),
    [
        ("hello you", (1, 1), (3, 1), "ell"),
        ("hello you", (3, 1), (1, 1), "ell"),
        ("one\r\n\r\ntwo", (1, 1), (9, 4), "ne\n\ntwo"),
        ("wraps at a blank", (0, 1), (30, 2), "wraps at a blank"),
        ("123456789日本", (8, 1), (2, 2), "9日本"),
        ("123456789 日本", (8, 1), (1, 2), "9 日"),
        ("日本e\u0301", (1, 1), (4, 1), "日本e\u0301"),
    ],
)
def test_a_drag_copies(text, first, last, copied):
    assert drag(pane(text), first, last) == copied


def test_one_click_selects_nothing_two_a_word_and_three_the_line():
    engine = pane("ls (/usr/share/doc) x\r\nnext")
    assert [drag(engine, (2, 2)) for _ in range(3)] == [None, "/usr/share/doc", "ls (/usr/share/doc) x"]
    engine.session.outer.text = None
    assert drag(engine, (2, 2), now=5) is None
    assert drag(engine, (2, 2), now=10) is None


def test_a_drag_beyond_the_pane_scrolls_into_the_history():
    engine = pane("\r\n".join(map(str, range(100))))
    engine.point(Pointer(1, 4, "left"), 0)
    engine.point(Pointer(0, 0, "left", phase="move"), 0)
    for _ in range(2):
        engine.work(engine.deadline)
    engine.point(Pointer(0, 0, "left", phase="release"), 1)
    assert engine.session.outer.text.split() == ["94", "95", "96", "97", "98", "99"]
    assert engine.deadline is None
    assert not engine.facts()["open"]


def test_the_selection_follows_its_text_until_that_changes_or_a_key_is_typed():
    engine = pane("\r\nhello")
    drag(engine, (0, 2), (3, 2))
    assert selected(output(engine, "\n\n\n")) == "hell"
    assert selected(output(engine, "\x1b[Hj")) != "jell"
    drag(engine, (1, 1), (3, 1))
    assert selected(engine) == "ell" != selected(press(engine, "x"))


def test_a_program_gets_the_whole_drag_with_its_modifiers():
    engine = pane(REPORTS)
    assert drag(engine, (1, 1), (40, 0), ctrl=True, alt=True) is None
    assert engine.session.process.received == b"\x1b[<24;2;1M\x1b[<56;10;1M\x1b[<24;10;1m"


def test_a_release_that_never_came_is_made_up_for():
    engine = pane(REPORTS)
    engine.point(Pointer(1, 1, "left"), 0)
    engine.point(Pointer(5, 2, "none", phase="move"), 0)
    assert engine.session.process.received == b"\x1b[<0;2;1M\x1b[<0;2;1m"


def test_a_second_button_does_not_keep_a_drag_alive():
    engine = pane("hello")
    for pointer in (Pointer(0, 1, "left"), Pointer(1, 1, "right"), Pointer(5, 2, "none", phase="move")):
        engine.point(pointer, 0)
    assert engine.session.outer.text == "he"
    assert not engine.mouse.is_held


def test_shift_selects_even_so_and_neither_bar_nor_menus_reach_the_program():
    engine = pane("\n" * 50 + "hello" + REPORTS)
    assert drag(engine, (0, 4), (1, 4), shift=True) == "he"
    for place in ((10, 4), (1, 0), (8, 4), (10, 2)):
        drag(engine, place)
    assert engine.session.process.received == b""
    assert "hello" not in "".join(lines(engine))


def test_a_program_cannot_reach_the_clipboard():
    assert pane("\x1b]52;c;aGk=\a").session.outer.text is None
