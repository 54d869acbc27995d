"""The keys that a tour presses by itself, and its pauses. Those are in beats: multiples of the tour's pace."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from ..core.input.keymap import character, key_label
from .desk import is_cut
from .tasks import word_count

DONE_BEATS = 2.5
"""The pause after a step, which is long enough to see what its keys did."""
TYPING_BEATS = 1.5
"""The pause in the typing after which a text is judged."""
MAX_STEP_SECONDS = 15.0
"""How long the keys of a played step may take to meet its conditions."""
_WORDS_A_BEAT = 3


def reading_beats(task: str) -> float:
    """Return the pause for reading a task."""
    return 1 + word_count(task) / _WORDS_A_BEAT


class _Queued(NamedTuple):
    key: str
    continues_text: bool
    """Whether it is a character of a typed text, other than the first."""


class KeyQueue:
    """The keys of one step that are still to be pressed, and the labels of those that have been."""

    def __init__(self) -> None:
        self.played: list[str] = []
        """The keys so far, as they are shown. A typed text is one entry."""
        self._waiting: deque[_Queued] = deque()

    def load(self, groups: Sequence[Sequence[str]]) -> None:
        """Replace the waiting keys. Each group is a single key, or the characters of a text."""
        self._waiting = deque(
            _Queued(key, continues_text=place > 0) for group in groups for place, key in enumerate(group)
        )

    @property
    def has_more(self) -> bool:
        return bool(self._waiting)

    @property
    def _next_continues_text(self) -> bool:
        return self.has_more and self._waiting[0].continues_text

    @property
    def beats(self) -> float:
        """The pause before the next key, which is short within a text."""
        return 0.25 if self._next_continues_text else 1

    def take(self) -> str:
        """Return the next key to press, and add it to those that are shown."""
        key, continues_text = self._waiting.popleft()
        if continues_text:
            self.played[-1] += character(key) or "↵"
        elif is_cut(key):
            pass  # nobody could press it, so it is not shown
        elif self._next_continues_text:
            self.played.append(character(key) or "↵")
        else:
            self.played.append(key_label(key))
        return key
