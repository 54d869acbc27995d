"""The shell's pseudo-terminal. Every action has it as its three streams and as `/dev/tty`."""

from __future__ import annotations

import os
import signal
import termios
import threading
from contextlib import suppress
from typing import Any

from .....core.files.waiting import readable
from .....pane.process import Process
from .....terminal.device import LOCAL_MODES

_READ_BYTES = 1 << 16
_CLOSE_SECONDS = 0.1
"""How soon the thread that discards output notices that the terminal is closed."""


class ActionTerminal:
    """The connection to the running action.

    While a menu is shown, a thread discards what background jobs print. They would block if nobody read it.
    """

    def __init__(self, shell: Process) -> None:
        self._shell = shell
        self._own_side = os.open(shell.path, os.O_RDWR | os.O_NOCTTY)
        """It gives the modes, and keeps the terminal from hanging up if the script closes its streams."""
        self._size = (0, 0)
        self._unread = b""
        self._is_discarding = False
        self._is_closed = False
        self._changed = threading.Condition()
        threading.Thread(target=self._discard, daemon=True).start()

    @property
    def unsent(self) -> bytearray:
        return self._shell.unsent

    def resize(self, columns: int, lines: int) -> None:
        if self._size != (columns, lines):
            self._size = (columns, lines)
            self._shell.resize(columns, lines)

    # Output

    def has_unread_output(self) -> bool:
        self._unread = self.read(_READ_BYTES)
        return bool(self._unread)

    def read(self, size: int) -> bytes:
        data = self._unread or self._shell.read(size)
        self._unread = b""
        return data

    def set_discarding(self, is_discarding: bool) -> None:
        with self._changed:
            self._is_discarding = is_discarding
            self._changed.notify()

    def _discard(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._is_discarding or self._is_closed)
                if self._is_closed:
                    return
                self._shell.read(_READ_BYTES)
            with suppress(OSError, ValueError):  # the terminal has been closed meanwhile
                readable([self._shell.fd], _CLOSE_SECONDS)

    # Input

    def write(self, data: bytes = b"") -> bool:
        return self._shell.write(data)

    def drop_input(self) -> None:
        self.unsent.clear()
        with suppress(termios.error):
            termios.tcflush(self._own_side, termios.TCIFLUSH)

    def signal(self, number: int) -> None:
        with suppress(OSError):
            # A terminal with no foreground group may give 0, and signalling that would reach our own group.
            if (group := os.tcgetpgrp(self._shell.fd)) > 1:
                os.killpg(group, number)

    def interrupt(self) -> None:
        """Do what Ctrl-C does, ahead of any input that is waiting."""
        self.unsent.clear()
        if self._has_mode(termios.ISIG):
            self.signal(signal.SIGINT)
        else:
            self.write(b"\x03")

    # Modes

    def modes(self) -> list[Any] | None:
        """Return the terminal's modes, or None once it has hung up."""
        with suppress(termios.error):
            return termios.tcgetattr(self._own_side)
        return None

    def set_modes(self, modes: list[Any] | None) -> None:
        if modes:
            with suppress(termios.error):
                termios.tcsetattr(self._own_side, termios.TCSANOW, modes)

    def _has_mode(self, flag: int) -> bool:
        modes = self.modes()
        return modes is None or bool(modes[LOCAL_MODES] & flag)

    @property
    def reads_lines(self) -> bool:
        return self._has_mode(termios.ICANON)

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify()
        os.close(self._own_side)
