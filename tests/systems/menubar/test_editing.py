import inspect
import re

import pytest
from support.engines import lines, menubar, output, press

from menuapp.core.setup import FieldError, warm_up
from menuapp.systems.menubar.arguments import parser
from menuapp.systems.menubar.language import action
from menuapp.systems.menubar.language.interpreter import Interpreter
from menuapp.systems.menubar.setup import MenuBarSetup

FILE = "[menu:a]\n/File/{Open} o\n./More\n  {Deep} d\n<u>up\n[menu:b]\n/Edit/{Cut} c\n[done]\n"


def at_cursor(marked):
    """Return the language, and the text and the cursor that § stands in."""
    text = marked.replace("§", "")
    return MenuBarSetup({"menus": text}).language("menus"), text, marked.index("§")


def test_the_reference_has_every_name_that_is_parsed():
    # Each quoted word in these methods is a command.
    source = inspect.getsource(Interpreter._bracketed) + inspect.getsource(Interpreter._closing)
    commands = {f"[{word}]" for word in re.findall(r'"([a-z]+)"', source) if word != "default"}
    assert {"[read]", "[swap]"} <= commands

    escapes = [f"\\{letter}" for letter in action._LETTERS]
    names = [*parser().option_names(), *commands, *escapes, *(f"<{way}>" for way in "lrudbe")]
    assert [name for name in names if not MenuBarSetup.reference().find(name)] == []


@pytest.mark.parametrize(
    ("marked", "offered"),
    [
        ("[re§", ["[read:"]),
        ("[menu][do§", ["[done]", "[done:"]),
        (FILE + "-/F§", ["/File"]),
        (FILE + "[rm:§", ["a]", "b]"]),
        ("[title:%§", ["%n", "%v", "%%"]),
        ("{a} ls\\§", [r"\r", r"\n", r"\t", r"\E", r"\b", r"\a"]),
        ("{a} test [re§", []),
    ],
)
def test_completion(marked, offered):
    language, text, cursor = at_cursor(marked)
    start, suggestions = language.complete(text, cursor) or (cursor, [])
    assert [each.text for each in suggestions if each.text.startswith(text[start:cursor])] == offered


@pytest.mark.parametrize(
    ("marked", "name"),
    [("[read:a§b]", "[read]"), (r"{a} x\r§", r"\r"), ("[:/A/§{-}:]", "{-}"), ("<u>^§P", "^X"), ("[nope§]", None)],
)
def test_the_word_at_the_cursor(marked, name):
    language, text, cursor = at_cursor(marked)
    assert language.name_at(text, cursor) == name


@pytest.mark.parametrize(
    ("line", "shown"), [("{Deep} d", "Deep"), ("./More", "Deep"), ("<u>up", "File"), ("/Edit/{Cut} c", "Cut")]
)
def test_the_result_and_the_cursor_follow_each_other(line, shown):
    language, text, cursor = at_cursor(FILE.replace(line, line + "§"))
    preview = language.setup.preview()
    warm_up(preview)
    language.reveal(preview, text, cursor)
    assert shown in "".join(lines(preview))
    span = language.current_span(preview, text)
    assert text[span.start : span.stop] == line


def test_a_preview_shows_what_an_item_sends():
    preview = MenuBarSetup({"menus": "[menu]\n/A/{b} ls\\r"}).preview()
    warm_up(preview, keys=["enter"])
    assert lines(preview)[1].startswith("Sent to the program: ls^M")


@pytest.mark.parametrize("line", ["  [title:a]§[nope]", "/File/§{Open", '"[:/File/§{Open:]"', "\t§-/Gone"])
def test_an_error_has_its_place(line):
    with pytest.raises(FieldError) as caught:
        at_cursor(f"[menu]\n{line}")[0].setup.preview()
    assert (caught.value.line, caught.value.column) == (2, line.index("§") + 1)


@pytest.mark.parametrize("width", [40, 80])
@pytest.mark.parametrize(
    ("typed", "shown"),
    [("help", "[menu:NAME]"), ("help", "[read:"), ("help read", "[read:FILE;NAME]"), ("help qq", "no help on 'qq'")],
)
def test_the_console_answers_help(width, typed, shown):
    engine = press(menubar(size=(width, 22)), "f9")
    engine.paste(typed + "\n", 0)
    assert shown in "".join(lines(engine))


def test_a_program_cannot_ask_for_help():
    assert "bad syntax" in output(menubar(), "\x1b]703;help\a").status().notice
