"""A running system under a panel of tasks, which moves on when the engine's state shows one done."""

from __future__ import annotations

import time
from collections.abc import Sequence
from functools import cache

from rich.text import Text
from textual.timer import Timer
from textual.widgets import Static

from ...core.config import Config
from ...core.display.cells import visible
from ...core.engine import Engine, Outcome
from ...core.errors import MenuError
from ...core.input.keymap import KeyMap
from ...core.input.keys import Key
from ...teaching.progress import DONE_BEATS, PACE, PATIENCE, Progress, remark_on
from ...teaching.tours import Step
from ...widgets.sections import styled
from .. import keys
from ..base import ResultScreen, stylesheet
from ..system import SystemScreen, screen_class

_INTERRUPTED = 130
_SHORTEST_PAUSE = 0.005
"""Even at pace 0, the system gets time to answer a key."""


class TourScreen(ResultScreen):
    """Stays out of sight, under the screen of whichever system the tour has come to."""

    def __init__(self, steps: Sequence[Step], engine: Engine, playing: bool = False, pace: float = PACE) -> None:
        super().__init__()
        self.progress = Progress(steps, playing)
        self.progress.go_to(0, engine)
        self.pace = pace
        self._first = _guided(engine.name)(engine, self)

    def on_mount(self) -> None:
        self.app.push_screen(self._first)


@cache
def _guided(system: str) -> type[Guided]:
    return type("GuidedScreen", (screen_class(system), Guided), {})  # styles come from the first base alone


class TaskPanel(Static):
    DEFAULT_CSS = stylesheet("tour")


class Guided(SystemScreen):
    """Mixed into a system's screen. The systems have their usual keys here, since the tasks name them."""

    def __init__(self, engine: Engine, tour: TourScreen) -> None:
        self._tour = tour
        self._progress = tour.progress
        super().__init__(engine)
        self._panel = TaskPanel()
        self._paused = False
        self._remark = ""
        self._timer: Timer | None = None
        self._give_up_at = 0.0

    def on_mount(self) -> None:
        self.mount(self._panel, after=self.title_bar)
        self._begin_step()

    def adopt(self, engine: Engine) -> None:
        super().adopt(engine)
        engine.rebind(Config())
        engine.is_scripted = self._progress.playing

    def leave(self, result: Outcome | MenuError) -> None:
        self._tour.leave(result)

    @property
    def _is_behind(self) -> bool:
        """Whether the tour has gone on to another system."""
        return self._progress.step.setup.system != self.view.engine.name

    # Keys

    def own_keymap(self) -> KeyMap:
        return self.app.user_config.apply(keys.PLAYING if self._progress.playing else keys.TOUR)

    def offered(self) -> Sequence[str]:
        return [action for action in super().offered() if action != "settings"]

    def reserves(self, key: str) -> bool:
        return self._progress.playing or super().reserves(key)

    def do_back(self) -> None:
        self._go_to(max(self._progress.at - 1, 0), back=True)

    def do_skip(self) -> None:
        if self._progress.finished:
            self.do_leave()
        else:
            self._go_to(self._progress.at + 1)

    def do_leave(self) -> None:
        self.leave(Outcome())

    def do_pause(self) -> None:
        self._paused = not self._paused
        self._show_task()

    # Steps

    def _later(self, beats: float) -> None:
        if self._timer:
            self._timer.stop()
        self._timer = self.set_timer(max(beats * self._tour.pace, _SHORTEST_PAUSE), self._tick)

    def _go_to(self, at: int, back: bool = False) -> None:
        progress = self._progress
        if self._timer:
            self._timer.stop()
        afresh = progress.starts_afresh(at)
        progress.go_to(at, self.view.engine, back)
        if not afresh or self._restart():
            self._begin_step()

    def _begin_step(self) -> None:
        self._show_task()
        if self._progress.playing:
            self._later(self._progress.reading_beats)

    def _restart(self) -> bool:
        """Whether the tour goes on, and on this screen."""
        self._progress.restarted()
        try:
            engine = self._progress.step.setup.start()
        except MenuError as error:
            self.leave(error)
            return False
        if self._is_behind:
            while self.app.screen is not self:
                self.app.pop_screen()
            self.app.switch_screen(_guided(engine.name)(engine, self._tour))
            return False
        self.replace_engine(engine)
        return True

    def update_frame(self) -> None:
        super().update_frame()
        progress = self._progress
        if self._is_behind or not progress.awaits_facts:
            return
        if not progress.check(self.view.engine, self.view.rows, self.inspector is not None):
            return
        if progress.playing or (progress.starts_afresh(progress.at + 1) and not progress.result):
            self._show_task()
            self._later(DONE_BEATS)
        else:
            self.do_skip()

    def ended(self, result: Outcome | MenuError) -> None:
        if self._is_behind:
            return
        if isinstance(result, MenuError) or result.status == _INTERRUPTED:
            self.leave(result)
            return
        self._progress.result = result
        self._remark = remark_on(result)
        self.update_frame()
        if self._progress.result and not self._progress.done and self._restart():
            self._show_task()

    def _tick(self) -> None:
        progress = self._progress
        if self._paused or not self.is_active:
            self._give_up_at = time.monotonic() + PATIENCE
            self._timer = self.set_timer(0.1, self._tick)
        elif progress.has_keys_to_play:
            self._play_key()
        elif not progress.awaits_facts:
            self._remark = self._remark if progress.result else ""
            self.do_skip()
        elif time.monotonic() < self._give_up_at:
            self._later(0.2)
            self.update_frame()
        else:
            self.leave(progress.failure())

    def _play_key(self) -> None:
        key = self._progress.take_key()
        self._give_up_at = time.monotonic() + PATIENCE
        self._later(self._progress.key_beats)
        self._show_task()
        if keys.SUITE.action(key) == "inspector":
            self.do_inspector()
        else:
            self.view.press(Key(key, ""))

    def _show_task(self) -> None:
        progress = self._progress
        self._panel.border_title, self._panel.border_subtitle = Text(visible(progress.heading)), Text(progress.dots)
        task = "That was the whole tour. Go on trying things, or leave." if progress.finished else progress.step.task
        foot = [styled(self, "✓ Done ", "good")] * progress.done + [styled(self, "Paused ", "notice")] * self._paused
        foot += [part for label in progress.played[-10:] for part in (styled(self, f" {label} ", "mode"), Text(" "))]
        self._panel.update(Text.assemble(styled(self, task), "\n", *foot, styled(self, self._remark, "muted")))
