"""Signal handling while a menu has the terminal."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

from .device import Device

_FATAL_SIGNALS = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT)
_QUEUED_SIGNALS = (signal.SIGWINCH, signal.SIGTSTP, signal.SIGCONT)


class Dismissed(Exception):
    """The caller that asked for the menu no longer wants it."""


class SignalQueue:
    """Holds signals in a pipe, one byte each, until the loop is between two frames and can act on them."""

    def __init__(self, device: Device) -> None:
        self.fd, self._write_fd = os.pipe()
        """It can be read while a signal is queued."""
        os.set_blocking(self._write_fd, False)
        self.was_stopped = False
        """Whether SIGCONT has come since the terminal was last set up."""

        self._device = device
        self._polled_size = device.size
        self._polled_line_mode = False

    def close(self) -> None:
        os.close(self.fd)
        os.close(self._write_fd)

    def put(self, number: int) -> None:
        """Queue a signal. This is safe in a signal handler, and from any thread."""
        if number == signal.SIGCONT:
            self.was_stopped = True
        with suppress(BlockingIOError):
            os.write(self._write_fd, bytes([number]))

    def dismiss(self) -> None:
        """Make `take` raise Dismissed. This is safe from any thread."""
        self.put(signal.SIGTERM)

    def take(self) -> bytes:
        """Return the numbers of the queued signals. Call it when `fd` can be read. Raises Dismissed."""
        numbers = os.read(self.fd, 256)
        if signal.SIGTERM in numbers:
            raise Dismissed
        return numbers

    def poll(self) -> None:
        """Notice a resize or a stop without signal handlers, which a library must leave to its caller.

        Call it now and then, from any thread.
        """
        size = self._device.size
        if size != self._polled_size:
            self._polled_size = size
            self.put(signal.SIGWINCH)

        # A shell leaves the terminal in line mode when it continues a job. Two polls in a row must see that, because
        # taking the terminal over passes through the same state.
        was_in_line_mode = self._polled_line_mode
        self._polled_line_mode = self._device.active and not self._device.is_raw
        if was_in_line_mode and self._polled_line_mode:
            self.put(signal.SIGCONT)


@contextmanager
def handling_signals(queue: SignalQueue, clean_up: Callable[[], None]) -> Iterator[None]:
    """Run `clean_up` on every way out of the block. After a fatal signal, the program then dies of that signal."""

    def enqueue(number: int, _frame: object) -> None:
        queue.put(number)

    def end(number: int, _frame: object) -> None:
        try:
            clean_up()
        finally:
            signal.signal(number, signal.SIG_DFL)
            os.kill(os.getpid(), number)

    before = {}
    with suppress(ValueError):  # only the main thread can handle signals
        for fatal in _FATAL_SIGNALS:
            if signal.getsignal(fatal) != signal.SIG_IGN:  # one that is ignored, as under nohup, stays so
                before[fatal] = signal.signal(fatal, end)
        for queued in _QUEUED_SIGNALS:
            before[queued] = signal.signal(queued, enqueue)

    try:
        yield
    finally:
        clean_up()
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def before_fatal_signals(prepare: Callable[[int], None]) -> Iterator[None]:
    """Call `prepare` for each fatal signal, which then does what it would have done.

    This is for the Python API, whose caller may have signal handlers of its own.
    """

    def pass_on(number: int, frame: FrameType | None) -> None:
        prepare(number)
        handler = before[number]
        if callable(handler):
            handler(number, frame)
        else:
            signal.signal(number, signal.SIG_DFL)
            os.kill(os.getpid(), number)

    before: dict[int, Any] = {each: signal.getsignal(each) for each in _FATAL_SIGNALS}
    try:
        with suppress(ValueError):  # only the main thread can handle signals
            for number, handler in before.items():
                if handler not in (signal.SIG_IGN, None):  # None is a handler in C, which could not be put back
                    signal.signal(number, pass_on)
        yield
    finally:
        for number, handler in before.items():
            if signal.getsignal(number) is pass_on:
                signal.signal(number, handler)


def hang_up() -> int:
    """Send this process SIGHUP, since the terminal has gone. If that is ignored, return the exit status."""
    os.kill(os.getpid(), signal.SIGHUP)
    return 128 + signal.SIGHUP
