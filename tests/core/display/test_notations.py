import random

import pytest

from menuapp.core.display.attributes import PLAIN, STRIKE, Attr
from menuapp.core.display.notations import as_sgr, as_smenu, as_themed, in_words, notations, parse_attribute
from menuapp.core.display.theme import load_theme


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2/4,bu", "bold underline green on blue"),
        ("1;34", "bold blue"),
        ("/9", "on bright red"),
        ("38;5;208", "orange"),
        ("italic #000060 on #ffffff", "italic dark blue on white"),
        ("0;0", "plain"),
    ],
)
def test_words(text, words):
    assert in_words(parse_attribute(text)) == words


def test_roles_come_from_the_theme():
    theme = load_theme("dark")
    assert parse_attribute("smenu.cursor", theme) == theme.roles["smenu"]["cursor"]
    assert parse_attribute("$accent", theme).fg == theme.colours["accent"]


@pytest.mark.parametrize("text", ["", "300", "2/4,x", "1;x", "38;5", "smenu.nothing", "$nothing", "reddish"])
def test_errors(text):
    with pytest.raises(ValueError, match=r"is not|take"):
        parse_attribute(text, load_theme("dark"))


def test_every_notation_reads_back():
    chance = random.Random(1)
    for _ in range(500):
        fg, bg = (chance.choice([None, chance.randrange(256), tuple(chance.randbytes(3))]) for _ in "fb")
        attr = Attr(fg, bg, chance.randrange(256))
        assert parse_attribute(as_themed(attr), notation="theme") == attr
        assert as_themed(parse_attribute(as_sgr(attr), notation="sgr")) == as_themed(attr)

        is_exact = not (isinstance(fg, tuple) or isinstance(bg, tuple) or attr.styles & STRIKE)
        assert ("closest" not in dict(notations(attr))["smenu"]) == is_exact
        if is_exact and attr != PLAIN:
            assert parse_attribute(as_smenu(attr)) == attr
