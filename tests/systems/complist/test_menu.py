import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import complist, highlighted, lines, press

from menuapp.core.display.rows import row_width
from menuapp.core.engine import Pointer
from menuapp.core.errors import MenuError
from menuapp.systems.complist import keys
from menuapp.systems.complist.matching.sources import Listed

TREES = "alder ash aspen beech birch cedar elm"  # at 20 cells: alder birch / ash cedar / aspen elm / beech
GROUPS = Listed.from_json_lines(
    """{"word": "red", "group": "warm", "heading": "Warm"}
    {"word": "rose", "group": "warm"}
    {"word": "rust", "group": "warm", "hidden": true}
    {"word": "blue", "group": "cold", "heading": "Cold", "display": "sky"}
    {"word": "cyan", "group": "cold", "display": "sky"}""",
    "m",
)
NUMBERS = " ".join(f"number-{n:02}" for n in range(1, 21))


def trees(**settings):
    return complist("x ", TREES, size=(20, 8), **settings)


def test_columns_fill_downwards_and_the_first_match_is_inserted():
    assert lines(trees()) == ["% x alder", "alder  birch", "ash    cedar", "aspen  elm", "beech"]


@pytest.mark.parametrize(
    ("pressed", "word"),
    [
        ("tab tab", "aspen"),
        ("shift+tab", "elm"),
        ("up", "beech"),
        ("up down", "birch"),
        ("right right", "ash"),
        ("left", "birch"),
        ("right up", "beech"),
        ("ctrl+e down down down up", "elm"),
        ("ctrl+n ctrl+f ctrl+a", "ash"),
        ("alt+f", "beech"),
        ("alt+f alt+f", "alder"),
        ("escape f alt+b", "alder"),
    ],
)
def test_moves(pressed, word):
    assert highlighted(press(trees(), pressed)) == word


@pytest.mark.parametrize(("name", "first"), keys.MEANINGS["menuselect"].items())
def test_every_name_of_a_widget_does_the_same(name, first):
    def after(widget):
        return lines(press(complist("x ", GROUPS, size=(12, 9), bind=f"^O={widget}"), "tab ctrl+o"))

    assert after(name) == after(first)


@pytest.mark.parametrize(
    ("bind", "pressed", "output"),
    [
        ("", "tab enter enter", "x ash"),
        ("", "y enter", "x alder y"),
        ("", "space y enter", "x alder y"),
        ("", "backspace y enter", "x aldery"),
        ("", "ctrl+w enter", "x "),
        ("", "ctrl+g enter", "x "),
        ("", "alt+a alt+a ctrl+underscore right enter enter", "x alder cedar"),
        ("", "ctrl+x u enter", "x "),
        ("^M=.accept-line", "enter", "x alder"),
        ("^A=.beginning-of-line", "ctrl+a y enter", "yx alder"),
        ("^I=undefined-key", "tab enter enter", "x ash"),
        ("\\eq=end-of-history gg=vi-forward-char", "g g alt+q enter enter", "x beech"),
        ("^T=kill-whole-line", "ctrl+t c tab ctrl+a ctrl+y enter", "x alder cedar"),
    ],
)
def test_the_line_that_is_printed(bind, pressed, output):
    assert press(trees(bind=bind), pressed).outcome[:2] == (output + "\n", 0)


def test_ctrl_c():
    assert press(trees(), "ctrl+c").outcome[:2] == ("", 130)


def test_a_bad_binding_gets_a_suggestion():
    with pytest.raises(MenuError, match="did you mean send-break"):
        keys.parse_binding("^O=send-brake")


def test_below_the_threshold_tab_cycles_without_a_mark():
    engine = press(trees(environ={"MENUSELECT": "8"}), "tab")
    assert (lines(engine)[:2], highlighted(engine)) == (["% x ash", "alder  birch"], "")
    assert highlighted(trees(environ={"MENUSELECT": "7"})) == "alder"


def test_hidden_and_duplicate_matches_are_only_in_the_menu():
    engine = complist("", GROUPS, starts_with_listing=True)
    assert lines(engine) == ["%", "Warm", "red   rose", "Cold", "sky"]
    assert lines(press(engine, "tab")) == ["% red", "Warm", "red   rose  rust", "Cold", "sky      sky"]


def test_group_jumps():
    engine = complist("", GROUPS, bind="n=vi-forward-blank-word p=vi-backward-blank-word")
    assert [lines(press(engine, key))[0] for key in "nnp"] == ["% blue", "% red", "% blue"]


def test_interactive_mode():
    engine = press(trees(bind="^T=vi-insert"), "ctrl+t b")
    assert lines(engine) == ["% x b", "interactive: b[]", "beech  birch"]
    assert lines(press(engine, "i tab"))[:2] == ["% x birch", "interactive: birch[]"]
    assert lines(press(engine, "z"))[-1] == "no matches"
    assert lines(press(engine, "backspace backspace right")) == ["% x birch", "beech  birch"]


def test_incremental_search():
    engine = complist("", TREES)
    steps = ["ctrl+s s", "ctrl+s", "ctrl+s", "z", "backspace ctrl+r"]
    assert [lines(press(engine, step))[:2] for step in steps] == [
        ["% aspen", "isearch: s"],
        ["% ash", "isearch: s"],
        ["% aspen", "wrapped isearch: s"],
        ["% aspen", "failed wrapped isearch: sz"],
        ["% ash", "wrapped isearch backward: s"],
    ]
    assert highlighted(press(engine, "enter")) == "ash"


@pytest.mark.parametrize(("scroll", "top"), [(None, "02"), ("0", "04"), ("2", "03"), ("-2", "05")])
def test_menuscroll(scroll, top):
    environ = {"MENUPROMPT": "%l %M|%p"} | ({"MENUSCROLL": scroll} if scroll else {})
    shown = lines(press(complist("", NUMBERS, size=(20, 6), environ=environ), "down " * 4))
    assert (shown[1], shown[-1]) == (f"number-{top}", "5/20 5/20     |25%")


def test_a_long_listing_is_paged():
    engine = complist("n", NUMBERS, size=(20, 6), environ={"LISTPROMPT": "%l %p"}, starts_with_listing=True)
    assert lines(engine)[-2:] == ["number-05", "5/20 Top"]
    assert lines(press(engine, "space enter"))[-2:] == ["number-11", "11/20 35%"]
    assert lines(press(engine, "u"))[-2:] == ["number-11", "% nu"]


def test_an_entry_wider_than_the_screen_takes_several_lines():
    engine = press(complist("", f"a {'b' * 14} c", size=(10, 8)), "down down")
    assert lines(engine) == ["% c", "a", "b" * 10, "bbbb", "c"]


def test_a_click_marks_and_a_second_one_accepts():
    engine = trees()
    engine.point(Pointer(8, 2, "left"), 0)
    engine.point(Pointer(0, 0, "wheel-down"), 0)
    assert highlighted(engine) == "elm"
    engine.point(Pointer(8, 3, "left"), 0)
    assert lines(engine) == ["% x elm"]


def test_a_paste_runs_no_widget():
    engine = press(trees(), "ctrl+g")
    engine.paste("a\tb\x1b[2J\r", 0)
    assert (lines(engine), engine.outcome) == (["% x a^Ib^[[2J"], None)


KEYS = sorted({key for keymap in keys.KEYMAPS for each in keymap.bindings for key in each.keys} - {"ctrl+c"})
EVENTS = st.one_of(
    st.sampled_from([*KEYS, *"rsb'\\$", "ctrl+o", "ctrl+v"]),
    st.tuples(st.integers(1, 30), st.integers(1, 8)),
    st.builds(Pointer, st.integers(0, 30), st.integers(0, 8), st.sampled_from(["left", "wheel-down"])),
)


@given(st.sampled_from(["plain", "framed"]), st.sampled_from("09"), st.lists(EVENTS, max_size=25))
def test_any_keys_leave_rows_that_fit(display, threshold, events):
    size, environ = (20, 5), {"LISTPROMPT": "", "MENUPROMPT": "", "MENUSELECT": threshold}
    engine = complist("", GROUPS, size, display, "^O=accept-and-infer-next-history ^V=vi-insert", environ)
    for event in events:
        if isinstance(event, str):
            press(engine, event)
        elif isinstance(event, Pointer):
            engine.point(event, 0)
        else:
            size = event
            engine.resize(*size)
        assert len(engine.rows()) <= size[1]
        assert all(row_width(row) <= size[0] for row in engine.rows())
