"""LISTPROMPT and MENUPROMPT."""

from __future__ import annotations

import contextlib
import re
from typing import NamedTuple

from ....core.display.attributes import BOLD, PLAIN, REVERSE, UNDERLINE, Attr, parse_colour
from ....core.display.cells import visible
from ....core.display.rows import Row
from .colours import apply_sequences

DEFAULT_LIST_PROMPT = "%SAt %p: Hit TAB for more, or the character to insert%s"
DEFAULT_MENU_PROMPT = "%SScrolling active: current selection at %p%s"

_STYLES = {"B": BOLD, "S": REVERSE, "U": UNDERLINE}
_PIECE = re.compile(r"%\{(?P<raw>.*?)(?:%\}|\Z)|%(?P<side>[FK])\{(?P<colour>[^}]*)\}|%(?P<letter>.?)|[^%]+", re.DOTALL)


class Position(NamedTuple):
    """Lines and matches count from 1."""

    line: int
    lines: int
    match: int
    matches: int
    where: str


def expand(prompt: str, position: Position) -> Row:
    """Between `%{` and `%}`, only colour sequences have any effect."""
    line, lines, match, matches, where = position
    figures = {"l": (f"{line}/{lines}", 9), "m": (f"{match}/{matches}", 9), "p": (where, 6), "%": ("%", 0)}
    row: Row = []
    attr = PLAIN
    for piece in _PIECE.finditer(prompt):
        letter = piece["letter"]
        if letter is None and piece[0][0] != "%":
            row.append((visible(piece[0]), attr))
        elif letter and letter.lower() in figures:
            text, cells = figures[letter.lower()]
            row.append((text.ljust(cells) if letter.isupper() else text, attr))
        else:
            with contextlib.suppress(ValueError):
                attr = _restyled(attr, piece)
    return row


def _restyled(attr: Attr, piece: re.Match[str]) -> Attr:
    if piece["raw"] is not None:
        return apply_sequences(piece["raw"], attr)
    letter = piece["side"] or piece["letter"]
    if letter.upper() in _STYLES:
        bit = _STYLES[letter.upper()]
        return attr._replace(styles=attr.styles | bit if letter.isupper() else attr.styles & ~bit)
    colour = parse_colour(piece["colour"] or "default")
    return (
        attr._replace(fg=colour) if letter in ("F", "f") else attr._replace(bg=colour) if letter in ("K", "k") else attr
    )
