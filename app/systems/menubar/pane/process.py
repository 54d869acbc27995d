"""The program in the pane, on a pseudo-terminal of its own."""

from __future__ import annotations

import contextlib
import fcntl
import os
import signal
import struct
import subprocess
import termios
import threading
import time
from collections.abc import Sequence

from ....core.errors import MenuError

MAX_UNSENT = 16 << 20
GRACE_SECONDS = 0.3


class Process:
    def __init__(self, command: Sequence[str], columns: int, lines: int, folder: str | None = None) -> None:
        self.fd, their_side = os.openpty()
        self.resize(columns, lines)
        environ = {name: value for name, value in os.environ.items() if name not in ("COLUMNS", "LINES", "TMUX")}
        try:
            self._process = subprocess.Popen(
                command,
                cwd=folder,
                env=environ | {"TERM": "xterm-256color", "COLORTERM": "truecolor"},
                preexec_fn=lambda: os.login_tty(their_side),
            )
        except OSError as error:
            os.close(self.fd)
            raise MenuError(f"{command[0]}: {error.strerror}") from None
        finally:
            os.close(their_side)
        os.set_blocking(self.fd, False)
        self.unsent = bytearray()
        self.hung_up = False
        self._closed = False
        # A background job can keep the terminal open after the program has ended, so its end has a pipe of its own.
        self.end_fd, signal_end = os.pipe()
        threading.Thread(target=self._await_end, args=(signal_end,), daemon=True).start()

    def _await_end(self, signal_end: int) -> None:
        self._process.wait()
        os.close(signal_end)

    @property
    def status(self) -> int | None:
        """As a shell gives it; None while the program runs."""
        code = self._process.returncode
        return code if code is None or code >= 0 else 128 - code

    def resize(self, columns: int, lines: int) -> None:
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def read(self, size: int) -> bytes:
        try:
            data = os.read(self.fd, size)
        except BlockingIOError:
            return b""
        except OSError:
            data = b""
        self.hung_up = not data
        return data

    def write(self, data: bytes = b"") -> None:
        """Never blocks: what the program is not ready for waits in `unsent`, for a later call."""
        if len(self.unsent) < MAX_UNSENT:
            self.unsent += data
        try:
            del self.unsent[: os.write(self.fd, self.unsent[: 1 << 16]) if self.unsent else 0]
        except BlockingIOError:
            pass
        except OSError:
            self.unsent.clear()

    def close(self) -> None:
        """Hang up on everything in the program's session, and kill whatever ignores that."""
        if self._closed:
            return
        self._closed = True
        os.close(self.fd)
        os.close(self.end_fd)
        deadline = time.monotonic() + GRACE_SECONDS
        self._signal_session(signal.SIGHUP)
        while self._signal_session(0) and time.monotonic() < deadline:
            time.sleep(0.01)
        self._signal_session(signal.SIGKILL)

    def _signal_session(self, number: int) -> bool:
        found = False
        for pid in _all_processes():
            with contextlib.suppress(ProcessLookupError, PermissionError):
                if os.getsid(pid) == self._process.pid:
                    os.kill(pid, number)
                    found = True
        return found


def _all_processes() -> list[int]:
    if os.path.isdir("/proc/self"):
        return [int(name) for name in os.listdir("/proc") if name.isdigit()]
    return [int(word) for word in subprocess.run(["ps", "-A", "-o", "pid="], capture_output=True).stdout.split()]
