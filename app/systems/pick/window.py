"""The picker's geometry: sizes, the value of --preview-window, and how the list and the preview share the screen."""

from __future__ import annotations

import re

from ...core.records import NamedTuple

NARROWEST_LIST = 12
_LOWEST_LIST = 3
_SIDE_GAP = 3
"""The cells between the list and a preview beside it: a line, with a space on each side."""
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
    """Whether the amount is what to leave unused, as in `--height -5`."""
    shrinks: bool = False
    """Whether a window is no taller than its lines need."""

    def of(self, total: int) -> int:
        """Return the cells that this is, out of a total."""
        cells = self.amount
        if self.is_percent:
            cells = total * self.amount // 100
        cells = min(cells, total)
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
    # `<80(up)` gives other settings for when the preview would be smaller than 80 cells.
    if narrow := re.search(r"<([0-9]{1,5})\(([^()]*)\)", text):
        wide = parse_window(text.replace(narrow[0], "", 1), earlier)
        return wide._replace(
            narrower_than=int(narrow[1]), if_narrow=parse_window(narrow[2], wide._replace(if_narrow=None))
        )

    for word in re.findall(r"(?:\{[^{}]*\}|[^,:])+", text):
        earlier = _changed(earlier, word)
    return earlier


def _changed(window: Window, word: str) -> Window:
    """Return the window with one word of --preview-window applied to it."""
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

    # These are accepted for the sake of scripts for fzf, and change nothing.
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
    """Return the picker's box and the preview's. If there is no room for a preview, its box is None."""
    whole = Box(0, 0, width, height)
    if window is None:
        return whole, None

    if window.side in ("left", "right"):
        room = width - _SIDE_GAP
        size = min(window.size.of(room), room - NARROWEST_LIST)
        rest = room - size
        if size <= 0:
            return whole, None
        if window.side == "left":
            return Box(size + _SIDE_GAP, 0, rest, height), Box(0, 0, size, height)
        return Box(0, 0, rest, height), Box(rest + _SIDE_GAP, 0, size, height)

    room = height - 1
    size = min(window.size.of(room), room - _LOWEST_LIST)
    rest = room - size
    if size <= 0:
        return whole, None
    if window.side == "up":
        return Box(0, size + 1, width, rest), Box(0, 0, width, size)
    return Box(0, 0, width, rest), Box(0, rest + 1, width, size)


def inside(width: int, height: int, sides: str) -> Box:
    """Return what a border on these sides leaves. Where that is too little, there is no border."""
    left, right, top, bottom = (cells if side in sides else 0 for side, cells in _BORDER_CELLS.items())
    box = Box(left, top, width - left - right, height - top - bottom)
    if box.width < NARROWEST_LIST or box.height < 2:
        return Box(0, 0, width, height)
    return box
