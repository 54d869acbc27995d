"""Keeps what a program prints while a menu covers its terminal, so that it can be shown afterwards."""

from __future__ import annotations

import os
import sys
import threading
from contextlib import suppress
from typing import IO

MAX_HELD = 1 << 20
TRIM_SECONDS = 0.05
"""How often the file's size is checked. At twice the limit the file is emptied, and its end is kept in memory."""


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()


class HeldOutput:
    """Redirects standard output and standard error, where they are terminals, into a file.

    It works on file descriptors, so that log handlers and child processes are held too. A pipe in place of the file
    would block a writer that holds the interpreter's lock, and would kill a child that outlives the program.
    """

    def __init__(self) -> None:
        self._saved: dict[int, int] = {}
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()
        self._released = threading.Event()
        self._trimmer: threading.Thread | None = None
        self._trimmed = b""
        """The end of what the file held when it was last emptied."""
        self._trimmed_size = 0
        """How many bytes have been emptied out of the file in all."""
        self._seen = 0
        """How many bytes of the output have been returned."""

    def hold(self) -> None:
        from tempfile import TemporaryFile

        _flush()
        terminals = [fd for fd in (1, 2) if os.isatty(fd)]
        if not terminals:
            return

        with suppress(OSError):  # without a temporary file, it is better to show the output than to lose it
            self._file = TemporaryFile("ab+", buffering=0)  # noqa: SIM115
            self._trimmed = b""
            self._trimmed_size = 0
            self._seen = 0

            for fd in terminals:
                self._saved[fd] = os.dup(fd)
                os.dup2(self._file.fileno(), fd)

            self._released.clear()
            self._trimmer = threading.Thread(target=self._keep_small, daemon=True)
            self._trimmer.start()

    def _keep_small(self) -> None:
        while not self._released.wait(TRIM_SECONDS):
            with self._lock:
                if self._file and os.fstat(self._file.fileno()).st_size > 2 * MAX_HELD:
                    self._trimmed, self._trimmed_size = self._tail()
                    self._file.truncate(0)

    def _tail(self) -> tuple[bytes, int]:
        """Return the end of all that was printed, and the size of all of it."""
        if not self._file:
            return b"", 0
        size = os.fstat(self._file.fileno()).st_size
        tail = self._trimmed + os.pread(self._file.fileno(), min(size, MAX_HELD), max(size - MAX_HELD, 0))
        return tail[-MAX_HELD:], self._trimmed_size + size

    def _since(self, start: int) -> str:
        """Return what was printed from a byte offset on, or as much of it as was kept."""
        _flush()
        with self._lock:
            tail, self._seen = self._tail()
        wanted = self._seen - start
        if wanted > len(tail):
            return f"[menuapp: only the last {MAX_HELD >> 20} MiB of output was kept]\n" + tail.decode(errors="replace")
        return tail[len(tail) - wanted :].decode(errors="replace")

    def new_output(self) -> str:
        """Return what has been printed since the last call. It is still held."""
        if not self._file:
            return ""
        return self._since(self._seen)

    def release(self) -> str:
        """Undo the redirection, and return all that was held."""
        self._released.set()
        if self._trimmer:
            self._trimmer.join()

        _flush()
        for fd, saved in self._saved.items():
            os.dup2(saved, fd)
            os.close(saved)

        held = self._since(0)  # only now, when no other thread can add to it
        with self._lock:
            if self._file:
                self._file.close()
            self._saved = {}
            self._file = None
        return held
