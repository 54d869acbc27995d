"""Where a menu's Python functions run."""

from __future__ import annotations

import asyncio
import threading
from collections import deque
from collections.abc import Awaitable, Callable
from concurrent.futures import Future, wait
from contextvars import ContextVar, copy_context
from typing import Protocol

from ..runtime.dialogs import Dialog, Progress

current: ContextVar[Performer | None] = ContextVar("performer", default=None)
"""Set inside an action."""


class Pending(Protocol):
    def done(self) -> bool: ...

    def result(self) -> object: ...


class Performer:
    """This one is for a widget: a function runs at once, and a coroutine becomes a task of the app's loop."""

    def __init__(self) -> None:
        self.wants_terminal = False
        """Whether the running action waits for `give_terminal`."""
        self.is_over = False
        self._dialogs: deque[tuple[Dialog, Future[bool]]] = deque()
        self._menus_thread: threading.Thread | None = None

    def start(self, function: Callable[[], object]) -> Pending:
        self._menus_thread, context = threading.current_thread(), copy_context()
        context.run(current.set, self)
        if isinstance(result := context.run(function), Awaitable):
            return context.run(asyncio.ensure_future, result)
        (finished := Future[object]()).set_result(result)
        return finished

    def call(self, function: Callable[[], object]) -> object:
        """For a label, which is needed now."""
        return function()

    def give_terminal(self) -> None:
        self.wants_terminal = False

    def printed(self) -> str:
        """What the latest action printed under the menus."""
        return ""

    def next_dialog(self) -> tuple[Dialog, Future[bool]] | None:
        return self._dialogs.popleft() if self._dialogs else None

    def converse(self, dialog: Dialog) -> bool:
        """From an action: show the dialog, and unless it is a gauge wait until it is answered."""
        waits = not isinstance(dialog, Progress)
        if waits and threading.current_thread() is self._menus_thread:
            raise RuntimeError("in a widget, a dialog needs an async action: await menuapp.ask_async(...)")
        self._dialogs.append((dialog, answer := Future[bool]()))
        while waits and not self.is_over and wait([answer], 0.05).not_done:
            pass
        return answer.done() and answer.result()
