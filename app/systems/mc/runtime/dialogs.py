"""The windows that shell and Python actions can put over the menus."""

from __future__ import annotations

import textwrap
from collections import deque
from collections.abc import Sequence

from ....core.display.ansi import stripped
from ....core.display.cells import crop, visible, width
from ....core.engine import Pointer
from ....core.input.editor import Editor
from ....core.input.keymap import character
from .keypress import Pressed
from .window import A_REVERSE, Cell, Window

WIDEST, NARROWEST = 64, 30
MAX_OUTPUT_LINES, MAX_LINE = 10_000, 2000
_MOVES = {"down": 1, "up": -1, "wheel-down": 3, "wheel-up": -3, "page-down": 10, "page-up": -10}

Line = tuple[str, str]
"""Text and its role."""


class Dialog:
    """This one is a message."""

    keymap = "mc-message"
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
        """Whether it was accepted; None while it stays."""
        action = event.button if isinstance(event, Pointer) else event.action
        if action in ("accept", "yes", "cancel", "no", "interrupt"):
            return action in ("accept", "yes")
        self.act(action or "", event)
        return None

    def act(self, action: str, event: Pressed | Pointer) -> None:
        self._top += _MOVES.get(action, 0)

    def _wrapped(self, cells: int) -> list[Line]:
        lines = (visible(line.expandtabs()) for line in self.text[: 1 << 16].split("\n"))
        room = cells if self.text.isascii() or width(visible(self.text)) <= len(self.text) else max(cells // 2, 1)
        return [(part, "item") for line in lines for part in textwrap.wrap(line, room) or [""]]

    def _lines(self, cells: int) -> list[Line]:
        return self._wrapped(cells)

    def _size(self, height: int, columns: int) -> tuple[int, int]:
        """Of the inside, which may be at most so large."""
        lines = self._lines(min(columns, WIDEST))
        return min(len(lines), height), min(max(NARROWEST, *(width(text) for text, _ in lines)), columns, WIDEST)

    def _first_shown(self, count: int, rows: int) -> int:
        self._top = max(min(self._top, count - rows), 0)
        return self._top

    def draw(self, height: int, columns: int) -> Window:
        rows, cells = self._size(max(height - 2, 1), max(columns - 4, 1))
        y, x = max((height - rows - 2) // 2, 0), max((columns - cells - 4) // 2, 0)
        self._window = window = Window(rows + 2, cells + 4, y, x)
        window.blank = Cell(role="window")
        window.erase()
        window.box()
        lines = self._lines(cells)
        first = self._first_shown(len(lines), rows)
        for row, (text, role) in enumerate(lines[first : first + rows], 1):
            _write(window, row, 2, crop(text, cells), role)
        place = f"{first + rows:,}/{len(lines):,} · " if len(lines) > rows else ""
        _write(window, 0, 1, crop(f" {visible(self.title)} ", cells) if self.title else "", "title")
        foot = crop(f" {place}{self.hint} ", cells) if self.hint else ""
        _write(window, rows + 1, cells + 2 - width(foot), foot, "letter")
        return window


def _write(window: Window, row: int, column: int, text: str, role: str) -> None:
    window.role, window.bits = role, A_REVERSE if role == "cursor" else 0
    if window.move(row, column):
        window.add(text)


class Confirm(Dialog):
    keymap = "mc-confirm"
    hint = "y or n"


class Ask(Dialog):
    keymap = "mc-ask"
    hint = "Enter, or Esc"

    def __init__(self, prompt: str, default: str = "", is_secret: bool = False) -> None:
        super().__init__(prompt)
        self.answer = [default]
        self._editor = Editor(default)
        self._is_secret = is_secret
        self._column = 0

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
        return [*self._wrapped(cells), ("", "item"), (f"> {text}", "title")]

    def _first_shown(self, count: int, rows: int) -> int:
        return count - rows

    def draw(self, height: int, columns: int) -> Window:
        window = super().draw(height, columns)
        self.cursor = (window.y + window.height - 2, window.x + 4 + self._column)
        return window


class Checklist(Dialog):
    keymap = "mc-checklist"
    hint = "Space ticks, Enter"

    def __init__(self, title: str, items: Sequence[str], ticked: Sequence[bool]) -> None:
        super().__init__()
        self.title = title
        self._items, self.ticked, self._at = items, list(ticked), 0
        self._collect()

    def _collect(self) -> None:
        self.answer = [item for item, is_ticked in zip(self._items, self.ticked, strict=True) if is_ticked]

    def act(self, action: str, event: Pressed | Pointer) -> None:
        if isinstance(event, Pointer) and action == "left" and (window := self._window):
            if not (0 < event.y - window.y < window.height - 1 and 0 <= event.x - window.x < window.width):
                return
            action, self._at = "tick", self._top + event.y - window.y - 1
        self._at = max(min(self._at + _MOVES.get(action, 0), len(self._items) - 1), 0)
        if action == "tick" and self._items:
            self.ticked[self._at] = not self.ticked[self._at]
        elif action == "tick-all":
            self.ticked = [not all(self.ticked)] * len(self._items)
        self._collect()

    def _lines(self, cells: int) -> list[Line]:
        return [
            (f"[{'x' if self.ticked[at] else ' '}] {visible(item[:MAX_LINE])}", "cursor" if at == self._at else "item")
            for at, item in enumerate(self._items)
        ] or [("Nothing to choose from", "ignored")]

    def _first_shown(self, count: int, rows: int) -> int:
        self._top = max(min(self._top, self._at), self._at - rows + 1)
        return self._top


class Progress(Dialog):
    hint = ""

    def __init__(self, percent: float, text: str) -> None:
        super().__init__(text)
        self._percent = max(min(percent, 100), 0)

    def _lines(self, cells: int) -> list[Line]:
        length = max(min(cells, NARROWEST + 10) - 5, 1)
        full = round(length * self._percent / 100)
        return [*self._wrapped(cells), (f"{'█' * full}{'░' * (length - full)} {self._percent:3.0f}%", "title")]


class Output(Dialog):
    """It follows the end of the text, unless it has been scrolled up."""

    hint = "Ctrl-C stops it"

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title = title
        self._done: deque[str] = deque(maxlen=MAX_OUTPUT_LINES)
        self._follows = True

    @property
    def is_empty(self) -> bool:
        return not (self._done or self.text)

    def feed(self, text: str) -> None:
        *lines, rest = (self.text + text).split("\n")
        self._done.extend(map(_settled, lines[-MAX_OUTPUT_LINES:]))
        self.text = rest[-8 * MAX_LINE :]

    def whole(self) -> list[str]:
        return [*self._done, *([_settled(self.text)] if self.text else [])]

    def act(self, action: str, event: Pressed | Pointer) -> None:
        self._follows = self._follows and action not in _MOVES
        super().act(action, event)

    def _lines(self, cells: int) -> list[Line]:
        return [(line[at : at + cells], "item") for line in self.whole() for at in range(0, len(line) or 1, cells)]

    def _size(self, height: int, columns: int) -> tuple[int, int]:
        lines = self.whole()
        cells = min(max(NARROWEST, width(self.title) + 2, len(self.hint) + 2, *map(len, lines)), columns)
        return min(max(len(lines if len(lines) >= height else self._lines(cells)), 1), height), cells

    def _first_shown(self, count: int, rows: int) -> int:
        self._follows = self._follows or self._top >= count - rows
        self._top = count if self._follows else self._top
        return super()._first_shown(count, rows)


def _settled(line: str) -> str:
    """As a terminal would leave it, without its colours: a return starts the line again."""
    return visible(stripped(line.rstrip("\r").rpartition("\r")[2][:MAX_LINE]).expandtabs())
