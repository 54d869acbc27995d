"""The menu on a shell's Tab key. It swallows no key: one that it has no use for ends it, and goes to the shell."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.input.keymap import character
from ...core.input.keys import key_sequence
from . import keys
from .matching.matches import Candidate
from .oneshot import OneShot
from .selection.menu import Menu
from .settings import Settings

_OWN_WIDGETS = frozenset((*keys.MEANINGS["menuselect"], "self-insert"))


class TabMenu(OneShot):
    """A `OneShot` that keeps what it was sent and did not use, for the shell."""

    def __init__(self, settings: Settings, candidates: Sequence[Candidate]) -> None:
        super().__init__(settings, candidates)
        self.unused_letters = ""
        """What was typed and chose no match. It belongs on the line, after any matches that were taken."""
        self.unused_key = ""
        """The bytes of the key that ended the menu, for the shell to act on."""

    def paste(self, text: str, now: float) -> None:
        super().paste(" ".join(text.splitlines()), now)

    def _narrow(self, typed: str) -> None:
        super()._narrow(typed)
        if not self._listed:
            self._leave(None)

    def _leave(self, current: Candidate | None) -> None:
        self.unused_letters = "" if current else self._typed
        self._finish(current, 0)

    def _run(self, key: str, widget: str, found_in: str) -> None:
        menu = self.state.menu
        assert menu
        if widget == "suspend":  # a shell cannot take a stopped key binding up again
            self._escape()
        elif self._has_use_for_widget(menu, widget):
            super()._run(key, widget, found_in)
        else:
            self.unused_key = "".join(character(name) or key_sequence(name) for name in key.split())
            has_moved = menu.level.mark.number > 0
            self._leave(self._listed[menu.level.mark.number] if has_moved else None)

    def _has_use_for_widget(self, menu: Menu, widget: str) -> bool:
        if widget == "backward-delete-char":
            return bool(self._typed or self._taken or menu.search)
        return widget in _OWN_WIDGETS
