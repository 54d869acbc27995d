import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import highlighted, lines, press, smenu, styled

from menuapp.core.display.attributes import BOLD, DIM, Attr
from menuapp.systems.smenu.state.layout import Layout
from menuapp.systems.smenu.words import loader

TABLE = "name size\nfig 3\nbanana 12\n"
WIDE = "alpha bravo charlie delta echo foxtrot\ngolf hotel\n"


@pytest.mark.parametrize(
    ("text", "arguments", "expected"),
    [
        ("one two three four five six", "", ["one two three", "four five six"]),
        ("a bb c d e", "-t3 -g:", ["a :bb:c :", "d :e"]),
        ("a b c", "-t2 -w", ["a        b", "c"]),
        (TABLE, "-l", ["name size", "fig 3", "banana 12"]),
        (TABLE, "-c -g", ["name  │size", "fig   │3", "banana│12"]),
        (TABLE, "-c -w -Cr2", ["name     size", "fig         3", "banana     12"]),
        (TABLE, "-c -Rc1 -Cr -al l/fig/", [" name  size", "fig       3", "banana   12"]),
        ("a X b c X d", "-l -A X", ["a", "X b c", "X d"]),
        ("a X b c X d", "-l -Z X", ["a X", "b c X", "d"]),
        ("東京 b\nc d", "-c", ["東京 b", "c    d"]),
        ("a b", "-M -m hi", ["       hi", "", "       a b"]),
        ("a b c", "-t1 -n2", ["a  ┐", "b  ▼"]),
        ("a b c", "-t1 -n2 -q", ["a", "b"]),
        ("x" * 30, "", ["x" * 16]),
        ("a b c", "-N -U b -D l:[ r:]", ["[1] a     b [2] c"]),
        ("a b", "-N -e a -D p:i w:2 a:l s:7", ["a  7 ) b"]),
        ("x07.a b", "-F -N -D o:0+ n:2 i:1 h:cut", ["  7) a   8) b"]),
        ("ab b", "-e ^b -I /b/X/ -E /b/Y/ -ES /a/c/", ["cX Y"]),
    ],
)
def test_rows(text, arguments, expected):
    assert lines(smenu(text, arguments, size=(20, 9))) == expected


def test_the_window_is_five_lines_inline_and_fills_a_full_screen():
    text = "\n".join("abcdefghijkl")
    assert [len(lines(smenu(text, "-l", (20, 9), display))) for display in ("inline", "plain")] == [5, 9]


def test_long_lines_shift_to_follow_the_cursor():
    engine = smenu(WIDE, "-l", size=(24, 9))
    assert lines(engine) == [" alpha bravo charlie▶", " golf hotel", "└━━━──────────────────▶"]
    assert lines(press(engine, "L")) == ["◀delta echo foxtrot", "◀", "◀────────────────━━━━━┘"]
    assert lines(press(engine, "H l >"))[0] == "◀bravo charlie delta▶"
    assert lines(press(engine, "<"))[0] == " alpha bravo charlie▶"


@pytest.mark.parametrize(("arguments", "rows"), [("", 2), ("-hbar", 3), ("-no_hbar", 2)])
def test_the_horizontal_bar_on_a_line_that_fits(arguments, rows):
    assert len(lines(press(smenu(WIDE, f"-l {arguments}", size=(24, 9)), "j"))) == rows


@pytest.mark.parametrize(
    ("arguments", "excluded"),
    [
        ("-i i", ["name", "3", "banana", "12"]),
        ("-e i -i 3", ["size", "fig"]),
        ("-c -Re1", ["name", "size"]),
        ("-c -C/fig/", ["size", "3", "12"]),
        ("-c -C2- -Re-2", ["name", "size", "fig", "3", "banana"]),
    ],
)
def test_exclusion(arguments, excluded):
    assert styled(smenu(TABLE, arguments), lambda attr: attr.fg == 6) == excluded


def test_levels_and_directives_colour_words():
    engine = smenu(TABLE, "-c -1 fig -2 . 4,b -i '[a-z]' -Ra1:5")
    assert styled(engine, lambda attr: attr.fg == 1) == ["fig"]
    assert styled(engine, lambda attr: attr == Attr(4, None, BOLD)) == ["size", "banana"]
    assert styled(smenu(TABLE, "-c -Ca2:5"), lambda attr: attr.fg == 5) == ["size", "3", "12"]


def test_no_color_leaves_only_styles(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    engine = smenu(TABLE, "-e fig -1 size -a c:7/4")
    assert styled(engine, lambda attr: attr.fg is not None or attr.bg is not None) == []
    assert (highlighted(engine), styled(engine, lambda attr: attr.styles == DIM)) == ("name", ["fig"])


def test_the_users_attributes_beat_the_theme():
    engine = smenu("a b", "-a c:2")
    engine.restyle({"cursor": Attr(9), "include": Attr(10)})
    assert styled(engine, lambda attr: attr.fg in (2, 10)) == ["a", "b"]


def test_a_resize_keeps_the_cursor_in_view():
    engine = press(smenu(" ".join(map(str, range(500)))), "ctrl+j k")
    word = highlighted(engine)
    engine.resize(12, 3)
    assert highlighted(engine) == word


def _rows(layout):
    return [(layout.words_in(row), [*layout.edges(row)]) for row in range(layout.clamp(10**9) + 1)], layout.longest


@given(
    st.lists(st.tuples(st.integers(1, 14), st.sampled_from(" \n")), min_size=1, max_size=40),
    st.integers(1, 18),
    st.sampled_from(["", "-l", "-c", "-c -w", "--verbatim", "-N -l", "-t", "-t -Z xxx"]),
    st.sampled_from([8, 32, 4096]),
)
def test_the_shortcuts_place_words_as_the_loop_does(words, columns, arguments, block):
    text = "".join("x" * size + mark for size, mark in words)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loader, "BLOCK_BYTES", block)
        quick = _rows(smenu(text, arguments, size=(columns, 5)).state.window.layout)
        loop = Layout._place_in_columns if "-c" in arguments else Layout._wrap
        patch.setattr(Layout, "_place_singly", loop)
        patch.setattr(Layout, "_flow", lambda layout, words, text: loop(layout, words))
        assert quick == _rows(smenu(text, arguments, size=(columns, 5)).state.window.layout)
