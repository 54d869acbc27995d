"""Signals that end the program must not leave the terminal, or a child, behind."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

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

    endings = _ENDINGS if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, end) for number in endings if signal.getsignal(number) != signal.SIG_IGN}
    try:
        yield
    finally:
        clean_up()
        for number, handler in before.items():
            signal.signal(number, handler)
