"""Where a menu's Python functions run."""

from __future__ import annotations

import asyncio
import threading
from collections import deque
from collections.abc import Awaitable, Callable
from concurrent.futures import Future, wait
from contextvars import ContextVar, copy_context
from typing import Protocol

from ..runtime.dialogs.base import Dialog, Progress

current: ContextVar[Performer | None] = ContextVar("performer", default=None)
"""The performer of the action that is running, or None outside an action."""


class Pending(Protocol):
    """A function's result that may still be to come."""

    def done(self) -> bool: ...

    def result(self) -> object: ...


class Performer:
    """Runs a menu's Python functions, and passes their dialogs to the menus.

    This base class is for a widget: a function runs at once, and a coroutine becomes a task of the app's loop.
    """

    def __init__(self) -> None:
        self.wants_terminal = False
        """Whether the running action waits for `give_terminal`."""
        self.is_over = False
        self._dialogs: deque[tuple[Dialog, Future[bool]]] = deque()
        self._menus_thread: threading.Thread | None = None

    def start(self, function: Callable[[], object]) -> Pending:
        """Start an action."""
        self._menus_thread = threading.current_thread()
        context = copy_context()
        context.run(current.set, self)
        result = context.run(function)
        if isinstance(result, Awaitable):
            return context.run(asyncio.ensure_future, result)

        finished = Future[object]()
        finished.set_result(result)
        return finished

    def call(self, function: Callable[[], object]) -> object:
        """Run a function that gives a label, and return its result now."""
        return function()

    def give_terminal(self) -> None:
        self.wants_terminal = False

    def printed(self) -> str:
        """Return what the latest action printed under the menus."""
        return ""

    def next_dialog(self) -> tuple[Dialog, Future[bool]] | None:
        return self._dialogs.popleft() if self._dialogs else None

    def converse(self, dialog: Dialog) -> bool:
        """Show a dialog for an action. Unless it is a gauge, wait, and return whether it was accepted."""
        waits = not isinstance(dialog, Progress)
        if waits and threading.current_thread() is self._menus_thread:
            raise RuntimeError("in a widget, a dialog needs an async action: await menuapp.ask_async(...)")

        answer = Future[bool]()
        self._dialogs.append((dialog, answer))
        # The wait is in short pieces, so that it ends if the menus are closed without an answer.
        while waits and not self.is_over and wait([answer], 0.05).not_done:
            pass
        return answer.done() and answer.result()
