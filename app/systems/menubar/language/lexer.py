r"""Cuts a line of a menu file into pieces, for the editor. Unlike `syntax`, it takes a line that is half typed.

/Tools/{Date}{F5} date\r    path, item, right text, the action's text, an escape
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from ....core.authoring.language import Role

_BRACKETED = re.compile(r"\[:(?P<forced>.*?)(?::\]|\Z)|\[(?P<word>[^]:;]*)[:;]?(?P<argument>[^]]*)\]?")
_EDIT = re.compile(r"(?P<sign>[-+]?)(?P<path>[/.][^{}]*|)(?P<item>\{[^}]*\}?)?(?P<right>\{[^}]*\}?)?\s*")
_ARROW = re.compile(r"<[lrudbe]>")
_TITLE_ESCAPE = re.compile(r"%[nv%]")
_ACTION_START = re.compile(r"\^@\^@|\^@|M-x|M-")
_ACTION_ESCAPES = (
    (r"\\[Ee]\](?:10|703);", r"\E]10;"),
    (r"\\[Ee]\]20;", r"\E]20;"),
    (r"\\[Ee]\]50;", r"\E]50;"),
    (r"\\[Ee]\[\?[0-9;]*[hlt]?", r"\E[?"),
    (r"\\[Ee]\[8n", r"\E[8n"),
    (r"\\[abEenrt]", None),
    (r"\\[0-7]{1,3}", r"\NNN"),
    (r"\\.", r"\\"),
    (r"\^.", "^X"),
)
"""Each escape's pattern and its name in the reference. None means that the escape is its own name."""
_ACTION_ESCAPE = re.compile("|".join(f"({pattern})" for pattern, _ in _ACTION_ESCAPES))


class Piece(NamedTuple):
    start: int
    end: int
    role: Role | None
    name: str
    """What the reference calls it."""


@lru_cache(maxsize=8192)
def pieces(line: str) -> tuple[Piece, ...]:
    """Return a line's pieces, in order. They are kept, since a keystroke changes only one line of a file."""
    start = command_start(line)
    end = len(line.rstrip())
    if line.lstrip().startswith("#"):
        return (Piece(start, end, "comment", "#"),)
    if line[:start].endswith('"') and line[start:end].endswith('"'):
        end -= 1
    return tuple(piece for piece in _command(line, start, end) if piece.start < piece.end)


def command_start(line: str) -> int:
    """Return where a line's command starts: after its indentation, and the quote that may enclose it."""
    return len(line) - len(line.lstrip().removeprefix('"'))


def _command(line: str, start: int, end: int) -> Iterator[Piece]:
    if line.startswith("[", start):
        for found in _BRACKETED.finditer(line, start, end):
            yield from _bracketed(line, found)
    elif line.startswith("<", start):
        yield from _arrows(line, start, end)
    elif edit := _EDIT.match(line, start, end):
        yield from _edit(line, edit, end)


def _bracketed(line: str, found: re.Match[str]) -> Iterator[Piece]:
    is_forced = found["forced"] is not None
    if is_forced:
        name = "[:command:]"
        start, end = found.span("forced")
    else:
        name = f"[{found['word'].removesuffix('*')}]"
        start, end = found.span("argument")
    yield Piece(found.start(), start, "keyword", name)

    if is_forced and not line.startswith("[:", start):
        yield from _command(line, start, end)
    elif name == "[title]":
        for escape in _TITLE_ESCAPE.finditer(line, start, end):
            yield Piece(start, escape.start(), "string", name)
            yield Piece(*escape.span(), "escape", escape[0])
            start = escape.end()
        yield Piece(start, end, "string", name)
    else:
        yield Piece(start, end, "string", name)
    yield Piece(end, found.end(), "keyword", name)


def _arrows(line: str, start: int, end: int) -> Iterator[Piece]:
    arrows = list(_ARROW.finditer(line, start, end))
    action_ends = [*(arrow.start() for arrow in arrows[1:]), end]
    for arrow, action_end in zip(arrows, action_ends, strict=False):
        yield Piece(*arrow.span(), "keyword", arrow[0])
        yield from _action(line, arrow.end(), action_end, arrow[0])


def _edit(line: str, found: re.Match[str], end: int) -> Iterator[Piece]:
    removes = found["sign"] == "-"
    yield Piece(*found.span("sign"), "operator", found["sign"])
    yield Piece(*found.span("path"), "name", "-" if removes else _path_name(found["path"]))
    if not found["item"]:
        return

    name = "-" if removes else _item_name(found, has_action=found.end() < end)
    yield Piece(*found.span("item"), "operator" if found["item"] == "{-}" else "string", name)
    if found["right"]:
        yield Piece(*found.span("right"), "option", "{item}{right}")
    yield from _action(line, found.end(), end, name)


def _path_name(path: str) -> str:
    if path.endswith("*"):
        return "/menu/*"
    if path.startswith(".."):
        return "../"
    if path.startswith("."):
        return "./menu"
    return "/menu"


def _item_name(found: re.Match[str], has_action: bool) -> str:
    item = found["item"]
    if item == "{-}":
        return item
    if item.startswith("{."):
        return "{.item}"
    is_label = item.endswith("}") and not found["right"] and not has_action
    return "{label}" if is_label else "{item}"


def _action(line: str, start: int, end: int, owner: str) -> Iterator[Piece]:
    """Yield an action's escapes, and the text between them under the name of what the action belongs to."""
    if prefix := _ACTION_START.match(line, start, end):
        yield Piece(*prefix.span(), "escape", prefix[0])
        start = prefix.end()
    for escape in _ACTION_ESCAPE.finditer(line, start, end):
        _, name = _ACTION_ESCAPES[(escape.lastindex or 1) - 1]
        yield Piece(start, escape.start(), None, owner)
        yield Piece(*escape.span(), "escape", name or escape[0])
        start = escape.end()
    yield Piece(start, end, None, owner)
