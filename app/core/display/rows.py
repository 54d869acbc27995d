"""Styled rows: what every engine draws."""

from __future__ import annotations

from .attributes import PLAIN, Attr
from .cells import MOST_PER_CELL, crop, width

Span = tuple[str, Attr]
"""Printable text in one attribute. It never holds a control character."""

Row = list[Span]
"""One screen line from its left edge. Whatever it leaves uncovered is blank."""


def row_text(row: Row) -> str:
    """Return the row without its attributes."""
    return "".join(text for text, _ in row)


def row_width(row: Row) -> int:
    """Return the cells that the row takes."""
    return sum(width(text) for text, _ in row)


def crop_row(row: Row, cells: int) -> Row:
    """Return as much of the row as fits."""
    kept: Row = []
    for text, attr in row:
        if width(text) > cells:
            return [*kept, (crop(text, cells), attr)]
        kept.append((text, attr))
        cells -= width(text)
    return kept


def fit_row(row: Row, cells: int, fill: Attr = PLAIN) -> Row:
    """Return the row cut or padded to a width."""
    row = crop_row(row, cells)
    return [*row, (" " * (cells - row_width(row)), fill)]


def wrap_row(row: Row, cells: int) -> list[Row]:
    """Return the row broken at the edge, as a terminal would."""
    rows: list[Row] = [[]]
    room = cells

    for text, attr in row:
        at = 0
        while at < len(text):
            # Only a slice is measured, so that a huge line does not take quadratic time.
            part = crop(text[at : at + MOST_PER_CELL * (cells + 1)], room)
            if part or room == cells:  # a character wider than the screen is dropped
                rows[-1].append((part, attr))
                room -= width(part)
                at += len(part) or 1
            else:
                rows.append([])
                room = cells
    return rows


def drop_cells(row: Row, skip: int) -> Row:
    """Return the row from a cell on. A wide character that is cut in half becomes a space."""
    rest: Row = []
    for text, attr in row:
        if skip <= 0:
            rest.append((text, attr))
        elif width(text) > skip:
            covered = crop(text, skip)
            if width(covered) != skip:
                covered = crop(text, skip + 1)
            rest.append((" " * (width(covered) - skip) + text[len(covered) :], attr))
        skip -= width(text)
    return rest


def overlay(row: Row, x: int, top: Row) -> Row:
    """Return the row with another laid over it from a cell on."""
    return fit_row(row, x) + top + drop_cells(row, x + row_width(top))
