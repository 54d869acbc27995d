"""Reduces colours for a terminal with 16 or 256, by the first frame's rule and not by Rich's."""

from __future__ import annotations

from functools import lru_cache

from rich.color import Color, ColorType
from rich.segment import Segment
from rich.style import Style
from textual.color import Color as TextualColor
from textual.filter import LineFilter

from ..core.display.colours import nearest
from .rowview import rich_colour


def _nearest(colour: Color | None, count: int) -> Color | None:
    if colour is None or colour.type < ColorType.EIGHT_BIT:
        return colour
    if colour.triplet is None and count == 256:
        return colour
    return rich_colour(nearest(colour.triplet or colour.number, count))


@lru_cache(maxsize=4096)
def _restyled(style: Style, count: int) -> Style:
    return style + Style.from_color(_nearest(style.color, count), _nearest(style.bgcolor, count))


class NearestColours(LineFilter):
    """A filter that gives each colour the nearest that the terminal has."""

    def __init__(self, count: int) -> None:
        super().__init__()
        self._count = count

    def apply(self, segments: list[Segment], background: TextualColor) -> list[Segment]:
        return [each._replace(style=_restyled(each.style, self._count)) if each.style else each for each in segments]
