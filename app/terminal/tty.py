"""The controlling terminal: its modes, its size, and what is read from it and written to it."""

from __future__ import annotations

import codecs
import contextlib
import fcntl
import os
import re
import signal
import struct
import termios
import time
from collections.abc import Callable, Sequence
from typing import Any

from ..core.display.rows import Row
from ..core.engine import Display, Effect
from ..core.errors import MenuError
from ..core.files.waiting import readable
from ..core.input.keys import Input, KeyDecoder
from .painter import encode_frame, encode_row, up

ESCAPE_SECONDS = 0.025
"""How long a lone Esc waits for the rest of a sequence, unless ESCDELAY says otherwise."""
REPORT_SECONDS = 0.3

_ERASE_DOWN = "\r\x1b[J"


class Terminal:
    """/dev/tty, so that standard input and output stay free for data.

    Inline, the window starts on a line of its own and all movement is relative to its top left corner.
    """

    def __init__(self, display: Display, mouse: bool = True, erases: bool = False) -> None:
        """With `erases`, an inline window is removed at the end, back to a half-written line."""
        try:
            self.fd = os.open("/dev/tty", os.O_RDWR)
        except OSError:
            raise MenuError("a terminal is needed, and there is none") from None
        self.inline = display == "inline"
        self.erases = erases
        self.lent = False
        """Whether another process group has it."""
        delay = os.environ.get("ESCDELAY", "")
        self.escape_seconds = int(delay) / 1000 if re.fullmatch("[0-9]{1,6}", delay) else ESCAPE_SECONDS
        self.keys = KeyDecoder()
        self.unread: list[Input] = []
        """Input that was read in passing and has not been handled."""
        self.cursor: tuple[int, int] | None = None
        """Where to show the cursor after each frame."""
        tracking = 1003 if display == "framed" else 1000
        self._modes = [2004, *([tracking, 1006] if mouse else []), *([] if self.inline else [1049])]
        self._text = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        self._saved: list[Any] | None = None
        self._cooked = 0
        self._cursor_row = 0
        self._prompt_column = 0
        self.on_change: Callable[[], None] = lambda: None
        """Called when the terminal has been taken over, given back or resized."""
        self._painted: Sequence[Row] = ()
        self.signal_fd, self._signal_inlet = os.pipe()
        """Call `attend_to_signals` when it can be read."""
        os.set_blocking(self._signal_inlet, False)

    def close(self) -> None:
        for fd in (self.fd, self.signal_fd, self._signal_inlet):
            os.close(fd)

    @property
    def active(self) -> bool:
        return self._saved is not None

    @property
    def size(self) -> tuple[int, int]:
        with contextlib.suppress(OSError):
            columns, lines = os.get_terminal_size(self.fd)
            return columns or 80, lines or 24
        return 80, 24

    # Modes

    def enter(self) -> None:
        """Take the terminal over."""
        if self.active:
            return
        modes = termios.tcgetattr(self.fd)
        self._saved = termios.tcgetattr(self.fd)
        enter_was_newline = modes[0] & termios.ICRNL
        modes[0] &= ~(termios.ICRNL | termios.INLCR | termios.IGNCR | termios.IXON | termios.ISTRIP)
        modes[1] |= termios.OPOST | termios.ONLCR
        modes[3] &= ~(termios.ECHO | termios.ICANON | termios.IEXTEN | termios.ISIG)
        modes[6][termios.VMIN], modes[6][termios.VTIME] = 1, 0
        termios.tcsetattr(self.fd, termios.TCSANOW, modes)
        (waiting,) = struct.unpack("i", fcntl.ioctl(self.fd, termios.FIONREAD, b"\0" * 4))
        self._cooked = waiting if enter_was_newline else 0
        self._prompt_column = self._ask_position()[0] if self.inline and self.erases and not waiting else 0
        # A screen's width of blanks wraps only if the line was not empty, which needs no answer from the terminal.
        start = " " * self.size[0] + _ERASE_DOWN if self.inline else ""
        # Wrapping is off, since a frame made just before the terminal narrowed would push the window down.
        self._painted = ()
        self.write("\x1b[?25l" + start + "\x1b[?7l" + "".join(f"\x1b[?{mode}h" for mode in self._modes))
        self.on_change()

    def leave(self, keep: Sequence[Row] = ()) -> None:
        """Give the terminal back as it was. Inline, `keep` stays on the screen in place of the window."""
        if self._saved is None:
            return
        saved, self._saved = self._saved, None
        text = ""
        if self.inline:
            back = f"\x1b[A\x1b[{self._prompt_column}C" if self._prompt_column else ""
            kept = "".join(encode_row(row, self.size[0]) + "\r\n" for row in keep)
            text = self._home() + kept + _ERASE_DOWN + ("" if keep else back)
        self.write(text + "\x1b[0m" + "".join(f"\x1b[?{mode}l" for mode in self._modes) + "\x1b[?7h\x1b[?25h")
        with contextlib.suppress(termios.error):  # after a hang-up there is nothing left to restore
            termios.tcsetattr(self.fd, termios.TCSANOW, saved)
        self.on_change()

    def suspend(self) -> None:
        """Stop the whole job, as Ctrl-Z would, and take the terminal back after `fg`."""
        was_active = self.active
        self.leave()
        handler = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
        os.killpg(0, signal.SIGTSTP)
        signal.signal(signal.SIGTSTP, handler)
        if was_active:
            self.enter()

    # Signals

    def signalled(self, number: int) -> None:
        """Safe in a signal handler, which may have interrupted a frame, and from any thread."""
        with contextlib.suppress(BlockingIOError):
            os.write(self._signal_inlet, bytes([number]))

    def attend_to_signals(self) -> None:
        numbers = os.read(self.signal_fd, 256)
        if signal.SIGTSTP in numbers:
            self.suspend()
        if signal.SIGWINCH in numbers:
            self.start_afresh()

    # Output

    def write(self, text: str) -> None:
        data = memoryview(text.encode("utf-8", "replace"))
        with contextlib.suppress(OSError):  # a hang-up also arrives as a signal or as the end of the input
            while data:
                data = data[os.write(self.fd, data) :]

    def _home(self) -> str:
        rows, self._cursor_row = self._cursor_row, 0
        return "\x1b[H" if not self.inline else up(rows) + "\r"

    def draw(self, frame: str) -> None:
        """Write a frame that starts and, inline, ends at the top left corner."""
        if not self.active:
            return
        text = "\x1b[?25l" + self._home() + frame
        if self.cursor and self.inline:
            x, self._cursor_row = self.cursor
            down = f"\x1b[{self._cursor_row}B" if self._cursor_row else ""
            text += f"{down}\x1b[{x + 1}G\x1b[?25h"
        elif self.cursor:
            text += f"\x1b[{self.cursor[1] + 1};{self.cursor[0] + 1}H\x1b[?25h"
        self.write(text)

    def paint(self, rows: Sequence[Row], cursor: tuple[int, int] | None) -> None:
        """Draw rows without Textual. Only those that changed are sent."""
        if self.active and (rows, cursor) != (self._painted, self.cursor):
            before, self._painted, self.cursor = self._painted, rows, cursor
            self.draw(encode_frame(rows, before, self.size[0]))

    def start_afresh(self) -> None:
        """What is on the screen can no longer be relied on."""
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

    def readable(self, seconds: float = 0) -> bool:
        return bool(readable([self.fd], seconds))

    def _read_text(self, size: int) -> str:
        try:
            data = os.read(self.fd, size)
        except OSError:
            data = b""
        if not data:
            raise EOFError
        # Typed before the modes changed, Enter was turned into Ctrl-J, which means something else.
        cooked, self._cooked = data[: self._cooked], max(self._cooked - len(data), 0)
        return self._text.decode(cooked.replace(b"\n", b"\r") + data[len(cooked) :])

    def read(self, size: int = 4096) -> list[Input]:
        """What has been typed. Call it when `readable`. Raises EOFError after a hang-up."""
        return self.keys.feed(self._read_text(size))

    def _ask_position(self) -> tuple[int, int]:
        """The cursor's column and row; the top left corner if the terminal does not say."""
        self.write("\x1b[6n")
        text, deadline = "", time.monotonic() + REPORT_SECONDS
        while not (report := re.search(r"\x1b\[(\d+);(\d+)R", text)) and self.readable(deadline - time.monotonic()):
            text += self._read_text(4096)
        self.unread += self.keys.feed(text.replace(report[0], "", 1) if report else text)
        return (int(report[2]) - 1, int(report[1]) - 1) if report else (0, 0)

    def window_top(self) -> int:
        """The screen row of an inline window's first row. Scrolling and resizing move it, so it is asked anew."""
        return self._ask_position()[1] - self._cursor_row if self.inline else 0
