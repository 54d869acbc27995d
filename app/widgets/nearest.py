"""For terminals with 256 colours. Rich rounds each channel alone there, which turns a dark grey-blue into teal."""

from __future__ import annotations

from functools import lru_cache

from rich.color import Color
from rich.segment import Segment
from rich.style import Style
from textual.color import Color as TextualColor
from textual.filter import LineFilter

_LEVELS = (0, 95, 135, 175, 215, 255)


def nearest(colour: Color | None) -> Color | None:
    """The closer of the best in the colour cube and the best grey."""
    if colour is None or (rgb := colour.triplet) is None:
        return colour
    red, green, blue = (min(range(6), key=lambda step: abs(_LEVELS[step] - channel)) for channel in rgb)
    grey = min(max(round((sum(rgb) / 3 - 8) / 10), 0), 23)
    choices = (Color.from_ansi(16 + 36 * red + 6 * green + blue), Color.from_ansi(232 + grey))
    return min(choices, key=lambda each: sum((a - b) ** 2 for a, b in zip(each.get_truecolor(), rgb, strict=True)))


@lru_cache(maxsize=4096)
def _restyled(style: Style) -> Style:
    return style + Style.from_color(nearest(style.color), nearest(style.bgcolor))


class NearestColours(LineFilter):
    def apply(self, segments: list[Segment], background: TextualColor) -> list[Segment]:
        return [Segment(text, style and _restyled(style), control) for text, style, control in segments]
