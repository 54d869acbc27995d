import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.errors import MenuError
from menuapp.systems.smenu.options import posix
from menuapp.systems.smenu.options.posix import Pattern
from menuapp.systems.smenu.options.substitution import Substitution, rewrite


@pytest.mark.parametrize(
    ("pattern", "matching", "other"),
    [
        ("^[[:alpha:]]{3,}$", "été", "ab"),
        (r"[\d]", "a\\b", "a1"),
        ("[]a]", "]", "b"),
        ("[^]a]", "b", "]a"),
        ("a+?b", "b", "a"),
        (r"\<is\>", "it is", "this"),
        (r"(.)\1", "abb", "aba"),
        ("a)", "a)", "a"),
        ("[a-]", "-", "b"),
    ],
)
def test_posix_syntax(pattern, matching, other):
    assert list(Pattern(pattern).mask([matching, other])) == [1, 0]


@given(st.text(r"ab.*+?|()[]^$\W-:{}1,", max_size=8), st.lists(st.text("ab -", min_size=1, max_size=4), max_size=4))
def test_matching_in_bulk_equals_matching_each_word(source, words):
    try:
        pattern = Pattern(source)
    except ValueError as error:
        assert source in str(error)
    else:
        assert list(pattern.mask(words)) == [bool(pattern.longest.search(word)) for word in words]


def test_a_runaway_pattern_is_stopped(monkeypatch):
    monkeypatch.setattr(posix, "PATTERN_SECONDS", 0.05)
    with pytest.raises(MenuError, match=r"-i: the pattern .* time limit"):
        Pattern("^(a|aa)+$", "-i").mask(["a" * 200 + "b"])


def test_counts_that_multiply_are_refused():
    with pytest.raises(ValueError, match="limit"):
        Pattern("((a{999}){999}){999}")


@pytest.mark.parametrize(
    ("rules", "word", "result"),
    [
        (["/a|ab/X/"], "abc", "Xc"),
        ([r",(.)(.),\2\1&\0\&,"], "ab", "baabab&"),
        (["/x*/-/g"], "axb", "-a--b"),
        (["/A/\\uc3a9/gi"], "aA", "éé"),
        (["/a/b/s", "/b/c/"], "a", "b"),
        (["/a/b/", "/b/c/"], "a", "c"),
    ],
)
def test_substitutions(rules, word, result):
    words = [word]
    rewrite(words, [([Substitution.parse(rule) for rule in rules], [0])])
    assert words == [result]
