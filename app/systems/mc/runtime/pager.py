"""Text that takes the whole screen, a page at a time: a menu's help, or an action's code."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from ....core.display.attributes import Attr
from ....core.display.cells import clusters, shorten, visible, width
from ....core.display.rows import Row, fit_row, overlay
from ....core.display.scrollbar import Slider
from .canvas import Canvas
from .controls import Bar, Hint, hints_in
from .window import Cell, Window

HELP_HEADING = "Help: exit: x,  page up: u <, page down: d >"
HELP_KEYS = {"exit: x": "x", "page up: u <": "u", "page down: d >": "d"}
_EMPTY = "There is no text here. Press x to go back."
_BOX_COLUMNS = 4
"""The border and the padding, on both sides."""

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

    def __init__(self, heading: str, pieces: Iterable[Marked], keymap: str, keys: Mapping[str, str]) -> None:
        """`keys` maps words of the heading to the key that they name."""
        self.keymap = keymap
        self.is_framed = False
        self.bar: Bar | None = None
        self.hints: list[Hint] = []
        self._heading = visible(heading)
        self._keys = keys
        self._pieces = list(pieces)
        self._first = 0
        self._wrapped: tuple[int, list[list[Marked]]] = (0, [])

    def _has_box(self, height: int, columns: int) -> bool:
        return self.is_framed and height > 2 and columns > 2 * _BOX_COLUMNS

    def _lines(self, height: int, columns: int) -> list[list[Marked]]:
        """Return the whole text, wrapped for a screen of this size."""
        if self._has_box(height, columns):
            columns -= _BOX_COLUMNS
        if self._wrapped[0] != columns:
            self._wrapped = (columns, marked_lines(self._pieces, columns))
        return self._wrapped[1]

    def turn(self, direction: int, height: int, columns: int) -> None:
        first = max(self._first + direction * max(height - 2, 1), 0)
        if first < len(self._lines(height, columns)) or direction < 0:
            self._first = first

    def _scroll_to(self, first: int) -> None:
        self._first = first

    def rows(self, palette: Mapping[str, Attr], height: int, columns: int) -> list[Row]:
        self.bar = None
        self.hints = []
        if self._has_box(height, columns):
            return self._boxed_rows(palette, height, columns)

        page = self._lines(height, columns)[self._first : self._first + height]
        lines = [[(self._heading, "bare_title")], [], *page]
        rows = [[(text, palette[role]) for text, role in line] for line in (lines + [[]] * height)[:height]]
        return [fit_row(row, columns, palette["screen"]) for row in rows]

    def _boxed_rows(self, palette: Mapping[str, Attr], height: int, columns: int) -> list[Row]:
        lines = self._lines(height, columns) or [[(_EMPTY, "ignored")]]
        view = range(self._first, self._first + height - 2)

        window = self._box(height, columns)
        if len(lines) > len(view):
            self.bar = Bar(window, 1, Slider(len(view), len(lines), view), self._scroll_to)
            self.bar.draw()

        rows = Canvas(height, columns).rows(palette, window)
        base = palette["item"]
        for y, line in enumerate(lines[view.start : view.stop], 1):
            row = [(text, base if role == "screen" else palette[role].over(base)) for text, role in line]
            rows[y] = overlay(rows[y], 2, fit_row(row, columns - _BOX_COLUMNS, base))
        return rows

    def _box(self, height: int, columns: int) -> Window:
        """Return an empty box, with the heading in its top border."""
        window = Window(height, columns, 0, 0)
        window.blank = Cell(role="window")
        window.erase()
        window.box(is_round=True)

        heading = f" {shorten(self._heading, columns - _BOX_COLUMNS)} "
        window.role = "title"
        window.move(0, 1)
        window.add(heading)
        self.hints = list(hints_in(window, 0, 1, heading, self._keys))
        return window
