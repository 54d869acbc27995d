"""The parts of a window that take clicks in the default display: its scroll bar and its key hints."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ....core.display.cells import width
from ....core.display.scrollbar import Slider
from .window import Cell, Window


class Bar(NamedTuple):
    """A scroll bar in a window's last column, which is its border if it has one."""

    window: Window
    row: int
    """The window's row in which the bar starts."""
    slider: Slider
    scroll_to: Callable[[int], None]
    """It is called with the first line to show."""

    def draw(self, track: str = "border", thumb: str = "title") -> None:
        """Draw it in these roles. The thumb needs a colour of its own to stand out from a border."""
        for cell, glyph in enumerate(self.slider.draw()):
            role = thumb if cell in self.slider.thumb else track
            self.window.put(self.row + cell, self.window.width - 1, [Cell(glyph, role, self.window.blank.bits)])

    def cell(self, y: int) -> int:
        """Return a row of the screen, counted from the start of the bar."""
        return y - self.window.y - self.row

    def covers(self, x: int, y: int) -> bool:
        return x == self.window.x + self.window.width - 1 and 0 <= self.cell(y) < self.slider.length


class Hint(NamedTuple):
    """The cells of a window that name a key."""

    window: Window
    row: int
    columns: range
    key: str


def hints_in(window: Window, row: int, column: int, text: str, keys: Mapping[str, str]) -> Iterator[Hint]:
    """Yield the hints of a text that was written at a cell. `keys` maps words to the key that they name."""
    for words, key in keys.items():
        before, found, _ = text.rpartition(words)
        if found:
            start = column + width(before)
            yield Hint(window, row, range(start, start + width(words)), key)


def key_at(hints: Iterable[Hint], x: int, y: int) -> str | None:
    """Return the key whose hint is at a cell of the screen."""
    for hint in hints:
        if y - hint.window.y == hint.row and x - hint.window.x in hint.columns:
            return hint.key
    return None
