"""The process that runs a menu file's code."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import threading
from typing import Any

from ....core.errors import MenuError


class ProgramEnded(Exception):
    """The menu program has exited by itself."""

    def __init__(self, status: int) -> None:
        self.status = status


class ProgramFailed(MenuError):
    """The menu program has crashed, or was interrupted."""

    located = True

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class Child:
    """A child process.

    It leads its own group, so that it can be given the terminal, and ended with all that it started.
    """

    def __init__(self, arguments: list[str], **settings: Any) -> None:
        try:
            self._process = subprocess.Popen(arguments, process_group=0, **settings)
        except OSError as error:
            raise MenuError(f"cannot run {settings.get('executable', arguments[0])}: {error.strerror}") from None
        self.group = self._process.pid

    def status(self, seconds: float = 0) -> int | None:
        """Return its exit status, or minus its signal; None while it runs."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            return self._process.wait(seconds)
        return None

    def stopped(self) -> int | None:
        """Return the signal that has suspended it since the last call."""
        if self._process.returncode is not None:
            return None
        pid, status = os.waitpid(self.group, os.WNOHANG | os.WUNTRACED)
        if pid and not os.WIFSTOPPED(status):
            self._process.returncode = os.waitstatus_to_exitcode(status)
        return os.WSTOPSIG(status) if pid and os.WIFSTOPPED(status) else None

    def signal(self, number: int) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self.group, number)

    def end(self, spare_others: bool) -> None:
        """Hang up on its group, as a terminal would. With `spare_others`, jobs that it chose to leave get no signal."""
        if not spare_others:
            self.signal(signal.SIGHUP)
            self.signal(signal.SIGCONT)
        threading.Thread(target=self._process.wait, daemon=True).start()
