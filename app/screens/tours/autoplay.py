"""Presses a tour's keys on a live screen: to play a step, to solve it, or to catch up with earlier steps."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial

from textual.timer import Timer

from ...core.input.keys import Key
from ...teaching.playback import DONE_BEATS, MAX_STEP_SECONDS
from .base import TaskPanel
from .session import TourSession

SHORTEST_PAUSE = 0.005
"""Even at pace 0, the system gets time to answer a key."""
CATCH_UP_SECONDS = 3.0
"""How long a program may take over a step that is solved, or that is replayed on the way to a later one."""
_PAUSED_POLL_SECONDS = 0.1

Callback = Callable[[], object]


class Autoplay:
    """Runs one timer at a time, so whatever is scheduled replaces what was waiting."""

    def __init__(self, panel: TaskPanel, tour: TourSession, check_step: Callable[[], bool]) -> None:
        """`check_step` returns whether the present step is done."""
        self._panel = panel
        self._tour = tour
        self._check_step = check_step
        self._timer: Timer | None = None
        self._deadline = 0.0
        """When to stop waiting for the step's conditions."""

    # The timer

    def schedule(self, seconds: float, callback: Callback) -> None:
        self.stop()
        self._timer = self._panel.host.set_timer(max(seconds, SHORTEST_PAUSE), callback)

    def schedule_unless_paused(self, seconds: float, callback: Callback) -> None:
        """Schedule a callback that also waits for the end of any pause."""

        def run_or_wait() -> None:
            if self._is_paused:
                self.schedule(_PAUSED_POLL_SECONDS, run_or_wait)
            else:
                callback()

        self.schedule(seconds, run_or_wait)

    def stop(self) -> None:
        if self._timer:
            self._timer.stop()

    @property
    def _is_paused(self) -> bool:
        """Whether the user has paused the tour, or another screen covers it."""
        return self._tour.is_paused or not self._panel.host.is_active

    def _allow(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    # Earlier steps

    def replay_earlier_step(self, then: Callback) -> None:
        """Give the system the keys of the first step in `catching_up`, and take that step off the list."""
        earlier = self._tour.progress.catching_up
        self.schedule(0, lambda: self._replay(list(earlier[0].system_keys), then))

    def _replay(self, keys_left: list[str], then: Callback) -> None:
        progress = self._tour.progress
        view = self._panel.view
        view.engine.is_scripted = True

        if keys_left:
            view.press(Key(keys_left.pop(0), ""))
            self._allow(CATCH_UP_SECONDS)
        elif self._has_caught_up():
            progress.catching_up.popleft()
            progress.attempt.is_touched = False  # those keys were not the student's
            then()
            return
        self.schedule(0, partial(self._replay, keys_left, then))

    def _has_caught_up(self) -> bool:
        """Return whether the replayed step's conditions hold, or there is no use in waiting for them."""
        progress = self._tour.progress
        view = self._panel.view
        facts = progress.facts(view.engine, view.rows)
        if all(each.holds(facts) for each in progress.catching_up[0].until):
            return True
        may_still_change = view.engine.busy or view.engine.waits_on
        return not may_still_change or time.monotonic() > self._deadline

    # The present step

    def play(self, then: Callback) -> None:
        """Play the present step at the tour's pace."""
        self._allow(MAX_STEP_SECONDS)
        self.play_on(self._tour.pace, then)

    def play_on(self, pace: float, then: Callback) -> None:
        """Press the next queued key, or wait for the step's conditions, or else do what comes next."""
        panel = self._panel
        progress = self._tour.progress
        again = partial(self.play_on, pace, then)
        is_overdue = time.monotonic() > self._deadline
        panel.view.engine.is_scripted = True

        if self._is_paused:
            self._allow(MAX_STEP_SECONDS)
            self.schedule(_PAUSED_POLL_SECONDS, again)
        elif progress.keys.has_more:
            key = progress.keys.take()
            self._allow(MAX_STEP_SECONDS if progress.playing else CATCH_UP_SECONDS)
            self.schedule(progress.keys.beats * pace, again)
            panel.play(key)
        elif progress.finished:
            panel.do_leave()
        elif self._check_step() or not progress.awaits_facts or (is_overdue and not progress.playing):
            # A solution that did not work is no reason to end a student's tour.
            panel.view.engine.is_scripted = progress.playing
            self.schedule_unless_paused(DONE_BEATS * pace, then)
        elif is_overdue:
            self._tour.leave(progress.attempt.failure())
        else:
            self.schedule(0.2 * pace, again)
        panel.draw()
