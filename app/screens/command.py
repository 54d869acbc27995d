"""An entry of the command palette."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ..core.input.keymap import Binding, key_label


class Command(NamedTuple):
    title: str
    run: Callable[[], object]
    key: str = ""
    """The key that does the same, as help texts write it."""
    about: str = ""
    label: str = ""
    """This is the footer's word for the command. A search finds that too."""

    @classmethod
    def of(cls, binding: Binding, run: Callable[[], object], title: str = "") -> Command:
        """Return the command for a binding. Without a title of its own, it goes by its description."""
        key = key_label(binding.keys[0]) if binding.keys else ""
        if title:
            return cls(title, run, key, about=binding.description, label=binding.label)
        return cls(binding.description, run, key, label=binding.label)
