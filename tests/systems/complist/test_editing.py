import subprocess
import sys
from pathlib import Path

import pytest
from support.engines import highlighted

from menuapp.core.files.places import example_file
from menuapp.core.setup import FieldError, warm_up
from menuapp.systems.complist.arguments import parser
from menuapp.systems.complist.display.colours import KEYS
from menuapp.systems.complist.keys import WIDGETS
from menuapp.systems.complist.matching.sources import JSON_FIELDS
from menuapp.systems.complist.settings import VARIABLES
from menuapp.systems.complist.setup import ComplistSetup

MATCHES = '{"word": "red", "group": "warm"}\n{"word": "blue", "group": "cold"}\n{"word": "amber", "group": "warm"}\n'


def at_cursor(field, marked):
    """Return a language, and the text and the cursor that § stands in."""
    text = marked.replace("§", "")
    return ComplistSetup({"matches": MATCHES, field: text}).language(field), text, marked.index("§")


def test_the_reference_has_every_name_that_is_parsed():
    escapes = [f"%{letter}" for letter in "lLmMpPBbSsUuFfKk{%"]
    flags = [f"(#{letter})" for letter in "ilIbBmMuUsec"]
    names = [*parser().option_names(), *KEYS, *WIDGETS, *JSON_FIELDS, *VARIABLES, *escapes, *flags]
    assert [name for name in names if not ComplistSetup.reference().find(name)] == []


def test_the_help_is_the_references_text():
    assert ComplistSetup.reference().find("--list").about in " ".join(parser().format_help().split())


@pytest.mark.parametrize("system", ["complist", "menubar"])
def test_starting_does_not_load_the_reference(system):
    code = f"import sys, menuapp.commands.{system} as c; c.parser().parse_args([]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "authoring" not in loaded


@pytest.mark.parametrize(
    ("field", "marked", "offered"),
    [
        ("options", "--li§", ["--line", "--list"]),
        ("options", "--bind '^O=vi-i§'", ["vi-insert"]),
        ("options", "--bind=j=.und§", ["undo", "undefined-key"]),
        ("variables", "MENUS§", ["MENUSCROLL=", "MENUSELECT="]),
        ("variables", "ZLS_COLORS=di=1:t§", ["tc=", "tw="]),
        ("variables", "ZLS_COLORS=di=1:(§", ["warm)", "cold)"]),
        ("variables", "ZLS_COLORS=(warm)n§", ["no="]),
        ("matches", '{"word": "a", "h§', ["heading", "hidden"]),
        ("matches", MATCHES + '{"group": "c§', ["cold"]),
        ("matches", '{"word": "h§', []),
    ],
)
def test_completion(field, marked, offered):
    language, text, cursor = at_cursor(field, marked)
    start, suggestions = language.complete(text, cursor) or (cursor, [])
    assert [each.text for each in suggestions if each.text.startswith(text[start:cursor])] == offered


@pytest.mark.parametrize(
    ("field", "marked", "name"),
    [
        ("options", "--line 'l§s '", "--line"),
        ("options", "--bind j=un§do", "undo"),
        ("variables", "ZLS_COLORS=di=3§1:ma=7", "di"),
        ("variables", "ZLS_COLORS=(wa§rm)=*=31", "(group)"),
        ("variables", "ZLS_COLORS==(#§b)(a)*=0=1", "(#b)"),
        ("variables", "MENUPROMPT=at %§p", "%p"),
        ("matches", '{"word": "gro§up"}', "word"),
    ],
)
def test_the_word_at_the_cursor(field, marked, name):
    language, text, cursor = at_cursor(field, marked)
    assert language.name_at(text, cursor) == name


@pytest.mark.parametrize(
    ("rules", "codes"), [("di=1;§34:ma=7", "1;34"), ("(warm)=*=§", ""), ("=(#b)(a)*=0=31§", "31"), ("d§i=1", None)]
)
def test_codes_are_an_attribute(rules, codes):
    language, text, cursor = at_cursor("variables", f"ZLS_COLORS={rules}")
    span = language.attribute_at(text, cursor)
    assert (span and text[span.start : span.end]) == codes


@pytest.mark.parametrize("marked", [MATCHES.replace("blue", "bl§ue"), '["red", "bl§ue", "amber"]', "red\nbl§ue\namber"])
def test_the_mark_and_the_cursor_follow_each_other(marked):
    language, text, cursor = at_cursor("matches", marked)
    preview = language.setup.preview()
    warm_up(preview)
    language.reveal(preview, text, cursor)
    assert highlighted(preview).strip() == "blue"
    assert cursor in language.current_span(preview, text)


@pytest.mark.parametrize(
    ("field", "marked"),
    [
        ("options", "--list\n--bind §j=nothing"),
        ("variables", "MENUPROMPT=\nZLS_COLORS=di=1:§zz=2"),
        ("variables", "MENUSCROLL=§x"),
        ("matches", '{"word": "a"}\n{"word" §"b"}'),
        ("matches", '[\n"a", §{"word": 1}]'),
    ],
)
def test_an_error_has_its_place(field, marked):
    with pytest.raises(FieldError) as caught:
        at_cursor(field, marked)[0].setup.preview()
    lines = marked.partition("§")[0].split("\n")
    assert (caught.value.field, caught.value.line, caught.value.column) == (field, len(lines), len(lines[-1]) + 1)


def test_piped_matches_are_not_named_after_an_example():
    setup = ComplistSetup.of(parser().parse_args(["--matches", "-"]), MATCHES * 9)
    (name,) = setup.needs_saving()
    assert not Path(example_file("complist", name)).exists()
