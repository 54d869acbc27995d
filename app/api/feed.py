"""A source that another thread or task writes to."""

from __future__ import annotations

import os
import threading

MAX_WAITING = 2000
"""The most pieces that may be unread. A fast producer then blocks, which lets the menu's thread run."""


class Feed:
    """A source of bytes, which one thread puts in and another reads without blocking."""

    finite = False

    def __init__(self, name: str) -> None:
        self.name = name
        self._outlet, self._inlet = os.pipe()
        self.fd: int | None = self._outlet
        """A pipe that is readable exactly while `read` has data or the end to return, so that a loop can wait on it."""
        self._changed = threading.Condition()
        self._pieces: list[bytes] = []
        self._ending: BaseException | bytes | None = None
        self.is_closed = False

    @property
    def is_full(self) -> bool:
        return len(self._pieces) >= MAX_WAITING and not self.is_closed

    def put(self, data: bytes) -> None:
        """Add bytes. It waits while the feed is full."""
        with self._changed:
            self._changed.wait_for(lambda: not self.is_full)
            self._wake()
            self._pieces.append(data)

    def end(self, error: BaseException | None = None) -> None:
        """End the input. If an error is given, `read` raises it."""
        with self._changed:
            self._wake()
            self._ending = error or b""

    def _wake(self) -> None:
        if not self._pieces and not self.is_closed:
            os.write(self._inlet, b".")

    def read(self, size: int) -> bytes | None:
        with self._changed:
            if not self._pieces:
                if isinstance(self._ending, BaseException):
                    raise self._ending
                return self._ending

            data = b"".join(self._pieces)
            self._pieces = []
            if len(data) > size:
                self._pieces = [data[size:]]
            elif self._ending is None:  # nothing is left, so take back the byte that `_wake` wrote
                os.read(self._outlet, 1)
            self._changed.notify()
            return data[:size]

    def close(self) -> None:
        with self._changed:
            if not self.is_closed:
                self.is_closed = True
                os.close(self._outlet)
                os.close(self._inlet)
            self._changed.notify()
