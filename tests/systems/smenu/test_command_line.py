import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.engines import smenu_options

from menuapp.core.display.attributes import BOLD, Attr
from menuapp.core.errors import MenuError
from menuapp.systems.smenu.options import rcfile
from menuapp.systems.smenu.options.grammar import Parser
from menuapp.systems.smenu.options.table import BY_NAME, OPTIONS
from menuapp.systems.smenu.options.usage import answer


def parse(text):
    return Parser(shlex.split(text)).parse()


@pytest.mark.parametrize(
    ("text", "uses"),
    [
        ("-n20 -dM", [("-n", "20"), ("-d",), ("-M",)]),
        ("-cols_select", [("-c",), ("-s", "_select")]),
        ("-col -cols_select 1 e2", [("-c",), ("-C", "1", "e2")]),
        ("-is -i s", [("-is",), ("-i", "s")]),
        ("--lines 3 --encoding=latin-1", [("-n", "3"), ("--encoding", "latin-1")]),
        ("-c -T -C-2", [("-c",), ("-T",), ("-C", "-2")]),
        ("-T -c -p", [("-T",), ("-c",), ("-p",)]),
        (r"-m '\-x'", [("-m", "-x")]),
    ],
)
def test_grammar(text, uses):
    assert [(use.option.key, *use.arguments) for use in parse(text).uses] == uses


def test_the_file():
    assert [parse(text).file for text in ("-n 3 f", "-N -- -f", "f --verbatim", "-T f")] == ["f", "-f", "f", None]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("-p", "-p is valid only after -T or -P"),
        ("-y", "unknown option -y"),
        ("--verbatin", "did you mean --verbatim"),
        ("-n 1 -n 2", "only once"),
        ("-c -l", "-l cannot be used with -c"),
        ("-i", "-i needs more"),
        ("a b", "only one file"),
        ("-n x", "-n: 'x' is not a number"),
        ("-i '(a'", r"-i: bad pattern '\(a'"),
        ("-D n:1", "-D: it adjusts"),
        ("-N -D z:1", "not a sub-option"),
        ("-a zz:1", "does not start with"),
        ("-c -C 1,x", "cannot read 'x'"),
        ("-c -C0", "not a number"),
        ("-x word 5", "word WORD SECONDS"),
        ("-S /a/", "not a substitution"),
        (r"-S '/a/\1/'", "no such group"),
        ("--encoding hex", "not a known encoding"),
        ("-br 1 1", "must differ"),
    ],
)
def test_mistakes_name_the_option(text, message):
    with pytest.raises(MenuError, match=message):
        smenu_options(text)


def test_the_trace_follows_each_step():
    parser = Parser(["-cols_select"])
    parser.parse()
    assert parser.trace[1:4] == [
        "Found a valid parameter as a prefix of -cols_select: -col.",
        "Parameter: -col. Evaluation context: Main.",
        "Switch to context Columns.",
    ]
    assert parser.trace[-1] == "Argument: _select."


def test_help_follows_the_context():
    main, columns, everything = (answer(parse(text).uses[0]) for text in ("-u", "-c -h", "-H"))
    assert "-gutter" not in main
    assert "-gutter" in columns
    assert all(name in everything for name in BY_NAME)


@given(st.lists(st.sampled_from([option.key for option in OPTIONS]) | st.text("ae1:/,-(\\u", max_size=6), max_size=5))
def test_any_command_line_is_read_or_refused_with_a_reason(words):
    try:
        assert smenu_options(shlex.join(words)).mode in ("flow", "tab", "line", "column")
    except MenuError as error:
        assert str(error)


def test_the_working_folder_beats_home_and_options_beat_both(home, tmp_path):
    (home / ".smenu").write_text("[window]\nlines = 7\n[colors]\ncursor = 1\ntag = 2 , b ; note\n[timers]\nsearch=5")
    (tmp_path / ".smenu").write_text("[window]\r\nlines=9\r\nunknown=1\r\n[limits]\r\nwords=3", encoding="utf-16")
    options = smenu_options("-a c:4", rcfile.load([home, tmp_path]))
    assert (options.height, options.limits.words, options.timers.search) == (9, 3, 0.5)
    assert options.attributes == {"cursor": Attr(4), "tag": Attr(2, None, BOLD)}


def test_a_bad_setting_names_its_line():
    with pytest.raises(MenuError, match="rc:2: lines: 'many'"):
        rcfile.parse("[window]\nlines = many", "rc")


def test_the_classic_method_swaps_red_and_blue():
    settings = rcfile.parse("[colors]\nmethod=classic\ncursor=1/6", "rc")
    assert smenu_options("", settings).attributes["cursor"] == Attr(4, 3)
