"""What a program prints while a menu covers its terminal is kept, and shown afterwards."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from typing import IO

MAX_HELD = 1 << 20


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, OSError, ValueError):
            stream.flush()


class HeldOutput:
    """It works on file descriptors, so that log handlers and child processes are held too. Pipes are left alone."""

    def __init__(self) -> None:
        self._saved: dict[int, int] = {}
        self._file: IO[bytes] | None = None
        self._seen = 0

    def hold(self) -> None:
        from tempfile import TemporaryFile

        _flush()
        if terminals := [fd for fd in (1, 2) if os.isatty(fd)]:
            with suppress(OSError):  # with nowhere to keep it, it is better seen than lost
                self._file, self._seen = TemporaryFile("ab+", buffering=0), 0  # noqa: SIM115
                for fd in terminals:
                    self._saved[fd] = os.dup(fd)
                    os.dup2(self._file.fileno(), fd)

    def _from(self, start: int) -> bytes:
        _flush()
        if not self._file:
            return b""
        self._seen = os.fstat(self._file.fileno()).st_size
        return os.pread(self._file.fileno(), MAX_HELD, max(start, self._seen - MAX_HELD))

    def news(self) -> str:
        """What has been printed since the last call. It is still held."""
        return self._from(self._seen).decode(errors="replace")

    def release(self) -> str:
        held = self._from(0)
        for fd, saved in self._saved.items():
            os.dup2(saved, fd)
            os.close(saved)
        if self._file:
            self._file.close()
        self._saved, self._file = {}, None
        return held.decode(errors="replace")
