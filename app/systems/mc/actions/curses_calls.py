"""The curses calls of c/curses.h, carried out on the canvas."""

from __future__ import annotations

import codecs
from collections import deque
from collections.abc import Callable
from itertools import count
from typing import Any

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import visible
from ....core.input.keymap import character
from ..runtime.canvas import Cell, Window
from ..runtime.process_menu import Pressed, Runtime, Step, Wait

OK, ERR = 0, -1
_ALTERNATE = 1 << 24
_LINE_DRAWING = dict(zip("lkmjqxtuwvn0a`~,+-.", "┌┐└┘─│├┤┬┴┼█▒◆·←→↑↓", strict=True))
_KEY_CODES = {
    "down": 258,
    "up": 259,
    "left": 260,
    "right": 261,
    "home": 262,
    "backspace": 263,
    "ctrl+h": 263,
    "delete": 330,
    "insert": 331,
    "pagedown": 338,
    "pageup": 339,
    "end": 360,
    "enter": 10,
    "tab": 9,
    "escape": 27,
}


def key_codes(key: str) -> list[int]:
    """What getch() returns for a key."""
    if key.startswith("alt+"):
        return [27, *key_codes(key[4:])]
    if key in _KEY_CODES:
        return [_KEY_CODES[key]]
    if key.startswith("ctrl+") and len(key) == 6:
        return [ord(key[5]) & 31]
    return list((character(key) or "").encode(errors="surrogateescape"))


class CursesCalls:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._canvas = runtime.canvas
        self.windows = {1: self._canvas.standard, 2: self._canvas.staged}
        self._numbers = count(3)
        self._pairs: dict[int, Attr] = {}
        self._backgrounds: dict[int, int] = {}
        self._timeouts: dict[int, float | None] = {}
        self._codes: deque[int] = deque()
        self._bytes = codecs.getincrementaldecoder("utf-8")("surrogateescape")  # addch() gives UTF-8 byte by byte

    def register(self, window: Window) -> int:
        self.windows[number := next(self._numbers)] = window
        return number

    def _attr(self, chtype: int) -> Attr:
        return self._pairs.get(chtype >> 8 & 0xFF, PLAIN)._replace(styles=chtype >> 16 & 0x7F)

    @staticmethod
    def _glyph(chtype: int, default: str) -> str:
        char = chr(chtype & 0xFF)
        if chtype & _ALTERNATE:
            return _LINE_DRAWING.get(char, "?")
        return visible(char)[0] if chtype & 0xFF else default

    def getch(self, number: int) -> Step[int]:
        while not self._codes:
            event = yield Wait("mc-program", self._timeouts.get(number))
            if event is None:
                return ERR
            if isinstance(event, Pressed):
                self._codes += key_codes(event.key)
        return self._codes.popleft()

    def call(self, name: str, fields: list[Any]) -> int | None:
        """Carry out any other call, and give its answer if it waits for one."""
        request: list[Any] = [name, *fields]
        match request:
            case ("update",):
                self._canvas.update()
            case ("beep",):
                self._runtime.request("bell")
            case "cursor", visibility:
                before, self._runtime.shows_cursor = self._runtime.shows_cursor, bool(visibility)
                return int(before)
            case "pair", pair, fg, bg:
                self._pairs[pair] = Attr(*(colour if 0 <= colour < 256 else None for colour in (fg, bg)))  # type: ignore[arg-type]
            case "newwin", height, width, y, x:
                return self._new(self._canvas.staged, height, width, y, x, shares=False)
            case _, int(number), *rest if number in self.windows:
                return self._on_window(name, number, rest)
            case _:  # on a window that does not exist
                return {"move": ERR, "measure": ERR, "derwin": 0}.get(name)
        return None

    def _new(self, within: Window, height: int, width: int, y: int, x: int, shares: bool) -> int:
        height, width = height or within.height - y, width or within.width - x
        if min(y, x, height - 1, width - 1) < 0 or height * width > 1_000_000:
            return 0
        return self.register(Window(height, width, within.y + y, within.x + x, within if shares else None))

    def _on_window(self, name: str, number: int, fields: list[Any]) -> int | None:
        window = self.windows[number]
        simple: dict[str, Callable[[], object]] = {
            "erase": window.erase,
            "touch": window.touch,
            "clrtoeol": window.clear_to_line_end,
            "clrtobot": window.clear_to_bottom,
            "stage": lambda: self._canvas.stage(window),
            "delwin": lambda: number > 2 and self.windows.pop(number),
        }
        request: list[Any] = [name, *fields]
        match request:
            case (_,):
                simple[name]()
            case "add", text:
                window.add(text)
            case "addch", chtype:
                before, window.attr = window.attr, self._attr(chtype).over(window.attr)
                byte = bytes([chtype & 0xFF])
                window.add(self._glyph(chtype, "") if chtype & _ALTERNATE else self._bytes.decode(byte))
                window.attr = before
            case "move", row, column:
                return OK if window.move(row, column) else ERR
            case "measure", which:
                sizes = (window.row, window.column, window.y, window.x, window.height, window.width)
                return int((*sizes, self._backgrounds.get(number, 0))[which])
            case "derwin", height, width, y, x:
                return self._new(window, height, width, y, x, shares=True)
            case "attron" | "attrset", chtype:
                window.attr = self._attr(chtype).over(window.attr if name == "attron" else PLAIN)
            case "attroff", chtype:
                kept = PLAIN if chtype & 0xFF00 else window.attr
                window.attr = kept._replace(styles=window.attr.styles & ~self._attr(chtype).styles)
            case "bkgd", chtype:
                self._backgrounds[number] = chtype
                _set_background(window, window.blank._replace(attr=self._attr(chtype)))
            case "box", vertical, horizontal:
                window.box(self._glyph(vertical, "│"), self._glyph(horizontal, "─"), "bare_title")
            case "hline", chtype, length:
                for column in range(window.column, min(window.column + length, window.width)):
                    window.put(window.row, column, window.pen(self._glyph(chtype, "─")))
            case "vline", chtype, length:
                for row in range(window.row, min(window.row + length, window.height)):
                    window.put(row, window.column, window.pen(self._glyph(chtype, "│")))
            case "scrollok", on:
                window.scrolls = bool(on)
            case "timeout", milliseconds:
                self._timeouts[number] = milliseconds / 1000 if milliseconds >= 0 else None
            case "copy", target, *area if target in self.windows:
                _copy(window, self.windows[target], *area)
        return None


def _set_background(window: Window, blank: Cell) -> None:
    for point in window.points():
        cell = window.cells.get(point, window.blank)
        window.cells[point] = cell._replace(attr=blank.attr) if cell.attr == window.blank.attr else cell
    window.blank = blank
    window.touch()


def _copy(
    source: Window, target: Window, from_y: int, from_x: int, y: int, x: int, last_y: int, last_x: int, overlay: int
) -> None:
    for row in range(max(y, 0), min(last_y + 1, target.height)):
        for column in range(max(x, 0), min(last_x + 1, target.width)):
            cell = source.get(from_y + row - y, from_x + column - x)
            if not (overlay and cell.text == " "):
                target.put(row, column, cell)
