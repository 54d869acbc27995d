"""run_mc's actions run in the caller's thread, as if it had called them itself, while the menus have their own."""

from __future__ import annotations

import asyncio
import inspect
import os
import queue
import signal
import sys
import threading
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from contextvars import copy_context
from typing import Any, TextIO

from ..systems.mc.actions.performer import Pending, Performer, current
from ..terminal.tty import Dismissed, Terminal
from .call import POLL_SECONDS, borrow_terminal

QUICK_SECONDS = 0.02
"""An action that ends so soon is never shown as running."""

_Chore = tuple[Callable[[], object], Future[object], bool]
"""A function, where its result goes, and whether it is an action rather than a label."""


class _PatientInput:
    """Standard input, which gets the terminal handed over before it is read."""

    def __init__(self, stream: TextIO, borrow: Callable[[], None]) -> None:
        self._stream, self._borrow = stream, borrow

    def __getattr__(self, name: str) -> Any:
        if name.startswith("read") or name in ("buffer", "fileno"):  # input() begins by asking for the last
            self._borrow()
        return getattr(self._stream, name)

    def __iter__(self) -> Iterator[str]:
        self._borrow()
        return iter(self._stream)


class CallersThread(Performer):
    def __init__(self, terminal: Terminal) -> None:
        super().__init__()
        self._terminal = terminal
        self._chores: queue.SimpleQueue[_Chore | None] = queue.SimpleQueue()
        self._given = threading.Event()
        self._is_acting = self._has_failed = False
        self._loop = asyncio.Runner(loop_factory=asyncio.new_event_loop)

    # In the menus' thread

    def start(self, function: Callable[[], object]) -> Pending:
        self._chores.put((function, future := Future[object](), True))
        wait([future], QUICK_SECONDS)
        return future

    def call(self, function: Callable[[], object]) -> object:
        self._chores.put((function, future := Future[object](), False))
        while wait([future], POLL_SECONDS).not_done:
            if self._has_failed:
                raise Dismissed
        return future.result()

    def give_terminal(self) -> None:
        super().give_terminal()
        self._given.set()

    def printed(self) -> str:
        return self._terminal.held.news() if self._terminal.held else ""

    def menus_ended(self, by_ctrl_c: bool) -> None:
        """The terminal was raw, so Ctrl-C was only a key. For a running action it now becomes the signal."""
        self._chores.put(None)
        if by_ctrl_c and self._is_acting:
            os.killpg(0, signal.SIGINT)

    # In the caller's

    def is_interruptible(self, number: int) -> bool:
        """An action may catch KeyboardInterrupt, and the menus then go on."""
        return self._is_acting and number == signal.SIGINT

    def serve(self, seconds: float) -> None:
        try:
            if chore := self._next_chore(seconds):
                function, future, is_action = chore
                with self._acting(is_action):
                    result = function()
                    result = self._awaited(result) if inspect.isawaitable(result) else result
                future.set_result(result)
        except BaseException:
            self._has_failed = True
            raise

    def _next_chore(self, seconds: float) -> _Chore | None:
        try:
            return self._chores.get(timeout=seconds)
        except queue.Empty:
            return None

    def close(self) -> None:
        with suppress(RuntimeError):
            self._loop.close()

    @contextmanager
    def _acting(self, is_action: bool) -> Iterator[None]:
        borrow, own_token = self._borrow if is_action else _refuse, current.set(self if is_action else None)
        token, stream, self._is_acting = borrow_terminal.set(borrow), sys.stdin, True
        patient: Any = _PatientInput(stream, borrow) if os.isatty(0) else stream
        sys.stdin = patient
        try:
            yield
        finally:
            self._is_acting = False
            sys.stdin = stream if sys.stdin is patient else sys.stdin
            borrow_terminal.reset(token)
            current.reset(own_token)

    def _borrow(self) -> None:
        if self._terminal.active:
            self._given.clear()
            self.wants_terminal = True
            while not (self._given.wait(POLL_SECONDS) or self.is_over):
                pass

    def _awaited(self, awaitable: Awaitable[object]) -> object:
        async def result() -> object:
            return await awaitable

        try:
            asyncio.get_running_loop()
        except RuntimeError:
            is_in_a_loop = False
        else:
            is_in_a_loop = True
        if not is_in_a_loop:
            return self._loop.run(result(), context=copy_context())
        pool = ThreadPoolExecutor(1)  # the caller's loop stands still until run_mc returns
        try:
            return pool.submit(copy_context().run, lambda: asyncio.run(result())).result()
        finally:
            pool.shutdown(wait=False)


def _refuse() -> None:
    raise RuntimeError("a function that gives a label cannot use the terminal")
