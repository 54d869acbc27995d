"""The pane's rows as cells, and how they wrap again at another width."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from .emoji import as_written

Pen = Hashable
"""The emulator's colours and styles."""
Cell = tuple[Pen, str]
"""The second cell of a wide character has no text."""
Place = tuple[int, int]
"""A row, then a column."""


class Gap(str):
    """The space that a wide character leaves when it wraps early. It is no part of the line."""


GAP = Gap(" ")


class TabCell(str):
    """One of the spaces that a tab has passed over."""

    place: int
    length: int

    def __new__(cls, place: int, length: int) -> TabCell:
        """Make the space at this place among the `length` spaces of a tab."""
        cell = super().__new__(cls, " ")
        cell.place = place
        cell.length = length
        return cell


def copied(cells: Sequence[Cell]) -> str:
    """Return the text that was written to some cells. A tab that is still whole is a tab again."""
    parts: list[str] = []
    for _, text in cells:
        if not isinstance(text, Gap):
            parts.append(text)
        if isinstance(text, TabCell) and text.place == text.length - 1:
            passed = parts[-text.length :]
            if [part.place for part in passed if isinstance(part, TabCell)] == list(range(text.length)):
                parts[-text.length :] = ["\t"]
    return as_written("".join(parts))


class Line(NamedTuple):
    """One row of a screen."""

    cells: Sequence[Cell]
    """They may end before the screen's edge, or go on beyond it with spaces."""
    wraps: bool = False
    """Whether the text goes on in the next row."""

    @property
    def used(self) -> int:
        """The number of cells without the trailing spaces."""
        text = "".join(map(itemgetter(1), self.cells))
        return len(self.cells) - (len(text) - len(text.rstrip(" ")))


def rewrapped(lines: Sequence[Line], columns: int, cursor: Place) -> tuple[list[Line], Place]:
    """Return the rows of one line of text at another width, and where a cursor in them goes."""
    cursor_y, cursor_x = cursor
    cells: list[Cell] = []
    offset = 0
    for y, line in enumerate(lines):
        if cursor_y == y:
            offset = len(cells) + cursor_x
        if line.wraps and isinstance(line.cells[-1][1], Gap):
            cells.extend(line.cells[:-1])
        else:
            cells.extend(line.cells)

    starts = list(_row_starts(cells, max(Line(cells).used, offset), columns))
    rows = []
    for start, end in pairwise(starts):
        rows.append(Line(cells[start:end] + [(cells[end][0], GAP)] * (columns - (end - start)), wraps=True))
    rows.append(Line(cells[starts[-1] : starts[-1] + max(columns, 2)], lines[-1].wraps))

    y = sum(start <= offset for start in starts) - 1
    return rows, (y, offset - starts[y])


def _row_starts(cells: Sequence[Cell], used: int, columns: int) -> Iterator[int]:
    """Yield where each row starts among a line's cells. A wide character is never cut in half."""
    start = 0
    while True:
        yield start
        start += columns
        # A cell without text is the second half of a wide character.
        if start < len(cells) and not cells[start][1]:
            start += -1 if columns > 1 else 1
        if start >= min(used, len(cells)):
            return
