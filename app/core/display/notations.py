"""One attribute in each notation, and in words: `2/4,bu` is `1;4;32;44`, or bold underline green on blue."""

from __future__ import annotations

import colorsys
import re
from collections.abc import Callable
from typing import Literal

from .attributes import (
    COLOUR_NAMES,
    EXTENDED,
    PLAIN,
    SMENU_STYLES,
    STRIKE,
    STYLE_NAMES,
    Attr,
    Colour,
    parse_sgr,
    parse_smenu,
    parse_themed,
    to_sgr,
)
from .colours import nearest, to_rgb
from .theme import Theme

Notation = Literal["smenu", "sgr", "theme"]

# Each name holds up to this angle on the colour wheel.
_HUES = {15: "red", 42: "orange", 70: "yellow", 165: "green", 200: "cyan", 250: "blue", 285: "purple", 335: "magenta"}


def guess_notation(text: str) -> Notation:
    """Return the notation that a text seems to have. A lone number could be SGR too, but is taken as smenu's."""
    if ";" in text:
        return "sgr"
    if re.fullmatch(r"[0-9/,.+][^ ]*|[bdrsuinl]*", text):
        return "smenu"
    return "theme"


def parse_attribute(text: str, theme: Theme | None = None, notation: Notation | None = None) -> Attr:
    """Read `2/4,bu`, `1;34`, a role such as `smenu.cursor`, or a role's value such as `bold $accent`.

    Raises ValueError.
    """
    text = text.strip()
    notation = notation or guess_notation(text)
    if notation == "smenu":
        return parse_smenu(text)
    if notation == "sgr":
        return parse_sgr(text)

    table, dot, role = text.partition(".")
    if not dot:
        return parse_themed(text, theme.colours if theme else {})
    if theme is None or role not in theme.roles.get(table, {}):
        raise ValueError(f"{text!r} is not one of the theme's roles, such as smenu.cursor")
    return theme.roles[table][role]


def _index(colour: Colour | None) -> str:
    """Return the closest of the 256 colours as smenu writes it."""
    closest = nearest(colour, 256)
    return str(closest % EXTENDED) if isinstance(closest, int) else ""


def as_smenu(attr: Attr) -> str:
    """Return smenu's closest attribute, since it has neither true colours nor strike. A plain one is empty."""
    colours = _index(attr.fg)
    if attr.bg is not None:
        colours += "/" + _index(attr.bg)

    # Standout, s, is another letter for reverse.
    letters = "".join(letter for letter, style in SMENU_STYLES.items() if attr.styles & style and letter != "s")
    return ",".join(part for part in (colours, letters) if part)


def as_sgr(attr: Attr) -> str:
    """Return the SGR codes, as ZLS_COLORS takes them."""
    return to_sgr(attr).removeprefix("\x1b[").removesuffix("m").removeprefix("0;")


def _themed_colour(colour: Colour) -> str:
    if isinstance(colour, tuple):
        return "#" + bytes(colour).hex()
    index = colour % EXTENDED
    if index < 8:
        return COLOUR_NAMES[index]
    if index < 16:
        return "bright-" + COLOUR_NAMES[index - 8]
    return str(index)


def colour_name(colour: Colour) -> str:
    """Return what a person would call a colour."""
    if isinstance(colour, int) and colour % EXTENDED < 16:
        return _themed_colour(colour).replace("-", " ")

    red, green, blue = to_rgb(colour)
    hue, lightness, _ = colorsys.rgb_to_hls(red / 255, green / 255, blue / 255)
    is_grey = max(red, green, blue) - min(red, green, blue) < 32
    if is_grey and lightness < 0.14:
        return "black"
    if is_grey and lightness > 0.92:
        return "white"

    # After the last limit, the colour wheel is back at red.
    hue_name = next((name for limit, name in _HUES.items() if hue * 360 < limit), "red")
    name = "grey" if is_grey else hue_name
    if lightness < 0.3:
        return f"dark {name}"
    return f"light {name}" if lightness > 0.7 else name


def _phrase(attr: Attr, name: Callable[[Colour], str]) -> str:
    words = [style for bit, style in enumerate(STYLE_NAMES) if attr.styles & 1 << bit]
    if attr.fg is not None:
        words.append(name(attr.fg))
    if attr.bg is not None:
        words += ["on", name(attr.bg)]
    return " ".join(words)


def as_themed(attr: Attr) -> str:
    """Return the value of a role in a theme's file."""
    return _phrase(attr, _themed_colour)


def in_words(attr: Attr) -> str:
    return _phrase(attr, colour_name) or "plain"


def notations(attr: Attr) -> list[tuple[str, str]]:
    """Return each notation's name, and the attribute in it."""
    smenu = as_smenu(attr) or "(none)"
    if isinstance(attr.fg, tuple) or isinstance(attr.bg, tuple) or attr.styles & STRIKE:
        smenu += " (the closest)"
    return [("smenu", smenu), ("SGR", as_sgr(attr)), ("theme", "(none)" if attr == PLAIN else as_themed(attr))]
