"""The colours that reach a terminal, worked out the same way with and without Textual."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from ..records import NamedTuple
from .attributes import DIM, EXTENDED, Attr, Colour

Rgb = tuple[int, int, int]

TRUE_COLOUR = 1 << 24
DIM_SHARE = 0.66
_LEVELS = (0, 95, 135, 175, 215, 255)
_RICH_TERMINALS = ("256color", "direct", "alacritty", "foot", "ghostty", "kitty", "wezterm")
"""The suffixes of TERM on a terminal with at least 256 colours. Over ssh, COLORTERM is usually lost."""


class Palette(NamedTuple):
    """What the colours that a terminal is free to choose look like."""

    sixteen: tuple[Rgb, ...]
    text: Rgb
    """The default colour of text."""


_VGA_CODES = (
    "000000 aa0000 00aa00 aa5500 0000aa aa00aa 00aaaa aaaaaa 555555 ff5555 55ff55 ffff55 5555ff ff55ff 55ffff ffffff"
)
VGA = Palette(
    sixteen=tuple((red, green, blue) for red, green, blue in map(bytes.fromhex, _VGA_CODES.split())),
    text=(170, 170, 170),
)
"""Stands in for a terminal's own palette, which is unknown."""


def colour_count(environ: Mapping[str, str]) -> int:
    if environ.get("COLORTERM", "").strip().lower() in ("truecolor", "24bit"):
        return TRUE_COLOUR
    _, _, suffix = environ.get("TERM", "").strip().lower().rpartition("-")
    return 256 if suffix in _RICH_TERMINALS else 16


def to_rgb(colour: Colour | None, palette: Palette = VGA) -> Rgb:
    if isinstance(colour, tuple):
        return colour
    if colour is None:
        return palette.text
    index = colour % EXTENDED
    if index < 16:
        return palette.sixteen[index]

    # The 256 colours end in a ramp of 24 greys. Before that is a cube with six levels of red, green and blue.
    if index >= 232:
        grey = 8 + 10 * (index - 232)
        return grey, grey, grey
    red, rest = divmod(index - 16, 36)
    return _LEVELS[red], _LEVELS[rest // 6], _LEVELS[rest % 6]


def to_hex(colour: Colour | None) -> str:
    return "#" + bytes(to_rgb(colour)).hex()


def to_x11(rgb: Rgb) -> str:
    """Return a colour as terminals report it."""
    return "rgb:" + "/".join(f"{part:02x}" * 2 for part in rgb)


def is_dark(colour: Colour) -> bool:
    """Return whether light text is easier to read on a colour than dark text."""
    red, green, blue = to_rgb(colour)
    return 0.3 * red + 0.6 * green + 0.1 * blue < 128


def _distance(one: Rgb, other: Rgb) -> int:
    return sum((a - b) ** 2 for a, b in zip(one, other, strict=True))


@lru_cache(maxsize=4096)
def nearest(colour: Colour | None, count: int) -> Colour | None:
    """Return the closest colour on a terminal that has `count` colours."""
    if colour is None or count == TRUE_COLOUR:
        return colour
    if isinstance(colour, int) and colour % EXTENDED < count:
        return colour if count == 256 else colour % EXTENDED
    rgb = to_rgb(colour)
    if count == 16:
        return min(range(16), key=lambda index: _distance(VGA.sixteen[index], rgb))
    # Rounding each channel alone would turn a dark grey-blue into teal, so the best grey competes.
    red, green, blue = (min(range(6), key=lambda step: abs(_LEVELS[step] - channel)) for channel in rgb)
    grey = min(max(round((sum(rgb) / 3 - 8) / 10), 0), 23)
    return min(16 + 36 * red + 6 * green + blue, 232 + grey, key=lambda index: _distance(to_rgb(index), rgb))


def solid(attr: Attr, palette: Palette) -> Attr:
    """Return an attribute on a theme's background: nothing is left to the terminal's palette, and dim is a colour."""
    fg, bg = to_rgb(attr.fg, palette), to_rgb(attr.bg, palette)
    if attr.styles & DIM:
        red, green, blue = (int(back + (front - back) * DIM_SHARE) for front, back in zip(fg, bg, strict=True))
        fg = red, green, blue
    return Attr(fg, bg, attr.styles & ~DIM)
