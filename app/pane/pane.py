"""A program's screen: its output goes in a little at a time, and its questions are answered."""

from __future__ import annotations

import codecs
import time
from collections.abc import Iterator
from itertools import accumulate
from typing import Protocol

from ..core.display.attributes import PLAIN
from ..terminal.outer import Outer
from . import colours
from .emulator import Emulator
from .lines import copied
from .scrollback import STEP, Scrollback
from .sieve import Command, Mode, Sieve, TitleRequest

MIN_READ_BYTES, MAX_READ_BYTES = 1 << 16, 1 << 18
"""A screenful is emulated for each read of a flood, so larger reads are quicker."""
READ_SECONDS = 0.012
"""What has been read is shown even after Ctrl-C, so a read grows only as far as it can be shown in this time."""
MAX_UNSENT_ANSWERS = 1 << 16
_COMMAND_COST = 16
"""What a command or mode counts for, in characters of a step."""


class Connection(Protocol):
    """Carries bytes to and from a program."""

    @property
    def unsent(self) -> bytearray: ...

    def read(self, size: int) -> bytes: ...

    def write(self, data: bytes = b"") -> bool: ...


class Pane:
    """An emulator with its history, fed from a connection that a subclass supplies."""

    def __init__(self, history_rows: int | None = None, *, keeps_cleared: bool = True) -> None:
        self.emulator = Emulator()
        self.scrollback = Scrollback(self.emulator, history_rows, keeps_cleared=keeps_cleared)
        self.outer = Outer()
        self.colours = PLAIN
        """The pane's foreground and background, from the theme."""

        self._sieve = Sieve()
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._is_showing_output = False
        self._showing: Iterator[int] | None = None
        self._last_read_bytes = 0
        self._last_read_seconds = 0.0
        """The processor time spent on reading and showing those bytes."""
        self.emulator.send = self._write

    @property
    def connection(self) -> Connection | None:
        return None

    def _write(self, text: str) -> None:
        """Send text to the program. Answers to its queries are dropped while it is not reading them."""
        connection = self.connection
        if connection and not (self._is_showing_output and len(connection.unsent) > MAX_UNSENT_ANSWERS):
            connection.write(text.encode(errors="surrogateescape"))

    @property
    def is_behind(self) -> bool:
        """Whether some output has been read and not yet shown."""
        return self._showing is not None

    def pump(self) -> bool:
        """Show a little of the program's output. Return whether there was any."""
        start = time.thread_time()
        if self._showing is None:
            data = self.connection.read(self._read_size()) if self.connection else b""
            if not data:
                return False

            self._last_read_bytes = len(data)
            self._last_read_seconds = 0.0
            self._showing = self._show(self._sieve, self._decoder.decode(data), from_program=True)

        self._is_showing_output = True
        # `_showing` does its work as it is iterated. Stop after one step's worth, and go on at the next call.
        if not any(spent >= STEP for spent in accumulate(self._showing)):
            self._showing = None
        self._is_showing_output = False
        self._last_read_seconds += time.thread_time() - start
        return True

    def _read_size(self) -> int:
        """Return how much to read next, by how quickly the last read was shown."""
        if not self._last_read_seconds:
            return MIN_READ_BYTES
        bytes_per_second = self._last_read_bytes / self._last_read_seconds
        return max(MIN_READ_BYTES, min(int(bytes_per_second * READ_SECONDS), MAX_READ_BYTES))

    def print(self, text: str, from_program: bool = False) -> None:
        """Show a text at once, as if the program had written it."""
        for _ in self._show(Sieve(), text, from_program=from_program):
            pass

    def text(self, numbers: range) -> str:
        """Return the text of some rows, with wrapped lines joined, and without blank lines at its end."""
        texts = []
        for line in map(self.scrollback.line, numbers):
            text = copied(line.cells)
            if not line.wraps:
                text = text.rstrip() + "\n"
            texts.append(text)
        return "".join(texts).rstrip()

    def _show(self, sieve: Sieve, text: str, from_program: bool) -> Iterator[int]:
        """Show a text in steps, and yield the cost of each."""
        for piece in sieve.feed(text):
            if isinstance(piece, str):
                yield from self.scrollback.feed(piece)
                continue
            if isinstance(piece, Command):
                self._command(piece, from_program)
            elif isinstance(piece, Mode):
                self._mode(piece)
            else:
                self._retitle(piece)
            yield _COMMAND_COST

    def _retitle(self, request: TitleRequest) -> None:
        """Act on a request about the title. This base class has no title."""

    def _mode(self, mode: Mode) -> None:
        self.emulator.set_mode(*mode)

    def _command(self, command: Command, from_program: bool) -> None:
        if command.number in (colours.PALETTE, colours.FOREGROUND, colours.BACKGROUND, colours.CURSOR):
            self._write("".join(colours.answers(*command, self.colours, self.outer.colour)))
