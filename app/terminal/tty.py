"""The terminal as a display: taking it over, drawing on it, reading keys, and giving it back as it was."""

from __future__ import annotations

import os
import signal
import time
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Literal

from ..core.display.rows import Row
from ..core.engine import Display, Effect
from ..core.errors import MenuError
from ..core.input.keys import Input, Key, KeyDecoder, MouseReport, Paste
from . import sequences
from .device import Device, from_any_job
from .painter import ERASE_DOWN, Window, encode_frame
from .queries import Queries
from .sequences import (
    ALTERNATE_SCREEN,
    AUTO_WRAP,
    BRACKETED_PASTE,
    FOCUS_REPORTS,
    MOUSE_CLICKS,
    MOUSE_DRAGS,
    MOUSE_MOTION,
    SGR_MOUSE,
    SHOW_CURSOR,
    reset_modes,
    set_modes,
)
from .signals import SignalQueue

if TYPE_CHECKING:
    from ..core.display.colours import Palette
    from .held import HeldOutput

ESCAPE_SECONDS = 0.025
"""How long a lone Esc waits for the rest of a sequence, unless ESCDELAY says otherwise."""
COLOUR_SECONDS = 0.3
"""How long to wait for the answer to a colour query. It is short, since a pane's program may ask at any time."""
STOP_SECONDS = 0.1
"""How long a thread other than the main one waits for SIGTSTP to stop the process."""
MOUSE_SECONDS = 2.0
"""For this long after a mouse report, another may be on its way."""

_SHARED_MODES = (BRACKETED_PASTE, MOUSE_CLICKS, MOUSE_DRAGS, MOUSE_MOTION, SGR_MOUSE, FOCUS_REPORTS)
"""Modes that the program which started this one may have on, such as a shell's line editor. They are restored."""

State = Literal["released", "taken", "shared", "lent"]
"""Who has the screen and the keys.

    released   the terminal is as it was found
    taken      the menu has the screen and the keys
    shared     the menu has the screen, and a child process has the keys
    lent       a child process has both
"""


def is_system_console() -> bool:
    """Return whether TERM names a system console or the like, which prints the sequences that it does not know."""
    return os.environ.get("TERM", "").startswith(("linux", "vt", "cons", "wsvt"))


def _takes_mode_queries() -> bool:
    return not is_system_console() and os.environ.get("TERM_PROGRAM") != "Apple_Terminal"


def _escape_seconds() -> float:
    """Return how long a lone Esc waits. As in curses, ESCDELAY gives that in milliseconds."""
    delay = os.environ.get("ESCDELAY", "")
    if delay.isdecimal() and len(delay) < 7:
        return int(delay) / 1000
    return ESCAPE_SECONDS


def _mouse_modes(display: Display, mouse: bool) -> list[int]:
    if not mouse:
        return []
    if display == "framed":
        return [MOUSE_MOTION, SGR_MOUSE]
    return [MOUSE_CLICKS, SGR_MOUSE]


class Terminal(Device):
    """The terminal, with the modes that a menu needs. `enter` takes it over, and `leave` gives it back."""

    def __init__(self, display: Display, mouse: bool = True, erases: bool = False) -> None:
        """Open the terminal. With `erases`, an inline window is removed at the end, back to a half-written line."""
        if os.environ.get("TERM") == "dumb":
            raise MenuError("TERM=dumb says that the terminal cannot move its cursor, which a menu needs")
        super().__init__()

        self.erases = erases
        self.spares_the_line = False
        """Whether the cursor is in a line that someone is editing. An inline window then starts under that."""
        self.lent = False
        """Whether another process group is in the foreground."""
        self.held: HeldOutput | None = None
        """Keeps what the API's caller prints while the terminal is taken."""
        self.palette: Palette | None = None
        """The theme's palette, if that is drawn in place of the terminal's own."""
        self.cursor: tuple[int, int] | None = None
        """Where to show the cursor after each frame."""
        self.on_change: Callable[[], None] = lambda: None
        """Called when the terminal has been taken over, given back or resized."""

        self.keys = KeyDecoder(os.environ.get("TERM", ""))
        self.escape_seconds = _escape_seconds()
        self.unread: list[Input] = []
        """Input that has been read, such as during a query, but not handled yet."""
        self.on_unread: Callable[[], None] = lambda: None
        """Called when `unread` may have grown, since a reader that waits on the file would not notice."""

        self.signals = SignalQueue(self)
        """Call `handle_signals` when its `fd` can be read."""
        self._window = Window(is_inline=display == "inline")
        self._queries = Queries(self, self.keys, self.read)
        self._prompt_query: int | None = None
        """The number of the query that asked where the cursor was before an inline window."""
        self._extras: dict[str, tuple[str, str]] = {}
        self._mouse_modes = _mouse_modes(display, mouse)
        self._mouse_seen_at = -MOUSE_SECONDS

    def close(self) -> None:
        super().close()
        self.signals.close()

    @property
    def state(self) -> State:
        if self.active:
            return "shared" if self.lent else "taken"
        return "lent" if self.lent else "released"

    @property
    def listens(self) -> bool:
        """Whether the keys are this program's to read."""
        return self.state == "taken"

    def track_motion(self) -> None:
        """Ask for drags and moves of the mouse, even without the frame. Call it before `enter`."""
        if self._mouse_modes:
            self._mouse_modes = [MOUSE_MOTION, SGR_MOUSE]

    def set_extra(self, name: str, on_and_off: tuple[str, str] | None) -> None:
        """Add a setting that holds whenever the terminal is taken, or remove it with None.

        The pair is the sequence that turns the setting on, and the one that turns it off.
        """
        if on_and_off == self._extras.get(name):
            return

        if on_and_off:
            self._extras[name] = on_and_off
            sequence, _ = on_and_off
        else:
            _, sequence = self._extras.pop(name)
        if self.active:
            self.write(sequence)

    # Taking over and giving back

    def enter(self) -> None:
        """Take the terminal over: raw input, the window, the mouse and bracketed paste."""
        if self.active:
            return
        self.await_foreground()
        if self.held:
            self.held.hold()
        self.make_raw()

        # Nothing is asked after keys were typed ahead. The answers would come behind those keys, which may be meant
        # for the next program.
        self._prompt_query = None
        asks_modes = False
        if not self.typed_ahead:
            asks_modes = not self._queries.sent and _takes_mode_queries()
            if self._window.is_inline and self.erases:
                self._prompt_query = self._queries.ask_position()

        self._open_window(asks_modes=asks_modes)
        self.write("".join(on for on, _ in self._extras.values()))

    def _open_window(self, *, asks_modes: bool) -> None:
        self.signals.was_stopped = False
        columns, _ = self.size
        self.write(self._window.open(columns, self.spares_the_line))

        if asks_modes:
            # Terminal.app prints the `p` of each mode query (DECRQM), and over ssh it cannot be told from the others
            # without a round trip. So the queries are made on the window's first row, which is erased with them.
            self._queries.ask(sequences.ask_modes(_SHARED_MODES) + ERASE_DOWN)

        self.write(ERASE_DOWN + set_modes([BRACKETED_PASTE, *self._mouse_modes]))
        self.on_change()

    def leave(self, keep: Sequence[Row] = ()) -> None:
        """Give the terminal back as it was. Inline, `keep` stays on the screen in place of the window."""
        if not self.active:
            return

        with from_any_job():
            self.write("".join(off for _, off in self._extras.values()) + reset_modes(self._mouse_modes))
            # In the background, the keys and the screen are already the shell's.
            erasure = ""
            if self.is_foreground:
                self._drain_reports()
            if self.is_foreground:  # the job may have been stopped during that wait
                erasure = self._close_window(keep)
            self.write(erasure + sequences.RESET_ATTRIBUTES + self._original_modes() + SHOW_CURSOR)

        self.restore()
        if self.held:
            self.write(self.held.release())
        self.on_change()

    def _drain_reports(self) -> None:
        """Read the answers and mouse reports that are on their way, which would otherwise be typed at the shell."""
        in_motion = time.monotonic() - self._mouse_seen_at < MOUSE_SECONDS
        if not self.typed_ahead and (in_motion or (MOUSE_MOTION in self._mouse_modes and self.waiting)):
            self._queries.ask()  # the answer comes after the last mouse report
        self.unread += [typed for typed in self._queries.await_answers() if isinstance(typed, Key | Paste)]

    def _close_window(self, keep: Sequence[Row]) -> str:
        """Return the text that removes the window. Inline, it leaves `keep`, or else returns to the line before."""
        columns, _ = self.size
        text = self._window.close(keep, columns)
        if self._window.is_inline and not keep:
            prompt_column, _ = self._queries.position(self._prompt_query)
            if prompt_column > 0 or self.spares_the_line:
                text += sequences.up(1) + sequences.to_column(prompt_column)
        return text

    def _original_modes(self) -> str:
        """Return the text that turns our modes off, and those on again that were on at the start."""
        ours = [BRACKETED_PASTE]
        if not self._window.is_inline:
            ours.append(ALTERNATE_SCREEN)
        return reset_modes(ours) + set_modes([*self._queries.modes_found_on(), AUTO_WRAP])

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

    def handle_signals(self) -> None:
        """Act on the signals that have been queued. Raises Dismissed."""
        numbers = self.signals.take()

        # SIGSTOP gives no warning, so the terminal was not given back, and a shell has used it since.
        if self.signals.was_stopped and self.active:
            self.await_foreground()
            self.make_raw()
            self._prompt_query = None
            self._open_window(asks_modes=False)

        if signal.SIGTSTP in numbers:
            self.suspend()
        if signal.SIGWINCH in numbers:
            self.start_afresh()

    # Output

    def draw(self, frame: str) -> None:
        """Write a frame that starts and, inline, ends at the top left corner."""
        if self.active:
            self.write(self._window.show(frame, self.cursor))

    def paint(self, rows: Sequence[Row], cursor: tuple[int, int] | None) -> None:
        """Draw rows without Textual. Only those that changed are sent."""
        before = self._window.painted
        if not self.active or (rows, cursor) == (before, self.cursor):
            return

        self._window.painted = rows
        self.cursor = cursor
        columns, _ = self.size
        self.draw(encode_frame(rows, before, columns))

    def start_afresh(self) -> None:
        """Forget what is on the screen, so that the next frame draws everything."""
        self._window.painted = ()
        if self._window.is_inline:
            self.cursor = None
            self.draw(ERASE_DOWN)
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
            self._mouse_seen_at = time.monotonic()
        return inputs

    def read_typed_ahead(self) -> list[Input]:
        """Return all that was typed before the terminal was taken over."""
        if not self.typed_ahead:
            return []
        return self.read(self.typed_ahead) + self.keys.flush()

    def ask_colour(self, subject: str) -> str | None:
        """Return the terminal's answer to a colour query, such as "11" for the background."""
        if self.listens:
            self.keys.asks_colours = True
            self._queries.ask(sequences.osc(f"{subject};?"))
            self.unread += self._queries.await_answers(COLOUR_SECONDS)
            self.on_unread()
        return self.keys.colours.get(subject)

    def window_top(self) -> int:
        """Return the screen row of the window's first row.

        Scrolling and resizing move an inline window, so the terminal is asked each time.
        """
        if not self._window.is_inline:
            return 0

        query = self._queries.ask_position()
        self.unread += self._queries.await_answers()
        _, cursor_row = self._queries.position(query)
        return cursor_row - self._window.cursor_row
