"""The signals that concern whoever has the terminal."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

from .tty import Terminal

_ENDINGS = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT)
_CHANGES = (signal.SIGWINCH, signal.SIGTSTP, signal.SIGCONT)


@contextmanager
def handling_signals(terminal: Terminal, clean_up: Callable[[], None]) -> Iterator[None]:
    """Run `clean_up` on every way out of the block. After an ending signal, the program then dies of that signal."""

    def pass_on(number: int, _frame: object) -> None:
        terminal.signalled(number)

    def end(number: int, _frame: object) -> None:
        try:
            clean_up()
        finally:
            signal.signal(number, signal.SIG_DFL)
            os.kill(os.getpid(), number)

    before = {}
    with suppress(ValueError):  # only the main thread can handle signals
        before = {each: signal.signal(each, end) for each in _ENDINGS if signal.getsignal(each) != signal.SIG_IGN}
        before |= {each: signal.signal(each, pass_on) for each in _CHANGES}
    try:
        yield
    finally:
        clean_up()
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def before_ending_signals(prepare: Callable[[int], None]) -> Iterator[None]:
    """Call `prepare` for each ending signal, which then does what it would have done.

    This is for a process that is someone else's, and may have handlers of its own.
    """

    def pass_on(number: int, frame: FrameType | None) -> None:
        prepare(number)
        handler = before[number]
        if callable(handler):
            handler(number, frame)
        else:
            signal.signal(number, signal.SIG_DFL)
            os.kill(os.getpid(), number)

    before: dict[int, Any] = {each: signal.getsignal(each) for each in _ENDINGS}
    try:
        with suppress(ValueError):
            for number, handler in before.items():
                if handler not in (signal.SIG_IGN, None):  # None is a handler in C, which could not be put back
                    signal.signal(number, pass_on)
        yield
    finally:
        for number, handler in before.items():
            if signal.getsignal(number) is pass_on:
                signal.signal(number, handler)


def hang_up() -> int:
    """Send this process SIGHUP, since the terminal has gone. If that is ignored, return the status to end on."""
    os.kill(os.getpid(), signal.SIGHUP)
    return 128 + signal.SIGHUP
