"""A window of cells, which behaves as one of ncurses does. Where that can fail, the result says whether it worked."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ....core.display.box import ROUND, SHARP
from ....core.display.cells import clusters, visible, width

# The bits of a chtype, as in c/curses.h.
A_COLOR, A_REVERSE, A_ALTCHARSET = 0xFF00, 1 << 18, 1 << 22
TAB_STOP = 8


class Cell(NamedTuple):
    text: str = " "
    """Empty in the second cell of a wide character."""
    role: str = "screen"
    """What a theme colours it as."""
    bits: int = 0
    """Its colour pair and its styles."""


def merged(bits: int, beneath: int) -> int:
    """Return one set of bits over another: styles add up, and the first colour pair wins."""
    if bits & A_COLOR:
        beneath &= ~A_COLOR
    return bits | beneath


class Window:
    """A rectangle of cells with a cursor. A subwindow shares its parent's cells."""

    def __init__(self, height: int, columns: int, y: int, x: int, parent: Window | None = None) -> None:
        """Make an empty window. `y` and `x` are on the screen."""
        self.height = height
        self.width = columns
        self.y = y
        self.x = x
        self.parent = parent
        self.offset = (y - parent.y, x - parent.x) if parent else (0, 0)
        """The row and column in its parent at which its cells start."""

        self.blank: Cell = parent.blank if parent else Cell()
        """The background: what an erased cell holds."""
        self.role = self.blank.role
        self.bits: int = parent.bits if parent else 0
        self.is_pad: bool = bool(parent and parent.is_pad)

        self.row = self.column = 0
        self.scrolls = False
        self.region = (0, height - 1)
        """The first and last row that scroll."""
        self.is_stuck = False
        """Whether the cursor could not go on from the last cell."""

        self.touched: dict[int, range] = {}
        """By row, the columns that the next refresh will copy."""
        self._lines: list[list[Cell]] = [] if parent else [[self.blank] * columns for _ in range(height)]
        self.touch()

    # Cells

    def _line(self, row: int) -> tuple[list[Cell], int]:
        if not self.parent:
            return self._lines[row], 0
        line, start = self.parent._line(row + self.offset[0])
        return line, start + self.offset[1]

    def cells(self, row: int, start: int = 0, stop: int | None = None) -> list[Cell]:
        if stop is None or stop > self.width:
            stop = self.width
        line, first = self._line(row)
        return line[first + start : first + stop]

    def put(self, row: int, column: int, cells: Sequence[Cell]) -> None:
        """Set cells from a place on, as many as fit."""
        if 0 <= row < self.height and 0 <= column < self.width and cells:
            stop = min(column + len(cells), self.width)
            (line, first) = self._line(row)
            line[first + column : first + stop] = cells[: stop - column]
            self.touch_part(row, column, stop)

    def copy_area(self, source: Window, area: Window) -> None:
        """Take the cells under `area` from a window as large as this one, even those that a resize has hidden."""
        rows = slice(area.y, area.y + area.height)
        columns = slice(area.x, area.x + area.width)
        for line, source_line in zip(self._lines[rows], source._lines[rows], strict=True):
            line[columns] = source_line[columns]

    def touch_part(self, row: int, start: int, stop: int) -> None:
        before = self.touched.get(row, range(start, stop))
        self.touched[row] = range(min(before.start, start), max(before.stop, stop))

    def touch_as_ancestors(self) -> None:
        """Mark the cells that its ancestors have changed, since it shares them."""
        if self.parent:
            self.parent.touch_as_ancestors()
            down, across = self.offset
            for row, columns in self.parent.touched.items():
                start, stop = max(columns.start - across, 0), min(columns.stop - across, self.width)
                if 0 <= row - down < self.height and start < stop:
                    self.touch_part(row - down, start, stop)

    def touch(self, rows: Iterable[int] | None = None) -> None:
        """Mark rows, or all of them, for the next refresh."""
        self.touched |= dict.fromkeys(range(self.height) if rows is None else rows, range(self.width))

    def resize(self, height: int, columns: int, forgets: bool = True) -> None:
        """Change the size. With `forgets`, the cells that come into view are empty, whatever they held before."""
        if not self.parent:
            self._grow_lines(height, columns, forgets)

        top, bottom = self.region
        if bottom == self.height - 1:  # a scrolling region that reached the last row still does
            bottom = height - 1
        self.region = (min(top, height - 1), min(bottom, height - 1))

        self.height = height
        self.width = columns
        self.row = min(self.row, height - 1)
        self.column = min(self.column, columns - 1)
        self.touched = {row: changed for row, changed in self.touched.items() if row < height}

    def _grow_lines(self, height: int, columns: int, forgets: bool) -> None:
        """Make room for a size. The lines never shrink, since subwindows may still reach into them."""
        for row, line in enumerate(self._lines):
            if not forgets:
                kept = len(line)
            elif row < self.height:
                kept = self.width
            else:
                kept = 0
            line[kept:] = [self.blank] * (max(columns, len(line)) - kept)

        longest = len(self._lines[0])
        self._lines += [[self.blank] * longest for _ in range(height - len(self._lines))]

    def pen(self, text: str, bits: int = 0) -> Cell:
        """Return a character as it comes out under the window's attributes and background."""
        shown = self.blank.text if text == " " and not bits else text
        return Cell(shown, self.role, merged(bits, merged(self.bits, self.blank.bits)))

    # Erasing and scrolling

    def move(self, row: int, column: int) -> bool:
        inside = 0 <= row < self.height and 0 <= column < self.width
        if inside:
            self.row = row
            self.column = column
            self.is_stuck = False
        return inside

    def erase(self) -> None:
        self.move(0, 0)
        self.clear_to_bottom()

    def clear_to_line_end(self) -> bool:
        self.is_stuck = self.is_stuck and self.row == self.height - 1
        if not self.is_stuck:
            self.put(self.row, self.column, [self.blank] * self.width)
        return not self.is_stuck

    def clear_to_bottom(self) -> None:
        for row in range(self.row, self.height):
            self.put(row, self.column if row == self.row else 0, [self.blank] * self.width)

    def shift_rows(self, up: int, top: int, bottom: int) -> None:
        rows = [self.cells(row) for row in range(top, bottom + 1)]
        for at in range(len(rows)):
            self.put(top + at, 0, rows[at + up] if 0 <= at + up < len(rows) else [self.blank] * self.width)

    def _line_feed(self) -> bool:
        if self.row != self.region[1]:
            self.row = min(self.row + 1, self.height - 1)
        elif self.scrolls:
            self.shift_rows(1, *self.region)
        else:
            return False
        return True

    # Writing

    def add(self, text: str, bits: int = 0) -> bool:
        """Write at the cursor, wrapping at the edge. Controls other than newline, return, tab and backspace show."""
        return all(self._add_one(each, bits) for each in _characters(text))

    def _add_one(self, char: str, bits: int) -> bool:
        if char == "\t":
            return self._tab(bits)
        if char == "\n":
            self.clear_to_line_end()
            return self._line_feed() and self.move(self.row, 0)
        if char == "\r":
            return self.move(self.row, 0)
        if char == "\b":
            return self.column == 0 or self.move(self.row, self.column - 1)
        return all(self._add_glyph(glyph, bits) for glyph in _glyphs(char))

    def _tab(self, bits: int) -> bool:
        stop = self.column + TAB_STOP - self.column % TAB_STOP
        if stop < self.width or (not self.scrolls and self.row == self.region[1]):
            return all(self._add_glyph(" ", bits) for _ in range(stop - self.column))
        self.clear_to_line_end()
        self.column = 0 if self._line_feed() else self.width - 1
        self.is_stuck = True
        return True

    def _add_glyph(self, glyph: str, bits: int) -> bool:
        cells = width(glyph)
        if not cells:  # a mark that came by itself joins the character before
            self.put(self.row, self.column - 1, [c._replace(text=c.text + glyph) for c in self._before_cursor()])
            return True

        if cells > self.width:
            return False
        # A wide character that does not fit goes to the next row, and a space fills this one.
        if self.column + cells > self.width and not self._add_glyph(" ", 0):
            return False

        self.put(self.row, self.column, [self.pen(glyph, bits), *[self.pen("", bits)] * (cells - 1)])
        self.column += cells
        if self.column < self.width:
            return True

        goes_on = self._line_feed()
        self.is_stuck = True
        self.column = 0 if goes_on else self.width - 1
        return goes_on

    def _before_cursor(self) -> list[Cell]:
        return self.cells(self.row, self.column - 1, self.column) if self.column else []

    def insert(self, text: str, bits: int = 0) -> bool:
        """Insert text at the cursor, which stays. The rest of the row moves to the right."""
        place = (self.row, self.column)
        worked = True

        for char in _characters(text):
            if char in "\n\r\b":
                self.column = min(self.column, self.width - 1)
                worked = self._add_one(char, bits)
            elif char == "\t":
                self._insert_glyphs(" " * (TAB_STOP - self.column % TAB_STOP), bits=0)
            else:
                self._insert_glyphs(_glyphs(char), bits)

        self.row, self.column = place
        return worked

    def _insert_glyphs(self, glyphs: Iterable[str], bits: int) -> None:
        for glyph in glyphs:
            cells = [self.pen(glyph, bits), *[self.pen("", bits)] * (width(glyph) - 1)]
            self.put(self.row, self.column, cells + self.cells(self.row, self.column))
            self.column = min(self.column + len(cells), self.width)

    def border(self, sides: Sequence[Cell]) -> None:
        """Draw a border.

        The sides are left, right, top, bottom, and the corners from the top left to the bottom right.
        """
        left, right, top, bottom, *corners = sides
        self.put(0, 0, [top] * self.width)
        self.put(self.height - 1, 0, [bottom] * self.width)
        for row in range(self.height):
            self.put(row, 0, [left])
            self.put(row, self.width - 1, [right])
        places = [(row, column) for row in (0, self.height - 1) for column in (0, self.width - 1)]
        for (row, column), corner in zip(places, corners, strict=True):
            self.put(row, column, [corner])

    def box(self, *, is_round: bool = False) -> None:
        style = ROUND if is_round else SHARP
        sides = (style.vertical, style.vertical, style.horizontal, style.horizontal)
        corners = (style.top_left, style.top_right, style.bottom_left, style.bottom_right)
        self.border([Cell(glyph, "border", self.blank.bits) for glyph in sides + corners])

    def highlight(self, row: int, margin: int) -> None:
        """Make a row the cursor bar, except for a margin at each end."""
        cells = self.cells(row, margin, self.width - margin)
        self.put(row, margin, [Cell(cell.text, "cursor", cell.bits | A_REVERSE) for cell in cells])


def _characters(text: str) -> list[str]:
    """Return a text's grapheme clusters. CR LF is one cluster, but two characters to curses."""
    characters = []
    for cluster in clusters(text):
        if cluster == "\r\n":
            characters += ["\r", "\n"]
        else:
            characters.append(cluster)
    return characters


def _glyphs(char: str) -> Sequence[str]:
    """Return what is drawn for a character: itself, or the several characters that stand for a control character."""
    shown = visible(char)
    return [char] if shown == char else shown
