"""The calls of c/curses.c, carried out on the canvas. Those on a single window are in `window_calls`."""

from __future__ import annotations

import codecs
from collections import deque
from itertools import count
from typing import Any

from ....core.display.attributes import Attr
from ....core.input.keymap import is_function_key
from ....core.input.keys import key_sequence
from ..runtime.canvas import MENU_PAIR
from ..runtime.keypress import RESIZED, Pressed
from ..runtime.process_menu import Runtime
from ..runtime.steps import Step, Wait
from ..runtime.window import Window
from .window_calls import CALLS, Answer, copy, is_possible_size

OK, ERR, INTERRUPTED = 0, -1, -2
_KEY_F0, _KEY_RESIZE = 264, 410
_KEY_CODES = {
    "down": 258,
    "up": 259,
    "left": 260,
    "right": 261,
    "home": 262,
    "backspace": 263,
    "delete": 330,
    "insert": 331,
    "shift+down": 336,
    "shift+up": 337,
    "pagedown": 338,
    "pageup": 339,
    "shift+tab": 353,
    "end": 360,
    "shift+left": 393,
    "shift+right": 402,
}
_MAKE_WINDOWS = ("newwin", "derwin", "dupwin")


def key_codes(key: str, has_keypad: bool) -> list[int]:
    """Return what getch() returns for a key."""
    if has_keypad and key in _KEY_CODES:
        return [_KEY_CODES[key]]
    if has_keypad and is_function_key(key):
        return [_KEY_F0 + int(key[1:])]
    return list(key_sequence(key).encode(errors="surrogateescape"))


class CursesCalls:
    """The windows of one program, by the numbers that its C code knows them under."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._canvas = runtime.canvas
        self.windows = {1: self._canvas.standard, 2: self._canvas.staged}
        self._numbers = count(3)
        self._timeouts: dict[int, float | None] = {}
        self._keypads: set[int] = set()
        self._codes: deque[int] = deque()
        self._bytes = codecs.getincrementaldecoder("utf-8")("surrogateescape")  # addch() gives UTF-8 byte by byte

    def register(self, window: Window, has_keypad: bool = False) -> int:
        """Return a new number for a window."""
        number = next(self._numbers)
        self.windows[number] = window
        if has_keypad:
            self._keypads.add(number)
        return number

    def getch(self, number: int, tenths: int) -> Step[int]:
        """Refresh a window and wait for a key, for so many tenths of a second if that is not 0. Return its code."""
        window = self.windows.get(number)
        if not window:
            return ERR

        has_moved = self._canvas.cursor != (window.y + window.row, window.x + window.column)
        if (window.touched or has_moved or self._canvas.shown is None) and not window.is_pad:
            self._canvas.stage(window)
            self._canvas.update()

        seconds = tenths / 10 if tenths else self._timeouts.get(number)
        while not self._codes:
            event = yield Wait("mc-reading", seconds)
            if event is None:
                return ERR
            if event == RESIZED:
                return _KEY_RESIZE
            if isinstance(event, Pressed):
                if event.action == "interrupt" and not self._runtime.is_raw:
                    return INTERRUPTED
                self._codes += key_codes(event.key, has_keypad=number in self._keypads)
        return self._codes.popleft()

    def call(self, name: str, fields: list[Any]) -> tuple[int, ...]:
        """Carry out any call but getch(), and return its answer."""
        answer = self._on_screen([name, *fields])
        if answer is False:
            return (ERR,)
        if answer is None or answer is True:
            return (OK,)
        return answer if isinstance(answer, tuple) else (answer,)

    def _on_screen(self, request: list[Any]) -> Answer:
        """Carry out a call that concerns the whole screen, or pass it on to its window."""
        canvas = self._canvas
        runtime = self._runtime

        match request:
            case ("update",):
                canvas.update()
            case ("beep",):
                runtime.request("bell")
            case ("menus",):
                canvas.pairs.pop(MENU_PAIR, None)
            case ("flushinp",):
                self._codes.clear()
            case "raw", on:
                runtime.is_raw = bool(on)
            case "cursor", visibility:
                runtime.shows_cursor = bool(visibility)
            case "pair", pair, fg, bg:
                canvas.pairs[pair] = Attr(_colour(fg), _colour(bg))
            case "newwin", height, width, y, x, is_pad:
                # A size of 0 reaches to the edge of the screen.
                height, width = height or canvas.height - y, width or canvas.width - x
                if min(y, x) < 0 or not is_possible_size(height, width):
                    return 0
                window = Window(height, width, y, x)
                window.is_pad = bool(is_pad)
                return self.register(window)
            case name, int(number), *rest if number in self.windows:
                return self._on_window(number, [name, *rest])
            case _:  # on a window that does not exist
                return 0 if request[0] in _MAKE_WINDOWS else ERR
        return None

    def _on_window(self, number: int, request: list[Any]) -> Answer:
        window = self.windows[number]
        canvas = self._canvas

        match request:
            case "add", text, bits:
                return window.add(self._bytes.decode(text.encode(errors="surrogateescape")), bits)
            case ("stage",):
                if window.is_pad:
                    return False
                canvas.stage(window)
            case "pad", *area:
                return self._stage_pad(window, *area)
            case "copy", target, *area:
                return target in self.windows and copy(window, self.windows[target], *area)
            case "derwin", height, width, y, x:
                height, width = height or window.height - y, width or window.width - x
                if min(y, x, height - 1, width - 1) < 0 or y + height > window.height or x + width > window.width:
                    return 0
                return self.register(Window(height, width, window.y + y, window.x + x, window))
            case ("dupwin",):
                return self.register(_duplicate(window), number in self._keypads)
            case ("delwin",):
                # The two screens cannot be deleted, nor can a window that still has subwindows.
                if number <= 2 or any(other.parent is window for other in self.windows.values()):
                    return False
                (self.windows.pop(number).parent or window).touch()
            case "mvwin", y, x:
                if window.is_pad or not (
                    0 <= y <= canvas.height - window.height and 0 <= x <= canvas.width - window.width
                ):
                    return False
                window.y = y
                window.x = x
                window.touch()
            case "timeout", milliseconds:
                self._timeouts[number] = milliseconds / 1000 if milliseconds >= 0 else None
            case "keypad", 0:
                self._keypads.discard(number)
            case "keypad", _:
                self._keypads.add(number)
            case name, *fields:
                return CALLS[name](window, *fields)
        return None

    def _stage_pad(self, pad: Window, *area: int) -> bool:
        """Copy part of a pad to the screen, as pnoutrefresh() does."""
        canvas = self._canvas
        row, column, y, x = (max(each, 0) for each in area[:4])
        last_y, last_x = area[4:]
        last_y, last_x = min(last_y, y + pad.height - 1 - row), min(last_x, x + pad.width - 1 - column)
        if not (pad.is_pad and y <= last_y < canvas.height and x <= last_x < canvas.width):
            return False

        for down in range(last_y - y + 1):
            canvas.staged.put(y + down, x, pad.cells(row + down, column, column + last_x - x + 1))

        # The screen's cursor follows the pad's, if that is in view.
        if 0 <= pad.row - row <= last_y - y and 0 <= pad.column - column <= last_x - x:
            canvas.cursor = (y + pad.row - row, x + pad.column - column)
        return True


def _colour(number: int) -> int | None:
    return number if 0 <= number < 256 else None


def _duplicate(window: Window) -> Window:
    duplicate = Window(window.height, window.width, window.y, window.x)
    for row in range(window.height):
        duplicate.put(row, 0, window.cells(row))
    for name in ("blank", "role", "bits", "is_pad", "row", "column", "scrolls", "region", "is_stuck"):
        setattr(duplicate, name, getattr(window, name))
    duplicate.touched = dict(window.touched)
    return duplicate
