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
from ..answers import Answer
from ..playback import DONE_BEATS, MAX_STEP_SECONDS, reading_beats
from ..progress import Progress
from ..tours import INSPECTOR_KEY, Step
from .film import Film, Frame
from .studio import Studio

CHECKING_PACE = 0.01
WAIT_SECONDS = 1.0
"""How long a key's work is waited for. A program that takes longer goes on beside the tour, as a shell does."""
SILENCE_AFTER_KEY = 0.04
"""Such a program is taken to have answered a key once it has been silent for so long."""
SILENCE_AROUND_STEP = 0.25
"""This is the longer silence at the start and the end of a step, where a late line would be missed."""


def play(steps: Sequence[Step], studio: Studio, pace: float, warnings: list[str] | None = None) -> Film:
    """Play a tour, and return its film. Raises MenuError for a step that fails.

    With `warnings`, the tour is only checked, and no frame is made.
    """
    player = _Player(steps, studio, pace, warnings)
    try:
        for at in range(len(steps)):
            player.play_step(at)
    finally:
        player.close()
    return Film(steps, size=studio.size, theme=studio.theme, frames=player.frames, seconds=player.now)


def failures(steps: Sequence[Step], studio: Studio) -> list[int]:
    """Play a tour to its end, whatever happens, and return the places of the steps that failed."""
    player = _Player(steps, studio, CHECKING_PACE, warnings=[])
    failed = []
    try:
        for at in range(len(steps)):
            try:
                player.play_step(at)
            except MenuError:
                failed.append(at)
    finally:
        player.close()
    return failed


def refusal(step: Step, answer: Answer, studio: Studio) -> str | None:
    """Try an answer in place of a step's solution. Return why it does not do the step, or None if it does."""
    keys = [[key] for key in step.later_keys]
    trial = step._replace(before=step.texts_with(answer), play=keys, is_run=False)
    player = _Player([trial], studio, CHECKING_PACE, warnings=[])
    try:
        return player.try_answer()
    except MenuError as error:
        return str(error)
    finally:
        player.close()


class _Player:
    """Runs a tour's engines, presses its keys, and keeps a frame for each change."""

    _engine: Engine

    def __init__(self, steps: Sequence[Step], studio: Studio, pace: float, warnings: list[str] | None) -> None:
        self.frames: list[Frame] = []
        self.now = 0.0
        self._progress = Progress(steps, playing=True)
        self._studio = studio
        self._pace = pace
        self._warnings = warnings
        self._rows: list[Row] = []
        self._is_running = self._shows_inspector = self._has_running_program = False

    def play_step(self, at: int) -> None:
        progress = self._progress
        try:
            reached = self._attempt(at)
        except MenuError as error:
            raise MenuError(f"{progress.steps[at].where}: {error}") from None
        if not reached:
            raise progress.attempt.failure()
        progress.marks[at] = "solved"

    def try_answer(self) -> str | None:
        """Judge the only step's text before each of its keys and after the last, as a student's is. See `refusal`."""
        progress = self._progress
        self._run(progress.new_engine())
        while not progress.attempt.holds(facts := self._facts()):
            is_hopeless = any(each.is_about_texts and not each.holds(facts) for each in progress.step.until)
            if is_hopeless or progress.desk.error:
                return progress.attempt.shortfall()
            if not progress.keys.has_more:
                return None if self._await_facts() else progress.attempt.shortfall()

            if not self._is_running:
                self._run(progress.new_engine())
            self._press(progress.keys.take())
            self._run_timers(self.now + self._pace)
        return None

    def _attempt(self, at: int) -> bool:
        """Play a step, and return whether its conditions were met."""
        progress = self._progress
        step = self._progress.steps[at]
        self._shows_inspector &= step.setup.system == progress.step.setup.system
        if at == 0 or progress.advance():
            self._run(progress.new_engine())
        self._fit()
        progress.count_keys_from(self._engine)

        if self._warnings is not None and step.until and progress.attempt.holds(self._facts()):
            self._warnings.append(f"{step.where}: warning: `until` holds before the step starts")

        pages = self._studio.pages_of(step)
        for top in pages:
            progress.attempt.scrolled = top
            self._hold(reading_beats(step.task) / len(pages))

        while progress.keys.has_more:
            if not self._is_running:
                self._run(progress.new_engine())
            self._press(progress.keys.take())
            self._hold(progress.keys.beats)

        if not self._await_facts():
            return False
        self._settle(SILENCE_AROUND_STEP)
        self._hold(DONE_BEATS)
        return True

    def _run(self, engine: Engine) -> None:
        self.close()
        self._progress.restarted()
        self._engine = engine
        self._is_running = True
        self._has_running_program = False
        engine.is_scripted = True
        engine.restyle(self._studio.theme.roles.get(engine.name, {}))
        self._fit()

        # A program that the engine starts must be ready before it gets the first key.
        give_up_at = time.monotonic() + MAX_STEP_SECONDS
        self._settle(SILENCE_AROUND_STEP)
        while self._is_running and engine.waits_on and not engine.ready and time.monotonic() < give_up_at:
            self._settle(SILENCE_AROUND_STEP)

    def _fit(self) -> None:
        self._engine.resize(*self._studio.room(self._engine, self._shows_inspector, self._progress.desk.is_open))
        self._rows = self._engine.rows()

    def close(self) -> None:
        if self._is_running:
            self._is_running = False
            self._engine.close()

    def _press(self, key: str) -> None:
        desk = self._progress.desk
        if key == INSPECTOR_KEY:
            self._shows_inspector = not self._shows_inspector
            self._fit()
        elif (effect := desk.press(key)) == "for the system":
            self._engine.press_raw(Key(key, ""), self.now)
        elif effect != "none" and (engine := desk.engine()):
            self._run(engine)
        else:
            self._fit()
        self._settle(SILENCE_AFTER_KEY)

    def _facts(self) -> Facts:
        return self._progress.facts(self._engine, self._rows, self._shows_inspector)

    # Time

    def _settle(self, silence: float) -> None:
        """Let the engine work until it has nothing to do, while the tour's clock stands still."""
        if not self._is_running:
            return
        engine = self._engine

        enough_at = time.monotonic() + WAIT_SECONDS
        # A program that has only just started may be slow to say anything.
        if not self._has_running_program:
            silence = WAIT_SECONDS
        while engine.outcome is None and (engine.busy or (engine.waits_on and readable(engine.waits_on, silence))):
            engine.work(self.now)
            if engine.waits_on and time.monotonic() > enough_at:
                break

        self._has_running_program = bool(engine.waits_on)
        engine.take_effects()
        self._rows = engine.rows()
        if outcome := engine.outcome:
            self.close()
            self._progress.ended(engine.completed(outcome))

    def _run_timers(self, until: float) -> None:
        while self._is_running and (due := self._engine.deadline) is not None and due < until:
            self.now = min(max(due, self.now + SILENCE_AFTER_KEY), until)
            self._engine.work(self.now)
            self._settle(SILENCE_AFTER_KEY)
            self._add_frame()
            if self.now == until:
                break
        self.now = until

    def _hold(self, beats: float) -> None:
        """Show the present screen for so many beats."""
        self._check()
        self._add_frame()
        self._run_timers(self.now + beats * self._pace)

    def _check(self) -> bool:
        """Return whether the step waits for nothing more."""
        progress = self._progress
        return (
            progress.attempt.is_done
            or not progress.awaits_facts
            or progress.check(self._engine, self._rows, self._shows_inspector)
        )

    def _await_facts(self) -> bool:
        """Wait for the step's facts, which only a program or a timer can still bring about.

        Return whether they came.
        """
        # One limit is on the tour's clock, for timers. The other is on the real one, for programs.
        give_up_at = self.now + MAX_STEP_SECONDS
        out_of_time_at = time.monotonic() + MAX_STEP_SECONDS
        while not self._check():
            is_idle = not (self._is_running and (self._engine.waits_on or self._engine.deadline is not None))
            if is_idle or self.now >= give_up_at or time.monotonic() > out_of_time_at:
                return False
            self._run_timers(self.now + SILENCE_AROUND_STEP)
            self._settle(SILENCE_AROUND_STEP)
            self._add_frame()
        return True

    def _add_frame(self) -> None:
        """Add the present screen to the film, unless it is the same as the last."""
        if self._warnings is not None:
            return
        engine = self._engine
        progress = self._progress
        studio = self._studio
        rows = studio.rows(engine, self._rows, progress, self._shows_inspector)
        cursor = studio.cursor(engine, progress.desk) if self._is_running else None
        frame = Frame(
            time=round(self.now, 3),
            rows=rows,
            cursor=cursor,
            step=progress.at,
            keys=tuple(progress.keys.played),
            remark=progress.attempt.remark,
        )

        # Of two frames at the same moment, only the later one would be seen.
        if self.frames and (self.frames[-1].time, self.frames[-1].step) == (frame.time, frame.step):
            self.frames.pop()
        if not self.frames or self.frames[-1]._replace(time=frame.time) != frame:
            self.frames.append(frame)
