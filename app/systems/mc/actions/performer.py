"""Where a menu's Python functions run."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from typing import Protocol


class Pending(Protocol):
    def done(self) -> bool: ...

    def result(self) -> object: ...


class Performer:
    """This one is for a widget: a function runs at once, and a coroutine becomes a task of the app's loop."""

    wants_terminal = False
    """Whether the running action waits for `give_terminal`."""

    def start(self, function: Callable[[], object]) -> Pending:
        if isinstance(result := function(), Awaitable):
            return asyncio.ensure_future(result)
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
