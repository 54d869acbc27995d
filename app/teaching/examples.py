"""The examples and tours, as the screens see them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ..core.explanation import Fact, Facts
from ..core.input.keymap import KeyMap
from ..core.setup import Setup

SCREEN_FACTS: Facts = {"screen": "", "action": "", "ended": False, "printed": "", "inspector": False}
"""What a step can wait for in every system, besides the engine's own facts."""


class Example(NamedTuple):
    title: str
    about: str
    setup: Setup


class Condition(NamedTuple):
    fact: str
    value: Fact
    contains: bool = False

    def holds(self, facts: Facts) -> bool:
        return str(self.value) in str(facts[self.fact]) if self.contains else facts[self.fact] == self.value


class Step(NamedTuple):
    where: str
    """Its file and number, for messages."""
    title: str
    task: str
    until: Sequence[Condition]
    """With none, the step is only read."""
    play: Sequence[Sequence[str]]
    """The keys that do it, in groups: a single key, or the characters of a text."""
    setup: Setup
    """The system starts afresh where this differs from the step before."""


class Catalogue(NamedTuple):
    examples: Mapping[str, Sequence[Example]]
    sample: Setup
    """What the settings show a theme on. Unlike the examples, it is never edited."""
    tour: Callable[[str], Sequence[Step]]
    keymaps: Sequence[KeyMap]
    """Every one there is: the systems', then the screens'."""
