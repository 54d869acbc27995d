"""/dev/tty as a file: its size, its line discipline, who is in its foreground, and the bytes in both directions."""

from __future__ import annotations

import codecs
import contextlib
import errno
import fcntl
import os
import signal
import sys
import termios
import time
from collections.abc import Iterator
from typing import Any

from ..core.errors import MenuError, NoTerminalError
from ..core.files.waiting import readable

INPUT_MODES, OUTPUT_MODES, LOCAL_MODES, CONTROL_CHARACTERS = 0, 1, 3, 6
"""Indexes into the list that `termios.tcgetattr` returns."""


@contextlib.contextmanager
def from_any_job() -> Iterator[None]:
    """Allow the terminal to be changed even from a background job, by blocking SIGTTOU."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGTTOU})
    try:
        with contextlib.suppress(OSError, termios.error):  # after a hang-up there is nothing left to change
            yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Device:
    """The controlling terminal. It is opened by name, so that standard input and output stay free for data."""

    def __init__(self) -> None:
        try:
            self.fd = os.open("/dev/tty", os.O_RDWR)
        except OSError:
            raise NoTerminalError("a terminal is needed, and there is none") from None
        self.typed_ahead = 0
        """How many of the bytes that were waiting at `make_raw` are still unread."""
        self._text = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        self._saved: list[Any] | None = None
        self._enter_was_newline = False

    def close(self) -> None:
        os.close(self.fd)

    @property
    def size(self) -> tuple[int, int]:
        with contextlib.suppress(OSError):
            columns, lines = os.get_terminal_size(self.fd)
            return columns or 80, lines or 24
        return 80, 24

    @property
    def is_foreground(self) -> bool:
        try:
            return os.tcgetpgrp(self.fd) == os.getpgrp()
        except OSError:
            return True  # it has hung up, as the next read will tell

    def await_foreground(self) -> None:
        """Stop until `fg`, as any job does that needs the terminal. Until then another job owns its modes."""
        while not self.is_foreground:
            try:
                termios.tcdrain(self.fd)  # in the background, this makes the system stop the job with SIGTTOU
            except termios.error as error:
                if error.args[0] != errno.EINTR:
                    raise MenuError("it runs in the background, with no shell to give it the terminal") from None
            if not self.is_foreground:
                time.sleep(0.05)  # the stop signal may be ignored

    # The line discipline

    @property
    def active(self) -> bool:
        """Whether `make_raw` has been called, and `restore` not yet."""
        return self._saved is not None

    @property
    def waiting(self) -> int:
        """How many bytes can be read."""
        return int.from_bytes(fcntl.ioctl(self.fd, termios.FIONREAD, bytes(4)), sys.byteorder)

    @property
    def is_raw(self) -> bool:
        with contextlib.suppress(termios.error):
            return not termios.tcgetattr(self.fd)[LOCAL_MODES] & termios.ICANON
        return True

    def make_raw(self) -> None:
        """Have keys arrive one by one, without echo or signals, and count those that were typed ahead."""
        modes = termios.tcgetattr(self.fd)
        self._saved = self._saved or termios.tcgetattr(self.fd)
        self._enter_was_newline = bool(modes[INPUT_MODES] & termios.ICRNL)

        modes[INPUT_MODES] &= ~(termios.ICRNL | termios.INLCR | termios.IGNCR | termios.IXON | termios.ISTRIP)
        modes[OUTPUT_MODES] |= termios.OPOST | termios.ONLCR
        modes[LOCAL_MODES] &= ~(termios.ECHO | termios.ICANON | termios.IEXTEN | termios.ISIG)
        modes[CONTROL_CHARACTERS][termios.VMIN] = 1
        modes[CONTROL_CHARACTERS][termios.VTIME] = 0
        termios.tcsetattr(self.fd, termios.TCSANOW, modes)

        self.typed_ahead = self.waiting

    def restore(self) -> None:
        """Put the line discipline back as it was. In the background, the shell has done that already."""
        saved = self._saved
        self._saved = None
        if saved and self.is_foreground:
            with from_any_job():
                termios.tcsetattr(self.fd, termios.TCSANOW, saved)

    # Bytes

    def write(self, text: str | bytes) -> None:
        if isinstance(text, str):
            text = text.encode("utf-8", "replace")
        data = memoryview(text)
        with contextlib.suppress(OSError):  # a hang-up also arrives as a signal or as the end of the input
            while data:
                data = data[os.write(self.fd, data) :]

    def readable(self, seconds: float = 0) -> bool:
        return bool(readable([self.fd], seconds))

    def read_text(self, size: int) -> str:
        """Return what has been typed. Call it when `readable`. Raises EOFError after a hang-up."""
        try:
            data = os.read(self.fd, size)
        except OSError:
            data = b""
        if not data:
            raise EOFError

        early = data[: self.typed_ahead]
        later = data[self.typed_ahead :]
        self.typed_ahead -= len(early)
        if self._enter_was_newline:  # before raw mode, Enter arrived as Ctrl-J, which is another key
            early = early.replace(b"\n", b"\r")
        return self._text.decode(early + later)
