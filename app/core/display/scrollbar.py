"""Scroll bars: `Slider` for the default display, and `ScrollBar` for the originals' look."""

from __future__ import annotations

from ..records import NamedTuple
from .attributes import DIM, Attr
from .rows import Span


class Glyphs(NamedTuple):
    """A bar's characters. Each end has one for "nothing more this way" and one for "more"."""

    start: str
    before: str
    track: str
    thumb: str
    after: str
    end: str


VERTICAL = Glyphs(start="┐", before="▲", track="│", thumb="┃", after="▼", end="┘")
HORIZONTAL = Glyphs(start="└", before="◀", track="─", thumb="━", after="▶", end="┘")
SOLID_VERTICAL = VERTICAL._replace(thumb="█")
ASCII_VERTICAL = Glyphs(start="\\", before="^", track="|", thumb="#", after="v", end="/")
ASCII_HORIZONTAL = Glyphs(start="<", before="<", track="-", thumb="#", after=">", end=">")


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
        return cls(length, thumb=range(cell, cell + 1), more_before=view.start > 0, more_after=view.stop < total)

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
        if steps < 1:
            return (total - 1) // 2
        step = min(max(cell - 1, 0), steps)
        return step * (total - 1) // steps


TRACK = "│"
THUMB = "┃"
TRACK_ACROSS = "─"
THUMB_ACROSS = "━"


class Slider(NamedTuple):
    """The default display's bar: a thin track, and a thumb that is as long as the share in view.

    Of 40 lines, with lines 10 to 19 in view, a bar of 8 cells is `──━━────`.
    """

    length: int
    total: int
    view: range
    """Which of the `total` lines are shown."""

    @property
    def _last_top(self) -> int:
        return max(self.total - len(self.view), 0)

    @property
    def thumb(self) -> range:
        """The thumb's cells. Where there is room, it touches an end only if the view does."""
        if not self._last_top:
            return range(self.length)

        size = max(min(round(self.length * len(self.view) / self.total), self.length - 2), 1)
        travel = max(self.length - size, 0)
        if self.view.start >= self._last_top:
            start = travel
        elif self.view.start <= 0:
            start = 0
        else:
            start = round(travel * self.view.start / self._last_top)
            start = max(min(start, travel - 1), min(travel, 1))
        return range(start, start + size)

    def draw(self, *, across: bool = False, utf8: bool = True) -> str:
        """Return the bar as a character for each cell."""
        if not utf8:
            track, thumb = "-#" if across else "|#"
        elif across:
            track, thumb = TRACK_ACROSS, THUMB_ACROSS
        else:
            track, thumb = TRACK, THUMB
        cells = self.thumb
        return "".join(thumb if cell in cells else track for cell in range(self.length))

    def spans(self, attr: Attr, *, across: bool = False, utf8: bool = True) -> list[Span]:
        """Return a span for each cell. The thumb has the attribute, and the track is dimmer."""
        cells = self.thumb
        dimmed = attr._replace(styles=attr.styles | DIM)
        glyphs = self.draw(across=across, utf8=utf8)
        return [(glyph, attr if cell in cells else dimmed) for cell, glyph in enumerate(glyphs)]

    def top_at(self, start: int) -> int:
        """Return the first line in view when the thumb starts at a cell, which may be beyond either end."""
        travel = self.length - len(self.thumb)
        if travel < 1:
            return self.view.start
        return round(min(max(start, 0), travel) * self._last_top / travel)

    def grab(self, cell: int) -> Grip:
        """Take hold of the bar. A press on the track brings the middle of the thumb there."""
        thumb = self.thumb
        if cell in thumb:
            return Grip(self, offset=cell - thumb.start)
        return Grip(self, offset=len(thumb) // 2)


class Grip(NamedTuple):
    """A slider that is held, from a press until the release."""

    slider: Slider
    """The slider as it was at the press."""
    offset: int
    """Which of the thumb's cells is under the pointer."""

    def top(self, cell: int) -> int:
        """Return the first line to show when the pointer is at a cell of the bar, or beyond its ends."""
        start = cell - self.offset
        if start == self.slider.thumb.start:  # one cell stands for many lines, and a mere press must not scroll
            return self.slider.view.start
        return self.slider.top_at(start)
