"""What a played tour leaves: screens, each with its time."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.display.theme import Theme
from ..tours import Step


def printable(text: str) -> str:
    """Return a text that is safe to draw, and to put into XML."""
    return visible(text).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")


class Frame(NamedTuple):
    time: float
    rows: list[Row]
    """They are in the theme's colours, and as wide as the screen."""
    cursor: tuple[int, int] | None
    step: int
    keys: Sequence[str]
    """The keys of the step so far."""
    remark: str


class Film(NamedTuple):
    steps: Sequence[Step]
    size: tuple[int, int]
    theme: Theme
    frames: Sequence[Frame]
    seconds: float

    @property
    def title(self) -> str:
        return printable(", ".join(dict.fromkeys(step.title for step in self.steps)))
