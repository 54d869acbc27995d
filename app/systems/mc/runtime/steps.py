"""Steps: the generators that menus, dialogs and actions are written as.

A step yields a `Wait` when it needs input or its program. It is resumed with a key, a click, or None after a timeout.
To open a sub menu it yields another step. The engine keeps those in a list, so menus can nest beyond Python's limit.
"""

from __future__ import annotations

from collections.abc import Generator
from typing import Any, NamedTuple, TypeVar

_Result = TypeVar("_Result")

QUICK_SECONDS = 0.3
"""An action that ends within this time is not shown as running, and keys typed meanwhile go to the menu."""


class Wait(NamedTuple):
    """A request to wait for input under the named key map. Without a key map, the step waits for its program."""

    keymap: str | None = None
    seconds: float | None = None
    is_new_question: bool = False
    """Whether the input answers something that is only now shown."""

    @property
    def is_for_program(self) -> bool:
        """Whether code is running. Under `mc-action`, it also takes keys."""
        return self.keymap in (None, "mc-action")


Step = Generator[Any, Any, _Result]
