"""The command line, read as fzf reads its own: a value may start with a dash, and the last option given wins."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ....core.errors import MenuError, suggestion
from ..options import Options
from .table import BY_NAME, TABLE, Value

if TYPE_CHECKING:
    from ....core.arguments import Arguments

TAKE_A_VALUE = frozenset(
    name for name, (_, value) in BY_NAME.items() if isinstance(value, Value) and value.if_absent is None
)


def parse(arguments: Sequence[str], options: Options | None = None) -> Options:
    """Read a command line, on top of earlier options if there are any."""
    options = options or Options()
    words = list(arguments)
    files: list[str] = []

    while words:
        word = words.pop(0)
        if word == "--":
            files = files + words
            words = []
        elif word in BY_NAME or (word.startswith("-") and word != "-"):
            _take_option(options, word, words)
        else:
            files.append(word)

    if files and options.as_fzf:
        raise MenuError(f"unknown option '{files[0]}'")
    if len(files) > 1:
        raise MenuError(f"{files[1]}: only one file can be read")
    if options.preselect is not None and not options.most_tags:
        raise MenuError("--preselect needs -m")
    options.file = files[0] if files else None
    return options


def _take_option(options: Options, word: str, rest: list[str]) -> None:
    """Set one option. Its value is taken from `rest`; what follows the first of several short flags is put there."""
    if word.startswith("--"):
        name, equals, attached = word.partition("=")
    else:
        name, equals, attached = word[:2], "", word[2:]
    attribute, value = _look_up(name)

    # `-m3` has a count, but `-me` is two flags.
    if name == "-m" and attached and not attached.isdigit():
        rest.insert(0, "-" + attached)
        attached = ""

    if isinstance(value, Value):
        text = attached
        if not (equals or attached):
            text = _next_value(options, name, value, rest)
        earlier = [getattr(options, attribute)] if value.adds_up else []
        try:
            value = value.read(text, *earlier)
        except ValueError as error:
            raise MenuError(f"{name}: {error}") from None
    elif equals:
        raise MenuError(f"{name} takes no value")
    elif attached:
        rest.insert(0, "-" + attached)
    setattr(options, attribute, value)

    # As in fzf, this option takes every directory that follows it.
    while name == "--walker-root" and rest and os.path.isdir(rest[0]):
        options.walker_roots = (*options.walker_roots, rest.pop(0))


def _look_up(name: str) -> tuple[str, object]:
    """Return an option's attribute and value. `--no-NAME` puts back the default of `--NAME`."""
    if name in BY_NAME:
        return BY_NAME[name]
    if name.startswith("--no-") and (undone := BY_NAME.get("--" + name.removeprefix("--no-"))):
        attribute, _ = undone
        return attribute, getattr(Options, attribute)
    hint = suggestion(name, BY_NAME, 0.75) if name.startswith("--") else ""
    raise MenuError(f"unknown option '{name}'{hint or '; see menuapp pick --help'}")


def _next_value(options: Options, name: str, value: Value, rest: list[str]) -> str:
    """Take an option's value from the next word. One that may be left out is neither an option nor the FILE."""
    if value.if_absent is None:
        if not rest:
            raise MenuError(f"{name} needs a value: {value.name}")
        return rest.pop(0)
    if not rest or rest[0].startswith(("-", "+")):
        return value.if_absent
    may_be_file = os.path.exists(rest[0]) or (value.name == "N" and not rest[0].isdigit())
    if may_be_file and not options.as_fzf:
        return value.if_absent
    return rest.pop(0)


def parser(command: str = "pick") -> Arguments:
    """Return a parser that serves only the help, the manual page and the shells' completions."""
    from ....core.arguments import Arguments

    description = (
        "Choose lines of FILE or standard input; with neither, files under the working directory. "
        "The status is 0 for a choice, 1 for no match, 2 for an error and 130 if cancelled. --no-NAME undoes --NAME."
    )
    arguments = Arguments(command, description, "%(prog)s [OPTIONS] [FILE]")
    arguments.prefix_chars = "-+"
    for names, _, value, text in TABLE:
        if text and isinstance(value, Value):
            count = None if value.if_absent is None else "?"
            arguments.add_argument(*names.split(), metavar=value.name, nargs=count, help=text.replace("%", "%%"))
        elif text:
            arguments.add_argument(*names.split(), action="store_true", help=text)
    return arguments
