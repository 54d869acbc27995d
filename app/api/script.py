"""Keys that answer menus in place of a user."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Iterable, Iterator

from ..core.config import is_key
from ..core.display.rows import row_text
from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.files.waiting import readable
from ..terminal.runner import Runner, Wait

MAX_WAIT_SECONDS = 2.0
"""How long a key waits for items or a preview that are still coming. After that, the menu's keys hardly wait."""
TIMER_SECONDS = 0.2
"""The next key waits for a timer that is due within this time."""
POLL_SECONDS = 0.005


class OutOfKeysError(AssertionError):
    """A menu wanted a key, and there was none left. The message shows its screen."""


class Script:
    """The keys of `menuapp.testing.answering`, and what they were pressed on."""

    _current: Script | None = None
    """The script in force. It is global, since a program may ask from any thread."""

    def __init__(self, keys: Iterable[str], size: tuple[int, int]) -> None:
        self.screens: list[str] = []
        """For each menu, its text just before its last key."""
        self._keys = deque(name for key in keys for name in _names(key))
        self._size = size
        self._failure: OutOfKeysError | None = None

    @property
    def unused(self) -> list[str]:
        """The keys that no menu has taken."""
        return list(self._keys)

    def _answer(self, engine: Engine) -> Outcome:
        for wait in self._waits(engine):
            readable(*wait)
        assert engine.outcome
        return engine.outcome

    async def _answer_async(self, engine: Engine) -> Outcome:
        import asyncio

        for wait in self._waits(engine):
            await asyncio.sleep(wait.seconds or 0)
        assert engine.outcome
        return engine.outcome

    def _waits(self, engine: Engine) -> Iterator[Wait]:
        """Press keys until the engine ends, and yield each wait in between."""
        runner = Runner(engine, draw=lambda: None, perform=lambda effect: None)
        engine.is_scripted = True
        runner.act(lambda now: engine.resize(*self._size))

        number = len(self.screens)
        self.screens.append("")
        max_wait = MAX_WAIT_SECONDS
        try:
            while True:
                give_up_at = time.monotonic() + max_wait
                yield from _settling(runner, give_up_at)
                if time.monotonic() > give_up_at:  # the input may never end, so later keys do not wait for it
                    max_wait = POLL_SECONDS
                if runner.result is not None:
                    break

                self.screens[number] = "\n".join(row_text(row).rstrip() for row in engine.rows()).rstrip()
                self._press_next(runner, self.screens[number])
        finally:
            engine.close()
        if isinstance(runner.result, MenuError):
            raise runner.result

    def _press_next(self, runner: Runner, screen: str) -> None:
        if not self._keys:
            self._failure = OutOfKeysError(f"the keys ran out on this screen:\n{screen}")
            raise self._failure
        key = self._keys.popleft()
        runner.act(lambda now: runner.engine.press(key, now))


def _settling(runner: Runner, give_up_at: float) -> Iterator[Wait]:
    """Let an engine work until it waits for nothing but a key."""
    runner.work()
    while runner.result is None and time.monotonic() < give_up_at:
        wait = runner.wait()
        if not wait.fds and (wait.seconds is None or wait.seconds > TIMER_SECONDS):
            return
        yield wait.at_most(POLL_SECONDS)
        runner.work()


def _names(key: str) -> list[str]:
    """Return a key's name, or else the keys that type a text."""
    if len(key) > 1 and is_key(key):
        return [key]
    return [{" ": "space", "\n": "enter", "\r": "enter", "\t": "tab"}.get(char, char) for char in key]


def current_script() -> Script | None:
    return Script._current
