"""A table's rows: the columns stay aligned, and the first stays in view."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import width
from ....core.display.rows import Row, fit_row
from .lines import Style, cut, line_row, printable

GUTTER = 2
WIDEST, NARROWEST = 200, 12
"""The limits of a column's width. If the narrowest do not fit either, the columns at the right are hidden."""


class Table:
    """The widths of a table's columns, and how far it is scrolled sideways."""

    def __init__(self) -> None:
        self.widths: list[int] = []
        """They grow for each line that is seen, and never shrink."""
        self.skipped = 0
        """How many columns after the first are scrolled out of view."""

    def widen_for(self, shown: str) -> None:
        """Widen the columns for a line whose cells have tabs between them."""
        sizes = [min(width(printable(cell[:WIDEST])), WIDEST) for cell in shown.split("\t", 500)]
        self.widths += [0] * (len(sizes) - len(self.widths))
        self.widths[: len(sizes)] = map(max, self.widths, sizes)

    def scroll(self, columns: int) -> None:
        self.skipped = max(self.skipped + columns, 0)

    def sizes(self, cells: int) -> dict[int, int]:
        """Return the width of each column that is not skipped. The widest are narrowed first."""
        self.skipped = max(min(self.skipped, len(self.widths) - 2), 0)
        columns = [column for column in range(len(self.widths)) if not 0 < column <= self.skipped]
        room = cells - GUTTER * (len(columns) - 1)
        limit = WIDEST
        while limit > NARROWEST and sum(min(self.widths[column], limit) for column in columns) > room:
            limit -= 1
        return {column: min(self.widths[column], limit) for column in columns}

    def row(self, shown: str, cells: int, attributes: Sequence[Attr], marks: Sequence[int], style: Style) -> Row:
        texts = shown.split("\t", 500)
        starts = [0, *accumulate(len(text) + 1 for text in texts)]

        row: Row = []
        for column, size in self.sizes(cells).items():
            if column >= len(texts):
                break
            start, end = starts[column], starts[column + 1] - 1
            own_marks = [mark - start for mark in marks if start <= mark < end]
            cell = line_row(texts[column], size, attributes[start:end], own_marks, style)
            if column < len(texts) - 1:
                cell = [*fit_row(cell, size), (" " * GUTTER, PLAIN)]
            row += cell
        return cut(row, 0, cells, style.ellipsis)
