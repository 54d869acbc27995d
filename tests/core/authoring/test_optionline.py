import shlex

from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.optionline import best_name, split_words


@given(st.text("ab-é '\"\\\n\t#", max_size=14))
def test_words_are_those_of_shlex(text):
    words = split_words(text)
    try:
        wanted = shlex.split(text)
    except ValueError:
        assert words[-1].end == len(text)
    else:
        assert [word.text for word in words] == wanted
        assert [shlex.split(text[word.start : word.end])[0] for word in words] == wanted


def test_a_name_that_is_typed_in_full_stays():
    names = ["-t", "-tab", "-tab_mode"]
    assert [best_name(names, typed) for typed in ("-ta", "-tab", "-x")] == ["-tab_mode", "-tab", None]
