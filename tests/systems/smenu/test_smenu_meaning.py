import pytest

from menuapp.core.errors import MenuError
from menuapp.systems.smenu.setup import SmenuSetup

FRUIT = "FRUIT PRICE\napple 5\nplum 120\nlemon 30\n"


def meaning(options, text=FRUIT):
    return SmenuSetup({"options": options, "input": text}).meaning()


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("-c -g -Re1", "-column -rows_select e/FRUIT/ -gutter"),
        ("-c -Ci1", "-c -Ce2"),
        ("-c -Cr2", "-c -al r/[0-9]/"),
        ("-1 plum 3,b", "-5 ^pl 3+b"),
        ("-2 plum", "-1 plum 2"),
        ("-s lemon", "-s /mon"),
        ("-s FRUIT", ""),
    ],
)
def test_options_with_the_same_effect_mean_the_same(one, other):
    assert meaning(one) == meaning(other)


@pytest.mark.parametrize(
    ("options", "part", "value"),
    [
        ("-c", "the layout", "columns"),
        ("-c -Re1", "the words that can be chosen", "all but FRUIT, PRICE"),
        ("-i ^p -i ^l", "the words that can be chosen", "plum, lemon"),
        ("-1 plum 7/1,b", "the colour of plum", "bold white on red"),
        ("-c -Cc1", "the alignment of column 1", "centre"),
        ("-S /plum/prune/v", "the new text of plum", "prune (on the screen only)"),
        ("-S /plum/prune/", "the new text of plum", "prune (in the output too)"),
        ("-N ^l", "the number of lemon", "1"),
        ("-T", "the separator between tagged words", "a space"),
        ("-x quit 5", "the timeout", "quit after 5 s"),
        ("-q", "the scroll bar", "off"),
    ],
)
def test_each_effect_has_a_readable_part(options, part, value):
    assert meaning(options)[part] == value
    assert meaning("").get(part) != value


def test_colours_count_on_a_terminal_without_them(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    assert meaning("-1 plum 3")["the colour of plum"] == "yellow"


def test_a_backslash_and_n_are_two_delimiters():
    assert meaning(r"-W ',\u0a'", "one,two\n")["the list of words"] == "one, two"
    assert meaning(r"-W ',\n'", "one,two")["the list of words"] == "o, e, two"


@pytest.mark.parametrize("options", ["-g", "-e ."])
def test_an_error_in_the_options_or_their_result_is_raised(options):
    with pytest.raises(MenuError):
        meaning(options)
