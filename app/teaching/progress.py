"""How far a tour has come: the step, whether it is done, and the keys still to play."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence

from ..core.display.rows import Row, row_text
from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.input.keymap import character, key_label
from .tours import Step

PACE = 0.6
"""Seconds between two keys of a played tour. Its pauses are multiples, called beats."""
DONE_BEATS = 2.5
"""Long enough to see what a step's keys did."""
PATIENCE = 15.0
"""Seconds for the keys of a played step to bring its facts about."""
_MOST_DOTS = 20


def remark_on(result: Outcome) -> str:
    return f"It printed: {result.output.strip()}" if result.output.strip() else "It printed nothing."


class Progress:
    def __init__(self, steps: Sequence[Step], playing: bool = False) -> None:
        self.steps = steps
        self.playing = playing
        self.at = 0
        self.done = False
        self.result: Outcome | None = None
        """How the system ended, until it is started again."""
        self.played: list[str] = []
        """The step's keys so far, as they are shown. A typed text is one entry."""
        self._to_play: deque[tuple[str, bool]] = deque()
        """Each key, and whether it goes on with a text."""
        self._keys_before = 0
        self._needs_a_key = False

    @property
    def step(self) -> Step:
        return self._step_at(self.at)

    def _step_at(self, at: int) -> Step:
        """A finished tour stays on its last step's system."""
        return self.steps[min(at, len(self.steps) - 1)]

    @property
    def finished(self) -> bool:
        return self.at == len(self.steps)

    @property
    def has_keys_to_play(self) -> bool:
        return bool(self._to_play)

    @property
    def reading_beats(self) -> float:
        return 1 + len(self.step.task.split()) / 3

    @property
    def key_beats(self) -> float:
        """Before the next key, which is quick if it goes on with a text."""
        return 0.25 if self._to_play and self._to_play[0][1] else 1

    @property
    def heading(self) -> str:
        return self.step.title + ("" if self.finished else f" · step {self.at + 1} of {len(self.steps)}")

    @property
    def dots(self) -> str:
        count = min(len(self.steps), _MOST_DOTS)
        return ("●" * ((self.at + self.done) * count // len(self.steps))).ljust(count, "○")

    def failure(self) -> MenuError:
        return MenuError(f"{self.step.where}: the keys of `play` did not bring about `until`")

    @property
    def awaits_facts(self) -> bool:
        return bool(self.step.until) and not (self.done or self.finished or self._to_play)

    def starts_afresh(self, at: int) -> bool:
        """Whether going to a step calls for a new engine."""
        return self.result is not None or self._step_at(at).setup is not self.step.setup

    def go_to(self, at: int, engine: Engine, back: bool = False) -> None:
        """A step that one goes back to may still be done from before, so it waits for a key."""
        self.at, self.done, self.played = at, False, []
        self._keys_before, self._needs_a_key = engine.keys_logged, back
        play = self.step.play if self.playing and not self.finished else ()
        self._to_play = deque((key, place > 0) for group in play for place, key in enumerate(group))

    def restarted(self) -> None:
        self.result, self._keys_before = None, 0

    def take_key(self) -> str:
        key, goes_on = self._to_play.popleft()
        self.played.append(self.played.pop() + (character(key) or "") if goes_on else key_label(key))
        return key

    def check(self, engine: Engine, rows: Sequence[Row] = (), inspector: bool = False) -> bool:
        """Whether the step is done now, given what the screen shows."""
        pressed = engine.keys_logged > self._keys_before
        facts = {
            **engine.facts(),
            "screen": "\n".join(row_text(row).rstrip() for row in rows),
            "inspector": inspector,
            "action": engine.log[-1][1] or "" if pressed else "",
            "ended": self.result is not None,
            "printed": self.result.output.removesuffix("\n") if self.result else "",
        }
        self.done = (pressed or not self._needs_a_key) and all(each.holds(facts) for each in self.step.until)
        return self.done
