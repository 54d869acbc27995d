"""A bar with no program under it, which knows the line of the menu file behind each entry."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .controls import described
from .engine import MenuBar
from .language.model import Bar, EntryKey
from .session import Session


class Origin(NamedTuple):
    """What one line of the file acted on."""

    line: int
    bar: Bar
    path: tuple[EntryKey, ...]
    """From the bar to a menu, an item or an arrow. It is empty for the bar itself."""


class MenuBarPreview(MenuBar):
    """A bar whose pane lists what the chosen items would have sent."""

    def __init__(self, session: Session, origins: Sequence[Origin]) -> None:
        super().__init__(session, command=None)
        self._origins = origins
        self.on_choice = self._echo
        self.controls.navigator.along_bar(0)

    def _echo(self, menu: str, name: str) -> None:
        item = self.controls.last_sent
        if item and item.action:
            self.session.print(f"Sent {described(item.action)}\r\n", from_program=False)

    def show_line(self, line: int) -> None:
        """Open the menu that a line acts on, with its item highlighted. A comment counts as the line above it."""
        origin = next((each for each in reversed(self._origins) if each.line <= line), None)
        ring = self.session.ring
        place = next((place for place, bar in enumerate(ring.bars) if origin and bar is origin.bar), None)
        if origin is None or place is None or not ring.shown:
            return
        ring.turn(place)

        navigator = self.controls.navigator
        navigator.path = list(origin.path)
        if origin.path and origin.path[-1].kind == "menu":
            navigator.path.append(None)
        navigator.open_menus()  # a later line may have removed some of them
        if not navigator.path:
            navigator.along_bar(0)

    def current_line(self) -> int | None:
        """Return the line that last set the highlighted item, or else the one that made the innermost menu."""
        path = tuple(key for key in self.controls.navigator.path if key)
        if not path:
            return None
        bar = self.session.ring.current
        lines = [each.line for each in self._origins if each.bar is bar and each.path[: len(path)] == path]
        if not lines:
            return None
        if path[-1].kind == "menu":
            return lines[0]
        return lines[-1]
