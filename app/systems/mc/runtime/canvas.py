"""The screen that windows are copied onto, as in curses."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import groupby
from operator import attrgetter

from ....core.display import attributes as styles
from ....core.display.attributes import Attr
from ....core.display.cells import width
from ....core.display.rows import Row
from .window import A_ALTCHARSET, A_COLOR, Cell, Window

MENU_PAIR = 1
"""The menus' own colours, and the screen's. They are the theme's until a program sets this pair."""
# The style for each attribute bit of a chtype. Bit 16 is A_STANDOUT, which is drawn as reverse.
_STYLES = {
    16: styles.REVERSE,
    17: styles.UNDERLINE,
    18: styles.REVERSE,
    19: styles.BLINK,
    20: styles.DIM,
    21: styles.BOLD,
    23: styles.INVISIBLE,
    31: styles.ITALIC,
}
_LINE_DRAWING = dict(zip("lkmjqxtuwvn0a`~,+-.fghiopqrsyz{|}", "┌┐└┘─│├┤┬┴┼█▒◆·←→↑↓°±▒␋⎺⎻─⎼⎽≤≥π≠£", strict=True))


class Canvas:
    """The screen. Windows are staged on it, and nothing shows until `update`."""

    def __init__(self, height: int = 24, columns: int = 80) -> None:
        self.staged = Window(height, columns, 0, 0)
        self.standard = Window(height, columns, 0, 0)
        self.standard.touched.clear()
        self.pairs: dict[int, Attr] = {}
        self.cursor = (0, 0)
        """A row and a column."""
        self.shown: list[list[Cell]] | None = None

    @property
    def height(self) -> int:
        return self.staged.height

    @property
    def width(self) -> int:
        return self.staged.width

    def resize(self, height: int, columns: int) -> None:
        """Change the size. What no longer fits comes back when there is room again."""
        for window in (self.staged, self.standard):
            window.resize(height, columns, forgets=False)

    def stage(self, window: Window) -> None:
        """Copy a window's changed cells to the screen, as wnoutrefresh() does."""
        if window is not self.staged:
            window.touch_as_ancestors()
            for row, columns in window.touched.items():
                self.staged.put(
                    window.y + row, window.x + columns.start, window.cells(row, columns.start, columns.stop)
                )
            window.touched.clear()
            self.cursor = (window.y + window.row, window.x + window.column)

    def beneath(self, window: Window) -> list[list[Cell]]:
        """Return what the window would cover of the screen."""
        rows = range(window.y, min(window.y + window.height, self.height))
        return [self.staged.cells(row, window.x, window.x + window.width) for row in rows]

    def remove(self, window: Window) -> None:
        """Put the background where a window was, also beyond the screen's edge, which may come into view again."""
        self.staged.copy_area(self.standard, window)

    def update(self) -> None:
        self.shown = [self.staged.cells(row) for row in range(self.height)]

    def rows(self, palette: Mapping[str, Attr], *over: Window) -> list[Row]:
        """Return the screen as rows. The windows in `over` are drawn on top, and leave no trace."""
        rows = []
        for y in range(self.height):
            cells = [Cell()] * self.width
            if self.shown and y < len(self.shown):
                cells = self.shown[y] + cells  # the screen may have grown since the last update
            for window in over:
                if 0 <= y - window.y < window.height:
                    cells[window.x : window.x + window.width] = window.cells(y - window.y)

            runs = groupby(_without_half_characters(cells[: self.width]), key=attrgetter("role", "bits"))
            rows.append([(_text(list(run)), self._attr(bits, palette[role])) for (role, bits), run in runs])
        return rows

    def _attr(self, bits: int, themed: Attr) -> Attr:
        colours = self.pairs.get((bits & A_COLOR) >> 8) or self.pairs.get(MENU_PAIR) or Attr()
        wanted = {style for bit, style in _STYLES.items() if bits >> bit & 1}
        return colours._replace(styles=sum(wanted)).over(themed)


def _text(run: list[Cell]) -> str:
    text = "".join([cell.text for cell in run])
    return text.translate(str.maketrans(_LINE_DRAWING)) if run[0].bits & A_ALTCHARSET else text


def _without_half_characters(cells: list[Cell]) -> list[Cell]:
    """Put a space in place of whatever is left of a wide character that was half overwritten."""
    for x, cell in enumerate(cells):
        if not cell.text:
            whole = x > 0 and width(cells[x - 1].text) > 1
        else:
            whole = cell.text.isascii() or width(cell.text) == 1 or (x + 1 < len(cells) and not cells[x + 1].text)
        if not whole:
            cells[x] = cell._replace(text=" ")
    return cells
