"""A running system under a panel of tasks, which moves on when the engine's state shows one done."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial

from textual import events
from textual.timer import Timer

from ...core.display.cells import visible
from ...core.engine import INTERRUPTED, Engine, Outcome
from ...core.errors import MenuError
from ...core.input.keymap import KeyMap, key_label
from ...core.input.keys import Key
from ...teaching.desk import Desk
from ...teaching.panel import CHROME_ROWS
from ...teaching.progress import DONE_BEATS, MAX_STEP_SECONDS, PACE, Progress, remark_on
from ...teaching.saved import SavedProgress
from .. import keys
from ..base import ResultScreen, SuiteScreen
from .base import DeskScreen, mixed_into
from .steps import StepsScreen

_SHORTEST_PAUSE = 0.005
"""Even at pace 0, the system gets time to answer a key."""
SOLVING_PACE = 0.2
CATCH_UP_SECONDS = 3.0
"""How long a program may take over an earlier step, when the tour goes to a later one."""
SAVE_SECONDS = 0.5
_NOTICE_SECONDS = 10
_PANEL_SHARE, _LEAST_PANEL_ROWS = 0.42, 5


class TourScreen(ResultScreen):
    """Holds a tour. It stays out of sight, under the screen of whichever system the tour has come to."""

    def __init__(self, progress: Progress, pace: float = PACE, saved: SavedProgress | None = None) -> None:
        super().__init__()
        self.progress = progress
        self.pace = pace
        self.is_paused = False
        self._saved = saved
        self._has_failed_to_save = False

    def on_mount(self) -> None:
        try:
            engine = self.progress.new_engine()
        except MenuError as error:
            self.leave(error)
        else:
            self.app.push_screen(mixed_into(engine.name, Guided)(engine, self))

    def save(self) -> None:
        """Save the progress. A failure is reported once, and each later save tries again."""
        if not self._saved:
            return
        try:
            self._saved.save(self.progress)
        except MenuError as error:
            if not self._has_failed_to_save:
                self._saved.notices.append(f"Your progress cannot be saved: {error}")
            self._has_failed_to_save = True
        while self._saved.notices:
            self.app.notify(visible(self._saved.notices.pop(0)), markup=False, timeout=_NOTICE_SECONDS)


class Guided(DeskScreen):
    """Mixed into a system's screen: shows the task, checks it, and plays or solves steps."""

    def __init__(self, engine: Engine, tour: TourScreen) -> None:
        self._tour = tour
        self._progress = tour.progress
        super().__init__(engine)
        self._timer: Timer | None = None
        self._save_timer: Timer | None = None
        self._deadline = 0.0

    def on_mount(self) -> None:
        self._begin_step()

    @property
    def desk(self) -> Desk:
        return self._progress.desk

    @property
    def is_playing(self) -> bool:
        progress = self._progress
        return progress.playing or progress.has_keys_to_play or bool(progress.catching_up)

    def leave(self, result: Outcome | MenuError) -> None:
        self._tour.save()
        self._tour.leave(result)

    @property
    def _is_on_other_system(self) -> bool:
        """Whether the tour has gone on to another system."""
        return self._progress.step.setup.system != self.view.engine.name

    # Keys

    def own_keymap(self) -> KeyMap:
        """Return the tour's keys that work now, under labels that say what each would do."""
        progress = self._progress
        step = self._progress.step
        if progress.playing:
            return self.app.user_config.apply(keys.PLAYING)
        labels = {"skip": "next", "hint": "solve"}
        if progress.finished:
            labels["skip"] = "leave"
        elif step.until and not progress.done:
            labels["skip"] = "skip"
        if step.hint and not progress.shows_hint:
            labels["hint"] = "hint"
        can_help = bool(step.hint or step.play) and not progress.finished
        bindings = []
        for binding in self.app.user_config.apply(keys.TOUR).without([] if can_help else ["hint"]).bindings:
            free = tuple(key for key in binding.keys if not self.view.engine.keymap.action(key))
            bindings.append(binding._replace(keys=free, label=labels.get(binding.action, binding.label)))
        return keys.TOUR.with_bindings(bindings)

    def action_for(self, key: str) -> str | None:
        if self._progress.playing:
            return self.own_keymap().action(key) or self.suite_keymap().without(["workbench"]).action(key)
        return super().action_for(key)

    def live_keymaps(self) -> list[KeyMap]:
        return [self.own_keymap()] if self._progress.playing else super().live_keymaps()

    def reserves(self, key: str) -> bool:
        return self._progress.playing or super().reserves(key)

    def press(self, key: Key) -> bool:
        if not self._progress.playing:
            return super().press(key)
        SuiteScreen.press(self, key)
        return True

    def update_footer(self) -> None:
        if self._progress.playing:
            self.footer.update(self.own_keymap().bindings, self.suite_keymap().without(["workbench"]).bindings)
        elif self.desk.is_open:
            super().update_footer()
        else:
            engine = self.view.engine
            self.footer.update(engine.keymap.without(engine.unavailable).bindings, self.suite_keymap().bindings)

    def do_back(self) -> None:
        self._jump(max(self._progress.at - 1, 0))

    def do_skip(self) -> None:
        progress = self._progress
        if progress.finished:
            self.do_leave()
        elif progress.done or not (progress.step.until or progress.step.play):
            self._advance()
        elif progress.playing or progress.is_touched or progress.step.has_edits or self.is_playing:
            progress.skip()
            self._restart_step()
        else:  # the system is where the step expects it, so it need not be started again
            self._solve(pace=0, then=self._advance)

    def do_hint(self) -> None:
        progress = self._progress
        if progress.step.hint and not progress.shows_hint:
            progress.shows_hint = True
            self._scroll(len(progress.step.task) + len(progress.step.hint))
        elif not self.is_playing:
            if progress.is_touched and not progress.step.has_edits:
                self._jump(progress.at, then=self._solve)
            else:
                self._solve()

    def do_steps(self) -> None:
        def go_to(at: int | None) -> None:
            if at is not None:
                self._jump(at)

        self.app.push_screen(StepsScreen(self._progress), go_to)

    def do_task_down(self) -> None:
        self._scroll(1)

    def do_task_up(self) -> None:
        self._scroll(-1)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._scroll(1 if event.widget is self.task_panel else 0)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._scroll(-1 if event.widget is self.task_panel else 0)

    def _scroll(self, rows: int) -> None:
        self._progress.scrolled += rows
        self.show_panel()

    def do_leave(self) -> None:
        self.leave(Outcome())

    def do_pause(self) -> None:
        self._tour.is_paused = not self._tour.is_paused
        self.show_panel()

    # Going to a step

    def _schedule(self, seconds: float, callback: Callable[[], object]) -> None:
        self._stop_timer()
        self._timer = self.set_timer(max(seconds, _SHORTEST_PAUSE), callback)

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.stop()

    def _advance(self) -> None:
        progress = self._progress
        if not progress.is_solving:
            progress.marks[progress.at] = "solved"
        remark = progress.remark if progress.result and progress.at + 1 == len(progress.steps) else ""
        if progress.advance():
            self._restart_step()
        else:
            self._begin_step()
        progress.remark = remark
        self.show_panel()

    def _jump(self, at: int, then: Callable[[], object] | None = None) -> None:
        self._progress.keep_texts()
        self._progress.jump(at)
        self._restart_step(then)

    def _restart_step(self, then: Callable[[], object] | None = None) -> None:
        self._stop_timer()
        if self._restart():
            self._begin_step(then)

    def _restart(self) -> bool:
        """Start the system again. Return whether the tour goes on, and on this screen."""
        try:
            engine = self._progress.new_engine()
        except MenuError as error:
            self.leave(error)
            return False
        if self._is_on_other_system:
            while self.app.screen is not self:
                self.app.pop_screen()
            self.app.switch_screen(mixed_into(engine.name, Guided)(engine, self._tour))
            return False
        self.replace_engine(engine)
        return True

    def _begin_step(self, then: Callable[[], object] | None = None) -> None:
        progress = self._progress
        self._stop_timer()
        self.show_panel()
        self._tour.save()
        if progress.catching_up:
            self.show_desk()
            self._schedule(0, lambda: self._replay_earlier_step(list(progress.catching_up[0].system_keys), then))
            return
        self.view.engine.is_scripted = progress.playing
        progress.count_keys_from(self.view.engine)
        self.show_desk()
        if then:
            then()
        elif progress.playing:
            self._pause_for_reading()

    def _replay_earlier_step(self, keys_left: list[str], then: Callable[[], object] | None) -> None:
        """Give the system the keys of an earlier step, and wait while a program may still bring its facts about."""
        progress = self._progress
        engine = self.view.engine
        engine.is_scripted = True
        if keys_left:
            self.view.press(Key(keys_left.pop(0), ""))
            self._deadline = time.monotonic() + CATCH_UP_SECONDS
        else:
            facts = progress.facts(engine, self.view.rows)
            is_reached = all(each.holds(facts) for each in progress.catching_up[0].until)
            if is_reached or not (engine.busy or engine.waits_on) or time.monotonic() > self._deadline:
                progress.catching_up.popleft()
                progress.is_touched = False
                self._begin_step(then)
                return
        self._schedule(0, lambda: self._replay_earlier_step(keys_left, then))

    # Playing a step

    def _pause_for_reading(self) -> None:
        """Give time to read the task, a panelful at a time."""
        progress = self._progress
        room = self._panel_lines - CHROME_ROWS
        rows = len(self.panel.body_of(progress))

        def go_on() -> None:
            if progress.scrolled + room < rows:
                self._scroll(room)
                self._pause_for_reading()
            else:
                self._deadline = time.monotonic() + MAX_STEP_SECONDS
                self._play_on(self._tour.pace, self._advance)

        seconds = progress.reading_beats * self._tour.pace * min(room / rows, 1)
        self._schedule(seconds, partial(self._unless_paused, go_on))

    def _solve(self, pace: float = SOLVING_PACE, then: Callable[[], object] | None = None) -> None:
        self._stop_timer()
        self._progress.solve()
        self.show_desk()
        self._play_on(min(pace, self._tour.pace), then or self.show_desk)

    def _play_on(self, pace: float, then: Callable[[], object]) -> None:
        """Play the next key, or wait for the facts, or else do what comes next."""
        progress = self._progress
        again = partial(self._play_on, pace, then)
        is_overdue = time.monotonic() > self._deadline
        self.view.engine.is_scripted = True
        if self._tour.is_paused or not self.is_active:
            self._deadline = time.monotonic() + MAX_STEP_SECONDS
            self._schedule(0.1, again)
        elif progress.has_keys_to_play:
            key = progress.take_key()
            self._deadline = time.monotonic() + (MAX_STEP_SECONDS if progress.playing else CATCH_UP_SECONDS)
            self._schedule(progress.key_beats * pace, again)
            self.play(key)
        elif progress.finished:
            self.do_leave()
        elif self._check_step() or not progress.awaits_facts or (is_overdue and not progress.playing):
            self.view.engine.is_scripted = progress.playing
            self._schedule(DONE_BEATS * pace, partial(self._unless_paused, then))
        elif is_overdue:
            self.leave(progress.failure())
        else:
            self._schedule(0.2 * pace, again)
        self.show_panel()

    def _unless_paused(self, then: Callable[[], object]) -> None:
        if self._tour.is_paused or not self.is_active:
            self._schedule(0.1, partial(self._unless_paused, then))
        else:
            then()

    # The student's work

    def edited(self) -> None:
        self._progress.is_touched = True
        self._progress.is_solving = self._progress.done = False
        self._stop_timer()
        if self._save_timer:
            self._save_timer.stop()
        self._save_timer = self.set_timer(SAVE_SECONDS, self._tour.save)

    def started(self, engine: Engine) -> None:
        self._progress.restarted()

    def _check_step(self) -> bool:
        progress = self._progress
        if progress.done or self._is_on_other_system or self.is_stale or not progress.awaits_facts:
            return progress.done
        return progress.check(self.view.engine, self.view.rows, self.inspector is not None)

    def update_frame(self) -> None:
        super().update_frame()
        progress = self._progress
        was_done = progress.done
        if not self._check_step() or was_done or progress.playing or progress.is_solving:
            self.show_panel()
            return
        following = progress.steps[progress.at + 1 : progress.at + 2]
        is_cleared = any(each.setup is not progress.step.setup for each in following)
        if self.desk.is_open or is_cleared or progress.result:  # there is a result to look at first
            self._schedule(DONE_BEATS * self._tour.pace, self._advance)
            self.show_panel()
        else:
            self._advance()

    def ended(self, result: Outcome | MenuError) -> None:
        progress = self._progress
        if self._is_on_other_system:
            return
        if isinstance(result, MenuError) and progress.show_error(result):
            self.show_desk()
            return
        if isinstance(result, MenuError) or result.status == INTERRUPTED:
            self.leave(result)
            return
        progress.result = result
        progress.remark = remark_on(result)
        self.update_frame()
        if progress.result and not progress.done and self._restart():
            self.show_panel()

    # The panel

    @property
    def _panel_lines(self) -> int:
        wanted = len(self.panel.body_of(self._progress)) + CHROME_ROWS
        return max(min(wanted, int(self.app.size.height * _PANEL_SHARE)), _LEAST_PANEL_ROWS)

    def show_panel(self) -> None:
        keymap = self.own_keymap()
        shown = [each for each in keymap.bindings if each.label and each.keys and not self._progress.playing]
        hints = {f"{key_label(each.keys[0])} {each.label}": each.keys[0] for each in shown}
        edge = " · ".join(hints)

        down = keymap.binding("task-down")
        more = "↓"
        if down and down.keys:
            more = f"{key_label(down.keys[0])} more"
            hints[more] = down.keys[0]

        self.task_panel.hints = hints
        self.task_panel.show(self.panel.rows(self._progress, self._panel_lines, edge, more, self._tour.is_paused))
