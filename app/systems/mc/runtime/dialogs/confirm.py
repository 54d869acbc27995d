"""A question to be answered with yes or no.

`y` alone answers it, but many people type `y` and Enter, or `yes`. So the question stays a moment longer, and takes
the rest of the word and an Enter. Otherwise those keys would answer the next question.

Other text answers nothing: neither the y of `sorry` nor the Enter after it.
"""

from __future__ import annotations

from .....core.input.keymap import character
from ..keypress import Pressed
from .base import Dialog, Event, action_of

REST_SECONDS = 0.6
"""How long each further key of an answer is waited for."""
_WORD_LENGTH = 2
"""So many other characters in a row are a word. A single one is more likely a slip of the finger."""


class Confirm(Dialog):
    keymap = "mc-confirm"

    def __init__(self, question: str, default: bool | None = None) -> None:
        """Enter gives the default. Without one it does nothing."""
        super().__init__(question)
        self._default = default
        self._word = ""
        """`yes` or `no`, once its first letter has been typed."""
        self._stray_count = 0
        """How many other characters have been typed without a pause."""
        self._has_stray_text = False
        if default is None:
            self.hint = "y or n"
            self.unavailable = frozenset(["default"])
        else:
            self.hint = f"y or n · Enter is {'yes' if default else 'no'}"
            self.unavailable = frozenset()

    @property
    def timeout(self) -> float | None:
        return REST_SECONDS if self._word or self._stray_count else None

    def take(self, event: Event | None) -> bool | None:
        action = action_of(event) if event else ""
        if action == "interrupt":
            return False
        if self._word:
            return self._take_rest(event)
        if not self.is_scripted and self._takes_as_stray(event, action):
            return None
        if action == "default":
            return self._default
        if action not in ("yes", "no"):
            return super().take(event)

        is_letter = isinstance(event, Pressed) and len(event.key) == 1
        if self.is_scripted or not is_letter:
            return action == "yes"
        self._word = self.hint = action
        return None

    def _takes_as_stray(self, event: Event | None, action: str) -> bool:
        """Return whether the input belongs to a text that is no answer."""
        is_character = isinstance(event, Pressed) and character(event.key) is not None
        if is_character and (not action or self._stray_count >= _WORD_LENGTH):
            self._stray_count += 1
            self._has_stray_text = True
            return True

        self._stray_count = 0
        if event is None:
            return True
        is_end_of_text = self._has_stray_text and action == "default"
        self._has_stray_text = False
        return is_end_of_text

    def _take_rest(self, event: Event | None) -> bool | None:
        """Take input that follows the answer's first letter. `unread` holds it until it proves to be part of that."""
        if event is None or action_of(event) == "default":
            self.unread.clear()
            return self._word == "yes"

        next_letter = self._word[1 + len(self.unread) :][:1]
        self.unread.append(event)
        if isinstance(event, Pressed) and event.key.lower() == next_letter:
            return None
        return self._word == "yes"
