"""Text that takes the whole screen, a page at a time: a menu's help, or an action's code."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ....core.display.attributes import Attr
from ....core.display.cells import clusters, visible, width
from ....core.display.rows import Row, fit_row

HELP_HEADING = "Help: exit: x,  page up: u <, page down: d >"

Marked = tuple[str, str]
"""Text and its role."""


def marked_lines(pieces: Iterable[Marked], columns: int) -> list[list[Marked]]:
    """Return the text broken at newlines and at the edge, with a tab stop every eight columns."""
    lines: list[list[Marked]] = [[]]
    column = 0
    for text, role in pieces:
        for cluster in clusters(text):
            shown = " " * (8 - column % 8) if cluster == "\t" else visible(cluster)
            if cluster == "\n" or column + (1 if cluster == "\t" else width(shown)) > columns:
                lines.append([])
                column = 0
            if cluster != "\n":
                line = lines[-1]
                line.append((line.pop()[0] + shown if line and line[-1][1] == role else shown, role))
                column += width(shown)
    return lines if lines[-1] else lines[:-1]


class Pager:
    """A heading and a text, of which one page is shown."""

    def __init__(self, heading: str, pieces: Iterable[Marked], keymap: str) -> None:
        self.keymap = keymap
        self._heading = visible(heading)
        self._pieces = list(pieces)
        self._first = 0
        self._wrapped: tuple[int, list[list[Marked]]] = (0, [])

    def _lines(self, columns: int) -> list[list[Marked]]:
        if self._wrapped[0] != columns:
            self._wrapped = (columns, marked_lines(self._pieces, columns))
        return self._wrapped[1]

    def turn(self, direction: int, height: int, columns: int) -> None:
        first = max(self._first + direction * max(height - 2, 1), 0)
        if first < len(self._lines(columns)) or direction < 0:
            self._first = first

    def rows(self, palette: Mapping[str, Attr], height: int, columns: int) -> list[Row]:
        lines = [[(self._heading, "bare_title")], [], *self._lines(columns)[self._first : self._first + height]]
        rows = [[(text, palette[role]) for text, role in line] for line in (lines + [[]] * height)[:height]]
        return [fit_row(row, columns, palette["screen"]) for row in rows]
