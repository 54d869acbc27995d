"""The stand-in for `regex`, against `regex` itself."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core import regexes
from menuapp.systems.complist.display import globs
from menuapp.systems.smenu.options.posix import translate
from menuapp.web.standins import regexes as stand_in

CLASSES = ["alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit"]
ATOMS = ["a", "b", ".", "[ab]", "[^a]", "(a|bb)", r"\w", r"\.", *(f"[[:{name}:]]" for name in CLASSES)]
pieces = st.tuples(st.sampled_from(ATOMS), st.sampled_from(["", "*", "+", "?", "{2}"])).map("".join)
anchors = st.sampled_from(["^", "$", r"\<", r"\>", r"\b"])


def test_it_has_every_name_of_the_module_that_it_replaces():
    assert [name for name in regexes.__all__ if not hasattr(stand_in, name)] == []


@given(st.lists(pieces | anchors, min_size=1, max_size=4).map("".join), st.text("abF7_ .\\[~\t", max_size=8))
def test_a_posix_pattern_matches_the_same_ascii_words(source, word):
    pattern = translate(source)
    expected = regexes.compile(pattern).search(word, timeout=1)
    found = stand_in.compile(pattern).search(word, timeout=1)
    assert (found and found.span()) == (expected and expected.span())


@pytest.mark.parametrize("text", ["cafe\u0301!", "日本語", "🇫🇷🇯🇵", "👩\u200d💻x", "👍🏽👍", "❤\ufe0f."])
def test_accents_flags_and_emoji_stay_whole(text):
    assert stand_in.findall(r"\X", text) == regexes.findall(r"\X", text)


def test_the_first_alternative_wins_and_not_the_longest():
    assert stand_in.compile("a|ab", stand_in.POSIX).match("ab")[0] == "a"


@pytest.mark.parametrize("glob", ["^*.c", "*.c~main.c"])
def test_a_glob_with_an_exclusion_is_refused_with_the_reason(monkeypatch, glob):
    monkeypatch.setattr(globs, "regexes", stand_in)
    with pytest.raises(ValueError, match="a browser cannot look behind"):
        globs.compile_glob(glob)
