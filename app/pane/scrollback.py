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
"""A row of the history: cells, or a row of a flood that is still text."""


def _as_line(kept: Kept) -> Line:
    if isinstance(kept, Line):
        return kept
    lines, at, row = kept
    return lines.row(at, row)


def _stands_alone(kept: Kept, columns: int) -> bool:
    """Return whether a row is a whole line that fits a width, and so needs no wrapping again."""
    if not isinstance(kept, Line) and kept[0].surely_fits(kept[1], columns):
        return True
    line = _as_line(kept)
    return not line.wraps and (len(line.cells) <= columns or line.used <= columns)


def _reflowed(rows: Sequence[Kept], columns: int, cursor: Place = (-1, 0)) -> tuple[list[Kept], Place]:
    """Return the rows wrapped at another width, and where a cursor in them goes."""
    cursor_y, cursor_x = cursor
    result: list[Kept] = []
    joined: list[Line] = []
    moved = cursor
    for y, kept in enumerate(rows):
        if not joined and y != cursor_y and _stands_alone(kept, columns):
            result.append(kept)
            continue

        # Collect the rows of one line of text, and wrap them again at its end.
        joined.append(_as_line(kept))
        if not joined[-1].wraps or y == len(rows) - 1:
            first = y + 1 - len(joined)
            lines, (new_y, new_x) = rewrapped(joined, columns, cursor=(cursor_y - first, cursor_x))
            if first <= cursor_y <= y:
                moved = len(result) + new_y, new_x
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
        self._max_rows = history_rows or HISTORY_ROWS
        self._emulator = emulator
        self._printer = Printer()
        self._history: deque[Kept] = deque(maxlen=self._max_rows)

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
        """Show text and whole sequences in steps, and yield the cost of each in characters."""
        at = 0
        for start, end in plain_runs(text):
            # The shortcut pays only for a run that is much longer than the screen.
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
            if self._emulator.prints_plainly and self._emulator.columns == columns:
                yield from self._emulate_all(what_stays(run[0]))
            else:
                yield from self._emulate_all(run[0])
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
        """Show a run of plain lines. Only the first few and the last screenful are emulated.

        Return False, with nothing done, if the run is too short for that or the terminal's modes forbid it.
        """
        emulator = self._emulator
        height = self._emulator.height
        lines = run.split(NEWLINE)[:-1]
        lead = height - emulator.main_cursor[0]
        tail = len(lines) - (height - 1)
        if lead >= tail or not emulator.prints_plainly:
            return False

        # Emulate until the cursor is on a fresh last row. All the rows above it will scroll off.
        emulator.feed(NEWLINE.join([*lines[:lead], ""]))
        self._keep(emulator.main_lines()[:-1])

        # Keep the middle as text. Of lines that would not even fit in the history, only the colours count.
        first = max(lead, tail - self._max_rows)
        emulator.feed(colours_of("".join(lines[lead:first])))
        self._keep(TextLines(lines[first:tail], emulator.pen, emulator.columns, self._printer).places())

        # Emulate the lines that stay on the screen. The rows that they push off are in the history already.
        self._rows_to_ignore = height - 1
        emulator.feed(colours_of("".join(lines[first:tail])) + "\x1b[2K" + NEWLINE.join([*lines[tail:], ""]))
        return True

    def resize(self, columns: int, height: int) -> None:
        """Wrap the text again. Rows that no longer fit go to the history, and come back when there is room."""
        emulator = self._emulator
        screen = emulator.main_lines()
        y, x = emulator.main_cursor
        while len(screen) - 1 > y and not screen[-1].used:
            screen.pop()

        # The rows from before the screen was last cleared are `old`, and never come back onto it.
        rows = [*self._history, *screen]
        first_in_view = None
        if self.back:
            first_in_view = len(self._history) - self.back
        cut = max(len(self._history) - (self.top - self._cleared_at), 0)
        old = rows[:cut]
        recent = rows[cut:]

        # Both cursors count their rows from the start of `recent`.
        screen_top = len(self._history) - cut
        cursor = (screen_top + y, x)
        saved_y, saved_x = emulator.saved_cursor
        saved = (screen_top + saved_y, saved_x)

        if columns != emulator.columns:
            if first_in_view is not None:
                _, (first_in_view, _) = _reflowed(rows[: first_in_view + 1], columns, cursor=(first_in_view, 0))
            if emulator.saved_cursor != (0, 0):
                _, saved = _reflowed(recent, columns, cursor=saved)
            old, _ = _reflowed(old, columns)
            recent, cursor = _reflowed(recent, columns, cursor)

        # Fill the screen from the bottom, but keep the cursor's row on it.
        hidden = min(max(len(recent) - height, 0), cursor[0])
        shown = [*map(_as_line, recent[hidden : hidden + height])]
        keeps_saved = not emulator.is_alternate and emulator.saved_cursor != (0, 0)
        emulator.resize(columns, height, shown, (cursor[0] - hidden, cursor[1]))
        if keeps_saved:
            emulator.saved_cursor = (saved[0] - hidden, saved[1])

        self._history = deque(old + recent[:hidden], self._max_rows)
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
        return len(self._history) == self._max_rows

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
