"""Windows of cells that are copied onto a screen, as in curses."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import NamedTuple

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import clusters, visible, width
from ....core.display.rows import Row


class Cell(NamedTuple):
    text: str = " "
    """Empty in the second cell of a wide character."""
    role: str = "screen"
    """What a theme colours it as."""
    attr: Attr = PLAIN


Point = tuple[int, int]
"""A row and a column."""


class Window:
    """Cells are kept by their place on the screen, so that a subwindow can share its parent's."""

    def __init__(self, height: int, columns: int, y: int, x: int, parent: Window | None = None) -> None:
        self.height, self.width, self.y, self.x = height, columns, y, x
        self.cells: dict[Point, Cell] = parent.cells if parent else {}
        self.touched: set[Point] = parent.touched if parent else set()
        self.row = self.column = 0
        self.blank: Cell = parent.blank if parent else Cell()
        self.role = self.blank.role
        self.attr = PLAIN
        self.scrolls = False
        if not parent:
            self.touch()

    def points(self) -> Iterable[Point]:
        return ((self.y + row, self.x + column) for row in range(self.height) for column in range(self.width))

    def touch(self) -> None:
        self.touched.update(self.points())

    def get(self, row: int, column: int) -> Cell:
        return self.cells.get((self.y + row, self.x + column), self.blank)

    def put(self, row: int, column: int, cell: Cell) -> None:
        if 0 <= row < self.height and 0 <= column < self.width:
            self.cells[self.y + row, self.x + column] = cell
            self.touched.add((self.y + row, self.x + column))

    def move(self, row: int, column: int) -> bool:
        inside = 0 <= row < self.height and 0 <= column < self.width
        if inside:
            self.row, self.column = row, column
        return inside

    def erase(self) -> None:
        self.move(0, 0)
        self.cells.update(dict.fromkeys(self.points(), self.blank))
        self.touch()

    def clear_to_line_end(self) -> None:
        for column in range(self.column, self.width):
            self.put(self.row, column, self.blank)

    def clear_to_bottom(self) -> None:
        self.clear_to_line_end()
        for row in range(self.row + 1, self.height):
            for column in range(self.width):
                self.put(row, column, self.blank)

    def pen(self, text: str) -> Cell:
        return Cell(text, self.role, self.attr.over(self.blank.attr))

    def add(self, text: str) -> None:
        """Write at the cursor, wrapping at the edge. Controls other than newline, return, tab and backspace show."""
        for cluster in clusters(text):
            if cluster in ("\n", "\r\n"):
                self.clear_to_line_end()
                self._next_line()
            elif cluster in "\r\b":
                self.column = max(self.column - 1, 0) if cluster == "\b" else 0
            else:
                shown = (
                    " " * min(8 - self.column % 8, self.width - self.column) if cluster == "\t" else visible(cluster)
                )
                for glyph in [shown] if shown == cluster else shown:
                    self._add_glyph(glyph)

    def _add_glyph(self, glyph: str) -> None:
        cells = width(glyph)
        if self.column + cells > self.width:
            self._next_line()
        for offset in range(cells):
            self.put(self.row, self.column + offset, self.pen("" if offset else glyph))
        self.column += cells
        if self.column >= self.width:
            self._next_line()

    def _next_line(self) -> None:
        if self.row + 1 < self.height:
            self.row, self.column = self.row + 1, 0
        elif self.scrolls:
            for row in range(self.height):
                for column in range(self.width):
                    self.put(row, column, self.get(row + 1, column) if row + 1 < self.height else self.blank)
            self.column = 0
        else:
            self.column = min(self.column, self.width - 1)

    def box(self, vertical: str = "│", horizontal: str = "─", role: str = "border") -> None:
        edge = horizontal * (self.width - 2)
        for row, line in ((0, f"┌{edge}┐"), (self.height - 1, f"└{edge}┘")):
            for column, glyph in enumerate(line):
                self.put(row, column, Cell(glyph, role, self.blank.attr))
        for row in range(1, self.height - 1):
            for column in (0, self.width - 1):
                self.put(row, column, Cell(vertical, role, self.blank.attr))


class Canvas:
    """The screen. Windows are staged on it, and nothing shows until `update`."""

    def __init__(self, height: int = 24, columns: int = 80) -> None:
        self.staged = Window(height, columns, 0, 0)
        self.standard = Window(height, columns, 0, 0)
        self.standard.touched.clear()
        self.cursor: Point = (0, 0)
        self.shown: dict[Point, Cell] | None = None

    @property
    def height(self) -> int:
        return self.staged.height

    @property
    def width(self) -> int:
        return self.staged.width

    def resize(self, height: int, columns: int) -> None:
        for window in (self.staged, self.standard):
            window.height, window.width = height, columns
            window.move(min(window.row, height - 1), min(window.column, columns - 1))

    def stage(self, window: Window) -> None:
        if window is self.staged:
            return
        for y, x in list(window.touched):
            if 0 <= y - window.y < window.height and 0 <= x - window.x < window.width:
                self.staged.cells[y, x] = window.cells.get((y, x), window.blank)
                window.touched.remove((y, x))
        self.cursor = (window.y + window.row, window.x + window.column)

    def beneath(self, window: Window) -> dict[Point, Cell]:
        """What the window would cover."""
        return {point: self.staged.get(*point) for point in window.points()}

    def update(self) -> None:
        self.shown = self.staged.cells.copy()

    def rows(self, palette: Mapping[str, Attr]) -> list[Row]:
        shown, blank = self.shown or {}, Cell()
        rows = []
        for y in range(self.height):
            cells = _mended([shown.get((y, x), blank) for x in range(self.width)])
            runs = groupby(cells, key=lambda cell: cell[1:])
            rows.append([("".join(cell.text for cell in run), attr.over(palette[role])) for (role, attr), run in runs])
        return rows


def _mended(cells: list[Cell]) -> list[Cell]:
    """Blank whatever is left of a wide character that was half overwritten."""
    for x, cell in enumerate(cells):
        if not cell.text:
            whole = x > 0 and width(cells[x - 1].text) > 1
        else:
            whole = cell.text.isascii() or width(cell.text) == 1 or (x + 1 < len(cells) and not cells[x + 1].text)
        if not whole:
            cells[x] = cell._replace(text=" ")
    return cells
