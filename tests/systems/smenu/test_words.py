import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import Pieces, lines, press, smenu

from menuapp.core.errors import MenuError


def words(text, arguments=""):
    store = smenu(text, arguments).state.store
    return [store[index] for index in range(len(store))]


@pytest.mark.parametrize(
    ("text", "arguments", "expected"),
    [
        ('a "b c"d \'e"f\'', "", ["a", "b cd", 'e"f']),
        ("it's l'été 5\" 'it's so'", "", ["it's", "l'été", '5"', "it's so"]),
        ('"a b"', "-Q", ['"a', 'b"']),
        (r'a\tb "c\td" e\"f g\\h', "", ["a", "b", r"c\td", 'e"f', r"g\\h"]),
        (r"\uc3a9\U0020ac \uc3! \U12", "", ["é€", ".!", "."]),
        ("a\x01b\x07", "-. ?", [r"a?b\a"]),
        ("a\x01b \x02", "-b", ["a b"]),
        ("\x1b[1;31mred\x1b[0m\r\nx", "", ["red", "x"]),
        ("a,b c;d", "-W ,;", ["a", "b c", "d"]),
        ("a1b 11", "-z 1", ["ab"]),
        ('a "  " b', "", ["a", "b"]),
        ('a "  " b', "-sb", ["a", "__", "b"]),
        ("a \u200b b", "", ["a", "b"]),
        (' "a" b\\n \n\nc\n', "--verbatim", [' "a" b\\n ', "c"]),
        ("a\nb\0c", "--read0", [r"a\nb", "c"]),
        (b"caf\xe9", "--encoding cp1252", ["café"]),
    ],
)
def test_splitting(text, arguments, expected):
    assert words(text, arguments) == expected


def test_a_bad_byte_gets_a_substitute_and_a_notice():
    engine = smenu(b"caf\xe9 next")
    assert lines(engine) == ["caf. next"]
    assert "--encoding" in engine.status().notice


def test_the_c_locale_is_ascii(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    assert lines(smenu("é b c", "-t1 -n2")) == [".  \\", "b  v"]


def test_verbatim_prints_the_bytes_it_read():
    line = " \x1b[31mcaf\udce9\t"
    assert press(smenu(f"x\n{line}\n", "--verbatim"), "j enter").outcome.output == line


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("", "", "no words"),
        ("a", "-e a", "every word is excluded"),
        ("a b c", "-lim w:2", "limit of 2"),
        ("abcd", "-lim l:3", "longer than the limit of 3"),
        ("a b c", "-c -lim c:2", "more columns than the limit of 2"),
        ("a b", "-c -S /a//", "leaves a word empty"),
    ],
)
def test_refusals(text, arguments, message):
    with pytest.raises(MenuError, match=message):
        smenu(text, arguments)


MIXES = ["", "-c -N", "-l -Re/b/", "-t -A b -Z a", "-c -C/a/ -Cr2", "--verbatim", "-l -S /a// -s b", "-s #last -e é"]
PARTS = ["a", "b", "é", " ", " ", "\n", "\r\n", '"', "'", "\\", "\x1b[31m", "\udce9"]


@given(st.lists(st.sampled_from(PARTS), max_size=30), st.integers(1, 7), st.sampled_from(MIXES))
def test_the_screen_does_not_depend_on_how_the_input_arrived(parts, size, arguments):
    data = "".join(parts).encode("utf-8", "surrogateescape")

    def outcome(pieces):
        try:
            engine = smenu(Pieces(pieces), arguments, size=(16, 6))
            for _ in range(3 * len(pieces) + 3):
                engine.work(0)
            return engine.rows(), press(engine, "l j enter").outcome
        except MenuError as error:
            return str(error)

    assert outcome([data[at : at + size] for at in range(0, len(data), size)]) == outcome([data])


def test_a_word_can_be_chosen_before_the_input_ends():
    engine = smenu(Pieces([b"one two ", b"three"]))
    assert engine.status().counts == ("loading", "1/2")
    engine.press("l", 0)
    engine.press("enter", 0)
    assert engine.outcome.output == "two"
