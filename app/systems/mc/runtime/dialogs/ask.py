"""A question to be answered with a line of text."""

from __future__ import annotations

from .....core.input.editor import Editor
from .....core.input.keymap import character
from ..keypress import Pressed
from ..window import Window
from .base import Dialog, Event, Line, action_of
from .validation import Validation


class Ask(Dialog):
    keymap = "mc-ask"
    hint = "Enter, or Esc"

    def __init__(
        self, prompt: str, default: str = "", is_secret: bool = False, validation: Validation | None = None
    ) -> None:
        super().__init__(prompt, validation)
        self.answer = [default]
        self._editor = Editor(default)
        self._is_secret = is_secret
        self._column = 0
        self._is_scrolled = False

    def _handle(self, event: Event) -> bool:
        action = action_of(event)
        if action == "accept":
            return True

        if isinstance(event, Pressed) and not action and (typed := character(event.key)):
            self._editor.run("self-insert", typed)
        else:
            self._editor.run(action, "")
        self.answer = [self._editor.line.text]
        return False

    def _closing(self, cells: int) -> list[Line]:
        editor = self._editor
        if self._is_secret:
            editor = Editor("*" * len(editor.line.text))
            editor.line = editor.line._replace(cursor=self._editor.line.cursor)
        text, self._column = editor.window(max(cells - 2, 1))

        error_or_gap = super()._closing(cells) or [("", "item")]
        return [*error_or_gap, (f"> {text}", "title")]

    def _first_shown(self, count: int, rows: int) -> int:
        """Show the end of a prompt that does not fit: the arrows belong to the answer, so only the bar scrolls it."""
        if self._is_scrolled:
            return super()._first_shown(count, rows)
        return count - rows

    def _scroll_to(self, top: int) -> None:
        super()._scroll_to(top)
        self._is_scrolled = True

    def draw(self, height: int, columns: int) -> Window:
        window = super().draw(height, columns)
        self.cursor = (window.y + window.height - 2, window.x + 4 + self._column)
        return window
