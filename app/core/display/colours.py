"""The colours that reach a terminal, worked out the same way with and without Textual."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from .attributes import DIM, EXTENDED, Attr, Colour

Rgb = tuple[int, int, int]

TRUE_COLOUR = 1 << 24
DIM_SHARE = 0.66
_LEVELS = (0, 95, 135, 175, 215, 255)


def _palette(codes: str) -> list[Rgb]:
    return [(red, green, blue) for red, green, blue in map(bytes.fromhex, codes.split())]


_VGA = _palette(
    "000000 aa0000 00aa00 aa5500 0000aa aa00aa 00aaaa aaaaaa 555555 ff5555 55ff55 ffff55 5555ff ff55ff 55ffff ffffff"
)
# What Textual shows for the first sixteen colours and for the default text colour, in a dark theme and in a light one.
_ON_DARK = _palette(
    "1a1a1a f4005f 98e024 fd971f 9d65ff f4005f 58d1eb c4c5b5 625e4c f4005f 98e024 e0d561 9d65ff f4005f 58d1eb f6f6ef"
    " d9d9d9"
)
_ON_LIGHT = _palette(
    "000000 aa3731 448c27 cb9000 325cc0 7a3e9d 0083b2 f7f7f7 777777 f05050 60cb00 ffbc5d 007acc e64ce6 00aacb f7f7f7"
    " 000000"
)


def colour_count(environ: Mapping[str, str]) -> int:
    if environ.get("COLORTERM", "").strip().lower() in ("truecolor", "24bit"):
        return TRUE_COLOUR
    return 256 if environ.get("TERM", "").strip().lower().rpartition("-")[2] in ("256color", "kitty") else 16


def to_rgb(colour: Colour | None, dark: bool = True) -> Rgb:
    if isinstance(colour, tuple):
        return colour
    index = None if colour is None else colour % EXTENDED
    if index is None or index < 16:
        return (_ON_DARK if dark else _ON_LIGHT)[16 if index is None else index]
    if index >= 232:
        grey = 8 + 10 * (index - 232)
        return grey, grey, grey
    red, rest = divmod(index - 16, 36)
    return _LEVELS[red], _LEVELS[rest // 6], _LEVELS[rest % 6]


def to_hex(colour: Colour | None) -> str:
    return "#" + bytes(to_rgb(colour)).hex()


def _distance(one: Rgb, other: Rgb) -> int:
    return sum((a - b) ** 2 for a, b in zip(one, other, strict=True))


@lru_cache(maxsize=4096)
def nearest(colour: Colour | None, count: int) -> Colour | None:
    """Return the closest that a terminal with so many colours has."""
    if colour is None or count == TRUE_COLOUR:
        return colour
    if isinstance(colour, int) and colour % EXTENDED < count:
        return colour if count == 256 else colour % EXTENDED
    rgb = to_rgb(colour)
    if count == 16:
        return min(range(16), key=lambda index: _distance(_VGA[index], rgb))
    # Rounding each channel alone would turn a dark grey-blue into teal, so the best grey competes.
    red, green, blue = (min(range(6), key=lambda step: abs(_LEVELS[step] - channel)) for channel in rgb)
    grey = min(max(round((sum(rgb) / 3 - 8) / 10), 0), 23)
    return min(16 + 36 * red + 6 * green + blue, 232 + grey, key=lambda index: _distance(to_rgb(index), rgb))


def solid(attr: Attr, dark: bool) -> Attr:
    """Return an attribute on a theme's background: nothing is left to the terminal's palette, and dim is a colour."""
    fg, bg = to_rgb(attr.fg, dark), to_rgb(attr.bg, dark)
    if attr.styles & DIM:
        red, green, blue = (int(back + (front - back) * DIM_SHARE) for front, back in zip(fg, bg, strict=True))
        fg = red, green, blue
    return Attr(fg, bg, attr.styles & ~DIM)
