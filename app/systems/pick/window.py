"""The picker's geometry: sizes, the value of --preview-window, and how the list and the preview share the screen."""

from __future__ import annotations

import re

from ...core.records import NamedTuple

NARROWEST_LIST = 12
_BORDER_CELLS = {"left": 2, "right": 2, "top": 1, "bottom": 1}
_SIDES = {"up": "up", "top": "up", "down": "down", "bottom": "down", "left": "left", "right": "right"}
_SWITCHES = {"wrap": "wraps", "wrap-word": "wraps", "hidden": "is_hidden", "follow": "follows"}
_WINDOW_DECORATION = r"(?:no)?(?:border(?:-\w+)?|cycle|info)|rounded|sharp"
_OFFSET = r"(?:\+\{[^{}]+\})?(?:[-+][0-9]{1,9})*(?:-?/[1-9][0-9]{0,3})?"


class Size(NamedTuple):
    """A number of cells, or a share of the screen."""

    amount: int
    is_percent: bool = False
    is_left_free: bool = False
    shrinks: bool = False
    """Whether a window is no taller than its lines need."""

    def of(self, total: int) -> int:
        """Return the cells that this is, out of a total."""
        cells = min(total * self.amount // 100 if self.is_percent else self.amount, total)
        return total - cells if self.is_left_free else cells


class Window(NamedTuple):
    """Where the preview stands, and what of it shows."""

    side: str = "right"
    size: Size = Size(50, is_percent=True)
    wraps: bool = False
    is_hidden: bool = False
    follows: bool = False
    fixed_lines: int = 0
    offset: str = ""
    """Where it opens, such as `+{2}+3/2`."""
    narrower_than: int = 0
    if_narrow: Window | None = None


def parse_size(text: str) -> Size:
    """Read a size, such as 10 or 40%. Raises ValueError."""
    found = re.fullmatch(r"([0-9]{1,5})(?:(?:\.[0-9]+)?(%))?", text)
    if not found or (found[2] and int(found[1]) > 100):
        raise ValueError(f"{text!r} is not a size, such as 10 or 40%")
    return Size(int(found[1]), bool(found[2]))


def parse_window(text: str, earlier: Window) -> Window:
    """Return the preview's window with these changes. Raises ValueError."""
    if narrow := re.search(r"<([0-9]{1,5})\(([^()]*)\)", text):
        wide = parse_window(text.replace(narrow[0], "", 1), earlier)
        return wide._replace(
            narrower_than=int(narrow[1]), if_narrow=parse_window(narrow[2], wide._replace(if_narrow=None))
        )
    for word in re.findall(r"(?:\{[^{}]*\}|[^,:])+", text):
        earlier = _changed(earlier, word)
    return earlier


def _changed(window: Window, word: str) -> Window:
    if word in _SIDES:
        return window._replace(side=_SIDES[word])
    if switch := _SWITCHES.get(word.removeprefix("no")):
        return Window(**{**window._asdict(), switch: not word.startswith("no")})
    if word[0].isdigit():
        return window._replace(size=parse_size(word))
    if re.fullmatch(r"~[0-9]{1,5}", word):
        return window._replace(fixed_lines=int(word[1:]))
    if re.fullmatch(_OFFSET, word):
        return window._replace(offset=word)
    if word == "default":
        return Window()
    if re.fullmatch(_WINDOW_DECORATION, word):
        return window
    raise ValueError(f"{word!r} is not a side, a size, an offset, wrap, hidden or follow")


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
