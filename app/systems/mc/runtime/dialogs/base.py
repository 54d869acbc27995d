"""A message in a box, which is the base of the other dialogs, and a gauge."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping

from .....core.display.attributes import Attr
from .....core.display.cells import crop, visible, width
from .....core.display.rows import Row
from .....core.display.scrollbar import Slider
from .....core.engine import Pointer
from ..controls import Bar, Hint, hints_in
from ..keypress import Pressed
from ..window import A_REVERSE, Cell, Window
from .eliding import elide
from .validation import Validation

WIDEST, NARROWEST = 64, 30
MOVES = {"down": 1, "up": -1, "wheel-down": 3, "wheel-up": -3, "page-down": 10, "page-up": -10}
POLL_SECONDS = 0.02
"""How often a dialog looks whether an async validator has ended."""
ALWAYS_SCROLLING = ("shift+pageup", "shift+pagedown")
"""These keys scroll an action's output, whatever has the other keys."""
_SMALLEST_STACK = 9
"""A screen with fewer rows has no room for output above a dialog."""
_LONGEST_TEXT = 1 << 16
_SEPARATOR = " · "
_HINT_KEYS = {
    "Enter": {"Enter": "enter"},
    "Enter, or Esc": {"Enter": "enter", "Esc": "escape"},
    "Enter is yes": {"Enter is yes": "enter"},
    "Enter is no": {"Enter is no": "enter"},
    "y or n": {"y": "y", "n": "n"},
    "Space ticks": {"Space ticks": "space"},
    "Tab ticks": {"Tab ticks": "tab"},
    "/ searches": {"/ searches": "/"},
    "Ctrl-C stops it": {"Ctrl-C stops it": "ctrl+c"},
}
"""The parts of a bottom border that name keys. Only a whole part counts, since a query may hold the same words."""

Line = tuple[str, str]
"""Text and its role."""
Event = Pressed | Pointer


def action_of(event: Event) -> str:
    """Return a key's action or a pointer's button; an empty string for a key that is not bound."""
    if isinstance(event, Pointer):
        return event.button
    return event.action or ""


def wrap(text: str, cells: int) -> list[str]:
    """Return any text as printable lines that fit a width."""
    if len(text) > _LONGEST_TEXT:
        text = elide(text, _LONGEST_TEXT)
    lines = [visible(line.expandtabs()) for line in text.split("\n")]

    # textwrap counts characters, so a text with wide ones gets half as many to a line.
    has_wide_characters = any(width(line) > len(line) for line in lines)
    length = cells
    if has_wide_characters:
        length = max(cells // 2, 1)
    return [part for line in lines for part in textwrap.wrap(line, length) or [""]]


def room_inside(height: int, columns: int) -> tuple[int, int]:
    """Return the most columns and rows that a dialog has inside its box, on a screen of this size."""
    return max(columns - 4, 1), max(height - 2, 1)


def write(window: Window, row: int, column: int, line: Line) -> None:
    text, window.role = line
    window.bits = A_REVERSE if window.role == "cursor" else 0
    if window.move(row, column):
        window.add(text)


class Dialog:
    """A message in a box. From the top, it has fixed heading rows, lines that scroll, and fixed closing rows."""

    keymap = "mc-message"
    unavailable = frozenset(("search", "next-match", "previous-match"))
    hint = "Enter"
    refusal_status = 1
    """The exit status for a script, if the dialog is not accepted."""

    def __init__(self, text: str = "", validation: Validation | None = None) -> None:
        self.text = text
        self.title = ""
        self.answer: list[str] = []
        self.cursor: tuple[int, int] | None = None
        """The cursor's row and column on the screen, once the dialog has been drawn."""

        self.most_lines: int | None = None
        """The most lines to show at once, if that is not left to the screen."""
        self.is_scripted = False
        """Whether the keys come from a test or a tour, in which each key is meant as it is."""
        self.is_framed = False
        """Whether it has the look of the default display."""

        self.bar: Bar | None = None
        self.hints: list[Hint] = []
        self.unread: list[Event] = []
        """Input that it was given, and that turned out to be for whatever comes next."""

        self._validation = validation or Validation(None)
        self._top = 0
        self._can_scroll = False
        self._window: Window | None = None
        self._line_rows = range(0)
        """The screen rows on which the lines were drawn."""

    # Input

    @property
    def timeout(self) -> float | None:
        """After how many seconds without input `take` is to be called with None."""
        return POLL_SECONDS if self._validation.is_running else None

    def take(self, event: Event | None) -> bool | None:
        """Handle a key, a click or a timeout. Return whether the dialog was accepted, or None while it stays."""
        validation = self._validation
        if event and action_of(event) in ("cancel", "interrupt"):
            validation.cancel()
            return False

        if not validation.is_running:
            validation.message = ""
            if not (event and self._handle(event)):
                return None
            validation.start()
        return validation.has_passed() or None

    def leaves_to_output(self, event: Event) -> bool:
        """Return whether an event scrolls the output above the dialog: it does if the dialog has nothing to scroll."""
        if isinstance(event, Pressed) and event.key in ALWAYS_SCROLLING:
            return True
        return action_of(event) in MOVES and not self._can_scroll

    def _handle(self, event: Event) -> bool:
        """Act on a key or a click, and return whether it submits the answer."""
        action = action_of(event)
        self._top += MOVES.get(action, 0)
        return action == "accept"

    def _scroll_to(self, top: int) -> None:
        self._top = top

    # Drawing

    def _heading(self, cells: int) -> list[Line]:
        """Return the title as rows, if the border has no room for it."""
        if width(visible(self.title)) + 2 <= cells:
            return []
        return [(line, "title") for line in wrap(self.title, cells)]

    def _lines(self, cells: int) -> list[Line]:
        return [(line, "item") for line in wrap(self.text, cells)]

    def _closing(self, cells: int) -> list[Line]:
        message = self._validation.message
        if not message:
            return []
        return [(line, "letter") for line in wrap(message, cells)]

    def _width(self, most: int) -> int:
        """Return the columns inside the box."""
        most = min(most, WIDEST)
        widths = [width(text) for text, _ in self._lines(most)]
        return min(max(NARROWEST, *widths), most)

    def _height(self, lines: list[Line]) -> int:
        """Return the rows that the lines get if there is room."""
        return len(lines)

    def _first_shown(self, count: int, rows: int) -> int:
        self._top = max(min(self._top, count - rows), 0)
        return self._top

    def draw(self, height: int, columns: int) -> Window:
        """Return the dialog as a window, for a screen of this size."""
        most_cells, most_rows = room_inside(height, columns)
        cells = self._width(most_cells)
        lines = self._lines(cells)

        # On a small screen the lines keep one row, and the closing rows come before the heading.
        closing = self._closing(cells)[-max(most_rows - 1, 1) :]
        heading = _shortened(self._heading(cells), most_rows - len(closing) - 1)
        rows = min(self._height(lines), self.most_lines or most_rows, most_rows - len(heading) - len(closing))
        first = self._first_shown(len(lines), rows)
        shown = lines[first : first + rows]
        shown += [("", "item")] * (rows - len(shown))

        self._can_scroll = len(lines) > rows
        place = f"{first + rows:,}/{len(lines):,} · " if self._can_scroll else ""
        content = [*heading, *shown, *closing]
        window = self._box(len(content), cells, (height, columns), place + self.hint, has_title=not heading)
        for row, (text, role) in enumerate(content, 1):
            write(window, row, 2, (crop(text, cells), role))
            if role == "cursor" and self.is_framed:
                window.highlight(row, margin=1)
        self._add_bar(window, 1 + len(heading), len(lines), range(first, first + rows))
        self._line_rows = range(window.y + 1 + len(heading), window.y + 1 + len(heading) + rows)
        return window

    def _box(self, rows: int, cells: int, screen: tuple[int, int], foot: str, has_title: bool = True) -> Window:
        """Return an empty window of this size inside, in the middle of the screen, with the title and a foot."""
        height, columns = screen
        y = max((height - rows - 2) // 2, 0)
        x = max((columns - cells - 4) // 2, 0)
        self._window = window = Window(rows + 2, cells + 4, y, x)
        window.blank = Cell(role="window")
        window.erase()
        window.box(is_round=self.is_framed)
        self.hints = []

        if self.title and has_title:
            write(window, 0, 1, (f" {elide(self.title, cells - 2)} ", "title"))
        if foot:
            foot = f" {elide(foot, cells - 2)} "
            column = cells + 2 - width(foot)
            write(window, rows + 1, column, (foot, "letter"))
            self._add_hints(window, column + 1, foot[1:-1])
        return window

    def _add_hints(self, window: Window, column: int, foot: str) -> None:
        for part in foot.split(_SEPARATOR):
            self.hints += hints_in(window, window.height - 1, column, part, _HINT_KEYS.get(part, {}))
            column += width(part + _SEPARATOR)

    def _add_bar(self, window: Window, row: int, total: int, view: range) -> None:
        """Draw a scroll bar from a row of the window on, if not all lines are in view."""
        self.bar = None
        if self.is_framed and 0 < len(view) < total:
            self.bar = Bar(window, row, Slider(len(view), total, view), self._scroll_to)
            self.bar.draw()

    def move_to(self, y: int) -> None:
        """Move the window that was last drawn to another row of the screen."""
        assert self._window
        distance = y - self._window.y
        self._window.y = y
        self._line_rows = range(self._line_rows.start + distance, self._line_rows.stop + distance)
        if self.cursor:
            self.cursor = (self.cursor[0] + distance, self.cursor[1])

    def painted(self, rows: list[Row], palette: Mapping[str, Attr]) -> list[Row]:
        """Return the screen's rows, with whatever the dialog shows that a window's cells cannot hold."""
        return rows


def draw_stacked(dialog: Dialog, output: Dialog | None, height: int, columns: int) -> list[Window]:
    """Return the windows of a dialog and of the output above it. The output gets up to half of the screen."""
    if output is None:
        return [dialog.draw(height, columns)]

    kept = 0
    if height >= _SMALLEST_STACK:
        output.most_lines = height // 2 - 2
        kept = output.draw(height, columns).height
    lower = dialog.draw(height - kept, columns)

    # The output also gets the rows that the dialog does not need.
    output.most_lines = max(height - lower.height - 2, 0)
    upper = output.draw(height, columns)
    output.most_lines = None
    top = (height - lower.height - upper.height) // 2
    if top < 0:
        output.move_to(height)  # there is no room for both, so the output goes off the screen
        return [lower]

    output.move_to(top)
    dialog.move_to(top + upper.height)
    return [upper, lower]


def _shortened(lines: list[Line], most: int) -> list[Line]:
    """Return at most so many lines. The middle is left out, since a warning tends to stand at the end."""
    if len(lines) <= most:
        return lines
    if most < 3:
        return []
    head = (most - 1) // 2
    tail = most - 1 - head
    return [*lines[:head], ("…", "title"), *lines[-tail:]]


class Progress(Dialog):
    """A gauge."""

    hint = ""

    def __init__(self, percent: float, text: str) -> None:
        super().__init__(text)
        self._percent = max(min(percent, 100), 0)

    def _width(self, most: int) -> int:
        return min(max(super()._width(most), NARROWEST + 10), most)

    def _closing(self, cells: int) -> list[Line]:
        length = max(min(cells, NARROWEST + 10) - 5, 1)
        full = round(length * self._percent / 100)
        return [(f"{'█' * full}{'░' * (length - full)} {self._percent:3.0f}%", "title")]
