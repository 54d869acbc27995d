"""One call of a function that shows a menu.

The menu runs in a thread of its own. So it does not matter whether the caller has an event loop, or is the main
thread, and the caller's thread stays free for its signal handlers, its tasks and its actions.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar

from ..commands.host import Host
from ..core.engine import Engine, Outcome
from ..terminal.held import HeldOutput
from ..terminal.signals import Dismissed, before_fatal_signals

POLL_SECONDS = 0.05
"""How often the terminal's size is checked."""
LAST_SECONDS = 2.0
"""How long a signal waits for the terminal to be restored."""

_turn = threading.Lock()
"""There is one terminal, so calls from several threads or tasks take turns."""
borrow_terminal: ContextVar[Callable[[], None] | None] = ContextVar("borrow_terminal", default=None)
"""Gets the terminal inside an action of `run_mc`. Waiting for a turn there would block, since `run_mc` has it."""


class Call:
    """Runs an engine in a new thread, and waits for its outcome."""

    def __init__(self, host: Host, engine: Engine) -> None:
        self._host = host
        self._engine = engine
        self._result: Outcome | BaseException = Outcome()
        self._has_turn = False
        self._thread = threading.Thread(target=self._run, name="menuapp", daemon=True)
        self._restored = threading.Event()

        self.pause: Callable[[float], object] = self._restored.wait
        """Called again and again in the caller's thread while it waits. It should return after the given seconds."""
        self.survives: Callable[[int], bool] = lambda number: False
        """Whether the menu stays when a signal comes that would end it."""
        self.on_end: Callable[[Outcome | BaseException], None] = lambda result: None
        """Called in the menu's thread, once the terminal is restored."""
        host.terminal.held = HeldOutput()

    def wait(self) -> Outcome:
        with closing(self._host.terminal):
            self._take_turn(blocking=True)
            with self._running():
                while not self._restored.is_set():
                    self.pause(POLL_SECONDS)
                    self._host.terminal.signals.poll()
        return self._outcome()

    async def wait_async(self) -> Outcome:
        import asyncio

        with closing(self._host.terminal):
            while not self._take_turn(blocking=False):
                await asyncio.sleep(POLL_SECONDS)
            with self._running():
                try:
                    while self._thread.is_alive():
                        await asyncio.sleep(POLL_SECONDS)
                        self._host.terminal.signals.poll()
                finally:
                    self._host.terminal.signals.dismiss()
                    while self._thread.is_alive():
                        await asyncio.sleep(POLL_SECONDS)
        return self._outcome()

    def _take_turn(self, blocking: bool) -> bool:
        """Get the right to the terminal, and return whether that succeeded."""
        if borrow := borrow_terminal.get():
            borrow()
            return True
        self._has_turn = _turn.acquire(blocking)
        return self._has_turn

    @contextmanager
    def _running(self) -> Iterator[None]:
        with before_fatal_signals(self._give_way):
            self._thread.start()
            try:
                yield
            finally:
                self._host.terminal.signals.dismiss()
                self._thread.join()

    def _give_way(self, number: int) -> None:
        """End the menu for a signal, and wait until the terminal is restored."""
        if not self.survives(number):
            self._host.terminal.signals.dismiss()
            self._restored.wait(LAST_SECONDS)

    def _run(self) -> None:
        host = self._host
        try:
            with suppress(Dismissed):
                try:
                    self._result = host.run_without_clean_up(self._engine)
                finally:
                    host.clean_up()
        except BaseException as error:
            self._result = error

        self._restored.set()
        self.on_end(self._result)
        if self._has_turn:
            _turn.release()
        if host.importer:  # if the caller forked during the import, the child would inherit locks that are held
            host.importer.join()

    def _outcome(self) -> Outcome:
        if isinstance(self._result, BaseException):
            raise self._result
        return self._result
