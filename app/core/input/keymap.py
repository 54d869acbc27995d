"""Key maps: which key runs which action. Help, the footer and rebinding all read these.

A key's name is its character when it has a printable one ("a", "?", "é"), "space", or Textual's name for it
("enter", "escape", "tab", "backspace", "pagedown", "ctrl+left", "ctrl+j", "alt+f").
"""

from __future__ import annotations

from collections.abc import Container, Iterable

from ..records import NamedTuple


class Binding(NamedTuple):
    """An action and the keys that run it."""

    action: str
    keys: tuple[str, ...]
    description: str
    label: str = ""
    """A word for the footer. Bindings without one are left to the help."""
    group: str = ""
    """The action's purpose, such as Move or Search, under which the help lists it."""


LEAVE = "Leave"
"""The group of the ways out. The footer always keeps the first that has a label."""


class KeyMap:
    """The bindings of one mode of one system. Settings are stored under its name, and people read its title."""

    def __init__(self, name: str, bindings: Iterable[Binding], title: str = "") -> None:
        self.name = name
        self.title = title or name
        self.bindings = tuple(bindings)
        self._actions = {key: binding.action for binding in self.bindings for key in binding.keys}

    def action(self, key: str) -> str | None:
        """Return the action that a key runs, if any."""
        return self._actions.get(key)

    def binding(self, action: str) -> Binding | None:
        return next((binding for binding in self.bindings if binding.action == action), None)

    def starts_sequence(self, keys: str) -> bool:
        """Return whether some binding needs further keys after these.

        A sequence is its keys' names, with spaces between.
        """
        return any(bound.startswith(keys + " ") for bound in self._actions)

    def bound(self, key: str, action: str) -> KeyMap:
        """Return the map with one more key for an action, which it need not have yet."""
        own = next((binding.keys for binding in self.bindings if binding.action == action), ())
        return self.rebound(action, (key, *(other for other in own if other != key)))

    def rebound(self, action: str, keys: tuple[str, ...]) -> KeyMap:
        """Return the map with exactly these keys for an action. Other actions lose them."""
        bindings = []
        for binding in self.bindings:
            if binding.action == action:
                bindings.append(binding._replace(keys=keys))
            else:
                remaining = tuple(key for key in binding.keys if key not in keys)
                bindings.append(binding._replace(keys=remaining))

        if self.binding(action) is None:
            bindings.append(Binding(action, keys, description=action))
        return self.with_bindings(bindings)

    def without(self, actions: Container[str]) -> KeyMap:
        return self.with_bindings(binding for binding in self.bindings if binding.action not in actions)

    def with_bindings(self, bindings: Iterable[Binding]) -> KeyMap:
        """Return a map of the same name and title with other bindings."""
        return KeyMap(self.name, bindings, title=self.title)


def is_function_key(key: str) -> bool:
    return key[0] == "f" and key[1:].isdigit()


def character(key: str) -> str | None:
    """Return the character that a key types, if any."""
    if key == "space":
        return " "
    return key if len(key) == 1 else None


_LABELS = {
    "left": "←",
    "right": "→",
    "up": "↑",
    "down": "↓",
    "escape": "Esc",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "insert": "Ins",
    "delete": "Del",
    "underscore": "_",
    "backslash": "\\",
}


def key_label(key: str, ascii_only: bool = False) -> str:
    """Return a key as help texts write it: `Ctrl-K`, `PgUp`, `←`."""
    if len(key) == 1:
        return key
    if " " in key:
        return " ".join(key_label(each, ascii_only) for each in key.split())

    modifier, plus, rest = key.partition("+")
    if plus and rest:
        label = key_label(rest, ascii_only)
        if modifier == "ctrl" and len(rest) == 1:  # with Alt, a letter's case matters
            label = label.upper()
        return f"{modifier.capitalize()}-{label}"

    label = _LABELS.get(key, key.capitalize())
    if ascii_only and not label.isascii():
        return key.capitalize()
    return label
