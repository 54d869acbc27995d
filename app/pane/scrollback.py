"""The screen with its history above it. Rows are numbered from the first that was ever shown."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from ..core.display.attributes import REVERSE
from ..core.display.cells import visible
from ..core.display.rows import Row, crop_row
from .emoji import as_drawn
from .emulator import Emulator, attr_of
from .flood import NEWLINE, Printer, TextLines, TextRow, colours_of, plain_runs, redraws, what_stays
from .lines import Cell, Line, Place, rewrapped

HISTORY_ROWS = 5000
STEP = 1024
"""Emulating so many characters takes a few milliseconds at worst, which keeps keys answered during a flood."""
_LONGEST_SEQUENCE = 256

Kept = Line | TextRow


def _as_line(kept: Kept) -> Line:
    return kept if isinstance(kept, Line) else kept[0].row(kept[1], kept[2])


def _stands_alone(kept: Kept, columns: int) -> bool:
    """Return whether a row is a whole line that fits a width, and so needs no wrapping again."""
    if not isinstance(kept, Line) and kept[0].surely_fits(kept[1], columns):
        return True
    line = _as_line(kept)
    return not line.wraps and (len(line.cells) <= columns or line.used <= columns)


def _reflowed(rows: Sequence[Kept], columns: int, cursor: Place = (-1, 0)) -> tuple[list[Kept], Place]:
    """Return the rows wrapped at another width, and where a cursor in them goes."""
    result: list[Kept] = []
    joined: list[Line] = []
    moved = cursor
    for y, kept in enumerate(rows):
        if not joined and y != cursor[0] and _stands_alone(kept, columns):
            result.append(kept)
            continue
        joined.append(_as_line(kept))
        if not joined[-1].wraps or y == len(rows) - 1:
            first = y + 1 - len(joined)
            lines, place = rewrapped(joined, columns, (cursor[0] - first, cursor[1]))
            if first <= cursor[0] <= y:
                moved = len(result) + place[0], place[1]
            result += lines
            joined = []
    return result, moved


def _spans(cells: Sequence[Cell], flipped: bool) -> Row:
    row = []
    for pen, run in groupby(cells, key=itemgetter(0)):
        attr = attr_of(pen)
        if flipped:
            attr = attr._replace(styles=attr.styles ^ REVERSE)
        row.append((visible(as_drawn("".join(map(itemgetter(1), run)))), attr))
    return row


class Scrollback:
    """Feeds an emulator, keeps the rows that leave its screen, and knows which rows are in view."""

    def __init__(self, emulator: Emulator, history_rows: int | None = None, *, keeps_cleared: bool = True) -> None:
        """With `keeps_cleared`, clearing the screen moves its text to the history, as in tmux."""
        self._keeps_cleared = keeps_cleared
        self._most = history_rows or HISTORY_ROWS
        self._emulator = emulator
        self._printer = Printer()
        self._history: deque[Kept] = deque(maxlen=self._most)
        self.top = 0
        """The number of the screen's first row."""
        self._cleared_at = 0
        """Rows before this one stay in the history when the screen grows."""
        self._rows_to_ignore = 0
        """So many of the next rows to scroll off are in the history already."""
        self._back = 0
        emulator.on_scrolled_off = self._scrolled_off
        emulator.on_clearing = self._clearing
        emulator.on_history_cleared = lambda: self._history.clear()

    # Output

    def _keep(self, rows: Sequence[Kept]) -> None:
        self._history.extend(rows)
        self.top += len(rows)
        if self._back:  # the view stays on its text
            self.back += len(rows)

    def _scrolled_off(self, lines: list[Line]) -> None:
        if self._rows_to_ignore:
            self._rows_to_ignore -= len(lines)
        else:
            self._keep(lines)

    def _clearing(self) -> None:
        lines = self._emulator.main_lines() if self._keeps_cleared else []
        while lines and not lines[-1].used:
            lines.pop()
        if lines:
            lines[-1] = lines[-1]._replace(wraps=False)  # what is printed next is no part of that line
            self._keep(lines)
        self._cleared_at = self.top

    def feed(self, text: str) -> Iterator[int]:
        """Show text and whole sequences in steps, each of which gives its cost in characters."""
        at = 0
        for start, end in plain_runs(text):
            if text.count("\n", start, end) > 2 * self._emulator.height:
                yield from self._emulate(text[at:start])
                at = start
                if self._fast_forward(text[start:end]):
                    at = end
                    yield STEP
        yield from self._emulate(text[at:])

    def _emulate(self, text: str) -> Iterator[int]:
        """Emulate a text, less the versions of a row that are written over at once."""
        at = 0
        columns = self._emulator.columns
        for run in redraws(text, columns):
            yield from self._emulate_all(text[at : run.start()])
            is_plain = self._emulator.prints_plainly and self._emulator.columns == columns
            yield from self._emulate_all(what_stays(run[0]) if is_plain else run[0])
            at = run.end()
        yield from self._emulate_all(text[at:])

    def _emulate_all(self, text: str) -> Iterator[int]:
        """Emulate a text in steps, none of which ends inside a sequence."""
        at = 0
        while at < len(text):
            end = at + STEP
            if (escape := text.find("\x1b", end - _LONGEST_SEQUENCE, end)) >= 0:
                end = escape
            step = text[at:end]
            self._emulator.feed(step)
            at = end
            yield len(step)

    def _fast_forward(self, run: str) -> bool:
        """Show a run of plain lines, emulating only those that lead to a fresh last row and those that stay on the
        screen.

        Return False, with nothing done, if the run is too short for that or the terminal's modes forbid it.
        """
        emulator = self._emulator
        height = self._emulator.height
        lines = run.split(NEWLINE)[:-1]
        lead = height - emulator.main_cursor[0]
        tail = len(lines) - (height - 1)
        if lead >= tail or not emulator.prints_plainly:
            return False
        emulator.feed(NEWLINE.join([*lines[:lead], ""]))
        self._keep(emulator.main_lines()[:-1])
        first = max(lead, tail - self._most)
        emulator.feed(colours_of("".join(lines[lead:first])))
        self._keep(TextLines(lines[first:tail], emulator.pen, emulator.columns, self._printer).places())
        self._rows_to_ignore = height - 1
        emulator.feed(colours_of("".join(lines[first:tail])) + "\x1b[2K" + NEWLINE.join([*lines[tail:], ""]))
        return True

    def resize(self, columns: int, height: int) -> None:
        """Wrap the text again. Rows that no longer fit go to the history, and come back when there is room."""
        emulator = self._emulator
        screen = emulator.main_lines()
        (y, x) = emulator.main_cursor
        while len(screen) - 1 > y and not screen[-1].used:
            screen.pop()
        rows = [*self._history, *screen]
        first_in_view = len(self._history) - self.back if self.back else None
        cut = max(len(self._history) - (self.top - self._cleared_at), 0)
        old = rows[:cut]
        recent = rows[cut:]
        screen_top = len(self._history) - cut
        cursor = (screen_top + y, x)
        saved = (screen_top + emulator.saved_cursor[0], emulator.saved_cursor[1])
        if columns != emulator.columns:
            if first_in_view is not None:
                first_in_view = _reflowed(rows[: first_in_view + 1], columns, (first_in_view, 0))[1][0]
            if emulator.saved_cursor != (0, 0):
                saved = _reflowed(recent, columns, saved)[1]
            old = _reflowed(old, columns)[0]
            recent, cursor = _reflowed(recent, columns, cursor)
        hidden = min(max(len(recent) - height, 0), cursor[0])
        shown = [*map(_as_line, recent[hidden : hidden + height])]
        keeps_saved = not emulator.is_alternate and emulator.saved_cursor != (0, 0)
        emulator.resize(columns, height, shown, (cursor[0] - hidden, cursor[1]))
        if keeps_saved:
            emulator.saved_cursor = (saved[0] - hidden, saved[1])
        self._history = deque(old + recent[:hidden], self._most)
        self._cleared_at = self.top - hidden
        if first_in_view is not None:
            self.back = len(old) + hidden - first_in_view

    # The view

    @property
    def depth(self) -> int:
        """How many rows of history can be shown."""
        return 0 if self._emulator.is_alternate else len(self._history)

    @property
    def has_dropped_rows(self) -> bool:
        return len(self._history) == self._most

    @property
    def back(self) -> int:
        """How many rows the view is scrolled into the history."""
        return min(self._back, self.depth)

    @back.setter
    def back(self, rows: int) -> None:
        self._back = max(min(rows, self.depth), 0)

    @property
    def numbers(self) -> range:
        return range(self.top - self.depth, self.top + self._emulator.height)

    @property
    def in_view(self) -> range:
        return range(self.top - self.back, self.top - self.back + self._emulator.height)

    def line(self, number: int) -> Line:
        y = number - self.top
        return self._emulator.line(y) if y >= 0 else _as_line(self._history[y])

    def plain_text(self, number: int) -> str:
        """Return a row's text. For a whole line of a flood, that needs no emulation."""
        kept = self._history[number - self.top] if number < self.top else self.line(number)
        if not isinstance(kept, Line) and kept[0].surely_fits(kept[1], self._emulator.columns):
            return kept[0].plain_text(kept[1])
        return "".join(map(itemgetter(1), _as_line(kept).cells))

    def row(self, number: int, selected: range = range(0)) -> Row:
        cells = self.line(number).cells
        flipped = self._emulator.is_reversed
        before = cells[: selected.start]
        within = cells[selected.start : selected.stop]
        after = cells[selected.stop :]
        row = _spans(before, flipped) + _spans(within, not flipped) + _spans(after, flipped)
        return crop_row(row, self._emulator.columns)
