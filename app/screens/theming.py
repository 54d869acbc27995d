"""Converts one of menuapp's themes to Textual's."""

from __future__ import annotations

from typing import Any

from rich.terminal_theme import TerminalTheme
from textual.theme import BUILTIN_THEMES
from textual.theme import Theme as TextualTheme

from ..core.display.attributes import COLOUR_NAMES, Colour
from ..core.display.colours import to_hex, to_rgb
from ..core.display.theme import Theme

_TEXTUAL_COLOURS = "primary secondary accent success warning error foreground background surface panel"
_SCROLL_TRACKS = (
    "scrollbar-background",
    "scrollbar-background-hover",
    "scrollbar-background-active",
    "scrollbar-corner-color",
)


def _css_colour(colour: Colour | None) -> str:
    if colour is None:
        return "ansi_default"
    if isinstance(colour, int) and colour < 16:
        prefix = "ansi_" if colour < 8 else "ansi_bright_"
        return prefix + COLOUR_NAMES[colour % 8]
    return to_hex(colour)


def textual_theme(theme: Theme, name: str) -> TextualTheme:
    colours: dict[str, Any] = {key: _css_colour(theme.colours[key]) for key in _TEXTUAL_COLOURS.split()}

    # A theme with no background of its own leaves that to the terminal.
    native = theme.colours["background"] is None
    variables = dict(BUILTIN_THEMES["ansi-dark"].variables) if native else {}
    if theme.is_colourless:
        variables = dict.fromkeys(variables, "ansi_default") | {"input-cursor-text-style": "reverse"}
    if not native:
        variables["block-cursor-foreground"] = colours["background"]

    variables |= dict.fromkeys(("muted", "scrollbar", "scrollbar-hover"), _css_colour(theme.colours["muted"]))
    variables["scrollbar-active"] = colours["primary"]
    variables |= dict.fromkeys(_SCROLL_TRACKS, colours["background"])
    return TextualTheme(name, dark=theme.dark, ansi=native, variables=variables, **colours)


def ansi_theme(theme: Theme) -> TerminalTheme:
    """Return the palette by which Textual turns numbered colours into true ones."""
    palette = theme.palette
    background = theme.colours["background"]
    if background is None:
        background = 0 if theme.dark else 15
    return TerminalTheme(
        background=to_rgb(background, palette),
        foreground=palette.text,
        normal=list(palette.sixteen[:8]),
        bright=list(palette.sixteen[8:]),
    )
