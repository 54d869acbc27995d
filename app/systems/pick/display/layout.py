"""How the space is shared between the query, the header, the list and the preview."""

from __future__ import annotations

from ..window import Window

NARROWEST_LIST = 12
_BORDER_CELLS = {"left": 2, "right": 2, "top": 1, "bottom": 1}


class Box:
    """A rectangle of cells."""

    def __init__(self, x: int, y: int, width: int, height: int) -> None:
        self.x = x
        self.y = y
        self.width = width
        self.height = height

    def has(self, x: int, y: int) -> bool:
        return 0 <= x - self.x < self.width and 0 <= y - self.y < self.height


def divided(width: int, height: int, window: Window | None) -> tuple[Box, Box | None]:
    """Return the picker's box and the preview's. A line, and at the sides its margins, stand between them."""
    if window and window.side in ("left", "right"):
        size = min(window.size.of(width - 3), width - 3 - NARROWEST_LIST)
        rest = width - 3 - size
        if size > 0 and window.side == "left":
            return Box(size + 3, 0, rest, height), Box(0, 0, size, height)
        if size > 0:
            return Box(0, 0, rest, height), Box(rest + 3, 0, size, height)
    elif window:
        size = min(window.size.of(height - 1), height - 4)
        rest = height - 1 - size
        if size > 0 and window.side == "up":
            return Box(0, size + 1, width, rest), Box(0, 0, width, size)
        if size > 0:
            return Box(0, 0, width, rest), Box(0, rest + 1, width, size)
    return Box(0, 0, width, height), None


def inside(width: int, height: int, sides: str) -> Box:
    """Return what a border on these sides leaves. Where that is too little, there is no border."""
    left, right, top, bottom = (cells if side in sides else 0 for side, cells in _BORDER_CELLS.items())
    box = Box(left, top, width - left - right, height - top - bottom)
    return box if box.width >= NARROWEST_LIST and box.height >= 2 else Box(0, 0, width, height)


def lines_in(pages: float, height: int) -> int:
    """Return the lines in so many pages: at least one, unless `pages` is 0. A whole page keeps one line in view."""
    if not pages:
        return 0
    page = height - 1 if abs(pages) == 1 else height
    lines = max(int(abs(pages) * page), 1)
    return lines if pages > 0 else -lines
