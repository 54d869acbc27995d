"""The picker's glyphs and colours."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....core.display import scrollbar
from ....core.display.attributes import BOLD, DIM, PLAIN, REVERSE, UNDERLINE, Attr
from ....core.files.decoding import locale_is_utf8
from ..options import Options

if TYPE_CHECKING:
    from ....core.display.box import BoxStyle

ROLES = {
    "prompt": Attr(4, styles=BOLD),
    "cursor": Attr(styles=BOLD | REVERSE),
    "pointer": Attr(4, styles=BOLD),
    "match": Attr(2, styles=BOLD | UNDERLINE),
    "tag": Attr(2, styles=BOLD),
    "hotkey": Attr(3, styles=BOLD),
    "notice": Attr(3, styles=BOLD),
    "header": Attr(6, styles=BOLD),
    "count": Attr(styles=DIM),
    "bar": Attr(styles=DIM),
}
_GLYPHS = {"pointer": "▌", "tag": "●", "ellipsis": "…", "across": "─", "down": "│"}
_ASCII_GLYPHS = {"pointer": ">", "tag": "*", "ellipsis": "..", "across": "-", "down": "|"}


class Look:
    """The glyphs and the roles' attributes, as the locale, the theme and --color decide them."""

    def __init__(self, options: Options, themed: Mapping[str, Attr], is_framed: bool) -> None:
        self.is_framed = is_framed
        self.is_utf8 = is_utf8 = locale_is_utf8(os.environ)
        self.glyphs = _GLYPHS if is_utf8 else _ASCII_GLYPHS
        self.bar = scrollbar.SOLID_VERTICAL if is_utf8 else scrollbar.ASCII_VERTICAL
        self._border_name = options.border
        self._has_own_cursor = "cursor" in (options.colours or {})

        colourless = {name: Attr(styles=attr.styles) for name, attr in ROLES.items()}
        if options.colours is None:
            self.roles = colourless
            return

        # The theme overrides the defaults, and --color overrides the theme.
        defaults = colourless if os.getenv("NO_COLOR") else ROLES
        self.roles = {**defaults, **themed}
        for name, attr in options.colours.items():
            usual = self.roles.get(name, PLAIN)
            if name == "cursor" and usual.fg is not None:  # the theme's two colours are only readable together
                usual = Attr(styles=usual.styles)
            self.roles[name] = attr.over(usual._replace(styles=usual.styles & ~REVERSE))

    @property
    def border(self) -> BoxStyle:
        from ....core.display import box  # most pickers have no border, and should not wait for this

        if not self.is_utf8:
            return box.ASCII
        styles = {"sharp": box.SHARP, "bold": box.BOLD, "double": box.DOUBLE, "dashed": box.DASHED}
        return styles.get(self._border_name, box.ROUND)

    @property
    def has_cursor_bar(self) -> bool:
        """Whether the current line is a bar in the cursor's colours alone, as in the other systems."""
        cursor = self.roles["cursor"]
        sets_text_colour = cursor.fg is not None or bool(cursor.styles & REVERSE)
        return self.is_framed and sets_text_colour and not self._has_own_cursor
