"""One dialog with no menu under it. It stands at the cursor, and leaves a line with its answer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from ...core.display.attributes import BOLD, PLAIN, Attr
from ...core.display.cells import visible, width
from ...core.display.rows import Row
from ...core.engine import INTERRUPTED, Engine, Outcome, Pointer, Status
from ...core.input.keymap import KeyMap, character
from . import keys
from .runtime.canvas import Canvas
from .runtime.dialogs.base import Dialog, Event, wrap
from .runtime.dialogs.eliding import elide
from .runtime.dialogs.lists import Choose
from .runtime.keypress import Pressed

if TYPE_CHECKING:
    from ...core.explanation import Facts, Section

DECLINED = 1
MOST_ITEMS = 12
"""The most items that a list shows at once, so that earlier output stays in view."""
_SHORTEST_QUESTION = 20
_BOLD = Attr(styles=BOLD)


def was_accepted(outcome: Outcome) -> bool:
    """Return whether a question's dialog was accepted. Raises KeyboardInterrupt after Ctrl-C."""
    if outcome.status == INTERRUPTED:
        raise KeyboardInterrupt
    return bool(outcome.choices)  # a signal ends it with status 0 and no choice


class Question(Engine):
    """An engine that shows one dialog."""

    name = "mc"

    def __init__(self, dialog: Dialog, answer_text: Callable[[bool], str]) -> None:
        """Show a dialog. `answer_text` is told whether it was accepted, and gives the answer to leave on the screen."""
        super().__init__(keys.KEYMAPS)
        self._dialog = dialog
        self._answer_text = answer_text
        self._size = (80, 24)
        self._cursor: tuple[int, int] | None = None
        self._due: float | None = None
        if isinstance(dialog, Choose):
            dialog.most_lines = MOST_ITEMS

    @property
    def keymap(self) -> KeyMap:
        return self.keymaps[self._dialog.keymap]

    def resize(self, width: int, height: int) -> None:
        self._size = (width, height)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        """Do nothing: it is drawn in the terminal's own colours."""

    def rows(self) -> list[Row]:
        dialog = self._dialog
        if self.outcome:
            return self._summary(self.outcome)

        columns, height = self._size
        window = dialog.draw(height, columns)

        # A dialog centres itself on the screen. Here only its window is shown, so that becomes the origin.
        self._cursor = None
        if dialog.cursor:
            row, column = dialog.cursor
            self._cursor = (column - window.x, row - window.y)
        window.y = window.x = 0
        return Canvas(window.height, window.width).rows(defaultdict(Attr, title=_BOLD), window)

    def _summary(self, outcome: Outcome) -> list[Row]:
        """Return the line that stays. The question is shortened to make room for the answer, which never is."""
        columns, _ = self._size
        question = " ".join((self._dialog.text or self._dialog.title).split())
        answer = ""
        if outcome.status != INTERRUPTED:
            answer = visible(self._answer_text(outcome.status == 0))

        room = columns - width(answer) - 1
        if room >= min(_SHORTEST_QUESTION, width(visible(question))):
            return [[(elide(question, room), PLAIN), (f" {answer}", _BOLD)]]
        return [[(elide(question, columns), PLAIN)], *([(line, _BOLD)] for line in wrap(answer, columns))]

    def cursor(self) -> tuple[int, int] | None:
        return self._cursor

    def chooses(self, key: str) -> bool:
        return self.keymap.action(key) in ("accept", "yes", "default")

    def press(self, key: str, now: float) -> None:
        action = self.keymap.action(key)
        if action == "interrupt":
            self.outcome = Outcome(status=INTERRUPTED)
        elif action in ("suspend", "repaint"):
            self._effects.append("suspend" if action == "suspend" else "repaint")
        else:
            self._give(Pressed(key, action), now)

    @property
    def deadline(self) -> float | None:
        return self._due

    def work(self, now: float) -> None:
        if self._due is not None and self._due <= now:
            self._give(None, now)

    def _give(self, event: Event | None, now: float) -> None:
        """Give the dialog a key, or None for its timeout."""
        dialog = self._dialog
        dialog.is_scripted = self.is_scripted
        is_accepted = dialog.take(event)
        self._due = None if dialog.timeout is None else now + dialog.timeout

        if is_accepted:
            self.outcome = Outcome(choices=("accepted",))
        elif is_accepted is not None:
            self.outcome = Outcome(status=DECLINED)

    def paste(self, text: str, now: float) -> None:
        if self.keymap.name not in keys.TAKING_TEXT:
            return
        for char in text:
            key = "space" if char == " " else char
            if char.isprintable() and character(key):
                self._give(Pressed(key, None), now)

    def point(self, pointer: Pointer, now: float) -> None:
        """Do nothing: the mouse is left to the terminal."""

    def status(self) -> Status:
        return Status()

    def explain(self) -> list[Section]:
        return []

    def facts(self) -> Facts:
        return {}
