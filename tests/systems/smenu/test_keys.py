import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import highlighted, lines, press, settle, smenu, styled

from menuapp.core.display.rows import row_width
from menuapp.core.engine import Pointer
from menuapp.systems.smenu.keys import KEYMAPS
from menuapp.systems.smenu.words import loader

GRID = "\n".join(" ".join(f"{row}{column}" for column in "123") for row in "abcdefgh")
FRUIT = "grape Apple pear apricot papaya pineapple"


@pytest.mark.parametrize(
    ("arguments", "keys", "output"),
    [
        ("", "l l l", "b1"),
        ("", "h k", "a1"),
        ("", "l j j k L", "b3"),
        ("", "J", "d1"),
        ("", "J J J K", "e1"),
        ("", "end", "c3"),
        ("", "shift+end home", "f1"),
        ("", "ctrl+j ctrl+k", "a1"),
        ("-e [bc]", "j", "d1"),
        ("-s #4", "", "b2"),
        ("-s #4 -e b", "", "a3"),
        ("-s #", "", "h3"),
        ("-s /[de]2", "n", "e2"),
        ("-s =c3", "", "c3"),
        ("-s f", "", "f1"),
        ("-N", "1 2", "d3"),
        ("-N", "l 9 9", "a2"),
        ("-N", "1 2 backspace", "a1"),
        ("-N", "l 5 backspace", "a2"),
        ("-N -D d::", "5", "5:b2"),
        ("-S /a/xyz/v", "", "a1"),
        ("-k -S /h1/long/", "", "a1  "),
        ("", "t l t", "a2"),
        ("-T", "l t h t", "a1 a2"),
        ("-P ,", "l t h t", "a2,a1"),
        ("-T -p", "t l", "a1 a2"),
        ("-T -0", "", ""),
        ("-T --print0", "insert l insert l insert delete", "a1\0a2\0"),
        ("-T", "j r", "b1 b2 b3"),
        ("-T -e [c-h]", "l c", "a2 b2"),
        ("-P", "j j C k k C", "c1 b1 a1"),
        ("-T", "l R l R", "a2 a3"),
        ("-T", "L T j H T", "a3 b1"),
        ("-T", "Z j Z", "a1 b1"),
        ("-T", "m M l m j h Z", "a2 a3 b1"),
        ("-T", "t j r U", "a1"),
        ("-T", "r ctrl+t j", "b1"),
        ("-T", "= b enter T", "b1 b2 b3"),
        ("-T", "r ' 2 enter U", "a1 a3"),
    ],
)
def test_keys(arguments, keys, output):
    assert press(smenu(GRID, f"-c -n3 {arguments}"), f"{keys} enter").outcome.output == output


@pytest.mark.parametrize(
    ("arguments", "keys", "word"),
    [
        ("", "^ a p enter", "apricot"),
        ("", '" a p enter n', "apricot"),
        ("", "/ a p enter n", "Apple"),
        ("-/ pre", "/ p enter n n N", "papaya"),
        ("", "~ p e enter s s", "pear"),
        ("", "~ p a enter s", "papaya"),
        ("", "~ p x i enter", "apricot"),
        ("", "~ p home enter", "pear"),
        ("", "~ a end enter", "papaya"),
        ("", "= p i backspace a enter", "papaya"),
        ("", "= p right n", "papaya"),
        ("", "= p escape n", "pear"),
        ("", "= p enter = a enter", "apricot"),
        ("-is", "= p enter = a enter", "papaya"),
        ("-e pear", "= p enter", "papaya"),
        ("", "= p alt+l", "apricot"),
    ],
)
def test_search(arguments, keys, word):
    assert highlighted(press(smenu(FRUIT, arguments), keys)) == word


def test_matching_letters_are_highlighted_and_counted():
    engine = press(smenu(FRUIT, display="framed"), "~ p l enter")
    assert styled(engine, lambda attr: attr.fg == 5) == ["pl", "pl"]
    assert engine.status().counts == ("2 matches", "2/6")


def test_a_skipped_letter_rings_and_turns_the_matches_red():
    engine = press(smenu(FRUIT), "~ r z")
    assert engine.take_effects() == ["bell"]
    assert styled(press(engine, "i enter"), lambda attr: attr.fg == 1) == ["ri"]


def test_the_visual_bell_flashes_the_cursor():
    engine = press(smenu(FRUIT, "-v"), "/ z")
    assert (engine.take_effects(), highlighted(engine)) == ([], "grape")
    engine.work(engine.deadline)
    assert highlighted(engine) == ""


def test_tab_extends_the_search():
    assert press(smenu("x-report1 y-report2 z"), "' r e tab").status().text == "report"


def test_auto_validate():
    assert press(smenu(FRUIT, "-r"), "= p enter").outcome.output == "pear"


@pytest.mark.parametrize(
    ("arguments", "keys", "ending"),
    [("", "q", ("", 0)), ("", "ctrl+c", ("", 130)), ("-! stop", "/ ctrl+c", ("stop", 0)), ("-!", "ctrl+c", ("", 0))],
)
def test_endings(arguments, keys, ending):
    assert press(smenu(FRUIT, arguments), keys).outcome[:2] == ending


@pytest.mark.parametrize(
    ("arguments", "output"), [("-x cur 5", "Apple"), ("-X q 5", ""), ("-x word none 5", "none"), ("-f 5", "")]
)
def test_a_key_restarts_the_timeout(arguments, output):
    engine = press(smenu(FRUIT, arguments), "l", now=3)
    engine.work(7.9)
    assert engine.outcome is None
    engine.work(8)
    assert engine.outcome[:2] == (output, 0)


def test_the_countdown_runs():
    engine = smenu(FRUIT, "-m Pick -x quit 5")
    engine.work(engine.deadline)
    assert lines(engine)[:2] == ["Pick", "[4s until quitting with no choice]"]


def test_searches_numbers_and_help_time_out():
    engine = press(smenu(GRID, "-N"), "1")
    engine.work(1)
    assert highlighted(press(engine, "2", now=1)) == "a2"
    press(engine, "/ c", now=1).work(11)
    assert engine.keymap.name == "smenu"
    assert "Previous word" in "".join(lines(press(engine, "?", now=11)))
    engine.work(21)
    assert highlighted(engine) == "c1"


def test_help_scrolls_and_another_key_goes_through():
    engine = press(smenu(FRUIT), "? j")
    assert "Previous word" in lines(engine)[0]
    assert highlighted(press(engine, "l")) == "Apple"


def test_the_mouse():
    engine = smenu(GRID, "-c -n5 -m title -T")
    for pointer, now in [((3, 3, "right"), 0), ((6, 2, "right"), 1), ((0, 0, "wheel-down"), 2)]:
        engine.point(Pointer(*pointer), now)
    assert highlighted(engine) == "b3"
    engine.point(Pointer(10, 5, "left"), 3)
    assert highlighted(engine) == "h1"
    for now in (4, 5, 5.1):
        assert engine.outcome is None
        engine.point(Pointer(0, 2, "left"), now)
    assert engine.outcome.output == "a3 b2"


def test_keys_in_a_burst_wait_their_turn_while_many_blocks_are_searched(monkeypatch):
    monkeypatch.setattr(loader, "BLOCK_BYTES", 64)
    engine = smenu(" ".join(map(str, range(2000))), "-P")
    for key in ["'", "9", "9", "enter", "ctrl+j", "N", "t", "N", "t", "enter"]:
        engine.press(key, 0)
    assert settle(engine).outcome.output == "1998 1997"


KEYS = sorted({key for keymap in KEYMAPS for each in keymap.bindings for key in each.keys} | set("a12") - {"enter"})
EVENTS = st.one_of(
    st.sampled_from([key for key in KEYS if key not in ("q", "Q", "ctrl+c")]),
    st.tuples(st.integers(1, 30), st.integers(1, 8)),
    st.builds(Pointer, st.integers(0, 30), st.integers(0, 8), st.sampled_from(["left", "right"]), st.booleans()),
)


@given(st.sampled_from(["", "-c -g -M", "-l -e b", "-t3 -w -m hi"]), st.lists(EVENTS, max_size=30))
def test_any_keys_leave_a_selectable_cursor_and_rows_that_fit(arguments, events):
    size = (20, 5)
    engine = smenu(f"{FRUIT} 東京\n{GRID}", f"{arguments} -N -T", size)
    for now, event in enumerate(events):
        if isinstance(event, str):
            engine.press(event, now)
        elif isinstance(event, Pointer):
            engine.point(event, now)
        else:
            size = event
            engine.resize(*size)
        rows, window = settle(engine, now).rows(), engine.state.window
        assert len(rows) <= size[1]
        assert all(row_width(row) <= size[0] for row in rows)
        assert engine.state.store.selectable[window.cursor]
        assert window.row in window.view


def test_two_clicks_choose_unless_a_key_comes_between():
    engine, click = smenu("a b c"), Pointer(2, 0, "left")
    engine.point(click, 0)
    press(engine, "l").point(click, 0)
    assert engine.outcome is None
    engine.point(click, 0)
    assert engine.outcome.output == "b"
