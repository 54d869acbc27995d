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
from typing import Any, NamedTuple, TextIO

from ..systems.mc.actions.performer import Pending, Performer, current
from ..terminal.signals import Dismissed
from ..terminal.tty import Terminal
from .call import POLL_SECONDS, borrow_terminal

QUICK_SECONDS = 0.02
"""An action that ends within this time is never shown as running."""


class _Request(NamedTuple):
    function: Callable[[], object]
    result: Future[object]
    is_action: bool
    """It is False for a function that returns a label."""


class _BorrowingInput:
    """Standard input, which gets the terminal handed over before it is read."""

    def __init__(self, stream: TextIO, borrow: Callable[[], None]) -> None:
        self._stream = stream
        self._borrow = borrow

    def __getattr__(self, name: str) -> Any:
        if name.startswith("read") or name in ("buffer", "fileno"):  # input() calls fileno() first
            self._borrow()
        return getattr(self._stream, name)

    def __iter__(self) -> Iterator[str]:
        self._borrow()
        return iter(self._stream)


class CallersThread(Performer):
    """Runs a menu's functions in the thread that called `run_mc`. The menus' thread queues them, and waits."""

    def __init__(self, terminal: Terminal) -> None:
        super().__init__()
        self._terminal = terminal
        self._requests: queue.SimpleQueue[_Request | None] = queue.SimpleQueue()
        self._given = threading.Event()
        self._is_acting = self._has_failed = False
        self._loop = asyncio.Runner(loop_factory=asyncio.new_event_loop)

    # In the menus' thread

    def start(self, function: Callable[[], object]) -> Pending:
        future = Future[object]()
        self._requests.put(_Request(function, future, is_action=True))
        wait([future], QUICK_SECONDS)
        return future

    def call(self, function: Callable[[], object]) -> object:
        future = Future[object]()
        self._requests.put(_Request(function, future, is_action=False))
        while wait([future], POLL_SECONDS).not_done:
            if self._has_failed:
                raise Dismissed
        return future.result()

    def give_terminal(self) -> None:
        super().give_terminal()
        self._given.set()

    def printed(self) -> str:
        return self._terminal.held.new_output() if self._terminal.held else ""

    def menus_ended(self, by_ctrl_c: bool) -> None:
        """Stop serving.

        If Ctrl-C ended the menus, send a running action SIGINT: on the raw terminal it was only a key.
        """
        self._requests.put(None)
        if by_ctrl_c and self._is_acting:
            os.killpg(0, signal.SIGINT)

    # In the caller's thread

    def is_interruptible(self, number: int) -> bool:
        """Return whether a signal is the running action's. It may catch KeyboardInterrupt, and the menus then go on."""
        return self._is_acting and number == signal.SIGINT

    def serve(self, seconds: float) -> None:
        """Run the next queued function, if one comes within so many seconds."""
        try:
            if request := self._next_request(seconds):
                function, future, is_action = request
                with self._acting(is_action):
                    result = function()
                    if inspect.isawaitable(result):
                        result = self._awaited(result)
                future.set_result(result)
        except BaseException:
            self._has_failed = True
            raise

    def _next_request(self, seconds: float) -> _Request | None:
        try:
            return self._requests.get(timeout=seconds)
        except queue.Empty:
            return None

    def close(self) -> None:
        with suppress(RuntimeError):
            self._loop.close()

    @contextmanager
    def _acting(self, is_action: bool) -> Iterator[None]:
        """Let the block borrow the terminal and open dialogs, if it is an action."""
        borrow = self._borrow if is_action else _refuse
        performer_token = current.set(self if is_action else None)
        borrow_token = borrow_terminal.set(borrow)
        self._is_acting = True

        # An action may call input(), which must get the terminal from the menus first.
        stream = sys.stdin
        borrowing: Any = stream
        if os.isatty(0):
            borrowing = _BorrowingInput(stream, borrow)
        sys.stdin = borrowing

        try:
            yield
        finally:
            self._is_acting = False
            if sys.stdin is borrowing:
                sys.stdin = stream
            borrow_terminal.reset(borrow_token)
            current.reset(performer_token)

    def _borrow(self) -> None:
        """Wait until the menus have handed the terminal over."""
        if self._terminal.active:
            self._given.clear()
            self.wants_terminal = True
            while not (self._given.wait(POLL_SECONDS) or self.is_over):
                pass

    def _awaited(self, awaitable: Awaitable[object]) -> object:
        """Return an awaitable's result. Actions share one loop, unless this thread is already inside the caller's."""
        if _is_in_a_loop():
            return await_in_thread(awaitable)
        return self._loop.run(_as_coroutine(awaitable), context=copy_context())


def _is_in_a_loop() -> bool:
    try:
        asyncio.get_running_loop()
    except RuntimeError:
        return False
    return True


async def _as_coroutine(awaitable: Awaitable[object]) -> object:
    return await awaitable


def await_in_thread(awaitable: Awaitable[object]) -> object:
    """Return an awaitable's result, from a loop in a new thread. That works even while this thread runs a loop."""
    pool = ThreadPoolExecutor(1)
    try:
        return pool.submit(copy_context().run, lambda: asyncio.run(_as_coroutine(awaitable))).result()
    finally:
        pool.shutdown(wait=False)


def _refuse() -> None:
    raise RuntimeError("a function that gives a label cannot use the terminal")
