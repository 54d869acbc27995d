"""The pane's screen, and its program's keys and mouse. This is the only module that knows bittty."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from bittty import Board, MemoryConnection
from bittty.charsets import DEC_SPECIAL_GRAPHICS
from bittty.devices.modes import MODE_SPECS
from bittty.model import BITTTY
from bittty.present import Bell, RowsScrolledOff, ScrollbackCleared
from bittty.style import parse_sgr_sequence
from bittty.width import DEFAULT_WIDTH_POLICY

from ..core.display.attributes import Attr, Colour
from ..core.engine import Pointer
from .emoji import unjoined
from .lines import GAP, Line, Pen, Place, TabCell

TAB = 8

_STYLES = ("bold", "dim", "italic", "underline", "blink", "reverse", "conceal", "strike")
_BUTTONS = {"left": 0, "middle": 1, "right": 2, "none": 3, "wheel-up": 64, "wheel-down": 65}
_COLUMNS, _ORIGIN, _ALTERNATE, _ALTERNATE_AND_CURSOR, _CLUSTERS = 3, 6, 1047, 1049, 2027
_PRIVATE_MODES = (
    *(1, 67),  # what the arrows and Backspace send
    *(5, _ORIGIN, 7, 25, 40, 45, 69, 1045),  # reverse video, wrapping, the cursor and the margins
    *(47, 1046, _ALTERNATE, 1048, _ALTERNATE_AND_CURSOR),
    *(9, 1000, 1002, 1003, 1005, 1006, 1007, 1015),  # the mouse
    *(1004, 2004, _CLUSTERS),  # focus reports, bracketed paste and grapheme clusters
)
_INSERT, _NEWLINE = 4, 20
_ERASE_SCREEN, _HOME, _RESET_MARGINS = "\x1b[2J", "\x1b[H", "\x1b[r"  # ED, CUP and DECSTBM
_OFFERED = {(False, _INSERT), (False, _NEWLINE), *((True, number) for number in _PRIVATE_MODES)}
"""The modes that the pane supports. bittty names each by whether it is private, and its number."""
_MODEL = replace(
    BITTTY,
    da1_response="\x1b[?62;22c",  # a VT220 with colour, and no printer, locator or 132 columns
    options=frozenset(),
    unsupported_modes=frozenset(mode.key for mode in MODE_SPECS) - _OFFERED,
    fixed_modes=frozenset({(True, _CLUSTERS, 3)}),  # or an accent would take a cell; see `joins_emoji`
)
# Reports that can carry text chosen by whoever wrote to the screen; the printer; and whatever would resize the pane or
# change how keys are encoded.
_REFUSED = (
    *("XTWINOPS", "OSC_CLIPBOARD", "OSC_FONT", "C0_ENQ", "DECRQCRA", "DECRQSS", "DECRQTSR", "DECRQPSR", "XTGETTCAP"),
    *("MC", "DECMC", "DECSCPP", "DECINVM", "DECSASD", "DECSSDT", "S8C1T", "DECSCL"),
    *("KITTY_QUERY", "KITTY_PUSH", "KITTY_SET", "XTMODKEYS", "XTQMODKEYS"),
)
_NO_CHARSETS = (0, 2, ("B", "B", "B", "B"))
_MAIN_SCREEN = False
"""bittty keeps each screen's saved cursor under whether that is the alternate one."""
_BLANK = (parse_sgr_sequence(""), " ")

DEC_SPECIAL_GRAPHICS.update(zip("bcdehi", "␉␌␍␊␤␋", strict=True))


def _colour(colour: Any) -> Colour | None:
    value: Colour | None = colour.value if colour else None
    return value


@lru_cache(maxsize=4096)
def attr_of(pen: Any) -> Attr:
    styles = sum(1 << bit for bit, name in enumerate(_STYLES) if getattr(pen, name))
    return Attr(_colour(pen.fg), _colour(pen.bg), styles)


def cells_of(character: str) -> int:
    cells: int = DEFAULT_WIDTH_POLICY.grapheme_width(character)
    return cells


class Emulator:
    """A terminal's screen, kept by bittty. To bittty, this object is both the display and the program's connection."""

    keeps_scrollback = True

    def __init__(self) -> None:
        self.send: Callable[[str], None] = lambda text: None
        """Sends text to the program."""
        self.ring: Callable[[], None] = lambda: None
        self.on_scrolled_off: Callable[[list[Line]], None] = lambda lines: None
        self.on_clearing: Callable[[], None] = lambda: None
        """Called just before the whole main screen is erased."""
        self.on_history_cleared: Callable[[], None] = lambda: None
        self.cursor_shape = 0
        """The cursor's shape, as a DECSCUSR number."""
        self.joins_emoji = False
        """Whether the program has asked for mode 2027."""

        self._board = Board(model=_MODEL)
        self._board.reset()  # which turns the fixed modes on
        self._fix_handlers()
        self._board.attach_display(self)

        # bittty writes its answers and mouse reports to a connection. This one hands them to `send`.
        cable = MemoryConnection()
        cable.write = lambda text: self.send(text)
        cable.write_bytes = lambda data: self.send(data.decode(errors="surrogateescape"))
        cable.resize = lambda rows, columns: None
        self._board.host.attach(cable)

    def present(self, event: object) -> None:
        """Take an event from bittty."""
        if isinstance(event, RowsScrolledOff):
            self.on_scrolled_off([Line(line.cells, line.wrapped) for line in event.lines])
        elif isinstance(event, ScrollbackCleared):
            self.on_history_cleared()
        elif isinstance(event, Bell):
            self.ring()

    def feed(self, text: str) -> None:
        """Emulate text and whole sequences."""
        if not self.joins_emoji:
            text = unjoined(text)
        self._board.parser.feed(text)

    # Where bittty differs from xterm

    def _fix_handlers(self) -> None:
        """Replace bittty's handlers where they differ from xterm, or must not act at all."""
        board = self._board
        board.registry.update(dict.fromkeys(_REFUSED, lambda operation: None))

        # Each fix is called with bittty's own handler, and then the operation.
        fixes = {
            **dict.fromkeys(("CUU", "CUD", "CNL", "CPL"), self._move_within_margins),
            **dict.fromkeys(("ECH", "ICH"), self._blank_in_background),
            "C0_HT": self._mark_tab,
            "DECRQM": self._report_mode,
            "ED": self._erase_screen,
            "EL": self._erase_line,
            "TBC": self._clear_tab_stops,
            "DECALN": self._fill_screen,
            "DECSCUSR": self._shape_cursor,
            "RIS": self._reset,
        }
        board.registry.update({name: partial(fix, board.registry[name]) for name, fix in fixes.items()})

        writer = board.blitter._clusters
        writer._write_cluster_glyph = partial(self._write_glyph, writer._write_cluster_glyph)

    def _move_within_margins(self, move: Callable[[Any], None], operation: Any) -> None:
        """Move the cursor up or down (CUU, CUD, CNL, CPL), stopping at the scrolling region's margins."""
        cursor = self._board.cursor
        screen = self._board.blitter
        before = self._board.cursor.y
        move(operation)

        if before >= screen.scroll_top:
            cursor.y = max(cursor.y, screen.scroll_top)
        if before <= screen.scroll_bottom:
            cursor.y = min(cursor.y, screen.scroll_bottom)

    def _blank_in_background(self, blank: Callable[[Any], None], operation: Any) -> None:
        """Erase or insert cells (ECH, ICH). They get the pen's background, and none of its other attributes."""
        pen = self.pen
        self.pen = parse_sgr_sequence(self._board.style.background_ansi())
        blank(operation)
        self.pen = pen

    def _mark_tab(self, move: Callable[[Any], None], operation: Any) -> None:
        """Mark the blank cells that a tab passes over, so that they can be copied as a tab."""
        cursor = self._board.cursor
        start = cursor.x
        move(operation)

        row = self._board.blitter.current_page.grid[cursor.y]
        passed = row[start : cursor.x]
        if all(text == " " for _, text in passed):
            row[start : cursor.x] = [(pen, TabCell(at, len(passed))) for at, (pen, _) in enumerate(passed)]

    def _report_mode(self, report: Callable[[Any], None], operation: Any) -> None:
        """Answer whether a mode is set (DECRQM). bittty holds mode 2027 fixed, so that answer comes from here."""
        if operation.args[0] == _CLUSTERS:
            self.send(f"\x1b[?{_CLUSTERS};{1 if self.joins_emoji else 2}$y")
        else:
            report(operation)

    def _erase_line(self, erase: Callable[[Any], None], operation: Any) -> None:
        """Erase (EL). A row that is erased up to its end no longer continues in the next."""
        erase(operation)
        if operation.args[0] == 0:
            self._board.blitter.current_page.set_line_wrapped(self._board.cursor.y, False)

    def _erase_screen(self, erase: Callable[[Any], None], operation: Any) -> None:
        """Erase (ED). Part 2 is the whole screen, and so is part 0 from the top left corner."""
        cursor = self._board.cursor
        part = operation.args[0]
        if not self.is_alternate and (part == 2 or (part, cursor.x, cursor.y) == (0, 0, 0)):
            self.on_clearing()
        self._erase_line(erase, operation)

    def _clear_tab_stops(self, clear: Callable[[Any], None], operation: Any) -> None:
        """Clear the tab stop at the cursor (0) or all of them (3). xterm ignores TBC with any other number."""
        if operation.args[0] in (0, 3):
            clear(operation)

    def _fill_screen(self, fill: Callable[[Any], None], operation: Any) -> None:
        self._board.blitter.set_top_and_bottom_margins(0, None)
        fill(operation)

    def _shape_cursor(self, shape: Callable[[Any], None], operation: Any) -> None:
        self.cursor_shape = operation.args[0] if operation.args[0] in range(7) else 0

    def _reset(self, reset: Callable[[Any], None], operation: Any) -> None:
        self.on_clearing()
        reset(operation)
        self.cursor_shape = 0
        self.joins_emoji = False

    def _write_glyph(self, write: Callable[[str, int, Pen], None], text: str, cells: int, pen: Pen) -> None:
        """Write a character. A wide one that wraps early leaves a `GAP` in the row's last cell."""
        board = self._board
        cursor = self._board.cursor
        if cells == 2 and 0 < cursor.x == board.width - 1 and board.modes.auto_wrap:
            board.blitter.current_page.write_glyph(cursor.x, cursor.y, GAP, 1, board.style.background_ansi())
        write(text, cells, pen)

    def set_mode(self, number: int, on: bool | None) -> None:
        """Set or reset a private mode. None toggles it."""
        modes = self._board.modes
        was_alternate = self.is_alternate
        if number == _CLUSTERS:
            self.joins_emoji = not self.joins_emoji if on is None else on
            return

        if on is None:
            on = modes.mode_status(True, number) != 1
        if number == _ALTERNATE and was_alternate and not on:
            self.feed(_ERASE_SCREEN)
        modes.set_mode(number, on, private=True)

        # In xterm, these modes also move the cursor or erase the screen.
        if number == _ORIGIN:
            self.feed(_HOME)
        elif number == _COLUMNS and modes.allow_column_mode:  # the width stays
            self.feed(_RESET_MARGINS + _ERASE_SCREEN + _HOME)
        elif number == _ALTERNATE_AND_CURSOR and self.is_alternate and not was_alternate:
            self.feed(_ERASE_SCREEN)

    # The screen

    @property
    def columns(self) -> int:
        return int(self._board.width)

    @property
    def height(self) -> int:
        return int(self._board.height)

    @property
    def is_alternate(self) -> bool:
        return bool(self._board.blitter.in_alt_screen)

    @property
    def is_reversed(self) -> bool:
        return bool(self._board.modes.reverse_screen)

    @property
    def pen(self) -> Pen:
        pen: Pen = self._board.style.current
        return pen

    @pen.setter
    def pen(self, pen: Pen) -> None:
        self._board.style.current = pen

    @property
    def cursor(self) -> tuple[int, int] | None:
        """The cursor's column and row, or None if it is hidden."""
        cell: tuple[int, int] | None = self._board.display.cursor
        return cell

    def line(self, y: int) -> Line:
        page = self._board.display.page
        return Line(page.grid[y], page.wrapped_lines[y])

    @property
    def prints_plainly(self) -> bool:
        """Whether text is shown as it is, wraps at the edge and scrolls into the history, with the usual tab stops."""
        board = self._board
        screen = self._board.blitter
        margins = (screen.scroll_top, screen.scroll_bottom, screen.left_margin, screen.right_margin)
        return bool(
            margins == (0, self.height - 1, 0, self.columns - 1)
            and self.columns > 1
            and board.modes.auto_wrap
            and not (self.is_alternate or board.modes.insert_mode or board.charset.single_shift is not None)
            and board.charset.save() == _NO_CHARSETS
            and board.cursor.tab_stops == set(range(TAB, self.columns, TAB))
        )

    @property
    def main_cursor(self) -> Place:
        """Where the main screen's next character goes. After a full row, that is beyond the edge."""
        cursor = self._board.cursor
        if self.is_alternate:
            saved = cursor.saved[_MAIN_SCREEN]
            x = saved.x + 1 if saved.wrap_pending else saved.x
            return min(saved.y, self.height - 1), min(x, self.columns)
        return cursor.y, cursor.x

    @property
    def saved_cursor(self) -> Place:
        """The place that DECSC has saved on the main screen."""
        saved = self._board.cursor.saved[_MAIN_SCREEN]
        return saved.y, saved.x

    @saved_cursor.setter
    def saved_cursor(self, place: Place) -> None:
        saved = self._board.cursor.saved
        y, x = place
        y = max(min(y, self.height - 1), 0)
        x = min(x, self.columns - 1)
        saved[_MAIN_SCREEN] = replace(saved[_MAIN_SCREEN], x=x, y=y)

    def main_lines(self) -> list[Line]:
        page = self._board.blitter.primary_page
        return [Line(tuple(cells), wraps) for cells, wraps in zip(page.grid, page.wrapped_lines, strict=True)]

    def resize(self, columns: int, height: int, lines: Sequence[Line] = (), cursor: Place = (0, 0)) -> None:
        """Change the size, and give the main screen these lines and this cursor.

        The alternate screen is cut, for its program to redraw.
        """
        board = self._board
        y, x = cursor
        board.cursor.tab_stops |= {stop for stop in range(TAB, columns, TAB) if stop >= self.columns}
        board.resize(columns, height)

        page = board.blitter.primary_page
        for at, line in enumerate([*lines, *[Line(())] * height][:height]):
            page.grid[at] = [*line.cells, *[_BLANK] * columns][:columns]
            page.set_line_wrapped(at, line.wraps)
            page.normalize_row(at)

        # While the alternate screen is shown, the main screen's cursor is a saved one.
        if self.is_alternate:
            saved = board.cursor.saved
            saved[_MAIN_SCREEN] = replace(saved[_MAIN_SCREEN], x=min(x, columns - 1), y=y, wrap_pending=x >= columns)
        else:
            board.cursor.set_position(x, y)
            if x >= columns:
                board.cursor.arm_pending_wrap()

    # Input

    def key(self, sequence: str) -> None:
        """Send a key to the program. `sequence` is what xterm sends, before the program's modes change it."""
        modes = self._board.modes
        if modes.cursor_application_mode and re.fullmatch(r"\x1b\[[ABCDHF]", sequence):
            sequence = "\x1bO" + sequence[-1]
        elif modes.backarrow_key_sends_bs and sequence == "\x7f":
            sequence = "\b"
        elif modes.linefeed_newline_mode and sequence == "\r":
            sequence = "\r\n"
        self.send(sequence)

    def paste(self, text: str) -> None:
        """Send pasted text, less its control characters: an ESC could end the paste early, and have the rest typed."""
        text = re.sub(r"[\0-\x08\v\f\x0e-\x1f\x7f]", "", text).replace("\r\n", "\r").replace("\n", "\r")
        self.send(f"\x1b[200~{text}\x1b[201~" if self._board.modes.bracketed_paste else text)

    @property
    def wants_focus(self) -> bool:
        return bool(self._board.modes.focus_reporting)

    def focus(self, has_it: bool) -> None:
        if has_it != self._board.focused:
            self._board.set_focus(has_it)

    @property
    def wants_mouse(self) -> bool:
        return bool(self._board.mouse.protocol.value != "off")

    def point(self, pointer: Pointer) -> None:
        modifiers = {"shift": pointer.shift, "meta": pointer.alt, "ctrl": pointer.ctrl}
        held = {name for name, is_held in modifiers.items() if is_held}
        self._board.input_mouse(pointer.x + 1, pointer.y + 1, _BUTTONS[pointer.button], pointer.phase, held)
