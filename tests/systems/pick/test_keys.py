import os

import pytest
from support.engines import lines, pick, press, settle, styled

from menuapp.core.display.attributes import UNDERLINE
from menuapp.core.engine import Pointer
from menuapp.core.errors import MenuError
from menuapp.core.files.source import FileSource

FRUIT = "apple\nbanana\ncherry\n"


@pytest.mark.parametrize(
    ("options", "keys", "output", "status"),
    [
        ("", "down down down ctrl+p enter", "banana\n", 0),
        ("", "z enter", "", 1),
        ("", "a escape", "", 130),
        ("", "down c h x backspace enter", "cherry\n", 0),
        ("", "n a ctrl+a b ctrl+e space z ctrl+w enter", "banana\n", 0),
        ("", "tab enter", "apple\n", 0),
        ("-m", "pagedown shift+tab shift+tab tab tab enter", "cherry\napple\n", 0),
        ("-m", "c h tab ctrl+u a alt+a z enter", "cherry\napple\nbanana\n", 0),
        ("--multi=1", "tab tab enter", "apple\n", 0),
        ("-m --preselect 'e$|^c'", "enter", "apple\ncherry\n", 0),
        ("--cycle", "up enter", "cherry\n", 0),
        ("--tac --index --header-lines 1", "enter", "2\n", 0),
        ("--print-query --expect ctrl-e,f2 --print0", "b f2", "b\0f2\0banana\0", 0),
        ("--print-query --expect alt-X", "z enter", "z\n\n", 1),
        ("--allow-new", "f i g enter", "fig\n", 0),
        ("--hotkeys", "z 3", "cherry\n", 0),
        ("-1 -q ban", "", "banana\n", 0),
        ("-0 -q z", "", "", 1),
        ("-1 -0 -q a", "down enter", "banana\n", 0),
    ],
)
def test_what_is_printed(options, keys, output, status):
    assert press(pick(FRUIT, options), keys).outcome[:2] == (output, status)


def test_a_paste_is_only_text():
    engine = pick(FRUIT)
    engine.paste("che\r\nrry\n", 0)
    assert settle(engine).outcome is None
    assert lines(engine)[:2] == [
        "> che rry                           1/3",
        "▌ cherry",
    ]


def test_keys_that_follow_the_query_wait_for_its_result():
    engine = pick("".join(f"line {number}\n" for number in range(40_000)) + "zebra\nzebras\n")
    for key in ["z", "b", "down", "enter"]:
        engine.press(key, 0)
    assert engine.outcome is None
    assert not engine.takes_keys
    assert settle(engine).outcome.output == "zebras\n"


@pytest.fixture
def piped():
    reading, writing = os.pipe()
    yield FileSource(reading, "pipe"), lambda text: os.write(writing, text.encode())
    os.close(reading)
    os.close(writing)


def test_lines_are_chosen_before_the_input_ends_and_new_ones_leave_the_cursor_alone(piped):
    source, feed = piped
    engine = pick(source, "-q a")
    assert not engine.ready
    for text, keys in (("xa\nxxa\nhalf a", "down"), (" line\na\n", "")):
        feed(text)
        engine.work(0)
        press(settle(engine), keys)
    assert lines(engine)[1:] == ["  a", "  half a line", "  xa", "▌ xxa"]
    assert lines(engine)[0].endswith("4/4…")
    assert press(engine, "enter").outcome.output == "xxa\n"


def test_enter_waits_for_a_pipe_only_while_it_flows(piped):
    source, feed = piped
    feed("xzxbx\n")
    engine = press(pick(source), "z b enter")
    feed("zb\n")
    engine.work(0.05)
    assert settle(engine, 0.05).outcome is None
    engine.work(engine.deadline)
    assert engine.outcome.output == "zb\n"


def test_a_cut_line_scrolls_to_its_match():
    engine = press(pick("x" * 50 + "/pear/" + "y" * 50, size=(20, 3)), "p e a r")
    assert lines(engine)[1] == "▌ …xxxxxxx/pear/yyy…"
    assert styled(engine, lambda attr: attr.styles & UNDERLINE) == ["pear"]


def test_colours_follow_their_fields_and_other_sequences_go():
    text = "plain\n1 \x1b[31mred\x1b[m\x1b]0;title\x07\x1b[2J\tend\n"
    engine = pick(text, "--ansi --with-nth 2..")
    assert lines(engine)[2] == "  red     end"
    assert styled(engine, lambda attr: attr.fg == 1) == ["red"]
    assert "^[[31mred" in lines(pick(text))[2]


def test_the_mouse_moves_tags_drags_and_chooses():
    engine = pick("".join(f"{number}\n" for number in range(100)), "-m")
    engine.point(Pointer(3, 3, "right"), 0)
    engine.point(Pointer(3, 3, "wheel-down"), 0)
    assert engine.facts()["line"] == "3"
    engine.rows()
    for pointer in (
        Pointer(39, 2, "left"),
        Pointer(30, 9, "left", phase="move"),
        Pointer(0, 0, "left", phase="release"),
    ):
        engine.point(pointer, 0)
    assert lines(engine)[-1].startswith("▌ 99")
    engine.point(Pointer(3, 1, "left"), 1)
    engine.point(Pointer(3, 1, "left"), 1.1)
    assert engine.outcome.output == "2\n"


def test_the_inspector_says_why_a_line_has_its_rank():
    engine = press(pick("domain.c\nsrc/main.c\nlib/main.c\n"), "m a i n down")
    said = {section.heading: section.entries for section in engine.explain()}
    assert said["Why"] == [("", "The line above is as good, and comes earlier in the input.")]
    assert ("+36", "unbroken") in said["82 points for main"]
    assert "20 more points" in press(engine, "down").explain()[1].entries[0][1]


def test_untagging_all_that_started_tagged_chooses_none():
    outcome = press(pick("figs\nham\n", "-m --preselect figs"), "tab enter").outcome
    assert (outcome.output, outcome.status) == ("", 0)
    assert press(pick("figs\nham\n", "-m --preselect none"), "enter").outcome.output == "figs\n"


@pytest.mark.parametrize("option", ["-d", "--preselect"])
@pytest.mark.parametrize("pattern", ["((x{1000}){1000}){1000}", "(?x)([(]{999} ){999}", "x{99999999999}", "(" * 99])
def test_a_pattern_over_the_limits_is_refused(option, pattern):
    with pytest.raises(MenuError, match="limit"):
        pick("a\n", f"-m {option} '{pattern}'")
