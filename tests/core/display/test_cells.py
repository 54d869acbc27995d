import regex
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from menuapp.core.display.cells import _SIMPLE, common_prefix, crop, visible, width, widths
from menuapp.core.display.scrollbar import VERTICAL, ScrollBar


def test_a_cut_keeps_clusters_whole():
    assert crop("a東京", 4) == "a東"
    assert crop("e\u0301e\u0301", 1) == "e\u0301"
    assert crop("🇫🇷🇫🇷", 3) == "🇫🇷"


@given(st.text(), st.integers(0, 9))
def test_visible_text_has_no_controls_and_crops_to_fit(text, cells):
    shown = visible(text)
    assert not any(char < " " or "\x7f" <= char < "\xa0" for char in shown)
    assert width(crop(shown, cells)) <= cells


def test_the_signs_that_are_measured_without_rich_are_one_cell_to_it_too():
    signs = [sign for sign in _SIMPLE if not sign.isascii()]
    assert [sign for sign in signs if cell_len(sign) != 1] == []
    assert regex.findall(r"\X", "".join(signs)) == signs


def test_common_prefix():
    assert [common_prefix("abc", other) for other in ("abd", "ab", "abcd", "")] == ["ab", "ab", "abc", ""]


def test_scroll_bar():
    assert ScrollBar.at(5, 0, 10, range(5)).draw(VERTICAL) == "┐┃││▼"
    assert ScrollBar.at(5, 9, 10, range(5, 10)).draw(VERTICAL) == "▲││┃┘"
    assert [ScrollBar.at(5, 0, 10, range(5)).position(cell, 11) for cell in (1, 2, 3)] == [0, 5, 10]


@given(st.lists(st.text("aé日👩‍💻\ufe0f❤\u0301🇫🇷🏽", min_size=1, max_size=4)))
def test_many_words_measure_as_each_does_alone(words):
    assert widths(words) == [width(word) for word in words]
