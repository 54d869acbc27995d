"""Shows an engine on the terminal, or to a test's keys."""

from __future__ import annotations

import time
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..commands.host import Host, Look
from ..core.engine import Engine, Outcome
from ..core.errors import NoTerminalError
from ..core.input.keys import Key, key_sequence
from .call import Call
from .script import current_script

NO_DEFAULT: Any = object()
"""The value of `default` when the caller gives none. None cannot serve, because it is a valid default."""

HANDOVER_SECONDS = 1.0


class _Handover:
    """Keys that a question has read but that were not for it, kept for a menu that follows at once.

    They cannot be put back into the terminal. A later menu does not get them: something else may have read the rest.
    """

    def __init__(self) -> None:
        self._names: list[str] = []
        self._expires_at = 0.0

    def keep(self, names: Iterable[str]) -> None:
        self._names = list(names)
        self._expires_at = time.monotonic() + HANDOVER_SECONDS

    def take(self) -> list[Key]:
        names, self._names = self._names, []
        if time.monotonic() > self._expires_at:
            return []
        return [Key(name, key_sequence(name)) for name in names]


handover = _Handover()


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
            host = Host(self.look, mouse=self.mouse, erases=self.erases, has_settings=False)
        except NoTerminalError:
            if self.has_default:
                return None
            raise
        host.terminal.unread += handover.take()
        return Call(host, self.engine)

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
