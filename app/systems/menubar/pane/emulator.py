"""The terminal pane's emulator. This is the only module that knows bittty."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby, islice
from operator import itemgetter
from typing import Any

from bittty import Board, MemoryConnection
from bittty.present import Bell, RowsScrolledOff, ScrollbackCleared

from ....core.display.attributes import REVERSE, Attr, Colour
from ....core.display.cells import visible
from ....core.display.rows import Row, fit_row
from ....core.engine import Pointer

HISTORY_ROWS = 5000

_STYLES = ("bold", "dim", "italic", "underline", "blink", "reverse", "conceal", "strike")
_BUTTONS = {"left": 0, "middle": 1, "right": 2, "none": 3, "wheel-up": 64, "wheel-down": 65}
_COLUMNS_MODE = 3
# Reports that can carry text chosen by whoever wrote to the screen; the printer; and whatever would resize the pane or
# change how keys are encoded.
_REFUSED = (
    *("XTWINOPS", "OSC_CLIPBOARD", "OSC_FONT", "C0_ENQ", "DECRQCRA", "DECRQSS", "DECRQTSR", "DECRQPSR", "XTGETTCAP"),
    *("MC", "DECMC", "DECSCPP", "DECINVM", "DECSASD", "DECSSDT", "S8C1T", "DECSCL"),
    *("KITTY_QUERY", "KITTY_PUSH", "KITTY_SET", "XTMODKEYS", "XTQMODKEYS"),
)


def _colour(colour: Any) -> Colour | None:
    value = colour.value if colour else None
    if isinstance(value, int):
        return value if 0 <= value < 256 else None
    return (value[0] & 255, value[1] & 255, value[2] & 255) if value else None


@lru_cache(maxsize=4096)
def _attr(style: Any, flipped: bool) -> Attr:
    styles = sum(1 << bit for bit, name in enumerate(_STYLES) if getattr(style, name))
    return Attr(_colour(style.fg), _colour(style.bg), styles ^ REVERSE * flipped)


def _row(cells: Sequence[tuple[Any, str]], flipped: bool) -> Row:
    runs = (("".join(map(itemgetter(1), run)), style) for style, run in groupby(cells, key=itemgetter(0)))
    return [(visible(text), _attr(style, flipped)) for text, style in runs]


class Pane:
    """To bittty it is both the display and the cable to the program."""

    keeps_scrollback = True

    def __init__(self) -> None:
        self.send: Callable[[str], None] = lambda text: None
        self.ring: Callable[[], None] = lambda: None
        self.scrolled_off = 0
        self._history: deque[Sequence[tuple[Any, str]]] = deque(maxlen=HISTORY_ROWS)
        self._board = Board()
        self._board.registry.update(dict.fromkeys(_REFUSED, lambda operation: None))
        self._board.attach_display(self)
        cable = MemoryConnection()
        cable.write = lambda text: self.send(text)
        cable.write_bytes = lambda data: self.send(data.decode(errors="surrogateescape"))
        cable.resize = lambda rows, columns: None
        self._board.host.attach(cable)

    def present(self, event: object) -> None:
        if isinstance(event, RowsScrolledOff):
            self._history.extend(line.cells for line in event.lines)
            self.scrolled_off += len(event.lines)
        elif isinstance(event, ScrollbackCleared):
            self._history.clear()
        elif isinstance(event, Bell):
            self.ring()

    @property
    def history(self) -> int:
        return 0 if self._board.blitter.in_alt_screen else len(self._history)

    def feed(self, text: str) -> None:
        self._board.parser.feed(text)

    def resize(self, columns: int, lines: int) -> None:
        self._board.resize(columns, lines)

    def set_colours(self, attr: Attr) -> None:
        for number, colour in ((10, attr.fg), (11, attr.bg)):
            if isinstance(colour, tuple):
                self.feed(f"\x1b]{number};#{bytes(colour).hex()}\a")

    def set_mode(self, number: int, on: bool | None) -> None:
        if on is None:
            on = self._board.modes.mode_status(True, number) != 1
        if number != _COLUMNS_MODE:
            self.feed(f"\x1b[?{number}{'h' if on else 'l'}")

    def rows(self, back: int) -> list[Row]:
        page, flipped = self._board.display.page, bool(self._board.modes.reverse_screen)
        earlier = list(islice(reversed(self._history), max(back - page.height, 0), back))[::-1]
        rows = [fit_row(_row(cells, flipped), page.width) for cells in earlier]
        return rows + [_row(cells, flipped) for cells in page.grid[: page.height - len(rows)]]

    def cursor(self) -> tuple[int, int] | None:
        cell: tuple[int, int] | None = self._board.display.cursor
        return cell

    def key(self, raw: str) -> None:
        modes = self._board.modes
        if cursor_key := re.fullmatch(r"\x1b[\[O]([ABCDHF])", raw):
            raw = ("\x1bO" if modes.cursor_application_mode else "\x1b[") + cursor_key[1]
        self.send("\b" if raw == "\x7f" and modes.backarrow_key_sends_bs else raw)

    def paste(self, text: str) -> None:
        """An ESC in the text could end the paste early, and have the rest taken as typed."""
        text = re.sub(r"[\0-\x08\v\f\x0e-\x1f\x7f]", "", text).replace("\r\n", "\r").replace("\n", "\r")
        self.send(f"\x1b[200~{text}\x1b[201~" if self._board.modes.bracketed_paste else text)

    def point(self, pointer: Pointer) -> bool:
        if self._board.mouse.capture() != "off":
            held = {"ctrl"} if pointer.ctrl else set()
            self._board.input_mouse(pointer.x + 1, pointer.y + 1, _BUTTONS[pointer.button], pointer.phase, held)
        elif self._board.blitter.in_alt_screen and pointer.button.startswith("wheel"):
            self.key("\x1b[A" if pointer.button == "wheel-up" else "\x1b[B")
        else:
            return False
        return True
