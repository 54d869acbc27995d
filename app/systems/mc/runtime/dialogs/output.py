"""The window of a shell action: a pane while it runs, and its result afterwards."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .....core.display.attributes import Attr
from .....core.display.cells import width
from .....core.display.rows import Row, fit_row, overlay
from .....core.engine import Pointer
from .....core.input.editor import Editor
from .....core.input.keymap import character
from .....core.input.keys import key_sequence
from .....pane.pane import Connection, Pane
from ..keypress import Pressed
from ..window import Window
from .base import ALWAYS_SCROLLING, MOVES, NARROWEST, Dialog, Event, action_of, room_inside

MAX_LINES = 10_000


class _Match(NamedTuple):
    row: int
    columns: range


class _ActionPane(Pane):
    """A pane whose connection ends with its action."""

    def __init__(self, connection: Connection) -> None:
        # The box shows the history too, so cleared text would stay in view.
        super().__init__(MAX_LINES, keeps_cleared=False)
        self.open_connection: Connection | None = connection

    @property
    def connection(self) -> Connection | None:
        return self.open_connection


class Output(Dialog):
    """An action's output, in a box that grows with it. It follows the text's end unless it has been scrolled up."""

    hint = "Running · Ctrl-C stops it"
    unavailable = frozenset()

    def __init__(self, title: str, connection: Connection, size: tuple[int, int]) -> None:
        super().__init__()
        self.title = title

        self._pane = _ActionPane(connection)
        self._scrollback = self._pane.scrollback
        self._emulator = self._pane.emulator
        self._scrollback.resize(*size)

        self._follows = True
        self._widest = 0
        self._shown = range(0)

        self._search = Editor()
        self._match: _Match | None = None

    @property
    def _query(self) -> str:
        return self._search.line.text

    # The text

    def pump(self) -> bool:
        return self._pane.pump()

    @property
    def is_behind(self) -> bool:
        return self._pane.is_behind

    @property
    def _is_running(self) -> bool:
        return self._pane.open_connection is not None

    def finish(self, verdict: str) -> None:
        self._pane.open_connection = None
        self.hint = f"{verdict} · Enter" if verdict else "Enter"

    def print(self, text: str) -> None:
        self._pane.print(text)

    def printed(self) -> str:
        text = self._pane.text(self._scrollback.numbers)
        return text + "\n" if text else ""

    @property
    def _numbers(self) -> range:
        """The rows that have text, and while it runs the cursor's."""
        scrollback = self._scrollback
        numbers = scrollback.numbers
        if self._emulator.is_alternate:
            return numbers
        used = (number + 1 for number in reversed(numbers) if scrollback.line(number).used)
        stop = next(used, numbers.start)
        if self._is_running:
            stop = max(stop, scrollback.top + self._emulator.main_cursor[0] + 1)
        return range(numbers.start, stop)

    @property
    def is_empty(self) -> bool:
        return not any(self._scrollback.line(number).used for number in reversed(self._numbers))

    # Keys

    def take_while_running(self, event: Event, reads_lines: bool) -> None:
        """Scroll, or send a key to the action. One that reads single keys gets the arrows too."""
        if isinstance(event, Pointer) or (event.action in MOVES and (reads_lines or event.key in ALWAYS_SCROLLING)):
            self._handle(event)
        elif event.action not in ("interrupt", "resize"):
            self._follows = True
            self._emulator.key(key_sequence(event.key))

    def take(self, event: Event | None) -> bool | None:
        if self.keymap == "mc-search" and isinstance(event, Pressed) and event.action != "interrupt":
            self._edit_search(event)
            return None
        return super().take(event)

    def _handle(self, event: Event) -> bool:
        action = action_of(event)
        if action in MOVES:
            self._follows = False
            self._top = self._shown.start + MOVES[action]
            self._shown = range(self._top, self._top + len(self._shown))
        elif action == "search":
            self.keymap = "mc-search"
            self._search = Editor()
            self._match = None
        elif action in ("next-match", "previous-match") and self._match:
            step = 1 if action == "next-match" else -1
            self._find(self._match.row + step, step)

        return action == "accept"

    def _scroll_to(self, top: int) -> None:
        self._follows = False
        self._top = self._numbers.start + top

    def _edit_search(self, event: Pressed) -> None:
        if event.action in ("accept", "cancel"):
            self.keymap = Dialog.keymap

        if event.action in ("cancel", "erase-all"):
            self._search.run("kill-whole-line")
        elif event.action == "erase":
            self._search.run("backward-delete-char")
        elif not event.action and (typed := character(event.key)):
            self._search.run("self-insert", typed)

        start = self._match.row if self._match else self._shown.start
        self._find(start, step=1)

    def _find(self, start: int, step: int) -> None:
        """Go to the next row that has the query, in either direction and round the ends. Case is ignored."""
        numbers = self._numbers
        wanted = self._query.lower()
        self._match = None
        if not wanted:
            return

        for distance in range(len(numbers)):
            number = numbers[(start - numbers.start + step * distance) % len(numbers)]
            text = self._scrollback.plain_text(number).lower()
            if (at := text.find(wanted)) >= 0:
                self._match = _Match(row=number, columns=range(width(text[:at]), width(text[:at] + wanted)))
                if number not in self._shown:
                    self._top = number - len(self._shown) // 2
                    self._follows = False
                return

    # Drawing

    def _foot(self, numbers: range) -> str:
        parts = []
        if self._scrollback.has_dropped_rows:
            parts.append("older lines dropped")
        if len(numbers) > len(self._shown):
            parts.append(f"{self._shown.stop - numbers.start:,}/{len(numbers):,}")

        if self._query and not self._match:
            parts.append(f"/{self._query} not found")
        elif self._query or self.keymap == "mc-search":
            parts.append(f"/{self._query}")
        elif len(numbers) > len(self._shown) and not self._is_running:
            parts.append("/ searches")
        return " · ".join([*parts, self.hint])

    def draw(self, height: int, columns: int) -> Window:
        scrollback = self._scrollback
        emulator = self._emulator
        most_cells, most_rows = room_inside(height, columns)
        if (emulator.columns, emulator.height) != (most_cells, most_rows):
            scrollback.resize(most_cells, most_rows)
            self._match = None  # the rows have been wrapped again

        numbers = self._numbers
        rows = min(len(numbers), self.most_lines or most_rows)
        last_top = numbers.stop - rows
        self._follows = self._follows or self._top >= last_top
        self._top = last_top if self._follows else max(self._top, numbers.start)
        self._shown = range(self._top, self._top + rows)

        cursor = emulator.cursor if self._is_running and self._follows else None
        self._widen(most_cells, cursor)
        foot = self._foot(numbers)
        cells = min(max(NARROWEST, self._widest, width(self.title) + 2, width(foot) + 2), most_cells)

        window = self._box(max(rows, 1), cells, (height, columns), foot)
        first = self._top - numbers.start
        self._add_bar(window, 1, len(numbers), range(first, first + rows))

        self.cursor = None
        if cursor:
            x, y = cursor
            if scrollback.top + y in self._shown:
                self.cursor = (window.y + 1 + scrollback.top + y - self._top, window.x + 2 + x)
        return window

    def _widen(self, most_cells: int, cursor: tuple[int, int] | None) -> None:
        """Make room for the rows in view and the cursor. The box never narrows, or it would jump as text scrolls."""
        if self._emulator.is_alternate:
            self._widest = most_cells
            return

        used = [self._scrollback.line(number).used for number in self._shown]
        if cursor:
            x, _ = cursor
            used.append(x + 1)
        self._widest = max([self._widest, *used])

    def painted(self, rows: list[Row], palette: Mapping[str, Attr]) -> list[Row]:
        window = self._window
        assert window
        base = self._pane.colours = palette["item"]
        for y, number in zip(range(window.y + 1, len(rows)), self._shown, strict=False):
            marked = range(0)
            if self._match and self._match.row == number:
                marked = self._match.columns
            row = [(text, attr.over(base)) for text, attr in self._scrollback.row(number, marked)]
            rows[y] = overlay(rows[y], window.x + 2, fit_row(row, window.width - 4, base))
        return rows
