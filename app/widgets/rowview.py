"""Draws styled rows."""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import lru_cache

from rich.color import Color, ColorType
from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from ..core.display import attributes
from ..core.display.attributes import EXTENDED, Attr, Colour
from ..core.display.capabilities import capabilities
from ..core.display.rows import Row
from ..core.display.theme import TERMINAL, Theme, load_theme

_STYLES = {
    "bold": attributes.BOLD,
    "dim": attributes.DIM,
    "italic": attributes.ITALIC,
    "underline": attributes.UNDERLINE,
    "blink": attributes.BLINK,
    "reverse": attributes.REVERSE,
    "conceal": attributes.INVISIBLE,
    "strike": attributes.STRIKE,
}


def rich_colour(colour: Colour | None) -> Color | None:
    if colour is None:
        return None
    if isinstance(colour, tuple):
        return Color.from_rgb(*colour)
    if colour >= EXTENDED:
        return Color(f"color({colour - EXTENDED})", ColorType.EIGHT_BIT, colour - EXTENDED)
    return Color.from_ansi(colour)


@lru_cache(maxsize=4096)
def rich_style(attr: Attr, base: Style) -> Style:
    styles = " ".join(name for name, bit in _STYLES.items() if attr.styles & bit)
    return base + Style.from_color(rich_colour(attr.fg), rich_colour(attr.bg)) + Style.parse(styles)


def to_strip(row: Row, base: Style, width: int) -> Strip:
    """Return a row as a strip. Text goes in as segments, so nothing in it is ever read as markup."""
    return Strip([Segment(text, rich_style(attr, base)) for text, attr in row if text]).adjust_cell_length(width, base)


@lru_cache(maxsize=1)
def terminal_theme() -> Theme:
    theme = load_theme(TERMINAL)
    return theme if capabilities(os.environ).colour else theme.colourless()


def roles_of(widget: Widget, table: str) -> Mapping[str, Attr]:
    """Return a table of the theme in force."""
    theme: Theme | None = getattr(widget.app, "suite_theme", None)
    if theme is None and table == "frame":  # the plain display has no theme, but the help over it needs one
        theme = terminal_theme()
    return theme.roles.get(table, {}) if theme else {}


class RowView(Widget):
    """Shows the rows it is given, and repaints only those that changed."""

    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []

    def show(self, rows: list[Row]) -> None:
        before = self.rows
        self.rows = rows
        if len(before) != len(rows):
            self.refresh(layout=self.styles.is_auto_height)
        elif changed := [y for y, (old, new) in enumerate(zip(before, rows, strict=True)) if old != new]:
            self.refresh(*(Region(0, y, self.size.width, 1) for y in changed))

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return len(self.rows)

    def render_line(self, y: int) -> Strip:
        return to_strip(self.rows[y] if y < len(self.rows) else [], self.rich_style, self.size.width)
