"""LISTPROMPT and MENUPROMPT."""

from __future__ import annotations

import contextlib
import re
from typing import NamedTuple

from ....core.display.attributes import BOLD, PLAIN, REVERSE, UNDERLINE, Attr, Colour, parse_colour
from ....core.display.cells import visible
from ....core.display.rows import Row
from .colours import apply_sequences
from .grid import Grid

DEFAULT_LIST_PROMPT = "%SAt %p: Hit TAB for more, or the character to insert%s"
DEFAULT_MENU_PROMPT = "%SScrolling active: current selection at %p%s"

_STYLES = {"B": BOLD, "S": REVERSE, "U": UNDERLINE}
PIECE = (
    r"(?s)%\{(?P<raw>.*?)(?:%\}|\Z)|%(?P<number>[0-9]{0,9})(?:(?P<side>[FK])(?:\{(?P<colour>[^}]*)\}?)?|(?P<letter>.?))"
    r"|[^%]+"
)
_COLOURS = ("black", "blue", "red", "green", "yellow", "magenta", "cyan", "white", "default")


class Position(NamedTuple):
    """What a prompt can tell. Lines and matches count from 1."""

    line: int
    lines: int
    match: int
    matches: int
    where: str


def in_menu(grid: Grid, number: int, top: int) -> Position:
    """Return the position of a menu that has this match marked, and this line first in view."""
    line, _ = grid.place(number)
    if line == grid.lines - 1:
        where = "Bottom"
    elif top == 0 and line == grid.blocks[0].top:
        where = "Top"
    else:
        where = f"{100 * (line + 1) // grid.lines}%"
    return Position(line=line + 1, lines=grid.lines, match=number + 1, matches=grid.count, where=where)


def expand(prompt: str, position: Position) -> Row:
    """Return a prompt as a row, with its `%` escapes resolved. Between `%{` and `%}`, only colour sequences count."""
    line, lines, match, matches, where = position

    # Each escape's text, and the width to which its capital form pads it.
    figures = {"l": (f"{line}/{lines}", 9), "m": (f"{match}/{matches}", 9), "p": (where, 6), "%": ("%", 0)}

    row: Row = []
    attr = PLAIN
    for piece in re.finditer(PIECE, prompt):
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
        if letter == "b":  # a terminal ends bold by ending everything, and zsh puts back only the other styles
            return Attr(styles=attr.styles & ~bit)
        if letter.isupper():
            return attr._replace(styles=attr.styles | bit)
        return attr._replace(styles=attr.styles & ~bit)

    colour = None  # %f and %k go back to the default
    if piece["side"]:
        colour = _colour(piece["colour"] or piece["number"] or "0")
    if letter in ("F", "f"):
        return attr._replace(fg=colour)
    if letter in ("K", "k"):
        return attr._replace(bg=colour)
    return attr


def _colour(text: str) -> Colour | None:
    """Read a colour of `%F` or `%K`. A name may be cut short, and `#f80` is `#ff8800`."""
    if re.fullmatch("#...", text):
        text = re.sub("[^#]", r"\g<0>\g<0>", text)
    return parse_colour(next((name for name in _COLOURS if name.startswith(text)), text))
