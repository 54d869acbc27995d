"""Key maps: which key runs which action. Help, the footer and rebinding all read these.

A key's name is its character when it has a printable one ("a", "?", "é"), "space", or Textual's name for it
("enter", "escape", "tab", "backspace", "pagedown", "ctrl+left", "ctrl+j", "alt+f").
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Binding(NamedTuple):
    """An action and the keys that run it."""

    action: str
    keys: tuple[str, ...]
    description: str
    label: str = ""
    """A word for the footer. Bindings without one are left to the help."""


class KeyMap:
    """The bindings of one mode of one system."""

    def __init__(self, name: str, bindings: Iterable[Binding]) -> None:
        self.name = name
        self.bindings = tuple(bindings)
        self._actions = {key: binding.action for binding in self.bindings for key in binding.keys}

    def action(self, key: str) -> str | None:
        """The action that a key runs, if any."""
        return self._actions.get(key)


def character(key: str) -> str | None:
    """The character that a key types, if any."""
    if key == "space":
        return " "
    return key if len(key) == 1 else None
