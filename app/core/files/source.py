"""Input that may still be arriving."""

from __future__ import annotations

import fcntl
import os
import stat
from contextlib import suppress
from typing import Protocol

from ..errors import MenuError
from .waiting import readable

PIPE_BYTES = 1 << 20
"""The size that pipes are grown to. A smaller one is emptied by each read, which makes fast input look slow."""


class Source(Protocol):
    """Bytes that are read without blocking."""

    name: str
    finite: bool
    """Whether the end is sure to come without waiting for anyone."""
    fd: int | None
    """What to wait on when `read` has nothing."""

    def read(self, size: int) -> bytes | None:
        """Return up to `size` bytes: empty at the end, None if there are none yet."""


class FileSource:
    """An open file, pipe or device."""

    def __init__(self, fd: int, name: str) -> None:
        self.name = name
        self.fd: int | None = fd
        self._fd = fd
        self.finite = stat.S_ISREG(os.fstat(fd).st_mode)
        if not self.finite:
            with suppress(AttributeError, OSError):  # only Linux can, and only for a pipe
                if fcntl.fcntl(fd, fcntl.F_GETPIPE_SZ) < PIPE_BYTES:
                    fcntl.fcntl(fd, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    @classmethod
    def open(cls, path: str) -> FileSource:
        try:
            return cls(os.open(path, os.O_RDONLY), path)
        except OSError as error:
            raise MenuError(f"{path}: {error.strerror}") from None

    @classmethod
    def standard_input(cls) -> FileSource:
        try:
            return cls(0, "standard input")
        except OSError as error:
            raise MenuError(f"standard input: {error.strerror}") from None

    def read(self, size: int) -> bytes | None:
        try:
            if not self.finite and not readable([self._fd]):
                return None
            return os.read(self._fd, size)
        except BlockingIOError:
            return None
        except OSError as error:
            raise MenuError(f"{self.name}: {error.strerror}") from None


class BytesSource:
    """Input that is already in memory."""

    finite = True
    fd: int | None = None

    def __init__(self, data: bytes, name: str = "input") -> None:
        self.name = name
        self._data = data
        self._offset = 0

    def read(self, size: int) -> bytes | None:
        self._offset += size
        return self._data[self._offset - size : self._offset]


class Recording:
    """Lets a source be read several times, even while it is still arriving.

    What a pipe has given is kept in memory. A regular file is read again instead.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.has_ended = False
        self._length = 0
        self._kept = bytearray()
        self._file = source.fd if source.finite else None
        self._origin = 0 if self._file is None else os.lseek(self._file, 0, os.SEEK_CUR)

    def replay(self) -> Source:
        """Return a source that starts at the first byte."""
        return _Replay(self)

    def read_at(self, offset: int, size: int) -> bytes | None:
        """Read as a source does, from an offset that some reader has already reached."""
        if offset < self._length:
            return self._read_again(offset, min(size, self._length - offset))
        if self.has_ended:
            return b""

        data = self.source.read(size)
        self.has_ended = data == b""
        if data:
            self._length += len(data)
            if self._file is None:
                self._kept += data
        return data

    def _read_again(self, offset: int, size: int) -> bytes:
        if self._file is None:
            return bytes(self._kept[offset : offset + size])
        try:
            return os.pread(self._file, size, self._origin + offset)
        except OSError as error:
            raise MenuError(f"{self.source.name}: {error.strerror}") from None


class _Replay:
    """One reader of a recording."""

    def __init__(self, recording: Recording) -> None:
        self.name = recording.source.name
        self.fd = recording.source.fd
        self.finite = recording.source.finite or recording.has_ended
        self._recording = recording
        self._offset = 0

    def read(self, size: int) -> bytes | None:
        data = self._recording.read_at(self._offset, size)
        self._offset += len(data or b"")
        return data
