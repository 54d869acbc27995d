"""Sizes, and the preview's window as --preview-window describes it."""

from __future__ import annotations

import re

from ...core.records import NamedTuple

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
