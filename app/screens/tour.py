"""A running system under a panel of tasks, which moves on when the engine's state shows one done."""

from __future__ import annotations

import time
from collections import deque
from collections.abc import Sequence

from rich.text import Text
from textual.timer import Timer
from textual.widgets import Static

from ..core.catalogue import Step
from ..core.config import Config
from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.explanation import Facts
from ..core.keymap import KeyMap, character, key_label
from ..core.keys import Key
from ..core.rows import row_text
from ..widgets.sections import styled
from . import keys
from .base import stylesheet
from .system import SystemScreen

PACE = 0.6
"""Seconds between two keys of a played tour. Its pauses are multiples."""
PATIENCE = 15.0
_INTERRUPTED = 130


class TourScreen(SystemScreen):
    """The systems have their usual keys here, since the tasks name them."""

    DEFAULT_CSS = stylesheet("tour")

    def __init__(self, steps: Sequence[Step], engine: Engine, playing: bool = False, pace: float = PACE) -> None:
        super().__init__(engine)
        self._steps = steps
        self._playing = playing
        self._pace = pace
        self._panel = Static(id="task")
        self._at = 0
        self._done = self._paused = self._went_back = False
        self._result: Outcome | None = None
        self._remark = ""
        self._keys_before = 0
        self._to_play: deque[tuple[str, bool]] = deque()
        """Each key, and whether it goes on with a text."""
        self._played: list[str] = []
        self._timer: Timer | None = None
        self._give_up_at = 0.0

    @property
    def _step(self) -> Step:
        return self._steps[min(self._at, len(self._steps) - 1)]

    @property
    def _finished(self) -> bool:
        return self._at == len(self._steps)

    def on_mount(self) -> None:
        self.mount(self._panel, after=self.title_bar)
        self._go_to(0)

    # Keys

    def own_keymap(self) -> KeyMap:
        return self.app.user_config.apply(keys.PLAYING if self._playing else keys.TOUR)

    def offers(self, action: str) -> bool:
        return action != "settings" and super().offers(action)

    def reserves(self, key: str) -> bool:
        return self._playing or super().reserves(key)

    def do_back(self) -> None:
        self._go_to(max(self._at - 1, 0))
        self._went_back = True

    def do_skip(self) -> None:
        if self._finished:
            self.do_leave()
        else:
            self._go_to(self._at + 1)

    def do_leave(self) -> None:
        self.leave(Outcome())

    def do_pause(self) -> None:
        self._paused = not self._paused
        self._show_task()

    # Steps

    def _later(self, beats: float) -> None:
        if self._timer:
            self._timer.stop()
        self._timer = self.set_timer(max(beats * self._pace, 0.005), self._tick)

    def _go_to(self, at: int) -> None:
        setup, self._at, self._went_back = self._step.setup, at, False
        if self._timer:
            self._timer.stop()
        if (self._result or self._step.setup is not setup) and not self._restart():
            return
        self.view.engine.rebind(Config())
        self._done, self._played, self._keys_before = False, [], self.view.engine.keys_logged
        play = () if self._finished or not self._playing else self._step.play
        self._to_play = deque((key, place > 0) for group in play for place, key in enumerate(group))
        self._show_task()
        if self._playing:
            self._later(1 + len(self._step.task.split()) / 3)

    def _restart(self) -> bool:
        self._result = None
        try:
            self.replace_engine(self._step.setup.start())
        except MenuError as error:
            self.leave(error)
            return False
        self.view.engine.rebind(Config())
        self._keys_before = 0
        return True

    def _facts(self) -> Facts:
        engine, result = self.view.engine, self._result
        return {
            **engine.facts(),
            "screen": "\n".join(row_text(row).rstrip() for row in self.view.rows),
            "action": engine.log[-1][1] or "" if engine.keys_logged > self._keys_before else "",
            "ended": result is not None,
            "printed": result.output.removesuffix("\n") if result else "",
            "inspector": self.inspector is not None,
        }

    def update_frame(self) -> None:
        super().update_frame()
        if self._done or self._finished or self._to_play or not self._step.until:
            return
        if self._went_back and self.view.engine.keys_logged == self._keys_before:
            return  # the step may still be done from before
        facts = self._facts()
        if all(condition.holds(facts) for condition in self._step.until):
            self._done = True
            following = self._steps[self._at + 1 : self._at + 2]
            if self._playing or (following and following[0].setup is not self._step.setup and not self._result):
                self._show_task()  # long enough to see what the keys did
                self._later(2.5)
            else:
                self._go_to(self._at + 1)

    def ended(self, result: Outcome | MenuError) -> None:
        if isinstance(result, MenuError) or result.status == _INTERRUPTED:
            self.leave(result)
            return
        self._result = result
        self._remark = f"It printed: {result.output.strip()}" if result.output.strip() else "It printed nothing."
        self.update_frame()
        if self._result and not self._done and self._restart():
            self._show_task()

    def _tick(self) -> None:
        if self._paused or not self.is_active:
            self._give_up_at = time.monotonic() + PATIENCE
            self._timer = self.set_timer(0.1, self._tick)
        elif self._finished or self._done or not (self._to_play or self._step.until):
            self._remark = self._remark if self._result else ""
            self.do_skip()
        elif self._to_play:
            self._play_key()
        elif time.monotonic() < self._give_up_at:
            self._later(0.2)
            self.update_frame()
        else:
            self.leave(MenuError(f"{self._step.where}: the keys of `play` did not bring about `until`"))

    def _play_key(self) -> None:
        key, goes_on = self._to_play.popleft()
        self._played.append(self._played.pop() + (character(key) or "") if goes_on else key_label(key))
        self._give_up_at = time.monotonic() + PATIENCE
        self._later(0.25 if self._to_play and self._to_play[0][1] else 1)
        self._show_task()
        if keys.SUITE.action(key) == "inspector":
            self.do_inspector()
        else:
            self.view.press(Key(key, ""))

    def _show_task(self) -> None:
        step, count = self._step, len(self._steps)
        self._panel.border_title = Text(step.title) + ("" if self._finished else f" · step {self._at + 1} of {count}")
        done = (self._at + self._done) * min(count, 20) // count
        self._panel.border_subtitle = Text("●" * done + "○" * (min(count, 20) - done))
        task = "That was the whole tour. Go on trying things, or leave." if self._finished else step.task
        foot = [styled(self, "✓ Done ", "good")] * self._done + [styled(self, "Paused ", "notice")] * self._paused
        foot += [part for label in self._played[-10:] for part in (styled(self, f" {label} ", "mode"), Text(" "))]
        self._panel.update(Text.assemble(styled(self, task), "\n", *foot, styled(self, self._remark, "muted")))
