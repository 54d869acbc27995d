import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from support.engines import Pieces, lines, press, settle, smenu, smenu_options

from menuapp.core.files.source import BytesSource
from menuapp.systems.smenu.engine import Smenu
from menuapp.systems.smenu.search.bitplanes import BitPlanes, places_of
from menuapp.systems.smenu.search.query import Query, fold
from menuapp.systems.smenu.words import loader

_words = st.lists(st.text("abcAB.é日", min_size=1, max_size=6), min_size=1, max_size=40)


def started(source, arguments=""):
    engine = Smenu(smenu_options(arguments), source, "framed")
    engine.resize(20, 3)
    while not engine.ready:
        engine.work(0)
    return engine


def to_the_end(engine):
    while not engine.loader.done and not engine.outcome:
        engine.work(0)
    return settle(engine)


@given(_words, st.lists(st.text("abc.", min_size=1, max_size=4), max_size=4))
@example(["cab", "b", "xxxxxxxxxxab", "ba", "aab"], ["ab"])
def test_the_index_counts_what_the_pattern_does(words, searches):
    text = "\n".join(["", *words, ""])
    index = BitPlanes(fold(text))
    for search in (each[:length] for each in searches for length in range(1, 5)):
        assert index.matching(search).bit_count() == Query("fuzzy", search).count(text)
        if text.isascii():
            places = [place for place, _ in places_of(index.matching(search), text)]
            assert places == list(Query("fuzzy", search).places(text))
            assert index.has_run(search) == (search in fold(text))


@given(_words, st.sampled_from("/^'"), st.text("abcz", min_size=1, max_size=4))
def test_a_search_typed_early_ends_as_one_typed_late(words, method, text):
    keys = " ".join([method, *text, "enter"])
    early = started(Pieces([f"{word} ".encode() for word in words]))
    for key in keys.split():
        early.press(key, 0)
    late = press(smenu(" ".join(words), size=(20, 3), display="framed"), keys)
    assert (to_the_end(early).facts(), early.status()) == (late.facts(), late.status())


_keys = st.lists(
    st.sampled_from(
        ["right", "left", "down", "up", "pagedown", "ctrl+j", "/", "a", "b", "z", "enter", "n", "t", "backspace", "2"]
    ),
    max_size=10,
)


@given(_words, _keys, st.sampled_from(["-T", "-t 2", "-N", "-s b", "-e a -c"]))
def test_keys_give_one_result_however_much_of_a_file_has_been_read(words, keys, arguments):
    data = "".join(f"{word} x\n" for word in words).encode()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loader, "BLOCK_BYTES", 16)
        early = started(BytesSource(data), arguments)
        for key in keys:
            early.press(key, 0)
        to_the_end(early)
    late = press(smenu(data, arguments, size=(20, 3), display="framed"), " ".join(keys))
    assert (early.outcome, early.facts()) == (late.outcome, late.facts())


def test_a_word_can_be_chosen_before_a_long_file_is_read():
    engine = started(BytesSource(b"one two " * 500_000))
    for key in ("right", "enter"):
        engine.press(key, 0)
    assert engine.outcome.output == "two"
    assert len(engine.state.store) < 100_000


def test_a_search_waits_for_its_word_and_escape_gives_up():
    engine = press(started(Pieces([b"ant bee ", b"cat "])), "/ z enter enter")
    assert engine.outcome is None
    assert engine.status()[:3] == ("fuzzy", "z", "no match yet")
    assert lines(engine)[0] == "ant bee"
    assert press(engine, "escape right enter").outcome.output == "bee"


def test_an_inline_window_counts_while_loading_and_not_after():
    engine = smenu(Pieces([b"ant bee ", b"cat "]))
    assert lines(engine) == ["ant bee", "loading: 2"]
    assert lines(to_the_end(engine)) == ["ant bee cat"]


def test_verbatim_says_that_a_lone_return_ends_no_line():
    assert "carriage return" in smenu("a\rb\r", "--verbatim").notices[0]
    assert smenu("a\r\nb\r\n", "--verbatim").notices == []
