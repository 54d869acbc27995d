"""Signals that end the program must not leave the terminal, or a child, behind."""

from __future__ import annotations

import os
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_ENDINGS = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGQUIT)


@contextmanager
def cleaning_up(clean_up: Callable[[], None]) -> Iterator[None]:
    """Run `clean_up` on every way out of the block. After a signal, the program then dies of that signal."""

    def end(number: int, _frame: object) -> None:
        try:
            clean_up()
        finally:
            signal.signal(number, signal.SIG_DFL)
            os.kill(os.getpid(), number)

    before = {}
    with suppress(ValueError):  # only the main thread can handle signals
        before = {each: signal.signal(each, end) for each in _ENDINGS if signal.getsignal(each) != signal.SIG_IGN}
    try:
        yield
    finally:
        clean_up()
        for number, handler in before.items():
            signal.signal(number, handler)
