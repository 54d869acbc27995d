"""The windows that shell and Python actions can put over the menus."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Mapping

from ....core.display.attributes import Attr
from ....core.display.cells import crop, visible, width
from ....core.display.rows import Row
from ....core.engine import Pointer
from ....core.input.editor import Editor
from ....core.input.keymap import character
from .keypress import Pressed
from .window import A_REVERSE, Cell, Window

WIDEST, NARROWEST = 64, 30
MOVES = {"down": 1, "up": -1, "wheel-down": 3, "wheel-up": -3, "page-down": 10, "page-up": -10}

Line = tuple[str, str]
"""Text and its role."""
Validator = Callable[[str], object]
"""It refuses an answer by returning False or a message, or by raising ValueError."""


class Dialog:
    """A message in a box, and the base of the other dialogs."""

    keymap = "mc-message"
    unavailable = frozenset(("search", "next-match", "previous-match"))
    hint = "Enter"

    def __init__(self, text: str = "") -> None:
        self.text = text
        self.title = ""
        self.answer: list[str] = []
        self.cursor: tuple[int, int] | None = None
        """On the screen, once it has been drawn."""
        self._top = 0
        self._window: Window | None = None

    def take(self, event: Pressed | Pointer) -> bool | None:
        """Handle a key or a click. Return whether the dialog was accepted, or None while it stays."""
        action = event.button if isinstance(event, Pointer) else event.action
        if action in ("accept", "yes", "cancel", "no", "interrupt"):
            return action in ("accept", "yes")
        self.act(action or "", event)
        return None

    def act(self, action: str, event: Pressed | Pointer) -> None:
        self._top += MOVES.get(action, 0)

    def _wrapped(self, cells: int) -> list[Line]:
        lines = (visible(line.expandtabs()) for line in self.text[: 1 << 16].split("\n"))
        room = cells if self.text.isascii() or width(visible(self.text)) <= len(self.text) else max(cells // 2, 1)
        return [(part, "item") for line in lines for part in textwrap.wrap(line, room) or [""]]

    def _lines(self, cells: int) -> list[Line]:
        return self._wrapped(cells)

    def _size(self, height: int, columns: int) -> tuple[int, int]:
        """Return the rows and columns inside the box, which may be at most these."""
        lines = self._lines(min(columns, WIDEST))
        return min(len(lines), height), min(max(NARROWEST, *(width(text) for text, _ in lines)), columns, WIDEST)

    def _first_shown(self, count: int, rows: int) -> int:
        self._top = max(min(self._top, count - rows), 0)
        return self._top

    def draw(self, height: int, columns: int) -> Window:
        """Return the dialog as a window, for a screen of this size."""
        rows, cells = self._size(*room_inside(height, columns)[::-1])
        lines = self._lines(cells)
        first = self._first_shown(len(lines), rows)
        place = f"{first + rows:,}/{len(lines):,} · " if len(lines) > rows else ""
        window = self._box(rows, cells, (height, columns), place + self.hint)
        for row, (text, role) in enumerate(lines[first : first + rows], 1):
            _write(window, row, 2, crop(text, cells), role)
        return window

    def _box(self, rows: int, cells: int, screen: tuple[int, int], foot: str) -> Window:
        """Return an empty window of this size inside, in the middle of the screen, with the title and a foot."""
        y, x = max((screen[0] - rows - 2) // 2, 0), max((screen[1] - cells - 4) // 2, 0)
        self._window = window = Window(rows + 2, cells + 4, y, x)
        window.blank = Cell(role="window")
        window.erase()
        window.box()
        _write(window, 0, 1, crop(f" {visible(self.title)} ", cells) if self.title else "", "title")
        foot = crop(f" {visible(foot)} ", cells) if foot else ""
        _write(window, rows + 1, cells + 2 - width(foot), foot, "letter")
        return window

    def painted(self, rows: list[Row], palette: Mapping[str, Attr]) -> list[Row]:
        """Return the screen's rows, with whatever the dialog shows that a window's cells cannot hold."""
        return rows


def room_inside(height: int, columns: int) -> tuple[int, int]:
    """Return the most columns and rows that a dialog has inside its box, on a screen of this size."""
    return max(columns - 4, 1), max(height - 2, 1)


def _write(window: Window, row: int, column: int, text: str, role: str) -> None:
    window.role = role
    window.bits = A_REVERSE if role == "cursor" else 0
    if window.move(row, column):
        window.add(text)


class Confirm(Dialog):
    """A question to be answered with y or n."""

    keymap = "mc-confirm"

    def __init__(self, question: str, default: bool | None = None) -> None:
        """Enter gives the default. Without one it does nothing."""
        super().__init__(question)
        self.default = default
        self.hint = "y or n" if default is None else f"y or n · Enter is {'yes' if default else 'no'}"
        self.unavailable = frozenset(["default"] if default is None else [])

    def take(self, event: Pressed | Pointer) -> bool | None:
        if isinstance(event, Pressed) and event.action == "default":
            return self.default
        return super().take(event)


def _error_message(validate: Validator, text: str) -> str:
    """Return what is wrong with an answer, or nothing."""
    try:
        verdict = validate(text)
    except ValueError as error:
        verdict = str(error) or False
    if verdict is False:
        return "That answer is not accepted."
    return verdict if isinstance(verdict, str) else ""


class Ask(Dialog):
    """A question to be answered with a line of text."""

    keymap = "mc-ask"
    hint = "Enter, or Esc"

    def __init__(
        self, prompt: str, default: str = "", is_secret: bool = False, validate: Validator | None = None
    ) -> None:
        super().__init__(prompt)
        self._validate = validate
        self._error_message = ""
        self.answer = [default]
        self._editor = Editor(default)
        self._is_secret = is_secret
        self._column = 0

    def take(self, event: Pressed | Pointer) -> bool | None:
        is_accepted = super().take(event)
        self._error_message = _error_message(self._validate, self.answer[0]) if is_accepted and self._validate else ""
        return None if self._error_message else is_accepted

    def act(self, action: str, event: Pressed | Pointer) -> None:
        typed = character(event.key) if isinstance(event, Pressed) and not action else None
        self._editor.run("self-insert" if typed else action, typed or "")
        self.answer = [self._editor.line.text]

    def _lines(self, cells: int) -> list[Line]:
        editor = self._editor
        if self._is_secret:
            editor = Editor("*" * len(editor.line.text))
            editor.line = editor.line._replace(cursor=self._editor.line.cursor)
        text, self._column = editor.window(max(cells - 2, 1))
        error_lines = [(line, "letter") for line in textwrap.wrap(visible(self._error_message), cells)]
        return [*self._wrapped(cells), *(error_lines or [("", "item")]), (f"> {text}", "title")]

    def _first_shown(self, count: int, rows: int) -> int:
        return count - rows

    def draw(self, height: int, columns: int) -> Window:
        window = super().draw(height, columns)
        self.cursor = (window.y + window.height - 2, window.x + 4 + self._column)
        return window


class Progress(Dialog):
    """A gauge."""

    hint = ""

    def __init__(self, percent: float, text: str) -> None:
        super().__init__(text)
        self._percent = max(min(percent, 100), 0)

    def _lines(self, cells: int) -> list[Line]:
        length = max(min(cells, NARROWEST + 10) - 5, 1)
        full = round(length * self._percent / 100)
        return [*self._wrapped(cells), (f"{'█' * full}{'░' * (length - full)} {self._percent:3.0f}%", "title")]
