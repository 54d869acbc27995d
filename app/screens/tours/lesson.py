"""The panel over a running system that shows a task, and moves on when the engine's state shows it done."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from textual.message import Message
from textual.timer import Timer

from ...core.engine import INTERRUPTED, Outcome
from ...core.errors import MenuError
from ...core.input.keymap import KeyMap, key_label
from ...teaching.panel import CHROME_ROWS, TaskState, state_of
from ...teaching.playback import DONE_BEATS, TYPING_BEATS, reading_beats
from .. import keys
from .autoplay import SHORTEST_PAUSE, Autoplay, Callback
from .base import TaskPanel
from .session import TourSession
from .steps import ResetScreen, StepsScreen

SOLVING_PACE = 0.2
SAVE_SECONDS = 0.5
_PANEL_SHARE = 0.42
"""The panel takes at most this part of the terminal's height."""
_LEAST_PANEL_ROWS = 5


@dataclass
class TaskChanged(Message):
    """The panel's task, hint or feedback has changed, or its step is done."""

    state: TaskState


class LessonPanel(TaskPanel):
    """Shows the task, checks it, and plays or solves steps."""

    def __init__(self, tour: TourSession) -> None:
        super().__init__(tour.progress)
        self._tour = tour
        self._autoplay = Autoplay(self, tour, check_step=self._check_step)
        self._save_timer: Timer | None = None
        self._typing_timer: Timer | None = None
        """It runs from an edit until the typing has paused."""
        self._announced: TaskState | None = None

    def begin(self) -> None:
        self._begin_step()

    @property
    def is_playing(self) -> bool:
        return self.progress.playing

    @property
    def is_scripted(self) -> bool:
        progress = self.progress
        return progress.playing or progress.keys.has_more or bool(progress.catching_up)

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
        elif step.until and not progress.attempt.is_done:
            labels["skip"] = "skip"
        if step.hint and not progress.attempt.shows_hint:
            labels["hint"] = "hint"

        keymap = self.app.user_config.apply(keys.TOUR)
        if progress.finished or not (step.hint or step.play):
            keymap = keymap.without(["hint"])

        # A key that the system binds stays the system's.
        bindings = []
        for binding in keymap.bindings:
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
        elif progress.attempt.is_done or not (progress.step.until or progress.step.play):
            self._advance()
        elif progress.playing or progress.attempt.is_touched or progress.step.has_edits or self.is_scripted:
            progress.skip()
            self._restart_step()
        else:  # the system is where the step expects it, so it need not be started again
            self._solve(pace=0, then=self._advance)

    def do_hint(self) -> None:
        progress = self.progress
        if progress.finished:
            return

        if progress.step.hint and not progress.attempt.shows_hint:
            progress.attempt.shows_hint = True
            if progress.attempt.feedback:  # it may say more now
                self.host.update_frame()
            self._scroll(len(progress.step.task) + len(progress.step.hint))  # to the end, where the hint is
        elif not self.is_scripted:
            if progress.attempt.is_touched and not progress.step.has_edits:
                self._jump(progress.at, then=self._solve)  # the solution's keys start from the step's start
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
        self.progress.attempt.scrolled += rows
        self.draw()

    def do_leave(self) -> None:
        self._tour.leave(Outcome())

    def do_pause(self) -> None:
        self._tour.is_paused = not self._tour.is_paused
        self.draw()

    # Going to a step

    def _advance(self) -> None:
        progress = self.progress
        if not progress.attempt.is_solving:
            progress.marks[progress.at] = "solved"

        # What the last step printed stays in view once the tour is finished.
        remark = ""
        if progress.result and progress.at + 1 == len(progress.steps):
            remark = progress.attempt.remark

        if progress.advance():
            self._restart_step()
        else:
            self._begin_step()
        progress.attempt.remark = remark
        self.draw()

    def _jump(self, at: int, then: Callback | None = None) -> None:
        self.progress.keep_texts()
        self.progress.jump(at)
        self._restart_step(then)

    def _restart_step(self, then: Callback | None = None) -> None:
        self._autoplay.stop()
        if self._restart():
            self._begin_step(then)

    def _restart(self) -> bool:
        """Start the system again. Return whether the tour goes on, and on this screen."""
        try:
            engine = self.progress.new_engine()
        except MenuError as error:
            self._tour.leave(error)
            return False

        if self._is_on_other_system:
            while self.app.screen is not self.host:
                self.app.pop_screen()
            self.app.switch_screen(LessonPanel(self._tour).screen_for(engine))
            return False
        self.host.replace_engine(engine)
        return True

    def _begin_step(self, then: Callback | None = None) -> None:
        progress = self.progress
        self._autoplay.stop()
        self._stop_typing_timer()
        self.draw()
        self._tour.save()

        if progress.catching_up:
            self.show_desk()
            self._autoplay.replay_earlier_step(then=partial(self._begin_step, then))
            return

        self.view.engine.is_scripted = progress.playing
        progress.count_keys_from(self.view.engine)
        self.show_desk()
        if then:
            then()
        elif progress.playing:
            self._pause_for_reading()

    # Playing a step

    def _pause_for_reading(self) -> None:
        """Give time to read the task, a panelful at a time."""
        progress = self.progress
        room = self._panel_lines - CHROME_ROWS
        rows = len(self.painter.body_of(progress))

        def go_on() -> None:
            if progress.attempt.scrolled + room < rows:
                self._scroll(room)
                self._pause_for_reading()
            else:
                self._autoplay.play(then=self._advance)

        seconds = reading_beats(progress.step.task) * self._tour.pace * min(room / rows, 1)
        self._autoplay.schedule_unless_paused(seconds, go_on)

    def _solve(self, pace: float = SOLVING_PACE, then: Callback | None = None) -> None:
        self._autoplay.stop()
        self.progress.solve()
        self.show_desk()
        self._autoplay.play_on(min(pace, self._tour.pace), then or self.show_desk)

    # The student's work

    def edited(self) -> None:
        super().edited()
        self.progress.attempt.note_edit()
        self._autoplay.stop()

        if self._save_timer:
            self._save_timer.stop()
        self._save_timer = self.host.set_timer(SAVE_SECONDS, self._tour.save)

        self._stop_typing_timer()
        self._typing_timer = self.host.set_timer(
            max(TYPING_BEATS * self._tour.pace, SHORTEST_PAUSE), self._typing_paused
        )

    def _stop_typing_timer(self) -> None:
        if self._typing_timer:
            self._typing_timer.stop()
        self._typing_timer = None

    def _typing_paused(self) -> None:
        self._typing_timer = None
        self.host.update_frame()

    def _check_step(self) -> bool:
        """Return whether the step is done. It is not judged while the student types, or on an outdated result."""
        progress = self.progress
        if self._typing_timer and self.desk.is_editing:
            return False
        if progress.attempt.is_done or self._is_on_other_system or self.is_stale or not progress.awaits_facts:
            return progress.attempt.is_done
        return progress.check(self.view.engine, self.view.rows, self.host.inspector is not None)

    def system_changed(self) -> None:
        super().system_changed()
        progress = self.progress
        was_done = progress.attempt.is_done
        if not self._check_step() or was_done or progress.playing or progress.attempt.is_solving:
            self.draw()
            return

        # The student gets time to look at a result that the next step would take away.
        if self.desk.is_open or progress.next_has_own_setup or progress.result:
            self._autoplay.schedule(DONE_BEATS * self._tour.pace, self._advance)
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
            self._tour.leave(result)
            return

        progress.ended(result)
        self.host.update_frame()  # which checks the step, now that there is a result
        if progress.result and not progress.attempt.is_done and self._restart():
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
