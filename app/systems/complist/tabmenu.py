"""The menu on a shell's Tab key. It swallows no key: one that it has no use for ends it, and goes to the shell."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.input.keymap import character
from ...core.input.keys import key_sequence
from . import keys
from .matching.matches import Candidate
from .oneshot import OneShot
from .selection.menu import SelectionMenu
from .settings import Settings

_OWN_WIDGETS = frozenset((*keys.MEANINGS["menuselect"], "self-insert"))
_OPERATORS = frozenset("|;&<>)")
"""After a move, these follow the match, even if some name contains them."""


class TabMenu(OneShot):
    """A `OneShot` that keeps what it was sent and did not use, for the shell."""

    def __init__(self, settings: Settings, candidates: Sequence[Candidate]) -> None:
        super().__init__(settings, candidates)
        self.unused_letters = ""
        """What was typed and chose no match. It belongs on the line, after any matches that were taken."""
        self.unused_key = ""
        """The bytes of the key that ended the menu, for the shell to act on."""
        self._moved_to: Candidate | None = None
        """The marked match, if the mark has moved since the list last changed."""

    def paste(self, text: str, now: float) -> None:
        super().paste(" ".join(text.splitlines()), now)

    def _narrow(self, typed: str) -> None:
        """Narrow the list. Letters that leave no match end the menu, and follow the match that was moved to."""
        added = typed[len(self._typed) :]
        if self._moved_to and added and (added[0] in _OPERATORS or not self._fitting(typed)):
            self._leave(self._moved_to, letters=added)
            return

        self._moved_to = None
        super()._narrow(typed)
        if not self._listed:
            self._leave(None, letters=typed)

    def _leave(self, current: Candidate | None, letters: str) -> None:
        self.unused_letters = letters
        self._finish(current, 0)

    def _run(self, key: str, widget: str, found_in: str) -> None:
        menu = self.state.menu
        assert menu
        if widget == "suspend":  # a shell cannot resume a key binding that was stopped
            self._escape()
        elif self._has_use_for_widget(menu, widget):
            marked = menu.level.mark.number
            super()._run(key, widget, found_in)
            if menu.level.mark.number != marked:
                self._moved_to = self._listed[menu.level.mark.number]
        else:
            self.unused_key = "".join(character(name) or key_sequence(name) for name in key.split())
            self._leave(self._moved_to, letters="" if self._moved_to else self._typed)

    def _has_use_for_widget(self, menu: SelectionMenu, widget: str) -> bool:
        if widget == "backward-delete-char":
            return bool(self._typed or self._taken or menu.search)
        return widget in _OWN_WIDGETS
