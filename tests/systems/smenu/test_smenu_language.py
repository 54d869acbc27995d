import os
import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menuapp.core.errors import MenuError
from menuapp.core.optionline import split_words
from menuapp.core.setup import FieldError, warm_up
from menuapp.systems import setup_class
from menuapp.systems.smenu.options import escapes, rcfile, values
from menuapp.systems.smenu.options.grammar import Parser
from menuapp.systems.smenu.options.palette import ROLES
from menuapp.systems.smenu.options.table import BY_NAME, OPTIONS
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching.examples import example_files

LANGUAGE = SmenuSetup({}).language("options")
REFERENCE = SmenuSetup.reference()


def at_bar(marked):
    return marked.replace("|", ""), marked.index("|")


def offered(text):
    completion = LANGUAGE.complete(text, len(text))
    suggestions = completion.suggestions if completion else []
    return [each.text for each in suggestions if each.text.startswith(text[completion.start :])]


def test_the_reference_has_every_name_that_is_parsed():
    for option in OPTIONS:
        entry = REFERENCE.find(option.key)
        assert entry.names == option.names
        assert entry.forms[0] == f"{option.key} {option.arguments}".strip()

    names = [f"-a {prefix}:" for prefix, *_ in ROLES.values() if prefix]
    names += [f"-D {letter}:" for letter in values._SUB_OPTIONS]
    names += ["\\" + letter for letter in escapes.TRADITIONAL]
    names += [keyword for _, keyword in rcfile._READERS]
    assert [name for name in names if not REFERENCE.find(name)] == []


def test_a_search_finds_the_delimiters():
    assert REFERENCE.search("delimiter")[0].name == "-W"


@given(
    st.lists(st.sampled_from([*BY_NAME, "a", "3", "-n2", "-dM", "-cg", "-Re1", "--lines", "--encoding=x"]), max_size=4)
)
def test_the_editor_reads_options_as_the_parser_does(words):
    try:
        command = Parser(words).parse()
    except MenuError:
        return
    text = shlex.join(words)
    parts = [part for part in LANGUAGE.parts(text, split_words(text)) if part.option]
    if not command.text_request:
        wanted = [(use.option.key, at) for use in command.uses for at in (None, *range(len(use.arguments)))]
        assert [(part.option, part.argument) for part in parts] == wanted


def test_tokens():
    text = "-n20 -m 'A b' -a c:1 stray"
    found = [(text[start:end], role) for start, end, role in LANGUAGE.tokens(text)]
    assert found[:4] == [("-n", "option"), ("20", "number"), ("-m", "option"), ("'A b'", "string")]
    assert found[5:] == [("c:", "keyword"), ("1", "string")]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("-gu", []),
        ("-c -gu", ["-gutter"]),
        ("-c --gu", ["--gutter"]),
        ("-c -g -gu", []),
        ("-c -tab", []),
        ("-word_d", ["-word_delimiters"]),
        ("-/ s", ["substring"]),
        ("-x c", ["current"]),
        ("-x word c", []),
        ("-a i:1 ct", ["ct:", "ctm:"]),
        ("-a c:b", []),
        ("-m 'a -c", []),
    ],
)
def test_completion(text, wanted):
    assert offered(text) == wanted


@pytest.mark.parametrize(
    ("marked", "name"),
    [("-ti|tle x", "-m"), ("-m 'a |b'", "-m"), ("-dM|", "-M"), ("-g|", "-g"), ("-a c:1 t:|2", "-a t:"), ("-c |", None)],
)
def test_the_name_at_the_cursor(marked, name):
    assert LANGUAGE.name_at(*at_bar(marked)) == name


@pytest.mark.parametrize(
    ("marked", "attribute"),
    [("-a 'i:1 c:7/|4,b'", "7/4,b"), ("-a c:|", ""), ("-3 x '2|,u'", "2,u"), ("-9 x |", ""), ("-1 x|", None)],
)
def test_the_attribute_at_the_cursor(marked, attribute):
    text, cursor = at_bar(marked)
    span = LANGUAGE.attribute_at(text, cursor)
    assert (span and text[span.start : span.end]) == attribute


@pytest.mark.parametrize(
    ("options", "place"),
    [
        ("-c -y -g", (1, 4)),
        ("-c\n -n x -m title", (2, 5)),
        ("-i a -i -c", (1, 6)),
        ("x -c", (1, 1)),
        ("-m 'a b", (1, 4)),
        ("-c -h", (1, 4)),
    ],
)
def test_an_error_has_the_place_of_its_word(options, place):
    with pytest.raises(FieldError) as raised:
        SmenuSetup({"options": options}).preview()
    assert (raised.value.line, raised.value.column) == place


def test_the_input_and_the_result_follow_each_other():
    text = "a \"b a\" it's\na o'clock"
    setup = SmenuSetup({"input": text})
    engine = setup.preview()
    warm_up(engine)
    language = setup.language("input")
    language.reveal(engine, text, 13)
    assert engine.state.window.cursor == 3
    assert language.current_span(engine, text) == range(13, 14)


@pytest.mark.parametrize("system", ["smenu", "pick"])
def test_piped_input_is_not_named_after_an_example(system):
    name = setup_class(system)({"input": "word\n" * 100}).command().split()[-1]
    assert name.endswith(".txt")
    assert name not in map(os.path.basename, example_files())
