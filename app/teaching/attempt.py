"""One attempt at one step: what has been done in it so far, and whether that meets the step's conditions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from enum import Enum, auto

from ..core.display.rows import Row, row_text
from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.explanation import Facts
from .conditions import MEANING, TEXT
from .desk import Desk, meaning_of
from .feedback import HALF_TYPED, feedback_on, is_half_typed
from .tours import Step


class Activity(Enum):
    """Who has worked on the step last, and how."""

    TRYING = auto()
    """The student has at most pressed keys in the running system."""
    EDITING = auto()
    """The student has changed a text, and so gets feedback on it."""
    SOLVING = auto()
    """The tour shows the solution, so the step does not count as solved."""


class Attempt:
    """The state of the present step. Each move to a step, even to the same one, makes a new attempt."""

    def __init__(self, step: Step, desk: Desk) -> None:
        self._step = step
        self._desk = desk
        self.activity = Activity.TRYING
        self.is_touched = False
        """Whether the system has had a key in this step, or a text was edited."""
        self.is_done = False
        self.keys_before: int | None = None
        """How many of the engine's keys came before this step. With None, no key counts yet."""
        self._judged_facts: Facts = {}

        # What the panel shows besides the task.
        self.shows_hint = False
        self.remark = ""
        """What the system printed when it ended."""
        self.feedback = ""
        """What the student's text still lacks, with inline code."""
        self.scrolled = 0
        """How many rows of the task are scrolled out above its panel."""

    @property
    def is_solving(self) -> bool:
        return self.activity is Activity.SOLVING

    def note_edit(self) -> None:
        """Note that the student has changed a text, which must then be judged again."""
        self.activity = Activity.EDITING
        self.is_touched = True
        self.is_done = False

    def start_solving(self) -> None:
        self.activity = Activity.SOLVING
        self.feedback = ""

    def facts(self, engine: Engine, rows: Sequence[Row], inspector: bool, result: Outcome | None) -> Facts:
        """Return all that a condition can test. `result` is how the system ended, if it has."""
        last_action = None
        if self.keys_before is not None and engine.keys_logged > self.keys_before:
            self.is_touched = True
            _, last_action = engine.log[-1]

        return {
            **engine.facts(),
            **{TEXT + name: text for name, text in self._desk.texts.items()},
            **{MEANING + part: value for part, value in (self._meaning() or {}).items()},
            "screen": "\n".join(row_text(row).rstrip() for row in rows),
            "inspector": inspector,
            "action": last_action or "",
            "ended": result is not None,
            "printed": result.output.removesuffix("\n") if result else "",
            "mistake": str(self._desk.error or ""),
        }

    def _meaning(self) -> Mapping[str, str] | None:
        """Return what the texts mean, or None if they have an error. Only a lesson of format 2 asks for that."""
        if self._step.format < 2 or not self._step.is_in_lesson:
            return {}
        return meaning_of(self._desk.setup, self._desk.texts)

    @property
    def _has_unwanted_error(self) -> bool:
        has_error = bool(self._desk.error) or self._meaning() is None
        return has_error and all(each.fact != "mistake" for each in self._step.until)

    @property
    def _has_new_words(self) -> bool:
        """Whether the texts differ from the step's own by more than whitespace."""
        return any(text.split() != self._step.before[name].split() for name, text in self._desk.texts.items())

    def holds(self, facts: Facts) -> bool:
        """Return whether the step's conditions hold. With an error in a text they do not, unless they ask for it."""
        self._judged_facts = facts
        return not self._has_unwanted_error and all(each.holds(facts) for each in self._step.until)

    def judge(self, facts: Facts, needs_key: bool) -> None:
        """Set `is_done` and `feedback`. With `needs_key`, a step that nobody has touched is not done."""
        holds = self.holds(facts)

        self.feedback = ""
        if self.activity is Activity.EDITING and not self._has_unwanted_error:
            if holds and is_half_typed(self._step, self._desk):
                holds = False
                self.feedback = HALF_TYPED
            elif not holds and self._has_new_words:
                self.feedback = feedback_on(self._step, self._desk.texts, facts, self.shows_hint)

        self.is_done = holds and (self.is_touched or self.is_solving or not needs_key)

    def failure(self) -> MenuError:
        """Return the error for a played step whose conditions were not met."""
        return MenuError(f"{self._step.where}: the keys of `play` did not bring about `until`: {self.shortfall()}")

    def shortfall(self) -> str:
        """Return, for the tour's author, why the step was not done when it was last judged."""
        if self._has_unwanted_error:
            return f"the text has an error: {self._desk.error}"
        facts = self._judged_facts
        if not facts:
            return ""
        return "; ".join(each.failure(facts) for each in self._step.until if not each.holds(facts))
