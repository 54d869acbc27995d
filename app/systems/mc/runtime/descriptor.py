"""A menu as it is at one moment: C's `menudesc`, with the moves that keys make in it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ..language.model import MC, OPT

LETTERS = "abcdefghijklmnopqrstuvwyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
"""The items' shortcuts, in order. There is no x, since that belongs to the exit line."""


class Entry(NamedTuple):
    text: str | None
    """None for a line that draws itself."""
    target: int = 0
    """The number of the menu that it opens, or 0."""
    flags: int = 0
    has_action: bool = False


@dataclass
class Descriptor:
    """A menu's texts, place, flags and cursor."""

    title: str | None = None
    help: str | None = None
    exit_text: str | None = None
    x: int = -1
    """The window's column. A negative one centres it."""
    y: int = 0
    """The window's row. 0 centres it, and a negative one puts it under the message text."""
    h: int = 0
    """How many lines are shown at once. 0 asks for all of them."""
    w: int = 0
    """The width of the texts. 0 asks for that of the longest."""
    flags: int = 0
    cursor: int = 0
    top: int = 0
    has_expand: bool = False
    has_display: bool = False
    has_exit: bool = False
    has_window: bool = True
    """False asks for a new one, of whatever size is now needed."""
    fits_exit_text: bool = False
    """Whether that text counts towards the width in every display. The original leaves it out, and cuts it."""
    entries: list[Entry] = field(default_factory=list)

    def has(self, flags: int) -> bool:
        return bool(self.flags & flags)

    @property
    def lines(self) -> int:
        """How many lines there are: the items and the exit line."""
        return len(self.entries) if self.has(MC.NOEXITOPT) else len(self.entries) + 1

    @property
    def border(self) -> int:
        """The width of the box's line: 1, or 0 without a box."""
        return 0 if self.has(MC.NOBOX) else 1

    @property
    def title_lines(self) -> list[str]:
        return self.title.split("\n") if self.title else []

    @property
    def first_row(self) -> int:
        """The window's row for the top line."""
        gap = 1 if self.title and not self.has(MC.CONTINUOUS) else 0
        return self.border + len(self.title_lines) + gap

    def label(self, line: int) -> str | None:
        if line < len(self.entries):
            return self.entries[line].text
        return "Exit" if self.exit_text is None else self.exit_text

    def ignored(self, line: int) -> bool:
        return line < len(self.entries) and bool(self.entries[line].flags & OPT.IGNORE)

    def start(self) -> None:
        """Put the cursor where it is when the menu opens."""
        self.top = 0
        self.cursor = 0
        if self.has(MC.DFLTEXIT) and not self.has(MC.NOEXITOPT):
            self.cursor = len(self.entries)
        while self.ignored(self.cursor):
            self.cursor += 1

    def settle(self) -> None:
        """Bring the cursor into view, by whole pages. C code sets it to -1 for the exit line."""
        self.h = max(self.h, 1)
        if self.cursor == -1 and not self.has(MC.NOEXITOPT):
            self.cursor = len(self.entries)
        self.cursor = max(min(self.cursor, self.lines - 1), 0)
        self._scroll(self.top + (self.cursor - self.top) // self.h * self.h)

    def _scroll(self, top: int) -> None:
        self.top = max(min(top, self.lines - self.h), 0)

    def scroll_to(self, top: int) -> None:
        """Show the lines from this one on. The cursor goes to the nearest of them that can be chosen."""
        self._scroll(top)
        shown = range(self.top, min(self.top + self.h, self.lines))
        self.cursor = min(shown, key=lambda line: (self.ignored(line), abs(line - self.cursor)), default=0)

    # Each move says whether it could be made.

    def step(self, direction: int) -> bool:
        line = self.cursor + direction
        while line >= 0 and self.ignored(line):
            line += direction
        if not self.go_to(line):
            return False
        self.top = max(min(self.top, line), line - self.h + 1)
        return True

    def page(self, direction: int) -> bool:
        self.cursor = max(min(self.cursor + direction * self.h, self.lines - 1), 0)
        self._scroll(self.top + direction * self.h)
        return True

    def go_to(self, line: int) -> bool:
        possible = 0 <= line < self.lines and not self.ignored(line)
        if possible:
            self.cursor = line
        return possible

    def shortcut(self, letter: str) -> bool:
        if len(letter) != 1 or self.has(MC.NOSHORTCUT):
            return False
        line = LETTERS.find(letter)
        return line < len(self.entries) and self.go_to(line)
