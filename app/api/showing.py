"""Shows an engine on the terminal, or to a test's keys."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..commands.host import Host, Look
from ..core.engine import Engine, Outcome
from ..core.errors import NoTerminalError
from .call import Call
from .script import current_script

NO_DEFAULT: Any = object()
"""Stands for `default` where that is not given, since None may be given."""


class Showing(NamedTuple):
    """An engine, and how it is to be shown.

    Both methods return None if there is no terminal and the caller has a default. Otherwise that is an error.
    """

    engine: Engine
    look: Look
    has_default: bool
    erases: bool
    mouse: bool = True

    def _call(self) -> Call | None:
        try:
            return Call(Host(self.look, mouse=self.mouse, erases=self.erases, has_settings=False), self.engine)
        except NoTerminalError:
            if self.has_default:
                return None
            raise

    def wait(self) -> Outcome | None:
        if script := current_script():
            return script._answer(self.engine)
        call = self._call()
        return call.wait() if call else None

    async def wait_async(self) -> Outcome | None:
        if script := current_script():
            return await script._answer_async(self.engine)
        call = self._call()
        return await call.wait_async() if call else None
