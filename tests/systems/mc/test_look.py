"""The default display's cursor bar, boxes, scroll bars and key hints."""

import pytest
from support.engines import FakeProgram, highlighted, lines, press, preview

from menuapp.core.display.attributes import REVERSE
from menuapp.core.engine import Pointer
from menuapp.systems.mc.runtime.dialogs.ask import Ask
from menuapp.systems.mc.runtime.dialogs.base import Dialog
from menuapp.systems.mc.runtime.dialogs.confirm import Confirm
from menuapp.systems.mc.runtime.dialogs.lists import Checklist, Choice, Choose
from menuapp.systems.mc.runtime.dialogs.output import Output

ROWS = [f"row {number:02}" for number in range(40)]
TEXT = "\n".join(ROWS)
CHOICES = [Choice(row, row) for row in ROWS]
LONG_MENU = "menu a, h=6, scrollable, no exit;" + "".join(f'option "{row}", exit;' for row in ROWS)
HELP = f'menu a; option "Tea"; help {{\n{TEXT}\n}};'


def framed(text):
    return preview(text, display="framed")


def showing(dialog):
    engine = framed('menu a; option "Tea";')
    engine._stack.append(engine.runtime.converse(dialog))
    engine._advance(None, 0)
    return engine


def output():
    dialog = Output("Log", FakeProgram(), (56, 12))
    dialog.print("\r\n".join(ROWS))
    dialog.finish("")
    return dialog


def text_of(engine):
    return "\n".join(lines(engine))


def find(engine, text):
    return next((line.index(text), y) for y, line in enumerate(lines(engine)) if text in line)


def test_a_menu_has_round_corners_and_a_bar_across_the_row():
    engine = framed('menu a, x=0, y=1; option "Tea"; option "Coffee";')
    assert lines(engine)[1:4] == ["╭───────────╮", "│ a: Tea    │", "│ b: Coffee │"]
    assert "".join(text for text, attr in engine.rows()[2] if attr.styles & REVERSE) == " a: Tea    "


@pytest.mark.parametrize(
    "start",
    [
        lambda: framed(LONG_MENU),
        lambda: framed(LONG_MENU.replace("no exit", "no exit, no box")),
        lambda: press(framed(HELP), "?"),
        lambda: showing(Dialog(TEXT)),
        lambda: showing(Ask(TEXT)),
        lambda: showing(Choose("Row", CHOICES)),
        lambda: showing(output()),
    ],
)
def test_a_drag_scrolls_to_either_end_and_chooses_nothing(start):
    engine = start()
    x, y = find(engine, "┃")
    engine.point(Pointer(x, y, "left"), 0)

    engine.point(Pointer(0, 99, "left", phase="move"), 0)
    assert "row 39" in text_of(engine)
    engine.point(Pointer(0, -99, "left", phase="move"), 0)
    assert "row 00" in text_of(engine)

    engine.point(Pointer(*find(engine, "row 01"), "left", phase="release"), 0)
    engine.point(Pointer(x, 99, "left", phase="move"), 0)
    assert "row 00" in text_of(engine)
    assert engine.outcome is None


@pytest.mark.parametrize("display", ["framed", "plain"])
@pytest.mark.parametrize("phase", ["move", "release"])
def test_only_a_press_runs_a_line(display, phase):
    engine = preview(LONG_MENU, display=display)
    engine.point(Pointer(*find(engine, "row 02"), "left", phase=phase), 0)
    assert engine.outcome is None
    assert highlighted(engine) == "a: row 00"


@pytest.mark.parametrize(
    ("start", "keys"),
    [
        (lambda: framed(LONG_MENU), {"page up": "<", "page down": ">", "row 01": None}),
        (lambda: press(framed(HELP), "?"), {"exit": "x", "page up": "u", "page down": "d", "Help": None}),
        (lambda: press(framed('menu a; option "Tea", action { f(); };'), "enter"), {"Enter": "enter"}),
        (lambda: showing(Ask("Name")), {"Enter": "enter", "Esc": "escape"}),
        (lambda: showing(Confirm("Sure?", default=True)), {"y or": "y", "n ·": "n", "Enter": "enter"}),
        (lambda: showing(Checklist("Rows", CHOICES, [False] * 40)), {"Space": "space"}),
        (lambda: press(showing(Choose("Row", CHOICES)), "E n t e r"), {"Backspace": "backspace", "Enter ·": None}),
        (lambda: showing(Choose("Row", [])), {"Esc": "escape"}),
        (lambda: showing(output()), {"searches": "/"}),
    ],
)
def test_a_hint_names_its_key(start, keys):
    engine = start()
    assert {words: engine.hint_at(*find(engine, words)) for words in keys} == keys


@pytest.mark.parametrize(("display", "fits"), [("framed", True), ("plain", False)])
def test_a_long_exit_text_widens_its_menu_in_the_default_display(display, fits):
    engine = preview('menu a, exitstring "Return to the counter"; option "Tea";', display=display)
    assert ("Return to the counter" in text_of(engine)) == fits


def test_an_exit_text_that_is_not_shown_takes_no_room():
    engine = framed('menu a, x=0, y=1, exitstring "Return to the counter", no exit; option "Tea";')
    assert lines(engine)[2] == "│ a: Tea │"


@pytest.mark.parametrize(
    ("text", "wrapped"),
    [
        ("steep the leaves", ["steep the", "leaves"]),
        ("steep them   well", ["steep them", "well"]),
        ("steep them \nwell", ["steep them", "well"]),
        ("a decaffeinated tea", ["a", "decaffeina", "ted tea"]),
        ("  decaffeinated", ["  decaffei", "nated"]),
        ("tea 日本の緑茶", ["tea", "日本の緑茶"]),
    ],
)
def test_help_wraps_at_spaces_in_the_default_display(text, wrapped):
    engine = press(preview(f'menu a; option "Tea"; help {{{text}}};', size=(14, 8), display="framed"), "?")
    shown = [line[2:-1].rstrip() for line in lines(engine)[1:-1]]
    assert [line for line in shown if line] == wrapped


def test_plain_help_breaks_at_the_edge():
    engine = press(preview('menu a; option "Tea"; help {steep the leaves};', size=(14, 8)), "?")
    assert lines(engine)[2:4] == ["steep the leav", "es"]


def test_what_an_action_clears_leaves_its_box():
    dialog = Output("Log", FakeProgram(), (56, 12))
    dialog.print("before\x1b[H\x1b[2Jafter")
    assert dialog.printed() == "after\n"
