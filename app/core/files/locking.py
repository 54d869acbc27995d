"""Lets one process at a time read a file, change it and write it back."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

from .places import make_own_directory

MAX_WAIT_SECONDS = 3.0
"""A save takes milliseconds. A process that holds the lock for longer is stopped, and must not block the others."""
_RETRY_SECONDS = 0.005


@contextmanager
def locked(path: str) -> Iterator[None]:
    """Hold the lock for a settings or state file. Where no lock can be had, go on without one.

    The lock is on the file's directory, because each write replaces the file itself.
    """
    with ExitStack() as stack:
        # A browser has no locks, nor have some network file systems. The write reports a directory that is unusable.
        with suppress(ImportError, AttributeError, OSError):
            make_own_directory(os.path.dirname(path))
            directory = os.open(os.path.dirname(os.path.realpath(path)), os.O_RDONLY)
            stack.callback(os.close, directory)
            _wait_for_lock(directory)
        yield


def _wait_for_lock(fd: int) -> None:
    import fcntl

    deadline = time.monotonic() + MAX_WAIT_SECONDS
    while time.monotonic() < deadline:
        try:
            fcntl.flock(fd, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return
        except BlockingIOError:
            time.sleep(_RETRY_SECONDS)
