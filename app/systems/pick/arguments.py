"""The command line, read as fzf reads its own: a value may start with a dash, and `+` undoes an option."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ...core.errors import MenuError, suggestion
from ...core.files.decoding import text_encoding
from .keys import expected_keys
from .options import MAX_QUERY, Options, Size, Window

if TYPE_CHECKING:
    from ...core.arguments import Arguments

_SIDES = {"up": "up", "top": "up", "down": "down", "bottom": "down", "left": "left", "right": "right"}


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise ValueError(f"{text!r} is not a count")
    return int(text)


def _size(text: str) -> Size:
    found = re.fullmatch(r"~?([0-9]{1,5})(%?)", text)
    if not found or not int(found[1]) or (found[2] and int(found[1]) > 100):
        raise ValueError(f"{text!r} is not a size, such as 10 or 40%")
    return Size(int(found[1]), bool(found[2]))


def _window(text: str) -> Window:
    window = Window()
    for word in filter(None, re.split("[,:]", text)):
        if word in _SIDES:
            window = window._replace(side=_SIDES[word])
        elif word in ("wrap", "nowrap"):
            window = window._replace(wraps=word == "wrap")
        elif word[0].isdigit():
            window = window._replace(size=_size(word))
        else:
            raise ValueError(f"{word!r} is not a side, a size or wrap")
    return window


def _query(text: str) -> str:
    if len(text) > MAX_QUERY:
        raise ValueError(f"the query is over the limit of {MAX_QUERY:,} characters")
    return text


def _pattern(text: str) -> str:
    from ...core.patterns import check_limits

    check_limits(text)
    return text


def _layout(text: str) -> str:
    if text != "reverse":
        raise ValueError("the query is always on top, so only 'reverse' is accepted")
    return text


_Reader = Callable[[str], object]

# Names; the attribute of Options; a flag's value, or the reader of a value and that value's name; help.
_TABLE: tuple[tuple[str, str, tuple[_Reader, str] | bool | int, str], ...] = (
    ("-q --query", "query", (_query, "TEXT"), "start with this query"),
    ("-f --filter", "filter", (_query, "TEXT"), "print the lines that match, with no terminal"),
    ("-e --exact", "exact", True, "terms are exact, and 'term is fuzzy"),
    ("-i --ignore-case", "ignores_case", True, "ignore case, even in a term with a capital"),
    ("+i --no-ignore-case", "ignores_case", False, "never ignore case"),
    ("--typos", "typos", (_count, "N"), "forgive N wrong letters in each fuzzy term"),
    ("+s --no-sort", "sorts", False, "keep the matches in the input's order"),
    ("--tac", "tac", True, "the last line comes first"),
    ("-m --multi", "most_tags", sys.maxsize, "tag several lines with Tab; --multi=N sets a limit"),
    ("+m --no-multi", "most_tags", 0, "undo -m"),
    ("--preselect", "preselect", (_pattern, "REGEX"), "with -m, these lines start tagged"),
    ("-1 --select-1", "select_1", True, "choose the only match without asking"),
    ("-0 --exit-0", "exit_0", True, "end at once if nothing matches"),
    ("--allow-new", "allow_new", True, "Enter with no match prints the query"),
    ("--hotkeys", "hotkeys", True, "no query: 1-9 and a-z each choose a line"),
    ("--expect", "expect", (expected_keys, "KEYS"), "these keys also choose; the one used is printed first"),
    ("--cycle", "cycle", True, "go round from the last line to the first"),
    ("--ansi", "ansi", True, "show the lines' colours, and neither search nor print their codes"),
    ("--read0", "read0", True, "lines end in NUL"),
    ("--encoding", "encoding", (text_encoding, "NAME"), "the input's encoding, if it is not UTF-8 or UTF-16"),
    ("--csv", "csv", True, "read CSV or TSV and show it as a table; fields may be given by name"),
    ("--table", "table", True, "show the fields in aligned columns"),
    ("-d --delimiter", "delimiter", (_pattern, "REGEX"), "what separates fields, instead of blanks"),
    ("-n --nth", "nth", (str, "FIELDS"), "search only these fields: 1, -1, 2.., 1,3"),
    ("--with-nth", "with_nth", (str, "FIELDS"), "show only these fields, or a template such as '{2} ({1})'"),
    ("--accept-nth", "accept_nth", (str, "FIELDS"), "print only these fields, or a template"),
    ("--header", "header", (str, "TEXT"), "stands above the lines"),
    ("--header-lines", "header_lines", (_count, "N"), "the first N lines stand above the others"),
    ("--prompt", "prompt", (str, "TEXT"), "stands before the query"),
    ("--height", "height", (_size, "SIZE"), "draw at the cursor, in so many rows or per cent"),
    ("--preview", "preview", (str, "COMMAND"), "show the output of sh -c COMMAND; {} is the line, {N} a field"),
    ("--preview-file", "preview_file", True, "show the file or folder that the line names"),
    ("--preview-window", "window", (_window, "PLACE"), "up, down, left or right, a size, and wrap: down,40%,wrap"),
    ("--print-query", "print_query", True, "print the query first"),
    ("--print0", "print0", True, "end each printed line in NUL"),
    ("--index", "index", True, "print each line's place in the input, from 0"),
    ("--reverse", "layout", True, "changes nothing"),
    ("--layout", "layout", (_layout, "reverse"), "changes nothing"),
    ("-h --help", "help", True, ""),
)
_BY_NAME = {name: (attribute, value) for names, attribute, value, _ in _TABLE for name in names.split()}
TAKE_A_VALUE = frozenset(name for name, (_, value) in _BY_NAME.items() if isinstance(value, tuple))


def parse(arguments: Sequence[str]) -> Options:
    words, given, files = list(arguments), dict[str, object](), list[str]()
    while words:
        word = words.pop(0)
        if word == "--":
            files, words = files + words, []
        elif word in _BY_NAME or (word.startswith("-") and word != "-"):
            given.update([_option(word, words)])
        else:
            files.append(word)
    if len(files) > 1:
        raise MenuError(f"{files[1]}: only one file can be read")
    options = Options(file=files[0] if files else None, **given)
    if options.preselect is not None and not options.most_tags:
        raise MenuError("--preselect needs -m")
    return options


def _option(word: str, rest: list[str]) -> tuple[str, object]:
    """A value is taken from `rest`, and what follows the first of several short flags is put back there."""
    is_long = word.startswith("--")
    name, equals, attached = word.partition("=") if is_long else (word[:2], "", word[2:])
    if name not in _BY_NAME:
        hint = suggestion(name, _BY_NAME, 0.75) if is_long else ""
        raise MenuError(f"unknown option '{name}'{hint or '; see menuapp pick --help'}")
    attribute, value = _BY_NAME[name]
    if name in ("-m", "--multi") and (equals or attached.isdigit()):
        value = (_count, "N")
    if not isinstance(value, tuple):
        if equals:
            raise MenuError(f"{name} takes no value")
        rest[:0] = ["-" + attached] if attached else []
        return attribute, value
    if not (equals or attached or rest):
        raise MenuError(f"{name} needs a value: {value[1]}")
    try:
        return attribute, value[0](attached if equals or attached else rest.pop(0))
    except ValueError as error:
        raise MenuError(f"{name}: {error}") from None


def parser() -> Arguments:
    """Only for the help, the manual page and the shells' completions."""
    from ...core.arguments import Arguments

    description = (
        "Choose lines of FILE or standard input; with neither, files under the working folder. "
        "The status is 0 for a choice, 1 for no match, 2 for an error and 130 if cancelled."
    )
    arguments = Arguments("pick", description, "%(prog)s [OPTIONS] [FILE]")
    arguments.prefix_chars = "-+"
    for names, _, value, text in _TABLE[:-1]:
        if isinstance(value, tuple):
            arguments.add_argument(*names.split(), metavar=value[1], help=text.replace("%", "%%"))
        else:
            arguments.add_argument(*names.split(), action="store_true", help=text)
    return arguments
