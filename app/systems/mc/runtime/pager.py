"""Text that takes the whole screen, a page at a time: a menu's help, or an action's code."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import groupby
from operator import itemgetter

from ....core.display.attributes import Attr
from ....core.display.cells import clusters, shorten, visible, width
from ....core.display.rows import Row, fit_row, overlay
from ....core.display.scrollbar import Slider
from .canvas import Canvas
from .controls import Bar, Hint, hints_in
from .window import TAB_STOP, Cell, Window

HELP_HEADING = "Help: exit: x,  page up: u <, page down: d >"
HELP_KEYS = {"exit: x": "x", "page up: u <": "u", "page down: d >": "d"}
_EMPTY = "There is no text here. Press x to go back."
_BOX_COLUMNS = 4
"""The border and the padding, on both sides."""

Marked = tuple[str, str]
"""Text and its role."""


def marked_lines(pieces: Iterable[Marked], columns: int, *, at_spaces: bool) -> list[list[Marked]]:
    """Return the text broken at newlines and at the edge, with a tab stop every eight columns.

    With `at_spaces`, a word that does not fit moves to the next line, and the spaces before it may overhang the edge.
    """
    lines: list[list[Marked]] = [[]]
    column = 0
    for text, role in pieces:
        for cluster in clusters(text):
            if cluster == "\n":
                lines.append([])
                column = 0
                continue

            if cluster == "\t":
                shown = " " * (TAB_STOP - column % TAB_STOP)
                needed = 1
            else:
                shown = visible(cluster)
                needed = width(shown)

            may_overhang = at_spaces and _is_space(shown)
            while column and column + needed > columns and not may_overhang:
                word = _pop_last_word(lines[-1]) if at_spaces else []
                lines.append(word)
                column = sum(width(character) for character, _ in word)

            lines[-1].append((shown, role))
            column += width(shown)

    if not lines[-1]:
        lines.pop()
    return [_joined(line) for line in lines]


def _is_space(text: str) -> bool:
    return text.startswith(" ")


def _pop_last_word(characters: list[Marked]) -> list[Marked]:
    """Remove and return what follows a line's last space. A line's only word stays, and so is broken at the edge."""
    start = len(characters)
    while start and not _is_space(characters[start - 1][0]):
        start -= 1
    if all(_is_space(character) for character, _ in characters[:start]):
        return []

    word = characters[start:]
    del characters[start:]
    return word


def _joined(characters: list[Marked]) -> list[Marked]:
    """Return a line with one piece for each run of a role."""
    runs = groupby(characters, key=itemgetter(1))
    return [("".join(map(itemgetter(0), run)), role) for role, run in runs]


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
        self._wrapped: list[list[Marked]] = []
        self._wrapped_columns = 0

    def _has_box(self, height: int, columns: int) -> bool:
        return self.is_framed and height > 2 and columns > 2 * _BOX_COLUMNS

    def _lines(self, height: int, columns: int) -> list[list[Marked]]:
        """Return the whole text, wrapped for a screen of this size."""
        if self._has_box(height, columns):
            columns -= _BOX_COLUMNS
        if self._wrapped_columns != columns:
            self._wrapped_columns = columns
            self._wrapped = marked_lines(self._pieces, columns, at_spaces=self.is_framed)
        return self._wrapped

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
