"""Where the default display does better than the original, and the original's rarer habits."""

import pytest
from support.engines import highlighted, lines, press, settle, smenu, smenu_options, styled

from menuapp.core.display.attributes import Attr
from menuapp.core.engine import Pointer
from menuapp.core.files.source import BytesSource
from menuapp.systems.smenu.engine import Smenu
from menuapp.systems.smenu.options import rcfile
from menuapp.systems.smenu.words import loader

NAMES = "m-a-i-n ma-in xmain main"


@pytest.mark.parametrize(
    ("words", "display", "chosen"),
    [(NAMES, "framed", "xmain"), ("m-a-i-n ma-in m--ain", "framed", "ma-in"), (NAMES, "plain", "m-a-i-n")],
)
def test_the_default_display_goes_to_the_fewest_gaps(words, display, chosen):
    assert press(smenu(words, display=display), "/ m a i n enter enter").outcome.output == chosen


def test_a_search_typed_at_once_waits_for_a_closer_match_in_the_rest_of_a_file(monkeypatch):
    monkeypatch.setattr(loader, "BLOCK_BYTES", 16)
    engine = Smenu(smenu_options(), BytesSource(b"a-b " + b"x " * 50 + b"ab"))
    engine.resize(40, 5)
    for key in ("/", "a", "b", "enter", "enter"):
        engine.press(key, 0)
    assert settle(engine).outcome.output == "ab"


@pytest.mark.parametrize(("display", "mode"), [("framed", "fuzzy"), ("inline", "")])
def test_only_the_original_displays_end_a_search_by_a_timer(display, mode):
    engine = press(smenu("ant bee", display=display), "/ a")
    engine.work(1000)
    assert engine.status().mode == mode


@pytest.mark.parametrize(("display", "word"), [("framed", "mysql"), ("inline", "nginx")])
def test_a_paste_runs_no_commands(display, word):
    engine = smenu("nginx mysql", display=display)
    engine.paste("sql\n", 0)
    assert (settle(engine).outcome, engine.facts()["word"]) == (None, word)


def test_ctrl_u_empties_a_search():
    assert press(smenu("alpha beta"), "/ b e ctrl+u l p enter enter").outcome.output == "alpha"


def test_the_start_of_a_column_that_does_not_fit_is_shown_and_can_be_clicked():
    text = "PID COMMAND\n1 /sbin/init-with-a-long-name"
    engine = smenu(text, "-c", size=(32, 5), display="framed")
    assert lines(engine)[1] == " 1   /sbin/init-with-a-long-n…▶"
    engine.point(Pointer(8, 0, "left"), 0)
    assert engine.facts()["word"] == "COMMAND"
    assert lines(smenu(text, "-c", size=(32, 5)))[1] == " 1  ▶"


def test_a_cut_line_shows_its_match_and_its_tabs_as_space():
    engine = press(smenu("1\tAnn\n" + "deep/" * 20 + "pear.txt\n", "--verbatim", size=(30, 5)), "' p e a r")
    assert lines(engine)[0] == "1       Ann"
    assert lines(engine)[1].endswith("deep/pear.txt")
    assert styled(engine, lambda attr: attr == Attr(0, 6)) == ["pear"]
    assert press(engine, "enter up enter").outcome.output == "1\tAnn"


def test_a_search_ends_the_mark():
    assert press(smenu("a b c d", "-T"), "T / c enter T enter").outcome.output == "c"


def test_the_right_button_moves_the_cursor_without_tagging():
    engine = smenu("ant bee")
    engine.point(Pointer(5, 0, "right"), 0)
    assert highlighted(engine) == "bee"


@pytest.mark.parametrize(("arguments", "word"), [("", "a"), ("-t", "a"), ("-l", "c"), ("-c", "c")])
def test_the_end_of_the_line_needs_lines(arguments, word):
    assert press(smenu("a b c", arguments), "L").facts()["word"] == word


def test_a_refused_letter_stays_refused_through_home():
    assert press(smenu("xta tb"), "' t z home enter enter").outcome.output == "xta"


def test_dot_smenu_takes_any_case_and_hash_comments():
    text = "# mine\n[Colors]\nMethod = ANSI\nCURSOR = 0/2,B\n[window] # size\nlines = 7  # tall\n"
    settings = rcfile.parse(text, "f")
    assert (settings["colors", "method"], settings["window", "lines"]) == ("ansi", 7)


@pytest.mark.parametrize("typed", ["abc", "abcz", "abzc"])
def test_letters_that_come_at_once_end_on_the_closest_match_too(typed):
    engine = smenu("a-b-c " + "filler " * 60_000 + "abc", display="framed")
    for key in "/" + typed:
        engine.press(key, 0)
    assert settle(engine).facts()["word"] == "abc"
