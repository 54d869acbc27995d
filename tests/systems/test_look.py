"""What the systems have in common in the default display."""

import pytest
from support.engines import complist, lines, menubar, output, pick, press, settle, smenu

from menuapp.core.display.attributes import UNDERLINE
from menuapp.core.display.cells import width
from menuapp.core.display.theme import load_theme
from menuapp.core.engine import Pointer

WORDS = [f"w{number:03}" for number in range(200)]
SIZE = (40, 10)
LISTS = {
    "smenu": lambda: smenu("\n".join(WORDS), "-c", SIZE, "framed"),
    "smenu sideways": lambda: smenu(" ".join(WORDS), "-l", SIZE, "framed"),
    "pick": lambda: pick("\n".join(WORDS), "", SIZE, "framed"),
    "complist": lambda: complist("", " ".join(WORDS), SIZE, "framed"),
    "menu": lambda: press(menubar(*(f"/M/{{{word}}} x" for word in WORDS), size=SIZE), "f10"),
}


def place_of(engine, text):
    return next((line.index(text), y) for y, line in enumerate(lines(engine)) if text in line)


def point(engine, x, y, phase, button="left"):
    engine.point(Pointer(x, y, button, phase=phase), 0)
    return "\n".join(lines(settle(engine)))


@pytest.mark.parametrize("name", LISTS)
def test_the_thumb_is_dragged_to_either_end_until_it_is_released(name):
    engine = LISTS[name]()
    x, y = place_of(engine, "━" if name == "smenu sideways" else "┃")
    assert "w000" in point(engine, x, y, "press")
    assert "w199" in point(engine, 90, 90, "move")
    assert "w000" in point(engine, -5, -5, "move")
    point(engine, -5, -5, "release")
    assert "w199" not in point(engine, 90, 90, "move")
    assert engine.outcome is None


def test_a_press_on_the_track_scrolls_the_pane():
    engine = output(menubar("/M/{x} y", size=SIZE), "\r\n".join(WORDS))
    assert "w000" in point(engine, 39, 1, "press")


@pytest.mark.parametrize(
    ("start", "label", "key"),
    [
        (lambda: press(pick("a\nb", "", (20, 10), "framed"), "z"), "Ctrl-U", "ctrl+u"),
        (lambda: press(pick("a\nb", "--layout default --border", SIZE, "framed"), "z"), "Ctrl-U", "ctrl+u"),
        (lambda: pick("", "", SIZE, "framed"), "Esc", "escape"),
        (lambda: complist("z", "aa ab", SIZE, "framed"), "Backspace", "backspace"),
        (lambda: menubar(), "F9", "f9"),
        (lambda: press(menubar("/M/*"), "f10"), "F9", "f9"),
    ],
)
def test_an_empty_list_names_a_key_that_can_be_clicked(start, label, key):
    engine = start()
    x, y = place_of(engine, label)
    assert engine.hint_at(x, y) == key
    assert engine.hint_at(x + len(label), y) is None


def test_the_plain_display_has_no_empty_state():
    assert "Press" not in "".join(lines(press(pick("a", "", SIZE, "plain"), "z")))
    assert "Press" not in "".join(lines(complist("z", "aa ab", SIZE, "plain")))
    assert "Press" not in "".join(lines(menubar(display="plain")))


def test_the_pickers_cursor_is_one_bar_with_the_match_underlined():
    roles = load_theme("dark").roles
    engine = pick("\x1b[31mred\x1b[m line", "--ansi -q line", SIZE, "framed")
    engine.restyle(roles["pick"])
    row = engine.rows()[1]
    assert sum(width(text) for text, attr in row if attr.bg == roles["smenu"]["cursor"].bg) == 40
    assert [text for text, attr in row if attr.styles & UNDERLINE] == ["line"]


def test_a_background_for_the_cursor_does_not_get_the_themes_dark_text():
    engine = pick("line", "--color bg+:236", SIZE, "framed")
    engine.restyle(load_theme("dark").roles["pick"])
    assert [(attr.fg, attr.bg) for text, attr in engine.rows()[1] if text == "line"] == [(None, 236)]
