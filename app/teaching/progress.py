"""How far a tour has come: the step, whether it is done, the student's texts, and the keys still to play."""

from __future__ import annotations

from collections import deque
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from ..core.display.rows import Row, row_text
from ..core.engine import INTERRUPTED, Engine, Outcome
from ..core.errors import MenuError
from ..core.explanation import Facts
from ..core.input.keymap import character, key_label
from .conditions import MEANING, TEXT
from .desk import NEXT_KEY, RESULT, is_cut, keys_between, meaning_of
from .feedback import HALF_TYPED, feedback_on, is_half_typed
from .tasks import word_count
from .tours import Step, set_desk_for

PACE = 0.6
"""Seconds between two keys of a played tour. Its pauses are multiples, called beats."""
DONE_BEATS = 2.5
"""Long enough to see what a step's keys did."""
TYPING_BEATS = 1.5
"""The pause in the typing after which a text is judged."""
MAX_STEP_SECONDS = 15.0
"""Seconds for the keys of a played step to bring its facts about."""

Mark = Literal["solved", "skipped"]


class _Queued(NamedTuple):
    key: str
    continues_text: bool
    """Whether it goes on with a text."""


def remark_on(result: Outcome) -> str:
    return f"It printed: {result.output.strip()}" if result.output.strip() else "It printed nothing."


class Progress:
    """One run through a tour's steps."""

    def __init__(self, steps: Sequence[Step], playing: bool = False) -> None:
        self.steps = steps
        self.playing = playing
        self.marks: dict[int, Mark] = {}
        self.texts: dict[int, dict[str, str]] = {}
        """The student's, as they last were in each step."""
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
    def heading(self) -> str:
        return self.step.title + ("" if self.finished else f" · step {self.at + 1} of {len(self.steps)}")

    # Moving

    def advance(self) -> bool:
        """Go on to the next step from where things stand. Return whether the system must be started again."""
        self.keep_texts()
        previous = self.step
        desk = self.desk
        self.at += 1
        if self.step.setup is not previous.setup:
            self.desk = self.step.desk()
            if self.step.setup.system == previous.setup.system and self.step.title == previous.title:
                edited = {name: text for name, text in desk.texts.items() if text != previous.setup.texts[name]}
                self.desk.texts.update({name: text for name, text in edited.items() if name not in self.step.named})
        was_preview = self.desk.shows_preview
        if not self.finished:
            set_desk_for(self.desk, self.step, follows_an_edit=bool(previous.edit))
        self._begin()
        return self.result is not None or self.desk is not desk or self.desk.shows_preview != was_preview

    def jump(self, at: int, texts: dict[str, str] | None = None) -> None:
        """Go to any step. The system must then be started again, and be given the keys of `catching_up`."""
        self.at = at
        step = self.step
        self.desk = desk = step.desk()
        desk.texts.update(texts or self.texts.get(at) or (step.after if self.finished else step.before))
        desk.shows_preview = not step.is_run
        earlier = (each.edit for each in reversed(self.steps[: at + 1]) if each.setup is step.setup)
        edit = next(filter(None, earlier), "")
        if edit and desk.shows_preview:
            desk.open_on(edit)
            desk.focus = step.edit or RESULT

        # An edit starts the system again, so what earlier keys would bring about could only be in the way.
        asks_for_edit = bool(step.edit) and step.has_edits and not self.finished
        self.catching_up = deque() if asks_for_edit else deque(reversed(self._steps_since_start()))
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
        following = self.steps[self.at + 1 : self.at + 2]
        keeps_texts = not self.step.has_edits and all(each.setup is self.step.setup for each in following)
        self.jump(self.at + 1, dict(self.desk.texts) if keeps_texts else None)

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
        self.done = self.shows_hint = self.is_touched = self.is_solving = False
        self.remark = ""
        self.feedback = ""
        """What the student's text still lacks, with inline code."""
        self.is_edited = False
        """Whether the student has changed a text in this step."""
        self.scrolled = 0
        """The rows of the task that are above its panel."""
        self.played: list[str] = []
        """The step's keys so far, as they are shown. A typed text is one entry."""
        self._to_play: deque[_Queued] = deque()
        self._keys_before: int | None = None
        self._facts: Facts = {}
        if self.playing and not self.finished:
            self._queue(self.step.play)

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
        desk.mistake = error
        return True

    def new_engine(self) -> Engine:
        """Start the system. If the student's texts have a mistake, it is shown on the lesson's own."""
        self.restarted()
        if engine := self.desk.engine():
            return engine
        assert self.desk.mistake
        if not self.show_error(self.desk.mistake):
            raise self.desk.mistake
        stand_in = self.step.desk()
        stand_in.texts.update(self.step.before)
        stand_in.shows_preview = True
        return stand_in.engine() or self.step.setup.preview()

    def restarted(self) -> None:
        self.result = None
        self._keys_before = 0

    def count_keys_from(self, engine: Engine) -> None:
        """Count the engine's keys from now on as this step's."""
        self._keys_before = engine.keys_logged

    # Playing

    def _queue(self, groups: Sequence[Sequence[str]]) -> None:
        self._to_play = deque(_Queued(key, place > 0) for group in groups for place, key in enumerate(group))

    def solve(self) -> None:
        """Queue the keys that do the step. An edit starts from the student's text, whatever that is by now."""
        step = self.step
        self.is_solving = True
        self.feedback = ""
        self.marks.setdefault(self.at, "skipped")
        if not step.has_edits:
            self._queue([[key] for key in step.system_keys] if self.desk.is_open else step.play)
            self.desk.focus = RESULT
            return
        edits = keys_between(self.desk.texts, step.after)
        self.desk.focus = self.desk.fields[0] if edits else RESULT
        to_result = [[NEXT_KEY]] if edits and step.system_keys else []
        self._queue([*edits, *to_result, *([key] for key in step.system_keys)])

    @property
    def has_keys_to_play(self) -> bool:
        return bool(self._to_play)

    def take_key(self) -> str:
        """Return the next key to play, and add it to those that are shown."""
        key, continues_text = self._to_play.popleft()
        if continues_text:
            self.played[-1] += character(key) or "↵"
        elif not is_cut(key):
            is_text = bool(self._to_play) and self._to_play[0].continues_text
            self.played.append(character(key) or "↵" if is_text else key_label(key))
        return key

    @property
    def reading_beats(self) -> float:
        """The pause for reading the step's task."""
        return 1 + word_count(self.step.task) / 3

    @property
    def key_beats(self) -> float:
        """The pause before the next key, which is short if that goes on with a text."""
        return 0.25 if self._to_play and self._to_play[0].continues_text else 1

    # Checking

    @property
    def awaits_facts(self) -> bool:
        return bool(self.step.until) and not (self.finished or self._to_play or self.catching_up)

    def facts(self, engine: Engine, rows: Sequence[Row] = (), inspector: bool = False) -> Facts:
        is_pressed = self._keys_before is not None and engine.keys_logged > self._keys_before
        self.is_touched |= is_pressed
        return {
            **engine.facts(),
            **{TEXT + name: text for name, text in self.desk.texts.items()},
            **{MEANING + part: value for part, value in (self._meaning() or {}).items()},
            "screen": "\n".join(row_text(row).rstrip() for row in rows),
            "inspector": inspector,
            "action": (engine.log[-1][1] or "") if is_pressed else "",
            "ended": self.result is not None,
            "printed": self.result.output.removesuffix("\n") if self.result else "",
            "mistake": str(self.desk.mistake or ""),
        }

    def _meaning(self) -> Mapping[str, str] | None:
        """Return what the texts mean, or None if they have an error. Only a lesson of format 2 asks for that."""
        if self.step.format < 2 or not self.step.is_in_lesson:
            return {}
        return meaning_of(self.desk.setup, self.desk.texts)

    def holds(self, facts: Facts) -> bool:
        """Return whether the step's conditions hold. With a mistake in a text they do not, unless they ask for it."""
        self._facts = facts
        return not self._has_unwanted_mistake and all(each.holds(facts) for each in self.step.until)

    @property
    def _has_unwanted_mistake(self) -> bool:
        has_mistake = bool(self.desk.mistake) or self._meaning() is None
        return has_mistake and all(each.fact != "mistake" for each in self.step.until)

    def check(self, engine: Engine, rows: Sequence[Row] = (), inspector: bool = False) -> bool:
        """Return whether the step is done now. One that was done before waits for a key, so that it can be read."""
        holds = self.holds(self.facts(engine, rows, inspector))
        self.feedback = ""
        if self.is_edited and not self.is_solving and not self._has_unwanted_mistake:
            if holds and is_half_typed(self.step, self.desk):
                holds = False
                self.feedback = HALF_TYPED
            elif not holds and self._has_new_words:
                self.feedback = feedback_on(self.step, self.desk.texts, self._facts, self.shows_hint)
        self.done = holds and (self.is_touched or self.is_solving or self.playing or self.at not in self.marks)
        return self.done

    @property
    def _has_new_words(self) -> bool:
        return any(text.split() != self.step.before[name].split() for name, text in self.desk.texts.items())

    def failure(self) -> MenuError:
        """Return the error for a played step whose conditions did not come about."""
        return MenuError(f"{self.step.where}: the keys of `play` did not bring about `until`: {self.shortfall()}")

    def shortfall(self) -> str:
        """Return, for the tour's author, why the step was not done when it was last checked."""
        reasons = [each.failure(self._facts) for each in self.step.until if self._facts and not each.holds(self._facts)]
        if self._has_unwanted_mistake:
            reasons = [f"the text has a mistake: {self.desk.mistake}"]
        return "; ".join(reasons)
