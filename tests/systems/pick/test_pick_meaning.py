import pytest

from menuapp.core.errors import MenuError
from menuapp.systems.pick.setup import PickSetup


def meaning(options):
    return PickSetup({"options": options, "input": "one\ntwo\n"}).meaning()


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("-m -q tw", "--query=tw --multi"),
        ("-e +e --prompt '> '", ""),
        ("--scheme history", "--tiebreak index"),
        ("--preview-window up,30%", "--preview-window 30%:top"),
    ],
)
def test_other_spellings_mean_the_same(one, other):
    assert meaning(one) == meaning(other)


@pytest.mark.parametrize(
    ("options", "part", "value"),
    [
        ("--header Numbers", "the header", "Numbers"),
        ("-m", "the number of lines that can be tagged", "unlimited"),
        ("+s", "sorting", "off"),
        ("-e", "the option --exact", "on"),
        ("--height 40%", "the height", "40%"),
        ("--bind 'ctrl-r:reload(ls)+first'", "the action of Ctrl-R", "reload(ls), then first"),
    ],
)
def test_each_option_has_a_readable_part(options, part, value):
    assert meaning(options) == {"the list of lines": "one, two", part: value}


def test_an_unknown_option_is_an_error():
    with pytest.raises(MenuError):
        meaning("--nonsense")
