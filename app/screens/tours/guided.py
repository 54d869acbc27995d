"""A running system under a panel of tasks, which moves on when the engine's state shows one done."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial

from textual.message import Message
from textual.timer import Timer

from ...core.display.cells import visible
from ...core.engine import INTERRUPTED, Outcome
from ...core.errors import MenuError
from ...core.input.keymap import KeyMap, key_label
from ...core.input.keys import Key
from ...teaching.panel import CHROME_ROWS, TaskState, state_of
from ...teaching.progress import DONE_BEATS, MAX_STEP_SECONDS, PACE, TYPING_BEATS, Progress, remark_on
from ...teaching.saved import SavedProgress
from .. import keys
from ..base import ResultScreen
from .base import TaskPanel
from .steps import ResetScreen, StepsScreen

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
            self.app.push_screen(LessonPanel(self).screen_for(engine))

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


class TaskChanged(Message):
    """The panel's task, hint or feedback has changed, or its step is done."""

    def __init__(self, state: TaskState) -> None:
        super().__init__()
        self.state = state


class LessonPanel(TaskPanel):
    """Shows the task, checks it, and plays or solves steps."""

    def __init__(self, tour: TourScreen) -> None:
        super().__init__(tour.progress)
        self._tour = tour
        self._timer: Timer | None = None
        self._save_timer: Timer | None = None
        self._typing_timer: Timer | None = None
        """Runs from an edit until the typing has paused."""
        self._deadline = 0.0
        self._announced: TaskState | None = None

    def begin(self) -> None:
        self._begin_step()

    @property
    def is_playing(self) -> bool:
        return self.progress.playing

    @property
    def is_scripted(self) -> bool:
        progress = self.progress
        return progress.playing or progress.has_keys_to_play or bool(progress.catching_up)

    def leave(self, result: Outcome | MenuError) -> None:
        self._tour.save()
        self._tour.leave(result)

    @property
    def _is_on_other_system(self) -> bool:
        """Whether the tour has gone on to another system."""
        return self.progress.step.setup.system != self.view.engine.name

    # Keys

    def own_keymap(self) -> KeyMap:
        """Return the tour's keys that work now, under labels that say what each would do."""
        progress = self.progress
        step = self.progress.step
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

    def do_back(self) -> None:
        self._jump(max(self.progress.at - 1, 0))

    def do_skip(self) -> None:
        progress = self.progress
        if self._typing_timer:  # an answer that was only just typed must count, and not be replaced
            self._stop_typing_timer()
            self.catch_up()
            self._check_step()

        if progress.finished:
            self.do_leave()
        elif progress.done or not (progress.step.until or progress.step.play):
            self._advance()
        elif progress.playing or progress.is_touched or progress.step.has_edits or self.is_scripted:
            progress.skip()
            self._restart_step()
        else:  # the system is where the step expects it, so it need not be started again
            self._solve(pace=0, then=self._advance)

    def do_hint(self) -> None:
        progress = self.progress
        if progress.finished:
            return
        if progress.step.hint and not progress.shows_hint:
            progress.shows_hint = True
            if progress.feedback:  # it may say more now
                self.host.update_frame()
            self._scroll(len(progress.step.task) + len(progress.step.hint))
        elif not self.is_scripted:
            if progress.is_touched and not progress.step.has_edits:
                self._jump(progress.at, then=self._solve)
            else:
                self._solve()

    def do_steps(self) -> None:
        def act_on(choice: int | str | None) -> None:
            if isinstance(choice, int):
                self._jump(choice)
            elif choice == "reset":
                self.do_reset_lesson()

        self.app.push_screen(StepsScreen(self.progress), act_on)

    def do_reset_step(self) -> None:
        self.progress.reset_step()
        self._restart_step()

    def do_reset_lesson(self) -> None:
        def reset(is_confirmed: bool | None) -> None:
            if is_confirmed:
                self.progress.reset_lesson()
                self._restart_step()

        self.app.push_screen(ResetScreen(), reset)

    def do_task_down(self) -> None:
        self._scroll(1)

    def do_task_up(self) -> None:
        self._scroll(-1)

    def on_mouse_scroll_down(self) -> None:
        self._scroll(1)

    def on_mouse_scroll_up(self) -> None:
        self._scroll(-1)

    def _scroll(self, rows: int) -> None:
        self.progress.scrolled += rows
        self.draw()

    def do_leave(self) -> None:
        self.leave(Outcome())

    def do_pause(self) -> None:
        self._tour.is_paused = not self._tour.is_paused
        self.draw()

    # Going to a step

    def _schedule(self, seconds: float, callback: Callable[[], object]) -> None:
        self._stop_timer()
        self._timer = self.host.set_timer(max(seconds, _SHORTEST_PAUSE), callback)

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.stop()

    def _advance(self) -> None:
        progress = self.progress
        if not progress.is_solving:
            progress.marks[progress.at] = "solved"
        remark = progress.remark if progress.result and progress.at + 1 == len(progress.steps) else ""
        if progress.advance():
            self._restart_step()
        else:
            self._begin_step()
        progress.remark = remark
        self.draw()

    def _jump(self, at: int, then: Callable[[], object] | None = None) -> None:
        self.progress.keep_texts()
        self.progress.jump(at)
        self._restart_step(then)

    def _restart_step(self, then: Callable[[], object] | None = None) -> None:
        self._stop_timer()
        if self._restart():
            self._begin_step(then)

    def _restart(self) -> bool:
        """Start the system again. Return whether the tour goes on, and on this screen."""
        try:
            engine = self.progress.new_engine()
        except MenuError as error:
            self.leave(error)
            return False
        if self._is_on_other_system:
            while self.app.screen is not self.host:
                self.app.pop_screen()
            self.app.switch_screen(LessonPanel(self._tour).screen_for(engine))
            return False
        self.host.replace_engine(engine)
        return True

    def _begin_step(self, then: Callable[[], object] | None = None) -> None:
        progress = self.progress
        self._stop_timer()
        self._stop_typing_timer()
        self.draw()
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
        progress = self.progress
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
        progress = self.progress
        room = self._panel_lines - CHROME_ROWS
        rows = len(self.painter.body_of(progress))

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
        self.progress.solve()
        self.show_desk()
        self._play_on(min(pace, self._tour.pace), then or self.show_desk)

    def _play_on(self, pace: float, then: Callable[[], object]) -> None:
        """Play the next key, or wait for the facts, or else do what comes next."""
        progress = self.progress
        again = partial(self._play_on, pace, then)
        is_overdue = time.monotonic() > self._deadline
        self.view.engine.is_scripted = True
        if self._tour.is_paused or not self.host.is_active:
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
        self.draw()

    def _unless_paused(self, then: Callable[[], object]) -> None:
        if self._tour.is_paused or not self.host.is_active:
            self._schedule(0.1, partial(self._unless_paused, then))
        else:
            then()

    # The student's work

    def edited(self) -> None:
        super().edited()
        self.progress.is_touched = self.progress.is_edited = True
        self.progress.is_solving = self.progress.done = False
        self._stop_timer()
        if self._save_timer:
            self._save_timer.stop()
        self._save_timer = self.host.set_timer(SAVE_SECONDS, self._tour.save)
        self._stop_typing_timer()
        self._typing_timer = self.host.set_timer(max(TYPING_BEATS * self._tour.pace, _SHORTEST_PAUSE), self._paused)

    def _stop_typing_timer(self) -> None:
        if self._typing_timer:
            self._typing_timer.stop()
        self._typing_timer = None

    def _paused(self) -> None:
        self._typing_timer = None
        self.host.update_frame()

    def _check_step(self) -> bool:
        progress = self.progress
        if self._typing_timer and self.desk.is_editing:
            return False
        if progress.done or self._is_on_other_system or self.is_stale or not progress.awaits_facts:
            return progress.done
        return progress.check(self.view.engine, self.view.rows, self.host.inspector is not None)

    def system_changed(self) -> None:
        super().system_changed()
        progress = self.progress
        was_done = progress.done
        if not self._check_step() or was_done or progress.playing or progress.is_solving:
            self.draw()
            return
        following = progress.steps[progress.at + 1 : progress.at + 2]
        is_cleared = any(each.setup is not progress.step.setup for each in following)
        if self.desk.is_open or is_cleared or progress.result:  # there is a result to look at first
            self._schedule(DONE_BEATS * self._tour.pace, self._advance)
            self.draw()
        else:
            self._advance()

    def system_ended(self, result: Outcome | MenuError) -> None:
        progress = self.progress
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
        self.host.update_frame()
        if progress.result and not progress.done and self._restart():
            self.draw()

    # The panel

    @property
    def _panel_lines(self) -> int:
        wanted = len(self.painter.body_of(self.progress)) + CHROME_ROWS
        return max(min(wanted, int(self.app.size.height * _PANEL_SHARE)), _LEAST_PANEL_ROWS)

    def draw(self) -> None:
        keymap = self.own_keymap()
        shown = [each for each in keymap.bindings if each.label and each.keys and not self.progress.playing]
        hints = {f"{key_label(each.keys[0])} {each.label}": each.keys[0] for each in shown}
        edge = " · ".join(hints)

        down = keymap.binding("task-down")
        more = "↓"
        if down and down.keys:
            more = f"{key_label(down.keys[0])} more"
            hints[more] = down.keys[0]

        self.hints = hints
        self.show(self.painter.rows(self.progress, self._panel_lines, edge, more, self._tour.is_paused))

        state = state_of(self.progress)
        if state != self._announced:
            self._announced = state
            self.host.post_message(TaskChanged(state))
