"""One line as a row: its colours, its marked match, its tabs, and the part of it that fits."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import clusters, visible, width
from ....core.display.marking import UNDRAWN
from ....core.display.rows import Row, crop_row, drop_cells, row_width

TAB_STOP = 8
GUTTER = 2
MAX_COLUMN = 40
"""A wider cell pushes the rest of its own row to the right, and leaves the others alone."""


def printable(text: str) -> str:
    shown = visible(text.replace("\n", "↵"))
    return shown if shown.isascii() else shown.translate(UNDRAWN)


class Columns:
    """Where a table's cells start. They widen for each line that is seen, and never narrow."""

    def __init__(self) -> None:
        self.widths: list[int] = []

    def admit(self, shown: str) -> None:
        sizes = [min(width(printable(cell[: 2 * MAX_COLUMN])), MAX_COLUMN) for cell in shown.split("\t", 500)]
        self.widths += [0] * (len(sizes) - len(self.widths))
        self.widths[: len(sizes)] = map(max, self.widths, sizes)

    def start_of(self, column: int) -> int:
        return sum(self.widths[:column]) + GUTTER * column


def line_row(
    text: str,
    cells: int,
    attributes: Sequence[Attr] = (),
    marks: Sequence[int] = (),
    marked: Attr = PLAIN,
    columns: Columns | None = None,
    ellipsis: str = "…",
) -> Row:
    """A line that is too long is scrolled so that the last mark shows."""
    last = max(marks, default=-1)
    start, end = max(last - 8 * cells, 0), last + 1 + 8 * cells
    if not (marks or attributes) and text[:end].isprintable():
        return _cut([(printable(text[:end]), PLAIN)], 0, cells, ellipsis)
    drawn, wanted, at, x, needed, column = [], set(marks), start, 0, 0, text.count("\t", 0, start)
    for cluster in clusters(text[start:end]):
        attr = attributes[at] if at < len(attributes) else PLAIN
        is_marked = not wanted.isdisjoint(range(at, at := at + len(cluster)))
        if cluster != "\t":
            shown = printable(cluster)
        elif columns:
            column += 1
            shown = " " * max(min(columns.start_of(column) - x, 2 * MAX_COLUMN), GUTTER)
        else:
            shown = " " * (TAB_STOP - x % TAB_STOP)
        drawn.append((shown, marked.over(attr) if is_marked else attr))
        x += width(shown)
        needed = x if is_marked else needed
    row = [("".join(shown for shown, _ in run), attr) for attr, run in groupby(drawn, key=lambda each: each[1])]
    return _cut(row, needed, cells, ellipsis)


def _cut(row: Row, needed: int, cells: int, ellipsis: str) -> Row:
    total = row_width(row)
    if total > cells and needed > cells - len(ellipsis):
        skipped = min(needed + cells // 4 + len(ellipsis), total) - cells + len(ellipsis)
        row = [(ellipsis, PLAIN), *drop_cells(row, skipped)]
    if row_width(row) > cells:
        row = [*crop_row(row, max(cells - len(ellipsis), 0)), (ellipsis, PLAIN)]
    return crop_row(row, cells)
