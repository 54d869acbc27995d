"""Every test here runs with frizbee and with the matcher in Python."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import filtered, pick, press

from menuapp.core.files.source import BytesSource
from menuapp.systems.pick.arguments import parse as parse_pick
from menuapp.systems.pick.input.shape import Shape
from menuapp.systems.pick.launch import picker
from menuapp.systems.pick.matching import scoring, search
from menuapp.systems.pick.matching.matcher import Matcher
from menuapp.systems.pick.matching.query import Query
from menuapp.systems.pick.options import Options


@pytest.fixture(autouse=True, params=["frizbee", "Python"])
def matcher(request, monkeypatch):
    if request.param == "Python":
        monkeypatch.setattr(search, "matcher_class", lambda: Matcher)
    else:
        pytest.importorskip("frizbee")
    assert search.matcher_class().name == request.param


LINES = ["core.go", "Core.py", "  score.rb", "c o r e", "école", "e\u0301te\u0301", "Straße", "ЁЖ", "a|b", "caf\udce9"]


@pytest.mark.parametrize(
    ("query", "options", "wanted"),
    [
        ("core", "", [0, 1, 2, 3]),
        ("Core", "", [1]),
        ("Core", "-i", [0, 1, 2, 3]),
        ("core", "+i", [0, 2, 3]),
        ("'core", "", [0, 1, 2]),
        ("core", "-e", [0, 1, 2]),
        ("'core", "-e", [0, 1, 2, 3]),
        ("'core'", "", [0, 1]),
        ("^sc", "", [2]),
        ("^core go$ | py$", "", [0, 1]),
        ("^core.go$", "", [0]),
        ("core !.go !^s", "", [1, 3]),
        ("!c | go", "", [0, 5, 6, 7, 8]),
        ("o\\ r", "", [3]),
        ("ecole", "", [4]),
        ("é", "", [4, 5]),
        ("^été$", "", [5]),
        ("e\u0301c", "", [4]),
        ("strase", "", [6]),
        ("ёж", "", [7]),
        ("еж", "", []),
        ("a|b", "", [8]),
        ("caf", "", [9]),
        ("cxre.go", "--typos 1", [0]),
        ("cxxe.go", "--typos 1", []),
        ("! ' ^", "", list(range(10))),
    ],
)
def test_the_querys_language(query, options, wanted):
    assert filtered("\n".join(LINES), query, f"--no-sort {options}") == [LINES[at] for at in wanted]


@pytest.mark.parametrize(
    ("query", "best_first"),
    [
        ("smenu.md", ["docs/smenu.md", "docs/menubar.md"]),
        ("main", ["src/long/way/main.c", "main/x.c", "domain.c", "m/a/i/n"]),
        ("fb", ["foo/bar", "fooBar", "xfxb"]),
        ("a", ["a1", "a2", "a11"]),
    ],
)
def test_better_matches_come_first(query, best_first):
    for lines in itertools.permutations(best_first):
        if query != "a" or lines.index("a1") < lines.index("a2"):
            assert filtered("\n".join(lines), query) == best_first


def test_tac_reverses_the_order_and_the_ties():
    assert filtered("a1\naxx\na2", "a", "--tac") == ["a2", "a1", "axx"]
    assert filtered("a1\naxx\na2", "a", "--tac --no-sort") == ["a2", "axx", "a1"]


_letters = "abAéÉe\u0301ßя/ \t_\udcff"
_terms = st.tuples(st.sampled_from(["", "", "!", "'", "^", "!^", "| "]), st.text(_letters, min_size=1, max_size=3))
_queries = st.lists(st.tuples(_terms.map("".join), st.sampled_from([" ", " ", "$ ", "\\ "])).map("".join), max_size=3)


@given(
    st.lists(st.text(_letters, max_size=9), min_size=10, max_size=20),
    _queries.map("".join),
    st.sampled_from(["", "-e", "-i", "+i", "--typos 1", "--typos 2", "-d / -n 2", "-d / -n 1,-1"]),
)
def test_the_matches_are_those_that_the_query_itself_accepts(lines, query, options):
    engine = pick("\n".join(["start", *lines, "end"]), options)
    shape, accepts = engine.state.catalogue.shape, Query(query, engine.state.options).gaps
    wanted = [line for line in ["start", *lines, "end"] if accepts(shape.searched(line, 0)) is not None]
    assert sorted(filtered("\n".join(["start", *lines, "end"]), query, options)) == sorted(wanted)


def is_subsequence(letters, text):
    """Return whether the letters all stand in the text, in their order."""
    position = 0
    for letter in letters:
        position = text.find(letter, position) + 1
        if position == 0:
            return False
    return True


def most_letters_in_order(term, line):
    """Return how many of the term's letters can be found in the line in their order, by trying every choice."""
    for size in range(len(term), 0, -1):
        for letters in itertools.combinations(term, size):
            if is_subsequence(letters, line):
                return size
    return 0


@given(st.text("abc/B", max_size=12), st.text("abc", min_size=1, max_size=4), st.integers(0, 2))
def test_the_marked_letters_spell_the_term_less_its_typos(line, term, typos):
    options = Options(typos=typos)
    found = most_letters_in_order(term, line.lower())
    needed = max(len(term) - typos, 1)

    fits = scoring.best_fits(Query(term, options), Shape(options).searched(line, 0))

    assert bool(fits) == (found >= needed)
    for fit in fits:
        marked = [line[place].lower() for place in fit.places]
        assert len(marked) == found
        assert is_subsequence(marked, term)
        assert fit.places == sorted(set(fit.places))


@pytest.mark.parametrize("options", ["", "--tac"])
def test_a_large_input_has_one_order_whether_packed_scrolled_or_filtered(options, monkeypatch):
    monkeypatch.setattr("menuapp.systems.pick.catalogue.PACKED_FROM", 1)
    monkeypatch.setattr("menuapp.systems.pick.input.reader.READ", 1 << 15)
    text = "".join(f"dir{number % 97}/é-file-{number}.txt\n" for number in range(9000))
    engine = pick(text, f"-m --cycle {options}")
    while engine.state.catalogue.has_unindexed_blocks:
        engine.work(0)
    wanted = filtered(text, "f7t", options)
    assert len(wanted) == sum("7" in str(number) for number in range(9000))
    assert press(engine, "f 7 t").facts()["line"] == wanted[0]
    assert press(engine, "up").facts()["line"] == wanted[-1]
    assert list(press(engine, "alt+a enter").outcome.choices) == wanted


@pytest.mark.parametrize(
    ("best", "other", "query", "options"),
    [
        ("  main", "  remotes/origin/main", "main", ""),
        ("make test now please", "rm build/test", "test", "--scheme history"),
        ("x ab yyyyy", "xx x ab", "ab", "--tiebreak begin"),
        ("yyyyy ab", "ab x", "ab", "--tiebreak end"),
    ],
)
def test_a_word_after_a_blank_ties_with_one_after_a_slash(best, other, query, options):
    given = [best, other] if "history" in options else [other, best]
    assert filtered("\n".join(given), query, options) == [best, other]


@pytest.mark.parametrize("options", ["", "--tac", "--tiebreak index"])
def test_filter_prints_the_lines_in_the_order_of_their_ranks(options):
    lines = [f"{'a' * (number % 3)}{number}/b{number % 7}" for number in range(30_000)]
    places = filtered("\n".join(lines), "1b", f"--index {options}")
    assert filtered("\n".join(lines), "1b", options) == [lines[int(place)] for place in places]


def test_a_query_that_is_typed_while_a_file_loads_gives_the_order_of_one_typed_later():
    text = "".join(f"{'x/' * (number % 7)}a{'_' * (number % 5)}b/{number}\n" for number in range(30_000))
    early = picker(parse_pick([]), BytesSource(text.encode()), "inline")
    early.resize(40, 10)
    early.work(0)
    early.paste("ab", 0)
    while early.busy:
        early.work(0)
        early.rows()

    late = press(pick(text), "a b")
    orders = [[each.state.position.results[rank] for rank in range(300)] for each in (early, late)]
    assert orders[0] == orders[1]
