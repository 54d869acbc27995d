"""Decides when an engine works, when it waits, and when it is drawn.

A runner never blocks, and owns no thread, signal or event loop. Its owner asks `wait` what to wait for, and
calls `work` once that has come.
"""

from __future__ import annotations

import time
from collections.abc import Callable

from ..core.engine import Effect, Engine, Outcome
from ..core.errors import MenuError
from ..core.records import NamedTuple

WORK_SECONDS = 0.006
"""How long the engine may work before keys and frames get their turn."""
PROGRESS_SECONDS = 0.05
"""How often work in progress is shown."""
STREAM_SECONDS = 0.015
"""How often input is shown that comes in many small pieces."""


class Wait(NamedTuple):
    """A wait until one of the files can be read, or `seconds` have passed. None means no time limit."""

    fds: tuple[int, ...] = ()
    seconds: float | None = None

    def at_most(self, seconds: float | None) -> Wait:
        limits = [max(limit, 0) for limit in (self.seconds, seconds) if limit is not None]
        return self._replace(seconds=min(limits, default=None))


class Runner:
    """Lets an engine work in short turns, and draws it at a rate that suits what it is doing."""

    def __init__(self, engine: Engine, draw: Callable[[], None], perform: Callable[[Effect], None]) -> None:
        self.engine = engine
        self.result: Outcome | MenuError | None = None
        """How the engine ended. After that, nothing more is asked of it."""
        self._draw = draw
        self._perform = perform
        self._progress_shown_at = 0.0
        self._frame_due: float | None = None

    def act(self, step: Callable[[float], object]) -> None:
        """Let something act on the engine, such as a key, and show the result. It is given the time."""
        self._frame_due = None
        self._run(step)

    def work(self) -> None:
        self._run(self._work)

    def _run(self, step: Callable[[float], object]) -> None:
        if self.result is not None:
            return
        try:
            step(time.monotonic())
            if self._frame_due is None:
                self._draw()
        except MenuError as error:
            self.result = error
            return
        for effect in self.engine.take_effects():
            self._perform(effect)
        self.result = self.engine.outcome

    def _work(self, start: float) -> None:
        """Let the engine work for one turn. If what it did can be shown later, set `_frame_due`."""
        engine = self.engine
        was_behind_keys = not engine.takes_keys
        engine.work(start)
        while engine.busy and time.monotonic() - start < WORK_SECONDS:
            engine.work(time.monotonic())

        # A frame is put off while more work is coming, unless the user is waiting to see the effect of a key.
        has_caught_up = was_behind_keys and engine.takes_keys
        due = self._progress_shown_at + (PROGRESS_SECONDS if engine.busy else STREAM_SECONDS)
        more_to_come = engine.outcome is None and (engine.busy or bool(engine.waits_on))
        if more_to_come and not has_caught_up and start < due:
            self._frame_due = due
        else:
            self._frame_due = None
            self._progress_shown_at = start

    def wait(self) -> Wait:
        """Return what to wait for before the next call of `work`."""
        if self.engine.busy:
            return Wait(seconds=0)
        times = [moment for moment in (self.engine.deadline, self._frame_due) if moment is not None]
        wait = Wait(fds=self.engine.waits_on)
        if not times:
            return wait
        return wait.at_most(min(times) - time.monotonic())
