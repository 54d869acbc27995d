"""How far a tour has come: the present step, the marks and texts of the others, and the moves between them."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import Literal

from ..core.display.rows import Row
from ..core.engine import INTERRUPTED, Engine, Outcome
from ..core.errors import MenuError
from ..core.explanation import Facts
from .attempt import Attempt
from .desk import NEXT_KEY, RESULT, keys_between
from .playback import KeyQueue
from .tours import Step, set_desk_for

PACE = 0.6
"""The usual number of seconds between two keys of a played tour."""

Mark = Literal["solved", "skipped"]


class Progress:
    """One run through a tour's steps. `attempt` and `keys` belong to the present step, and each move replaces them."""

    attempt: Attempt
    keys: KeyQueue

    def __init__(self, steps: Sequence[Step], playing: bool = False) -> None:
        """With `playing`, the tour presses every key itself."""
        self.steps = steps
        self.playing = playing
        self.marks: dict[int, Mark] = {}
        self.texts: dict[int, dict[str, str]] = {}
        """The student's texts, as they last were in each step."""
        self.result: Outcome | None = None
        """How the system ended, until it is started again."""
        self.catching_up: deque[Step] = deque()
        """Earlier steps whose keys a new system must get, to be where this step expects it."""

        self.at = 0
        self.desk = steps[0].desk()
        self.jump(0)

    @property
    def step(self) -> Step:
        """The present step. A finished tour stays on its last one."""
        return self.steps[min(self.at, len(self.steps) - 1)]

    @property
    def finished(self) -> bool:
        return self.at == len(self.steps)

    @property
    def next_has_own_setup(self) -> bool:
        """Whether there is a next step, and it starts the system afresh."""
        following = self.at + 1
        return following < len(self.steps) and self.steps[following].setup is not self.step.setup

    @property
    def heading(self) -> str:
        if self.finished:
            return self.step.title
        return f"{self.step.title} · step {self.at + 1} of {len(self.steps)}"

    # Moving

    def advance(self) -> bool:
        """Go on to the next step from where things stand. Return whether the system must be started again."""
        self.keep_texts()
        previous = self.step
        old_desk = self.desk
        self.at += 1

        if self.step.setup is not previous.setup:
            self.desk = self.step.desk()
            # Within one tour, the student's edits outlast a new setup, except in the texts that it names.
            if self.step.setup.system == previous.setup.system and self.step.title == previous.title:
                for name, text in old_desk.texts.items():
                    if text != previous.setup.texts[name] and name not in self.step.named:
                        self.desk.texts[name] = text

        was_preview = self.desk.shows_preview
        if not self.finished:
            set_desk_for(self.desk, self.step, follows_an_edit=bool(previous.edit))
        self._begin()
        return self.result is not None or self.desk is not old_desk or self.desk.shows_preview != was_preview

    def jump(self, at: int, texts: dict[str, str] | None = None) -> None:
        """Go to any step. The system must then be started again, and be given the keys of `catching_up`."""
        self.at = at
        step = self.step
        self.desk = desk = step.desk()
        own_texts = step.after if self.finished else step.before
        desk.texts.update(texts or self.texts.get(at) or own_texts)
        desk.shows_preview = not step.is_run

        # The workbench is open on the text that was last edited, as it would be had the steps been taken in order.
        edits = [each.edit for each in self.steps[: at + 1] if each.edit and each.setup is step.setup]
        if edits and desk.shows_preview:
            desk.open_on(edits[-1])
            desk.focus = step.edit or RESULT

        if step.edit and step.has_edits and not self.finished:
            # An edit starts the system again, so earlier keys could only be in the way.
            self.catching_up = deque()
        else:
            self.catching_up = deque(reversed(self._steps_since_start()))
        self._begin()

    def _steps_since_start(self) -> list[Step]:
        """Return the earlier steps since the system was last started, the latest first."""
        steps = []
        for step in reversed(self.steps[: self.at]):
            has_ended = any(each.fact in ("printed", "ended") for each in step.until)
            if step.setup is not self.step.setup or has_ended:
                break
            steps.append(step)
            if step.has_edits:
                break
        return steps

    def skip(self) -> None:
        """Jump to the next step, as if this one had been done."""
        self.keep_texts()
        self.marks.setdefault(self.at, "skipped" if self.step.until else "solved")
        if self.step.has_edits or self.next_has_own_setup:
            self.jump(self.at + 1)
        else:
            self.jump(self.at + 1, texts=dict(self.desk.texts))

    def reset_step(self) -> None:
        """Forget the present step's edits and mark, and jump to its start. A finished tour resets its last step."""
        at = min(self.at, len(self.steps) - 1)
        self.marks.pop(at, None)
        self.texts.pop(at, None)
        self.jump(at)

    def reset_lesson(self) -> None:
        """Forget all edits and marks, and jump to the first step."""
        self.marks.clear()
        self.texts.clear()
        self.jump(0)

    def keep_texts(self) -> None:
        """Remember the student's texts for this step."""
        if self.step.is_in_lesson or self.desk.texts != self.step.before:
            self.texts[self.at] = dict(self.desk.texts)

    def _begin(self) -> None:
        self.attempt = Attempt(self.step, self.desk)
        self.keys = KeyQueue()
        if self.playing and not self.finished:
            self.keys.load(self.step.play)

    # The running system

    def show_error(self, error: MenuError) -> bool:
        """Put an error beside the texts, if the student can fix it there. Return False if it must end the tour.

        The student's edits are saved, so an error of theirs that ended the tour would end it at each later start too.
        """
        desk = self.desk
        if not desk.shows_preview:
            is_edited = desk.texts not in (self.step.before, self.step.after)
            if self.playing or not is_edited or error.status == INTERRUPTED:
                return False
            desk.is_open = desk.shows_preview = True
            desk.focus = desk.fields[0]
            self.catching_up.clear()

        desk.error = error
        return True

    def new_engine(self) -> Engine:
        """Start the system. If the student's texts have an error, preview the lesson's own texts instead."""
        self.restarted()
        if engine := self.desk.engine():
            return engine

        assert self.desk.error
        if not self.show_error(self.desk.error):
            raise self.desk.error

        stand_in = self.step.desk()
        stand_in.texts.update(self.step.before)
        stand_in.shows_preview = True
        return stand_in.engine() or self.step.setup.preview()

    def restarted(self) -> None:
        self.result = None
        self.attempt.keys_before = 0

    def ended(self, result: Outcome) -> None:
        """Note that the system has ended, and what it printed."""
        self.result = result
        printed = result.output.strip()
        self.attempt.remark = f"It printed: {printed}" if printed else "It printed nothing."

    def count_keys_from(self, engine: Engine) -> None:
        """Count the engine's keys from now on as this step's."""
        self.attempt.keys_before = engine.keys_logged

    # Solving and checking

    def solve(self) -> None:
        """Queue the keys that do the step. An edit starts from the student's text, whatever that is by now."""
        step = self.step
        self.attempt.start_solving()
        self.marks.setdefault(self.at, "skipped")
        system_keys = [[key] for key in step.system_keys]

        if not step.has_edits:
            self.keys.load(system_keys if self.desk.is_open else step.play)
            self.desk.focus = RESULT
            return

        edits = keys_between(self.desk.texts, step.after)
        self.desk.focus = self.desk.fields[0] if edits else RESULT
        to_result = [[NEXT_KEY]] if edits and system_keys else []
        self.keys.load([*edits, *to_result, *system_keys])

    @property
    def awaits_facts(self) -> bool:
        """Whether the step has conditions, and the tour has no more keys of its own to press first."""
        return bool(self.step.until) and not (self.finished or self.keys.has_more or self.catching_up)

    def facts(self, engine: Engine, rows: Sequence[Row] = (), inspector: bool = False) -> Facts:
        return self.attempt.facts(engine, rows, inspector, self.result)

    def check(self, engine: Engine, rows: Sequence[Row] = (), inspector: bool = False) -> bool:
        """Return whether the step is done now. One that was done before waits for a key, so that it can be read."""
        is_revisited = self.at in self.marks and not self.playing
        self.attempt.judge(self.facts(engine, rows, inspector), needs_key=is_revisited)
        return self.attempt.is_done
