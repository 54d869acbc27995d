"""A child process that can be signalled together with everything that it has started."""

from __future__ import annotations

import os
import signal
import subprocess
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any


class Child:
    """A running command that leads its own process group."""

    def __init__(self, command: Sequence[str], *, new_session: bool = False, **settings: Any) -> None:
        """Start a command. `settings` are those of `subprocess.Popen`. Raises OSError.

        In a new session it cannot reach our terminal. Otherwise it can be given that terminal.
        """
        if new_session:
            self._process = subprocess.Popen(command, start_new_session=True, **settings)
        else:
            self._process = subprocess.Popen(command, process_group=0, **settings)
        self.group = self._process.pid

    def status(self, seconds: float = 0) -> int | None:
        """Wait for at most so long. Return the exit status, or the negated signal, or None while it runs."""
        with suppress(subprocess.TimeoutExpired):
            return self._process.wait(seconds)
        return None

    def stop_signal(self) -> int | None:
        """Return the signal that has suspended it since the last call, if any."""
        if self._process.returncode is not None:
            return None

        pid, status = os.waitpid(self.group, os.WNOHANG | os.WUNTRACED)
        if not pid:
            return None
        if os.WIFSTOPPED(status):
            return os.WSTOPSIG(status)

        # It has ended instead, and this call has taken the status that Popen would wait for.
        self._process.returncode = os.waitstatus_to_exitcode(status)
        return None

    def signal(self, number: int) -> None:
        """Send a signal to its group, if that still exists."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.group, number)

    def hang_up(self) -> None:
        """Do what a closing terminal does. A suspended process must also be continued, to notice that."""
        self.signal(signal.SIGHUP)
        self.signal(signal.SIGCONT)

    def reap_in_background(self, then: Callable[[], object] | None = None) -> None:
        """Wait for its end in a thread, so that it leaves no zombie. `then` is called in that thread afterwards."""

        def reap() -> None:
            self._process.wait()
            if then:
                then()

        threading.Thread(target=reap, daemon=True).start()
