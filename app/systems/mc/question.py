"""One dialog with no menu under it. It stands at the cursor, and leaves a line with its answer."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from ...core.display.attributes import BOLD, PLAIN, Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.engine import INTERRUPTED, Engine, Outcome, Pointer, Status
from ...core.input.keymap import KeyMap, character
from . import keys
from .runtime.canvas import Canvas
from .runtime.dialogs import Dialog
from .runtime.keypress import Pressed

if TYPE_CHECKING:
    from ...core.explanation import Facts, Section

DECLINED = 1
TALLEST = 14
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
            answer = "" if self.outcome.status == INTERRUPTED else self._answer_text(self.outcome.status == 0)
            return [[(visible(" ".join((dialog.text or dialog.title).split())), PLAIN), (f" {visible(answer)}", _BOLD)]]
        window = dialog.draw(min(self._size[1], TALLEST), self._size[0])
        self._cursor = (dialog.cursor[1] - window.x, dialog.cursor[0] - window.y) if dialog.cursor else None
        window.y = window.x = 0
        return Canvas(window.height, window.width).rows(defaultdict(Attr, title=_BOLD), window)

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
        elif (is_accepted := self._dialog.take(Pressed(key, action))) is not None:
            self.outcome = Outcome(choices=("accepted",)) if is_accepted else Outcome(status=DECLINED)

    def paste(self, text: str, now: float) -> None:
        if self.keymap.name not in keys.TAKING_TEXT:
            return
        for key in ("space" if char == " " else char for char in text if char.isprintable()):
            if character(key):
                self._dialog.take(Pressed(key, None))

    def point(self, pointer: Pointer, now: float) -> None:
        """Do nothing: the mouse is left to the terminal."""

    def status(self) -> Status:
        return Status()

    def explain(self) -> list[Section]:
        return []

    def facts(self) -> Facts:
        return {}
