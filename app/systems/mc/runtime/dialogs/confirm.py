"""A question to be answered with yes or no.

`y` alone answers it, but many people type `y` and Enter, or `yes`. So the question stays a moment longer, and takes
the rest of the word and an Enter. Otherwise those keys would answer the next question.

Other text answers nothing: neither the y of `sorry` nor the Enter after it.
"""

from __future__ import annotations

from .....core.engine import Pointer
from .....core.input.keymap import character
from ..keypress import Pressed
from ..window import Window
from .base import Dialog, Event, Line, action_of, write

REST_SECONDS = 0.6
"""How long each further key of an answer is waited for."""
CANCELLED_STATUS = 255
"""After Esc, as in dialog and whiptail, so that a script can tell it from no."""
_BUTTONS = {True: "[ Yes ]", False: "[ No ]"}
_BUTTON_GAP = 2
_WORD_LENGTH = 2
"""So many other characters in a row are a word. A single one is more likely a slip of the finger."""


class Confirm(Dialog):
    keymap = "mc-confirm"
    unavailable = frozenset()

    def __init__(self, question: str, default: bool | None = None) -> None:
        """The default's button starts selected. Without one, Enter does nothing until a button is selected."""
        super().__init__(question)
        self._selected = default
        self._word = ""
        """`yes` or `no`, once its first letter has been typed."""
        self._stray_count = 0
        """How many other characters have been typed without a pause."""
        self._has_stray_text = False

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
            return self._selected
        if isinstance(event, Pointer) and action == "left":
            return self._button_at(event)
        if action == "cancel":
            self.refusal_status = CANCELLED_STATUS
        if action not in ("yes", "no"):
            return super().take(event)

        # After a typed letter, wait for the rest of the word. A script's keys are taken one by one.
        is_letter = isinstance(event, Pressed) and len(event.key) == 1
        if self.is_scripted or not is_letter:
            return action == "yes"
        self._word = action
        self._selected = action == "yes"
        return None

    def _handle(self, event: Event) -> bool:
        selections = {"select-yes": True, "select-no": False, "select-other": not self._selected}
        self._selected = selections.get(action_of(event), self._selected)
        return super()._handle(event)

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

    # The buttons

    def _button_columns(self, window: Window) -> dict[bool, range]:
        """Return the columns of each button in the window. Together they are centred."""
        yes, no = len(_BUTTONS[True]), len(_BUTTONS[False])
        start = max((window.width - yes - _BUTTON_GAP - no) // 2, 1)
        second = start + yes + _BUTTON_GAP
        return {True: range(start, start + yes), False: range(second, second + no)}

    def _button_at(self, pointer: Pointer) -> bool | None:
        window = self._window
        if not window or pointer.y != window.y + window.height - 2:
            return None
        buttons = self._button_columns(window).items()
        return next((answer for answer, columns in buttons if pointer.x - window.x in columns), None)

    def _closing(self, cells: int) -> list[Line]:
        """Return a gap, and the row that `draw` puts the buttons on."""
        return [("", "item")] * 2

    def draw(self, height: int, columns: int) -> Window:
        self.hint = "y or n"
        if self._selected is not None:
            self.hint += f" · Enter is {'yes' if self._selected else 'no'}"

        window = super().draw(height, columns)
        for answer, cells in self._button_columns(window).items():
            role = "cursor" if answer == self._selected else "item"
            write(window, window.height - 2, cells.start, (_BUTTONS[answer], role))
        return window
