"""The terminal as a display: taking it over, drawing on it, reading keys, and giving it back as it was."""

from __future__ import annotations

import contextlib
import os
import signal
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from ..core.display.rows import Row
from ..core.engine import Display, Effect
from ..core.errors import MenuError
from ..core.input.keys import Input, Key, KeyDecoder, MouseReport, Paste
from . import sequences
from .device import Device, from_any_job
from .painter import encode_frame, encode_row
from .sequences import (
    ALTERNATE_SCREEN,
    AUTO_WRAP,
    BRACKETED_PASTE,
    FOCUS_REPORTS,
    HIDE_CURSOR,
    HOME,
    MOUSE_CLICKS,
    MOUSE_DRAGS,
    MOUSE_MOTION,
    SGR_MOUSE,
    SHOW_CURSOR,
    reset_modes,
    set_modes,
)

if TYPE_CHECKING:
    from ..core.display.colours import Palette
    from .held import HeldOutput

ESCAPE_SECONDS = 0.025
"""How long a lone Esc waits for the rest of a sequence, unless ESCDELAY says otherwise."""
REPORT_SECONDS = 1.5
"""How long an answer of the terminal is waited for. One that came later would be typed at the next prompt."""
COLOUR_SECONDS = 0.3
"""How long the answer to a colour query is waited for. It is short, since a pane's program may ask at any time."""
STOP_SECONDS = 0.1
"""How long a thread other than the main one waits for SIGTSTP to stop the process."""
MOUSE_SECONDS = 2.0
"""For so long after a mouse report, another may be on its way."""

_ERASE_DOWN = "\r" + sequences.ERASE_BELOW
_SHARED_MODES = (BRACKETED_PASTE, MOUSE_CLICKS, MOUSE_DRAGS, MOUSE_MOTION, SGR_MOUSE, FOCUS_REPORTS)
"""Whoever started this program may have them on: a shell's line editor, or another full-screen program."""


def is_system_console() -> bool:
    """Return whether it is a system console or the like, which prints the sequences that it does not know."""
    return os.environ.get("TERM", "").startswith(("linux", "vt", "cons", "wsvt"))


def _takes_mode_queries() -> bool:
    return not is_system_console() and os.environ.get("TERM_PROGRAM") != "Apple_Terminal"


class Dismissed(Exception):
    """Whoever asked for the menu no longer wants it."""


class Terminal(Device):
    """The terminal, with the modes that a menu needs.

    Inline, the window starts on a line of its own, and all movement is relative to its top left corner.
    """

    def __init__(self, display: Display, mouse: bool = True, erases: bool = False) -> None:
        """Open the terminal. With `erases`, an inline window is removed at the end, back to a half-written line."""
        if os.environ.get("TERM") == "dumb":
            raise MenuError("TERM=dumb says that the terminal cannot move its cursor, which a menu needs")
        super().__init__()
        self.inline = display == "inline"
        self.erases = erases
        self.spares_the_line = False
        """Whether the cursor is in a line that someone is editing. An inline window then starts under that."""
        self.lent = False
        """Whether another process group has it."""
        self.held: HeldOutput | None = None
        """For a program that may print while the terminal is taken."""
        self.palette: Palette | None = None
        """The theme's, where that is drawn in place of the terminal's own."""
        delay = os.environ.get("ESCDELAY", "")
        self.escape_seconds = int(delay) / 1000 if delay.isdecimal() and len(delay) < 7 else ESCAPE_SECONDS
        self.keys = KeyDecoder(os.environ.get("TERM", ""))
        self.unread: list[Input] = []
        """Input that was read in passing and has not been handled."""
        self.cursor: tuple[int, int] | None = None
        """Where to show the cursor after each frame."""
        self.on_change: Callable[[], None] = lambda: None
        """Called when the terminal has been taken over, given back or resized."""
        self.on_unread: Callable[[], None] = lambda: None
        """Called when `unread` may have grown, for a reader that would not look."""
        self.signal_fd, self._signal_inlet = os.pipe()
        """Call `attend_to_signals` when it can be read."""
        os.set_blocking(self._signal_inlet, False)
        self._mouse_modes = [MOUSE_MOTION if display == "framed" else MOUSE_CLICKS, SGR_MOUSE] if mouse else []
        self._other_modes = [BRACKETED_PASTE] if self.inline else [BRACKETED_PASTE, ALTERNATE_SCREEN]
        self._extras: dict[str, tuple[str, str]] = {}
        self._painted: Sequence[Row] = ()
        self._cursor_row = 0
        self._prompt_report: int | None = None
        """Which of the terminal's answers says where the cursor was before an inline window."""
        self._queries_sent = 0
        self._asked_at = self._mouse_at = -MOUSE_SECONDS
        self._was_stopped = self._in_line_mode = False
        self._size_seen = self.size

    def close(self) -> None:
        super().close()
        os.close(self.signal_fd)
        os.close(self._signal_inlet)

    @property
    def listens(self) -> bool:
        """Whether the keys are this program's to read."""
        return self.active and not self.lent

    def track_motion(self) -> None:
        """Ask for drags and moves of the mouse, even without the frame. Call it before `enter`."""
        self._mouse_modes = [MOUSE_MOTION if mode == MOUSE_CLICKS else mode for mode in self._mouse_modes]

    def set_extra(self, name: str, on_and_off: tuple[str, str] | None) -> None:
        """Add a setting that holds whenever the terminal is taken: what turns it on, and what off. None removes it."""
        if on_and_off == self._extras.get(name):
            return
        if on_and_off:
            self._extras[name] = on_and_off
            text = on_and_off[0]
        else:
            text = self._extras.pop(name)[1]
        if self.active:
            self.write(text)

    # Taking over and giving back

    def enter(self) -> None:
        """Take the terminal over: raw input, the window, the mouse and bracketed paste."""
        if self.active:
            return
        self.await_foreground()
        if self.held:
            self.held.hold()
        self.make_raw()
        self._prompt_report = None
        asks_modes = False
        if not self.typed_ahead:  # answers would come after those keys, which may be meant for the next program
            asks_modes = not self._queries_sent and _takes_mode_queries()
            if self.inline and self.erases:
                self._prompt_report = self._ask_position()
        self._start_window(asks_modes)
        self.write("".join(on for on, _ in self._extras.values()))

    def _start_window(self, asks_modes: bool = False) -> None:
        self._was_stopped = False
        self._painted = ()
        self._cursor_row = 0
        if not self.inline:
            start = set_modes([ALTERNATE_SCREEN]) + HOME
        elif self.spares_the_line:
            start = "\n\r"
        else:  # a screen's width of blanks wraps only if the line was not empty, which needs no answer
            start = set_modes([AUTO_WRAP]) + " " * self.size[0] + "\r"
        # Wrapping is off, since a frame made just before the terminal narrowed would push the window down.
        self.write(HIDE_CURSOR + start + reset_modes([AUTO_WRAP]))
        if asks_modes:
            # Terminal.app prints the `p` of each mode query (DECRQM), and over ssh it cannot be told from the others
            # without a round trip. So the queries are made on the window's first row, which is erased with them.
            self._ask(sequences.ask_modes(_SHARED_MODES) + _ERASE_DOWN)
        self.write(_ERASE_DOWN + set_modes([BRACKETED_PASTE, *self._mouse_modes]))
        self.on_change()

    def leave(self, keep: Sequence[Row] = ()) -> None:
        """Give the terminal back as it was. Inline, `keep` stays on the screen in place of the window."""
        if not self.active:
            return
        with from_any_job():
            self.write("".join(off for _, off in self._extras.values()) + reset_modes(self._mouse_modes))
            if self.is_foreground:
                self._drain_reports()
            window = self._final_window(keep) if self.is_foreground else ""
            were_on = [report.mode for report in self.keys.reports if report.mode and report.is_on]
            modes = reset_modes(self._other_modes) + set_modes([*were_on, AUTO_WRAP])
            self.write(window + sequences.RESET_ATTRIBUTES + modes + SHOW_CURSOR)
        self.restore()
        if self.held:
            self.write(self.held.release())
        self.on_change()

    def _final_window(self, keep: Sequence[Row]) -> str:
        """Return the text that removes the window. Inline, it leaves `keep`, or else returns to the line before."""
        if not self.inline:  # without an alternate screen, later output would land on top of the last frame
            return sequences.RESET_ATTRIBUTES + HOME + sequences.ERASE_BELOW
        kept = "".join(encode_row(row, self.size[0]) + "\r\n" for row in keep)
        column = self._reported_position(self._prompt_report)[0]
        returns_to_line = (column > 0 or self.spares_the_line) and not keep
        back = sequences.up(1) + sequences.to_column(column) if returns_to_line else ""
        return self._home() + kept + _ERASE_DOWN + back

    def _ask(self, questions: str = "") -> None:
        """Send queries. The status report (DSR) comes last: every terminal answers it, so its reply ends the wait."""
        self.write(questions + sequences.ASK_STATUS)
        self._queries_sent += 1
        self._asked_at = time.monotonic()

    def _ask_position(self) -> int:
        """Ask where the cursor is, and return the number that the answer will have."""
        self.keys.positions_asked += 1
        self._ask(sequences.ASK_POSITION)
        return self.keys.positions_asked - 1

    def _drain_reports(self) -> None:
        """Read the answers and mouse reports that are on their way, which would be typed at the shell."""
        in_motion = time.monotonic() - self._mouse_at < MOUSE_SECONDS
        if not self.typed_ahead and (in_motion or (MOUSE_MOTION in self._mouse_modes and self.waiting)):
            self._ask()
        self.unread += [typed for typed in self._await_answers() if isinstance(typed, Key | Paste)]

    def _await_answers(self, seconds: float = REPORT_SECONDS) -> list[Input]:
        """Wait until every query is answered, or so long after the last one. Return what was read in passing."""
        inputs = []
        with contextlib.suppress(EOFError):
            while sum(report.mode is None for report in self.keys.reports) < self._queries_sent:
                left = self._asked_at + seconds - time.monotonic()
                if left <= 0 or not self.readable(left):
                    break
                inputs += self.read(1)
        return inputs

    def ask_colour(self, subject: str) -> str | None:
        """Return the terminal's answer to a colour query, such as "11" for the background."""
        if self.listens:
            self.keys.asks_colours = True
            self._ask(sequences.osc(f"{subject};?"))
            self.unread += self._await_answers(COLOUR_SECONDS)
            self.on_unread()
        return self.keys.colours.get(subject)

    def suspend(self) -> None:
        """Stop the whole job, as Ctrl-Z would, and take the terminal back after `fg`."""
        was_active = self.active
        self.leave()
        try:
            handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        except ValueError:  # in another thread than the main one, which the signal stops a moment later
            os.killpg(0, signal.SIGTSTP)
            time.sleep(STOP_SECONDS)
        else:
            os.killpg(0, signal.SIGTSTP)
            signal.signal(signal.SIGTSTP, handler)
        if was_active:
            self.enter()

    # Signals

    def signalled(self, number: int) -> None:
        """Queue a signal for `attend_to_signals`. It is safe in a signal handler, and from any thread."""
        self._was_stopped |= number == signal.SIGCONT
        with contextlib.suppress(BlockingIOError):
            os.write(self._signal_inlet, bytes([number]))

    def dismiss(self) -> None:
        """Have `attend_to_signals` raise Dismissed. It is safe from any thread."""
        self.signalled(signal.SIGTERM)

    def poll_for_signals(self) -> None:
        """Notice a resize or a stop without signal handlers, in a process that is someone else's.

        Call it now and then, from any thread.
        """
        if self._size_seen != (size := self.size):
            self._size_seen = size
            self.signalled(signal.SIGWINCH)
        was_in_line_mode = self._in_line_mode
        self._in_line_mode = self.active and not self.is_raw
        if was_in_line_mode and self._in_line_mode:  # twice, since `enter` passes through that state
            self.signalled(signal.SIGCONT)

    def attend_to_signals(self) -> None:
        """Act on the signals that have been queued. Raises Dismissed."""
        numbers = os.read(self.signal_fd, 256)
        if signal.SIGTERM in numbers:
            raise Dismissed
        if self._was_stopped and self.active:  # by SIGSTOP, which gives no warning: a shell has had the terminal since
            self.await_foreground()
            self.make_raw()
            self._prompt_report = None
            self._start_window()
        if signal.SIGTSTP in numbers:
            self.suspend()
        if signal.SIGWINCH in numbers:
            self.start_afresh()

    # Output

    def _home(self) -> str:
        """Return the text that moves the cursor to the window's top left corner."""
        rows = self._cursor_row
        self._cursor_row = 0
        return sequences.up(rows) + "\r" if self.inline else HOME

    def draw(self, frame: str) -> None:
        """Write a frame that starts and, inline, ends at the top left corner."""
        if not self.active:
            return
        text = HIDE_CURSOR + self._home() + frame
        if self.cursor and self.inline:
            x, self._cursor_row = self.cursor
            text += sequences.down(self._cursor_row) + sequences.to_column(x) + SHOW_CURSOR
        elif self.cursor:
            text += sequences.to_cell(*self.cursor) + SHOW_CURSOR
        self.write(text)

    def paint(self, rows: Sequence[Row], cursor: tuple[int, int] | None) -> None:
        """Draw rows without Textual. Only those that changed are sent."""
        if self.active and (rows, cursor) != (self._painted, self.cursor):
            before = self._painted
            self._painted = rows
            self.cursor = cursor
            self.draw(encode_frame(rows, before, self.size[0]))

    def start_afresh(self) -> None:
        """Forget what is on the screen, so that the next frame draws everything."""
        self._painted = ()
        if self.inline:
            self.cursor = None
            self.draw(_ERASE_DOWN)
        self.on_change()

    def perform(self, effect: Effect) -> None:
        if effect == "bell":
            self.write("\a")
        elif effect == "suspend":
            self.suspend()
        else:
            self.start_afresh()

    # Input

    def read(self, size: int = 4096) -> list[Input]:
        """Return what has been typed. Call it when `readable`. Raises EOFError after a hang-up."""
        inputs = self.keys.feed(self.read_text(size), time.monotonic())
        if any(isinstance(each, MouseReport) for each in inputs):
            self._mouse_at = time.monotonic()
        return inputs

    def read_typed_ahead(self) -> list[Input]:
        """Return all that was typed before the terminal was taken over."""
        return self.read(self.typed_ahead) + self.keys.flush() if self.typed_ahead else []

    def _reported_position(self, number: int | None) -> tuple[int, int]:
        """Return the cursor's column and row; the top left corner if the terminal did not say."""
        positions = self.keys.positions
        return positions[number] if number is not None and number < len(positions) else (0, 0)

    def window_top(self) -> int:
        """Return the screen row of an inline window's first row.

        Scrolling and resizing move it, so it is asked anew.
        """
        if not self.inline:
            return 0
        answer = self._ask_position()
        self.unread += self._await_answers()
        return self._reported_position(answer)[1] - self._cursor_row
