"""One line as a row: its colours, its marked match, its tabs, and the part of it that fits."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import MOST_PER_CELL, clusters, visible, width
from ....core.display.marking import UNDRAWN
from ....core.display.rows import Row, crop_row, drop_cells, row_width
from ....core.records import NamedTuple

TAB_STOP = 8


class Style(NamedTuple):
    """How a line is drawn."""

    marked: Attr = PLAIN
    ellipsis: str = "…"
    tab_stop: int = TAB_STOP
    scrolls: bool = True
    """Whether a line that is too long is scrolled so that its last mark shows."""
    keeps_right: bool = False
    """Whether it shows its end if it has no marks."""
    hides_nul: bool = False


def printable(text: str) -> str:
    shown = visible(text.replace("\n", "↵"))
    return shown if shown.isascii() else shown.translate(UNDRAWN)


def coloured_row(text: str, beneath: Attr = PLAIN) -> Row:
    """Return the row for a text that may have colour codes, such as a prompt."""
    if text.isprintable():
        return [(printable(text), beneath)]
    from ....core.display.ansi import coloured

    return [(printable(run.expandtabs()), attr.over(beneath)) for run, attr in coloured(text)[0]]


def _place_to_show(text: str, marks: Sequence[int], style: Style) -> int:
    """Return the character that a long line scrolls to, or -1 to show its start."""
    if not style.scrolls:
        return -1
    if marks:
        return max(marks)
    return len(text) - 1 if style.keeps_right else -1


def line_row(text: str, cells: int, attributes: Sequence[Attr], marks: Sequence[int], style: Style) -> Row:
    """Return the row for a line. `attributes` has one for each character, and `marks` the places that match."""
    # A line may be huge, so only the characters that could fit around `last` are looked at.
    last = _place_to_show(text, marks, style)
    start = max(last - MOST_PER_CELL * cells, 0)
    end = last + 1 + MOST_PER_CELL * cells

    # Most lines have no colours, tabs or control characters, and take one of these two shortcuts.
    if last < 0 and not (marks or attributes) and text[:end].isprintable():
        return cut([(printable(text[:end]), PLAIN)], 0, cells, style.ellipsis)
    if not attributes and text.isascii() and text.isprintable():
        row = _marked_ascii(text[start:end], [mark - start for mark in marks], style.marked)
        return cut(row, last + 1 - start, cells, style.ellipsis)

    drawn = []
    wanted = set(marks)
    at = start
    x = 0
    needed = 0
    for cluster in clusters(text[start:end]):
        attr = attributes[at] if at < len(attributes) else PLAIN
        is_marked = not wanted.isdisjoint(range(at, at + len(cluster)))
        if is_marked:
            attr = style.marked.over(attr)

        if cluster == "\t":
            shown = " " * (style.tab_stop - x % style.tab_stop)
        elif style.hides_nul:
            shown = printable(cluster.replace("\0", ""))
        else:
            shown = printable(cluster)

        drawn.append((shown, attr))
        x += width(shown)
        if at <= last:
            needed = x
        at += len(cluster)

    row = [("".join(shown for shown, _ in run), attr) for attr, run in groupby(drawn, key=lambda each: each[1])]
    return cut(row, needed, cells, style.ellipsis)


def _marked_ascii(text: str, marks: Sequence[int], marked: Attr) -> Row:
    """Return the row for plain ASCII, the usual kind of line, in which each character is one cell."""
    wanted = set(marks)
    runs = groupby(range(len(text)), key=wanted.__contains__)
    row = []
    for is_marked, run in runs:
        first, *rest = run
        row.append((text[first : first + len(rest) + 1], marked if is_marked else PLAIN))
    return row


def cut(row: Row, needed: int, cells: int, ellipsis: str) -> Row:
    """Return the part of a row that fits, in which the cell before `needed` shows."""
    total = row_width(row)
    if total > cells and needed > cells - len(ellipsis):
        skipped = min(needed + cells // 4 + len(ellipsis), total) - cells + len(ellipsis)
        row = [(ellipsis, PLAIN), *drop_cells(row, skipped)]
    if row_width(row) > cells:
        row = [*crop_row(row, max(cells - len(ellipsis), 0)), (ellipsis, PLAIN)]
    return crop_row(row, cells)
