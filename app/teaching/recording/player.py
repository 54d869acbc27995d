"""Plays a tour on a clock of its own. Only an outside program is ever really waited for."""

from __future__ import annotations

import time
from collections.abc import Sequence

from ...core.display.rows import Row
from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.explanation import Facts
from ...core.files.waiting import readable
from ...core.input.keys import Key
from ..progress import DONE_BEATS, PATIENCE, Progress, remark_on
from ..tours import INSPECTOR_KEY, Step
from .film import Film, Frame
from .studio import Studio

WAIT_SECONDS = 1.0
"""How long a key's work is waited for. A program that takes longer goes on beside the tour, as a shell does."""
LULL_SECONDS = 0.04
"""Such a program is taken to have answered a key once it has been silent for so long."""
REST_SECONDS = 0.25
"""The same at the start and the end of a step, where a late line would be missed."""


def play(steps: Sequence[Step], studio: Studio, pace: float, warnings: list[str] | None = None) -> Film:
    """Raises MenuError for a step that fails. With `warnings`, the tour is only checked, and no frame is made."""
    player = _Player(steps, studio, pace, warnings)
    try:
        for at in range(len(steps)):
            player.play_step(at)
    finally:
        player.close()
    return Film(steps, studio.size, studio.theme, player.frames, player.now)


class _Player:
    _engine: Engine

    def __init__(self, steps: Sequence[Step], studio: Studio, pace: float, warnings: list[str] | None) -> None:
        self.frames: list[Frame] = []
        self.now = 0.0
        self._progress = Progress(steps, playing=True)
        self._studio = studio
        self._pace = pace
        self._warnings = warnings
        self._rows: list[Row] = []
        self._is_running = self._inspector = self._goes_on = False

    def play_step(self, at: int) -> None:
        progress = self._progress
        try:
            reached = self._attempt(at)
        except MenuError as error:
            raise MenuError(f"{progress.steps[at].where}: {error}") from None
        if not reached:
            raise progress.failure()
        progress.marks[at] = "solved"

    def _attempt(self, at: int) -> bool:
        progress, step = self._progress, self._progress.steps[at]
        self._inspector &= step.setup.system == progress.step.setup.system
        if at == 0 or progress.advance():
            self._run(progress.new_engine())
        self._fit()
        progress.count_keys_from(self._engine)
        if self._warnings is not None and step.until and progress.holds(self._facts()):
            self._warnings.append(f"{step.where}: warning: `until` holds before the step starts")
        pages = self._studio.pages_of(step)
        for top in pages:
            progress.scrolled = top
            self._hold(progress.reading_beats / len(pages))
        while progress.has_keys_to_play:
            if not self._is_running:
                self._run(progress.new_engine())
            self._press(progress.take_key())
            self._hold(progress.key_beats)
        if not self._await_facts():
            return False
        self._settle(REST_SECONDS)
        self._hold(DONE_BEATS)
        return True

    def _run(self, engine: Engine) -> None:
        self.close()
        self._progress.restarted()
        self._engine, self._is_running, self._goes_on = engine, True, False
        engine.is_scripted = True
        engine.restyle(self._studio.theme.roles.get(engine.name, {}))
        self._fit()
        give_up_at = time.monotonic() + PATIENCE
        self._settle(REST_SECONDS)
        while self._is_running and engine.waits_on and not engine.ready and time.monotonic() < give_up_at:
            self._settle(REST_SECONDS)

    def _fit(self) -> None:
        self._engine.resize(*self._studio.room(self._engine, self._inspector, self._progress.desk.is_open))
        self._rows = self._engine.rows()

    def close(self) -> None:
        if self._is_running:
            self._is_running = False
            self._engine.close()

    def _press(self, key: str) -> None:
        desk = self._progress.desk
        if key == INSPECTOR_KEY:
            self._inspector = not self._inspector
            self._fit()
        elif (effect := desk.press(key)) == "for the system":
            self._engine.press_raw(Key(key, ""), self.now)
        elif effect != "none" and (engine := desk.engine()):
            self._run(engine)
        else:
            self._fit()
        self._settle(LULL_SECONDS)

    def _facts(self) -> Facts:
        return self._progress.facts(self._engine, self._rows, self._inspector)

    # Time

    def _settle(self, silence: float) -> None:
        """Let the engine work until it has nothing to do, while the tour's clock stands still."""
        if not self._is_running:
            return
        engine, enough_at = self._engine, time.monotonic() + WAIT_SECONDS
        silence = silence if self._goes_on else WAIT_SECONDS
        while engine.outcome is None and (engine.busy or (engine.waits_on and readable(engine.waits_on, silence))):
            engine.work(self.now)
            if engine.waits_on and time.monotonic() > enough_at:
                break
        self._goes_on = bool(engine.waits_on)
        engine.take_effects()
        self._rows = engine.rows()
        if outcome := engine.outcome:
            self.close()
            self._progress.result = engine.completed(outcome)
            self._progress.remark = remark_on(self._progress.result)

    def _run_timers(self, until: float) -> None:
        while self._is_running and (due := self._engine.deadline) is not None and due < until:
            self.now = min(max(due, self.now + LULL_SECONDS), until)
            self._engine.work(self.now)
            self._settle(LULL_SECONDS)
            self._shoot()
            if self.now == until:
                break
        self.now = until

    def _hold(self, beats: float) -> None:
        self._check()
        self._shoot()
        self._run_timers(self.now + beats * self._pace)

    def _check(self) -> bool:
        """Whether the step waits for nothing more."""
        progress = self._progress
        return progress.done or not progress.awaits_facts or progress.check(self._engine, self._rows, self._inspector)

    def _await_facts(self) -> bool:
        """Only a program or a timer can still bring them about."""
        give_up_at, out_of_time_at = self.now + PATIENCE, time.monotonic() + PATIENCE
        while not self._check():
            is_idle = not (self._is_running and (self._engine.waits_on or self._engine.deadline is not None))
            if is_idle or self.now >= give_up_at or time.monotonic() > out_of_time_at:
                return False
            self._run_timers(self.now + REST_SECONDS)
            self._settle(REST_SECONDS)
            self._shoot()
        return True

    def _shoot(self) -> None:
        if self._warnings is not None:
            return
        engine, progress, studio = self._engine, self._progress, self._studio
        rows = studio.rows(engine, self._rows, progress, self._inspector)
        cursor = studio.cursor(engine, progress.desk) if self._is_running else None
        frame = Frame(round(self.now, 3), rows, cursor, progress.at, tuple(progress.played), progress.remark)
        if self.frames and (self.frames[-1].time, self.frames[-1].step) == (frame.time, frame.step):
            self.frames.pop()
        if not self.frames or self.frames[-1][1:] != frame[1:]:
            self.frames.append(frame)
