"""A command that runs beside the picker, and whose output is read."""

from __future__ import annotations

import os
import signal
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from typing import IO, Protocol

from ....core.child import Child
from ....core.files.source import FileSource

EXIT_SECONDS = 0.1
"""How long a command whose output has ended is given to exit, so that its status is known."""
_ERROR_BYTES = 400


class Runnable(Protocol):
    """What a process is started from."""

    @property
    def words(self) -> Sequence[str]: ...

    @property
    def environ(self) -> Mapping[str, str]: ...

    def close(self) -> None:
        """Remove what was made for it."""


class Process(FileSource):
    """A running command, as a source of bytes. It has a session of its own, so that it cannot reach the terminal."""

    def __init__(
        self, command: Runnable, is_read: bool = True, shows_errors: bool = False, allows_status_1: bool = False
    ) -> None:
        """Start a command.

        With `allows_status_1`, a silent status 1 is not a failure, since that is how `grep` and `test` say no.
        """
        self._command = command
        self.is_read = is_read
        self._allows_status_1 = allows_status_1
        self._errors = None if shows_errors else _file_for_errors()

        reading, writing = os.pipe()
        stdout = writing if is_read else subprocess.DEVNULL
        stderr: int | IO[bytes] = self._errors or subprocess.DEVNULL
        if shows_errors:
            stderr = writing

        self._output = open(reading, "rb", buffering=0)  # noqa: SIM115 - `close` closes it
        try:
            self._child = Child(
                command.words,
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                env=command.environ,
                new_session=True,
            )
        except OSError:
            self._release()
            raise
        finally:
            os.close(writing)
        super().__init__(reading, "the command's output")

    @property
    def is_running(self) -> bool:
        return self._child.status() is None

    def failure(self) -> str:
        """Return why the command failed, or "" if it did not. Call this once its output has ended."""
        status = self._child.status(EXIT_SECONDS)
        if status is None:
            return ""

        reason = self._last_errors()
        if status == 0 or (status == 1 and self._allows_status_1 and not reason):
            return ""
        return describe_failure(status, reason)

    def _last_errors(self) -> str:
        """Return the last two lines of the command's standard error."""
        if self._errors is None or self._errors.closed:
            return ""
        fd = self._errors.fileno()
        start = max(os.fstat(fd).st_size - _ERROR_BYTES, 0)
        text = os.pread(fd, _ERROR_BYTES, start).decode(errors="replace")
        return " ".join(text.strip().splitlines()[-2:])

    def close(self) -> None:
        """Send SIGHUP to a command whose output is read, as a closing terminal would. This does not wait for it."""
        if self._output.closed:
            return
        if self.is_read:
            self._child.signal(signal.SIGHUP)
        self._release()
        self._child.reap_in_background()

    hang_up = close

    def _release(self) -> None:
        self._output.close()
        if self._errors:
            self._errors.close()
        self._command.close()

    def read(self, size: int) -> bytes | None:
        return b"" if self._output.closed else super().read(size)


def describe_failure(status: int, reason: str = "") -> str:
    """Return the message for a command that ended with this status, which is negative for a signal."""
    ending = f"was ended by signal {-status}" if status < 0 else f"failed with status {status}"
    return f"The command {ending}: {reason}" if reason else f"The command {ending}."


def _file_for_errors() -> IO[bytes] | None:
    """Return a file with no name, or None if none can be made.

    A pipe would not do: a command that outlives the picker would die on writing to it.
    """
    try:
        return tempfile.TemporaryFile()
    except OSError:
        return None
