"""smenu's timers. This module keeps their deadlines, and `Controller` acts when one passes."""

from __future__ import annotations

import math
from typing import Literal

from ..state.model import State

TimerName = Literal["timeout", "countdown", "forgotten", "search", "help", "digits", "flash"]


class Clock:
    """The present time, and the deadline of each running timer."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._deadlines: dict[TimerName, float] = {}
        self.now = 0.0

    @property
    def deadline(self) -> float | None:
        """The earliest deadline, if any timer is running."""
        return min(self._deadlines.values(), default=None)

    def start(self, name: TimerName, seconds: float) -> None:
        self._deadlines[name] = self.now + seconds

    def stop(self, name: TimerName) -> None:
        self._deadlines.pop(name, None)

    def expired(self) -> list[TimerName]:
        return [name for name, deadline in self._deadlines.items() if deadline <= self.now]

    def restart_idle_timers(self) -> None:
        """Restart the timers of -f, -x and -X, which measure the time since the last key."""
        options = self._state.options
        if options.timers.forgotten:
            self.start("forgotten", options.timers.forgotten)
        if options.timeout:
            self.start("timeout", options.timeout.seconds)
            self.count_down()

    def count_down(self) -> None:
        """Update the seconds that -x shows, and set a timer for the moment when they next change."""
        end = self._deadlines.get("timeout", self.now)

        # Without the rounding, a floating-point error could add a whole second.
        seconds_left = math.ceil(round(end - self.now, 3))
        self._state.countdown = seconds_left

        timeout = self._state.options.timeout
        if seconds_left > 1 and timeout and timeout.shown:
            self._deadlines["countdown"] = end - seconds_left + 1
