"""The program in the pane, on a pseudo-terminal of its own."""

from __future__ import annotations

import errno
import fcntl
import os
import re
import shutil
import struct
import sys
import termios
from collections.abc import Container, Mapping, Sequence

from ..core.child import Child
from ..core.errors import MenuError
from ..core.files.places import shipped
from ..terminal.device import INPUT_MODES

MAX_UNSENT = 16 << 20
ENVIRON = {"TERM": "xterm-256color", "COLORTERM": "truecolor"}
"""The variables that tell a program what kind of terminal the pane is."""

_IUTF8 = 0x4000 if sys.platform.startswith(("linux", "darwin", "freebsd")) else 0  # Python names it from 3.13 on
_OF_THE_OUTER_TERMINAL = re.compile(
    "COLUMNS|LINES|TERMCAP|COLORFGBG|STY|WINDOW|WINDOWID|INSIDE_EMACS|TERMINAL_EMULATOR|(?:VTE|XTERM)_VERSION"
    "|TMUX(?:_PANE)?|TERM_(?:PROGRAM|PROGRAM_VERSION|SESSION_ID|FEATURES)|LC_TERMINAL(?:_VERSION)?|ZELLIJ(?:_PANE_ID)?"
    "|KITTY_(?:PID|WINDOW_ID)|WEZTERM_PANE|ITERM_SESSION_ID|WT_SESSION|KONSOLE_VERSION|ALACRITTY_WINDOW_ID"
)
"""With these variables, programs would take the pane for the outer terminal, or act on that one's window."""


class Pty:
    """A new pseudo-terminal, seen from the terminal's side."""

    def __init__(self, columns: int, lines: int) -> None:
        self.fd, self.their_side = os.openpty()
        self.path = os.ttyname(self.their_side)
        os.set_blocking(self.fd, False)
        self.resize(columns, lines)

        # With IUTF8, Backspace erases a whole UTF-8 character and not one byte of it.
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
        except OSError:  # Linux reports a closed terminal as an error, and not as the end of the file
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
        except OSError:  # the program has gone, so its input is dropped
            taken = len(self.unsent)
        del self.unsent[:taken]
        return taken > 0


def _check_program(name: str, directory: str | None) -> None:
    """Raise MenuError if a program cannot be run. The leader would find that out only after it has started."""
    is_path = os.sep in name
    program = name
    if is_path:
        program = os.path.join(directory or "", name)
    if shutil.which(program):
        return

    if is_path and os.path.exists(name):
        raise MenuError(f"{name}: {os.strerror(errno.EACCES)}")
    raise MenuError(f"{name}: {os.strerror(errno.ENOENT)}")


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
        _check_program(command[0], directory)
        super().__init__(columns, lines)

        if environ is None:
            environ = {name: value for name, value in os.environ.items() if not _OF_THE_OUTER_TERMINAL.fullmatch(name)}
            environ |= ENVIRON

        leader = [sys.executable, "-IS", shipped("pane", "leader.py"), self.path, reports_to]
        stdin, stdout, stderr = (None if fd in inherited else self.their_side for fd in range(3))
        try:
            self._child = Child(
                [*leader, *command],
                cwd=directory,
                env=environ,
                stdin=stdin,
                stdout=stdout,
                stderr=stderr,
                new_session=True,
            )
        except OSError as error:
            os.close(self.fd)
            raise MenuError(f"{command[0]}: {error.strerror}") from None
        finally:
            os.close(self.their_side)
        self._closed = False

        # A background job can keep the terminal open after the program has ended, so its end has a pipe of its own.
        self.end_fd, signal_end = os.pipe()
        self._child.reap_in_background(then=lambda: os.close(signal_end))

    @property
    def status(self) -> int | None:
        """The exit status as a shell reports it, or None while the program runs."""
        code = self._child.status()
        if code is not None and code < 0:  # killed by a signal
            return 128 - code
        return code

    def close(self) -> None:
        """Hang up. As when a terminal's window closes, the kernel sends SIGHUP, and the rest is up to the program."""
        if not self._closed:
            self._closed = True
            os.close(self.fd)
            os.close(self.end_fd)
