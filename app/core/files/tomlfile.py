"""Users' TOML files: themes, settings and tours."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any, TypeVar

from ..errors import MenuError, suggestion
from .decoding import read_text

FORMAT = 1
"""The newest format of these files. Every later release must go on reading it."""
MAX_KEY_PARTS = 100
"""tomllib's memory grows with the square of a dotted key's length."""

STRING_OR_COMMENT = (
    r'"""(?:[^"\\]+|\\[\s\S]|"(?!""))*"{0,5}|"(?:[^"\\\n]+|\\.)*"?'
    r"|'''(?:[^']+|'(?!''))*'{0,5}|'[^'\n]*'?|#.*"
)

_Value = TypeVar("_Value")
_KINDS = {str: "text in quotes", bool: "true or false", int: "a whole number", dict: "a table", list: "a list"}


class NewerFormatError(MenuError):
    """A later release wrote the file. It is not damaged, and must be left as it is."""


def _without_strings(text: str) -> str:
    """Return a text without its strings and comments. Its lines keep their numbers."""
    return re.sub(STRING_OR_COMMENT, lambda found: "\n" * found[0].count("\n"), text)


def _typographic_error(text: str, path: str) -> str | None:
    """Return a message for the first curly quote or no-break space that is part of the syntax, not of a string."""
    syntax = _without_strings(text)
    if found := re.search("[“”„‘’\u00a0\u202f]", syntax):
        line = syntax.count("\n", 0, found.start()) + 1
        if found[0].isspace():
            return f"{path}:{line}: this line has a no-break space; type an ordinary one in its place"
        return f'{path}:{line}: {found[0]} is a curly quote; TOML needs straight ones (")'

    # A string that opens with a straight quote may have been closed with a curly one.
    for string in re.finditer(STRING_OR_COMMENT, text):
        if re.fullmatch('"[^"\n]*[”“][^"\n]*', string[0]):
            line = text.count("\n", 0, string.start()) + 1
            return f'{path}:{line}: this text ends in a curly quote; TOML needs a straight one (")'
    return None


def _check_keys(text: str, path: str) -> None:
    if text.count(".") < MAX_KEY_PARTS:
        return
    syntax = _without_strings(text)
    for run in re.finditer(r"[^=,\n]+", syntax):
        if run[0].count(".") >= MAX_KEY_PARTS:
            line = syntax.count("\n", 0, run.start()) + 1
            raise MenuError(f"{path}:{line}: a dotted key has more parts than the limit of {MAX_KEY_PARTS}")


def read_toml(path: str, newest: int = FORMAT) -> dict[str, Any]:
    import tomllib  # only now: the first frame in a shipped theme does without it

    text = read_text(path)
    _check_keys(text, path)
    try:
        table = tomllib.loads(text)
    except ValueError as error:
        raise MenuError(_typographic_error(text, path) or f"{path}: {error}") from None
    except RecursionError:
        raise MenuError(f"{path}: the values are nested too deeply") from None
    if (version := field(table, "format", int, newest, path)) > newest:
        raise NewerFormatError(f"{path}: format {version} needs a newer menuapp; this one reads format {newest}")
    return table


def field(table: dict[str, Any], key: str, kind: type[_Value], default: _Value, where: str) -> _Value:
    """Return a table's value, checked for its type."""
    value = table.get(key, default)
    if type(value) is not kind:
        raise MenuError(f"{where}: {key} must be {_KINDS[kind]}")
    return value


def unknown_names(table: dict[str, Any], known: Collection[str], where: str) -> Iterator[str]:
    """Yield a notice for each key or table that is not known."""
    for name, value in table.items():
        if name not in known:
            kind = "table" if isinstance(value, dict) else "key"
            yield f"{where}: unknown {kind} {name!r}{suggestion(name.lower(), known)}"
