"""A theme in Textual's terms."""

from __future__ import annotations

from typing import Any

from textual.theme import BUILTIN_THEMES
from textual.theme import Theme as TextualTheme

from ..core.display.attributes import COLOUR_NAMES, Colour
from ..core.display.colours import to_hex
from ..core.display.theme import Theme

_TEXTUAL_COLOURS = "primary secondary accent success warning error foreground background surface panel"


def _css_colour(colour: Colour | None) -> str:
    if colour is None:
        return "ansi_default"
    if isinstance(colour, int) and colour < 16:
        return ("ansi_" if colour < 8 else "ansi_bright_") + COLOUR_NAMES[colour % 8]
    return to_hex(colour)


def textual_theme(theme: Theme, name: str) -> TextualTheme:
    colours: dict[str, Any] = {key: _css_colour(theme.colours[key]) for key in _TEXTUAL_COLOURS.split()}
    native = theme.colours["background"] is None
    variables = BUILTIN_THEMES["ansi-dark"].variables if native else {}
    if theme.is_colourless:
        tracks = ("scrollbar-background", "scrollbar-background-hover", "scrollbar-background-active")
        variables = dict.fromkeys((*variables, *tracks), "ansi_default") | {"input-cursor-text-style": "reverse"}
    muted = dict.fromkeys(
        ("muted", "scrollbar", "scrollbar-hover", "scrollbar-active"), _css_colour(theme.colours["muted"])
    )
    if not native:
        muted |= {"block-cursor-foreground": colours["background"], "scrollbar-background": colours["panel"]}
    return TextualTheme(name, dark=theme.dark, ansi=native, variables=variables | muted, **colours)
