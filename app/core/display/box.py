"""The characters of a box, in each style that some screen draws."""

from __future__ import annotations

from typing import NamedTuple


class BoxStyle(NamedTuple):
    horizontal: str
    vertical: str
    top_left: str
    top_right: str
    bottom_left: str
    bottom_right: str

    def top(self, cells: int) -> str:
        """Return the upper edge of a box with so many cells between its corners."""
        return self.top_left + self.horizontal * cells + self.top_right

    def bottom(self, cells: int) -> str:
        """Return the lower edge of a box with so many cells between its corners."""
        return self.bottom_left + self.horizontal * cells + self.bottom_right


ROUND = BoxStyle(*"─│╭╮╰╯")
SHARP = BoxStyle(*"─│┌┐└┘")
BOLD = BoxStyle(*"━┃┏┓┗┛")
DOUBLE = BoxStyle(*"═║╔╗╚╝")
DASHED = BoxStyle(*"╌╎╭╮╰╯")
ASCII = BoxStyle(*"-|++++")
