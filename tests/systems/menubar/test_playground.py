import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.engines import lines, menubar, output, press

from menuapp.core.engine import Pointer

FILES = (r"/File/{List}{ls} ls\r", "{A label}", "{-}", r"./More/{Deep} deep\r", r"/View/{Hide} ^@\E[?10l")


def received(engine):
    return engine.session.process.received


def click(engine, text):
    y, line = next((y, line) for y, line in enumerate(lines(engine)) if text in line)
    engine.point(Pointer(line.index(text), y, "left"), 0)


def test_the_keyboard_skips_labels_and_opens_submenus():
    assert received(press(menubar(*FILES), "f10 down right enter")) == b"deep\r"


def test_the_mouse_opens_submenus():
    engine = menubar(*FILES)
    for text in ("File", "More", "Deep"):
        click(engine, text)
    assert received(engine) == b"deep\r"
    assert "Deep" not in "".join(lines(engine))


def test_a_terminal_action_never_reaches_the_program():
    engine = press(menubar(*FILES), "f10 right enter")
    assert received(engine) == b""
    assert "File" not in lines(engine)[0]
    assert engine.session.process.size == (59, 14)


def test_an_arrow_is_a_cursor_key_until_it_has_an_action():
    engine = menubar("<u>up")
    click(engine, "▲")
    click(output(engine, "\x1b[?1h"), "▼")
    assert received(engine) == b"up\x1bOB"


def test_a_long_menu_scrolls_and_stays_on_the_screen():
    engine = press(menubar(*(f"/M/{{item {number}}} x" for number in range(50)), size=(20, 8)), "f10 end")
    assert "item 49" in lines(engine)[-2]
    assert lines(engine)[-1].startswith("╰")


def test_the_console_changes_the_bar_and_keeps_a_history():
    engine = press(menubar(), "f9 / N e w enter up")
    assert "New" in lines(engine)[0]
    assert lines(engine)[-1] == "menu> /New"
    engine.paste("\n[done]\n/Late\n", 0)
    assert "ignored: the bar is readonly" in lines(engine)[-2]


def test_scrolling_back_ends_at_a_key():
    engine = press(output(menubar(), "".join(f"{number}\r\n" for number in range(100))), "shift+pageup")
    assert lines(engine)[1].startswith("76")
    assert lines(press(engine, "x"))[1].startswith("88")


@pytest.mark.parametrize(("modes", "shown"), [("l", False), ("lh", True), ("t", False), ("tt", True)])
def test_a_program_shows_and_hides_the_bar(modes, shown):
    engine = output(menubar(*FILES), "".join(f"\x1b[?10{mode}" for mode in modes))
    assert ("File" in lines(engine)[0]) == shown


STREAM = "a\x1b]10;/É/{x} 1\ab\x1b]703;{y} 2\x1b\\\x1b[1mc\x1b[?10l\x1b[?10hd"


@settings(max_examples=40)
@given(st.lists(st.integers(1, 9), min_size=60, max_size=60))
def test_sequences_may_be_split_anywhere(sizes):
    engine, whole = menubar(), output(menubar(), STREAM)
    process, data = engine.session.process, STREAM.encode()
    for size in sizes:
        process.output, data = data[:size], data[size:]
        engine.work(0)
    assert engine.rows() == whole.rows()
    assert lines(engine)[1].startswith("abcd")
    assert [item["name"] for item in engine.session.ring.to_json()["bars"][0]["menus"][0]["items"]] == ["x", "y"]


def test_a_pixmap_colours_the_cells_behind_the_text():
    engine = output(menubar(), "hello\x1b]20;dusk\a")
    assert lines(engine)[1].startswith("hello")
    assert len({attr.bg for row in engine.rows()[1:] for _, attr in row}) > 5


def test_a_pixmap_without_pillow_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "PIL", None)
    assert "Pillow" in output(menubar(), "\x1b]10;[pixmap:dusk]\a").status().notice
