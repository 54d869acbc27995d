"""A command that runs beside the picker, and whose output is read."""

from __future__ import annotations

import os
import signal
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress
from threading import Thread
from typing import Protocol

from ....core.files.source import FileSource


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

    def __init__(self, command: Runnable, is_read: bool = True, shows_errors: bool = False) -> None:
        self._command = command
        self.is_read = is_read
        reading, writing = os.pipe()
        self._output = open(reading, "rb", buffering=0)  # noqa: SIM115 - `close` closes it
        try:
            self._process = subprocess.Popen(
                command.words,
                stdin=subprocess.DEVNULL,
                stdout=writing if is_read else subprocess.DEVNULL,
                stderr=writing if shows_errors else subprocess.DEVNULL,
                env=command.environ,
                start_new_session=True,
            )
        except OSError:
            self._output.close()
            command.close()
            raise
        finally:
            os.close(writing)
        super().__init__(reading, "the command's output")

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def close(self) -> None:
        """Hang up on one that is read, as a terminal would. It may take its time to tidy up."""
        if self._output.closed:
            return
        if self.is_read:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGHUP)
        self._output.close()
        self._command.close()
        Thread(target=self._process.wait, daemon=True).start()

    hang_up = close

    def read(self, size: int) -> bytes | None:
        return b"" if self._output.closed else super().read(size)
