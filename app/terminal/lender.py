"""Hands the terminal to a child's process group, and takes it back."""

from __future__ import annotations

import contextlib
import os
import signal
import termios

from .device import INPUT_MODES, LOCAL_MODES, from_any_job
from .tty import Terminal


class Console:
    """The terminal, as a child process can borrow it.

    This base class is used where there is no terminal to lend. It keeps what would have been printed.
    """

    real = False
    keeps_screen = False
    """Whether the application goes on after the borrower has ended, and will show what that printed."""

    def __init__(self) -> None:
        self.printed = b""

    def lend(self, group: int, held: bytes = b"") -> None:
        """Give the terminal, in its ordinary modes, to a process group. `held` is shown on it first."""
        self.printed += held

    def share(self, group: int) -> None:
        """Give only the keys to a process group, one at a time. The screen stays the application's."""

    def relay(self) -> None:
        """Leave the screen, and make the terminal raw: `read` and `write` then pass every byte as it is."""

    @property
    def relayed_fds(self) -> tuple[int, ...]:
        return ()

    @property
    def size(self) -> tuple[int, int]:
        return 80, 24

    def read(self) -> bytes:
        return b""

    def write(self, data: bytes) -> None:
        self.printed += data

    def reclaim(self) -> None:
        """Take the terminal back for the application."""

    def release(self, held: bytes = b"") -> None:
        """Take the terminal back from a borrower that has ended for good, and show `held`."""
        self.printed += held

    def stop_with_borrower(self) -> None:
        """Suspend this job after the borrower was suspended, and let both go on after `fg`."""


class Lender(Console):
    """The real terminal, as a child process can borrow it."""

    real = True

    def __init__(self, terminal: Terminal, keeps_screen: bool = False) -> None:
        super().__init__()
        self.terminal = terminal
        self.keeps_screen = keeps_screen
        self._group: int | None = None
        self._is_relaying = False
        self._modes = termios.tcgetattr(terminal.fd)

    def _set_foreground(self, group: int) -> None:
        with from_any_job():
            os.tcsetpgrp(self.terminal.fd, group)

    def lend(self, group: int, held: bytes = b"") -> None:
        self._take_back()
        self.terminal.leave()
        self.terminal.await_foreground()
        self._modes = termios.tcgetattr(self.terminal.fd)
        self.terminal.write(held.decode(errors="replace"))
        self._hand_over(group)

    def share(self, group: int) -> None:
        self._modes = termios.tcgetattr(self.terminal.fd)
        modes = termios.tcgetattr(self.terminal.fd)
        # The borrower expects Enter as a newline, and Ctrl-C as a signal.
        modes[INPUT_MODES] |= termios.ICRNL
        modes[LOCAL_MODES] |= termios.ISIG
        termios.tcsetattr(self.terminal.fd, termios.TCSANOW, modes)
        self._hand_over(group)
        self.terminal.on_change()

    def relay(self) -> None:
        from tty import setraw

        self.lend(os.getpgrp())
        setraw(self.terminal.fd, termios.TCSANOW)
        self._is_relaying = True

    @property
    def relayed_fds(self) -> tuple[int, ...]:
        return (self.terminal.fd,) if self._is_relaying else ()

    @property
    def size(self) -> tuple[int, int]:
        return self.terminal.size

    def read(self) -> bytes:
        with contextlib.suppress(OSError):
            if self._is_relaying and self.terminal.readable():
                return os.read(self.terminal.fd, 1 << 16)
        return b""

    def write(self, data: bytes) -> None:
        if self._is_relaying:
            self.terminal.write(data)

    def _hand_over(self, group: int) -> None:
        self._group = group
        self.terminal.lent = True
        self._set_foreground(group)
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(group, signal.SIGCONT)  # it was stopped if it used the terminal before this

    def _take_back(self) -> None:
        self._is_relaying = False
        if self._group is not None:
            self._group = None
            self.terminal.lent = False
            self._set_foreground(os.getpgrp())
            with contextlib.suppress(termios.error):  # the borrower may have died in raw mode
                termios.tcsetattr(self.terminal.fd, termios.TCSADRAIN, self._modes)

    def reclaim(self) -> None:
        was_shared = self.terminal.state == "shared"
        self._take_back()
        self.terminal.enter()
        if was_shared:
            self.terminal.on_change()

    def release(self, held: bytes = b"") -> None:
        self._take_back()
        if self.keeps_screen:
            self.printed += held
            self.terminal.enter()
        else:
            self.terminal.leave()
            self.terminal.write(held.decode(errors="replace"))

    def stop_with_borrower(self) -> None:
        if self._is_relaying:
            self._take_back()
            self.terminal.suspend()
            self.relay()
        elif (group := self._group) is not None:
            self._set_foreground(os.getpgrp())
            self.terminal.suspend()
            self.terminal.await_foreground()
            self._hand_over(group)
