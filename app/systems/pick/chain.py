"""Actions, and the chains of them that wait for their turn."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Mapping

from ...core.records import NamedTuple


class Action(NamedTuple):
    """One of fzf's actions, with its argument: `reload(ls)`."""

    name: str
    argument: str = ""

    def __str__(self) -> str:
        return f"{self.name}({self.argument})" if self.argument else self.name


Bindings = Mapping[str, tuple[Action, ...]]
"""The actions for each key or event."""


class Chain:
    """What is left to do for one key or event."""

    def __init__(self, trigger: str, actions: Iterable[Action], started_at: float, is_event: bool = False) -> None:
        self.trigger = trigger
        self.actions = deque(actions)
        self.started_at = started_at
        self.is_event = is_event
        self.has_begun = False
