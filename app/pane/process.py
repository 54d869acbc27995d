"""The program in the pane, on a pseudo-terminal of its own."""

from __future__ import annotations

import errno
import fcntl
import os
import re
import shutil
import struct
import subprocess
import sys
import termios
import threading
from collections.abc import Container, Mapping, Sequence

from ..core.errors import MenuError
from ..core.files.places import shipped
from ..terminal.device import INPUT_MODES

MAX_UNSENT = 16 << 20
ENVIRON = {"TERM": "xterm-256color", "COLORTERM": "truecolor"}
"""What the pane is."""

_IUTF8 = 0x4000 if sys.platform.startswith(("linux", "darwin", "freebsd")) else 0  # Python names it from 3.13 on
_OF_THE_OUTER_TERMINAL = re.compile(
    "COLUMNS|LINES|TERMCAP|COLORFGBG|STY|WINDOW|WINDOWID|INSIDE_EMACS|TERMINAL_EMULATOR|(?:VTE|XTERM)_VERSION"
    "|TMUX(?:_PANE)?|TERM_(?:PROGRAM|PROGRAM_VERSION|SESSION_ID|FEATURES)|LC_TERMINAL(?:_VERSION)?|ZELLIJ(?:_PANE_ID)?"
    "|KITTY_(?:PID|WINDOW_ID)|WEZTERM_PANE|ITERM_SESSION_ID|WT_SESSION|KONSOLE_VERSION|ALACRITTY_WINDOW_ID"
)
"""By these, programs would take the pane for another terminal, or act on that one's window."""


class Pty:
    """A new pseudo-terminal, seen from the terminal's side."""

    def __init__(self, columns: int, lines: int) -> None:
        self.fd, self.their_side = os.openpty()
        self.path = os.ttyname(self.their_side)
        os.set_blocking(self.fd, False)
        self.resize(columns, lines)
        modes = termios.tcgetattr(self.their_side)
        modes[INPUT_MODES] |= _IUTF8
        termios.tcsetattr(self.their_side, termios.TCSANOW, modes)
        self.unsent = bytearray()
        self.hung_up = False

    def resize(self, columns: int, lines: int) -> None:
        fcntl.ioctl(self.fd, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def read(self, size: int) -> bytes:
        """Return what the program has written, up to `size` bytes. It comes a few kilobytes at a time."""
        data = bytearray()
        try:
            while len(data) < size and (more := os.read(self.fd, size - len(data))):
                data += more
            self.hung_up = not data
        except BlockingIOError:
            pass
        except OSError:
            self.hung_up = not data
        return bytes(data)

    def write(self, data: bytes = b"") -> bool:
        """Send data, and return whether the program took any. What it is not ready for waits in `unsent`."""
        if len(self.unsent) < MAX_UNSENT:
            self.unsent += data
        try:
            taken = os.write(self.fd, self.unsent[: 1 << 16]) if self.unsent else 0
        except BlockingIOError:
            return False
        except OSError:
            taken = len(self.unsent)
        del self.unsent[:taken]
        return taken > 0


class Process(Pty):
    """A command that runs on a new pseudo-terminal, in a session of its own."""

    def __init__(
        self,
        command: Sequence[str],
        columns: int,
        lines: int,
        directory: str | None = None,
        *,
        environ: Mapping[str, str] | None = None,
        inherited: Container[int] = (),
        reports_to: str = "",
    ) -> None:
        """Start the command. `inherited` are the standard streams that it shares with this process.

        For `reports_to`, see `leader`.
        """
        if not shutil.which(os.path.join(directory or "", command[0]) if os.sep in command[0] else command[0]):
            reason = errno.EACCES if os.sep in command[0] and os.path.exists(command[0]) else errno.ENOENT
            raise MenuError(f"{command[0]}: {os.strerror(reason)}")
        super().__init__(columns, lines)
        if environ is None:
            environ = {name: value for name, value in os.environ.items() if not _OF_THE_OUTER_TERMINAL.fullmatch(name)}
            environ |= ENVIRON
        leader = [sys.executable, "-IS", shipped("pane", "leader.py"), self.path, reports_to]
        stdin, stdout, stderr = (None if fd in inherited else self.their_side for fd in range(3))
        try:
            self._process = subprocess.Popen(
                [*leader, *command],
                cwd=directory,
                env=environ,
                stdin=stdin,
                stdout=stdout,
                stderr=stderr,
                start_new_session=True,
            )
        except OSError as error:
            os.close(self.fd)
            raise MenuError(f"{command[0]}: {error.strerror}") from None
        finally:
            os.close(self.their_side)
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

    def close(self) -> None:
        """Hang up. As when a terminal's window closes, the kernel sends SIGHUP, and the rest is up to the program."""
        if not self._closed:
            self._closed = True
            os.close(self.fd)
            os.close(self.end_fd)
