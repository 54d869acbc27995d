"""The terminal of a running action. It is two pseudo-terminals that act as one.

The shell keeps its controlling terminal for life, so that one is `/dev/tty` and standard input. Output goes to a new
one for each action, so that what a background job prints later cannot appear under another.
"""

from __future__ import annotations

import os
import signal
import termios
import threading
from contextlib import suppress

from .....pane.process import Process, Pty
from .....terminal.device import LOCAL_MODES

_BASHS_NAME_FOR_A_BLOCK = b"environment: line "
"""How bash starts an error message in a function that `eval` made."""


class ActionTerminal:
    """The connection to one running action."""

    def __init__(self, shell: Process, file_name: str, size: tuple[int, int], has_output: bool) -> None:
        """Make the terminal. Without `has_output`, the block prints elsewhere, and only `/dev/tty` is read."""
        self._shell = shell
        self._file_name = file_name
        self._keyboard = os.open(shell.path, os.O_RDWR | os.O_NOCTTY)
        self._first_modes = termios.tcgetattr(self._keyboard)
        self._output = Pty(*size) if has_output else None
        self._output_modes = termios.tcgetattr(self._output.their_side) if self._output else []
        self._size = (0, 0)
        self._unread = b""
        self._expects_echo = False
        self.has_prompted = False
        """Whether something has written to `/dev/tty`, as a password prompt does. Whoever shows that resets it."""
        self.resize(*size)

    @property
    def output_path(self) -> str:
        return (self._output or self._shell).path

    @property
    def fds(self) -> tuple[int, ...]:
        return (self._shell.fd, self._output.fd) if self._output else (self._shell.fd,)

    @property
    def unsent(self) -> bytearray:
        return self._shell.unsent

    def resize(self, columns: int, lines: int) -> None:
        if self._size != (columns, lines):
            self._size = (columns, lines)
            for pty in filter(None, (self._output, self._shell)):  # the shell's last, since that sends SIGWINCH
                pty.resize(columns, lines)

    def has_unread_output(self) -> bool:
        """Return whether `read` has something."""
        self._unread = self._unread or self.read(1 << 16)
        return bool(self._unread)

    def read(self, size: int) -> bytes:
        """Return what has been printed. An echo comes before the output that follows it, and a prompt after."""
        if self._unread:
            data = self._unread
            self._unread = b""
            return data
        direct = self._shell.read(size)
        printed = self._output.read(size) if self._output else b""
        printed = printed.replace(_BASHS_NAME_FOR_A_BLOCK, os.fsencode(self._file_name) + b": line ")
        self._follow_modes()
        if self._expects_echo:
            self._expects_echo = False
            return direct + printed
        self.has_prompted |= bool(direct)
        return printed + direct

    def write(self, data: bytes = b"") -> bool:
        self._follow_modes()
        self._expects_echo |= bool(data)
        return self._shell.write(data)

    def _follow_modes(self) -> None:
        """Copy the output's modes to the keyboard: curses sets only the former, and expects them to hold for both."""
        with suppress(termios.error):
            if self._output and (modes := termios.tcgetattr(self._output.their_side)) != self._output_modes:
                self._output_modes = modes
                termios.tcsetattr(self._keyboard, termios.TCSANOW, modes)

    def _has_mode(self, flag: int) -> bool:
        with suppress(termios.error):
            return bool(termios.tcgetattr(self._keyboard)[LOCAL_MODES] & flag)
        return True

    @property
    def reads_lines(self) -> bool:
        return self._has_mode(termios.ICANON)

    def signal(self, number: int) -> None:
        with suppress(OSError):
            if (group := os.tcgetpgrp(self._shell.fd)) > 1:
                os.killpg(group, number)

    def interrupt(self) -> None:
        """Do what Ctrl-C does, ahead of any input that is waiting."""
        self.unsent.clear()
        if self._has_mode(termios.ISIG):
            self.signal(signal.SIGINT)
        else:
            self.write(b"\x03")

    def drop_input(self) -> None:
        self.unsent.clear()
        with suppress(termios.error):
            termios.tcflush(self._keyboard, termios.TCIFLUSH)

    def close(self) -> None:
        """Leave the shell's terminal as it was found, and let background jobs go on printing, unseen."""
        self.drop_input()
        with suppress(termios.error):
            termios.tcsetattr(self._keyboard, termios.TCSANOW, self._first_modes)
        os.close(self._keyboard)
        if self._output:
            os.close(self._output.their_side)
            threading.Thread(target=_discard, args=(self._output.fd,), daemon=True).start()


def _discard(fd: int) -> None:
    os.set_blocking(fd, True)
    with suppress(OSError):
        while os.read(fd, 1 << 16):
            pass
    os.close(fd)
