"""How a cell looks, and the notations that describe it."""

from __future__ import annotations

from typing import NamedTuple

Colour = int | tuple[int, int, int]
"""An index into the terminal's 256 colours, or red, green and blue."""

BOLD, DIM, ITALIC, UNDERLINE, BLINK, REVERSE, INVISIBLE, STRIKE = (1 << bit for bit in range(8))


class Attr(NamedTuple):
    """Colours and styles. A colour of None is whatever lies beneath."""

    fg: Colour | None = None
    bg: Colour | None = None
    styles: int = 0

    def over(self, beneath: Attr) -> Attr:
        """This attribute laid on another: its colours win, and the styles add up."""
        return Attr(
            beneath.fg if self.fg is None else self.fg,
            beneath.bg if self.bg is None else self.bg,
            self.styles | beneath.styles,
        )


PLAIN = Attr()
