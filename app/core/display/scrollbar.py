"""One scroll bar model, drawn in each system's glyphs."""

from __future__ import annotations

from typing import NamedTuple


class Glyphs(NamedTuple):
    """A bar's characters. Each end has one for "nothing more this way" and one for "more"."""

    start: str
    before: str
    track: str
    thumb: str
    after: str
    end: str


VERTICAL = Glyphs("┐", "▲", "│", "┃", "▼", "┘")
HORIZONTAL = Glyphs("└", "◀", "─", "━", "▶", "┘")
SOLID_VERTICAL = VERTICAL._replace(thumb="█")
SOLID_HORIZONTAL = HORIZONTAL._replace(thumb="█")
ASCII_VERTICAL = Glyphs("\\", "^", "|", "#", "v", "/")
ASCII_HORIZONTAL = Glyphs("<", "<", "-", "#", ">", ">")


class ScrollBar(NamedTuple):
    """Two ends with a track between them, and a thumb on the track."""

    length: int
    thumb: range
    """The thumb's cells, counted along the track."""
    more_before: bool
    more_after: bool

    @classmethod
    def at(cls, length: int, position: int, total: int, view: range) -> ScrollBar:
        """Return a bar whose one-cell thumb stands for a position among `total`, of which `view` is shown."""
        cell = position * (length - 2) // max(total, 1)
        return cls(length, range(cell, cell + 1), view.start > 0, view.stop < total)

    def draw(self, glyphs: Glyphs) -> str:
        """Return the bar as a character for each cell."""
        first = glyphs.before if self.more_before else glyphs.start
        last = glyphs.after if self.more_after else glyphs.end
        if self.length == 1:
            if self.more_before and self.more_after:
                return glyphs.track
            return last if self.more_after else first
        track = (glyphs.thumb if cell in self.thumb else glyphs.track for cell in range(self.length - 2))
        return (first + "".join(track) + last)[: self.length]

    def position(self, cell: int, total: int) -> int:
        """Return which of `total` positions a click on the track stands for."""
        steps = self.length - 3
        return (total - 1) // 2 if steps < 1 else min(max(cell - 1, 0), steps) * (total - 1) // steps
