import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.display.attributes import (
    BOLD,
    EXTENDED,
    REVERSE,
    UNDERLINE,
    Attr,
    parse_sgr,
    parse_smenu,
    parse_themed,
    to_sgr,
)

colours = st.none() | st.integers(0, 15) | st.integers(EXTENDED, EXTENDED + 255) | st.tuples(*[st.integers(0, 255)] * 3)


@pytest.mark.parametrize(
    ("text", "attr"),
    [
        ("2/0,bu", Attr(2, 0, BOLD | UNDERLINE)),
        ("/2", Attr(None, 2)),
        ("5", Attr(5)),
        ("rb", Attr(styles=REVERSE | BOLD)),
        ("7/4+b", Attr(7, 4, BOLD)),
        ("200.sr", Attr(200, None, REVERSE)),
    ],
)
def test_smenu_notation(text, attr):
    assert parse_smenu(text) == attr


@pytest.mark.parametrize("text", ["", "red", "1/2/3", "256", "1,x"])
def test_bad_smenu_notation(text):
    with pytest.raises(ValueError, match="not an attribute"):
        parse_smenu(text)


@given(st.builds(Attr, colours, colours, st.integers(0, 255)))
def test_sgr_round_trip(attr):
    assert parse_sgr(to_sgr(attr)[2:-1]) == attr


def test_sgr_codes_change_an_attribute():
    assert parse_sgr("22;4;39", Attr(1, 2, BOLD)) == Attr(None, 2, UNDERLINE)


def test_theme_notation():
    assert parse_themed("bold $ink on #010203", {"ink": 9}) == Attr(9, (1, 2, 3), BOLD)
    with pytest.raises(ValueError, match=r"\$paper"):
        parse_themed("$paper", {})
