"""The rows of the list and of its header."""

from __future__ import annotations

from ....core.display.attributes import PLAIN, REVERSE, UNDERLINE, Attr
from ....core.display.cells import width
from ....core.display.rows import Row, fit_row
from ....core.display.scrollbar import ScrollBar, Slider
from ..catalogue import Catalogue
from ..keys import HOTKEYS
from ..selection import Cursor, Tags
from ..window import Box
from .lines import Style, coloured_row, cut, line_row, printable
from .look import Look
from .table import Table

BAR_CELLS = 2
SAMPLE = 100
"""How many lines are measured for a table's widths before they come into view."""


class Listing:
    """Draws the lines that are in view, and keeps their rows for the next frame."""

    def __init__(self, catalogue: Catalogue, cursor: Cursor, tags: Tags, look: Look) -> None:
        self.table = Table()
        self.bar: ScrollBar | Slider | None = None
        self._catalogue = catalogue
        self._cursor = cursor
        self._tags = tags
        self._look = look
        self._options = options = catalogue.options

        self._style = Style(
            marked=look.roles["match"],
            ellipsis=look.glyphs["ellipsis"],
            tab_stop=options.tab_stop,
            scrolls=options.hscroll,
            keeps_right=options.keeps_right,
            hides_nul=catalogue.shape.has_nul_delimiter,
        )

        self._sampled = 0
        self._cells = 0
        self._drawn: dict[int, Row] = {}
        self._drawn_for: object = None

    def _glyph(self, role: str) -> str:
        given = self._options.pointer if role == "pointer" else self._options.marker
        if given is None:
            return self._look.glyphs[role]
        return printable(given[:2])

    @property
    def _margin(self) -> int:
        return width(self._glyph("pointer") + self._glyph("tag")) + (2 if self._options.hotkeys else 0)

    def header_rows(self, height: int) -> tuple[list[Row], list[Row]]:
        """Return the rows of --header, and those of the input's header. They come after `rows`, for its widths."""
        texts = self._options.header.splitlines()[:height]
        lines = self._catalogue.store.header[:height]
        given = [cut(coloured_row(text), 0, self._cells, self._style.ellipsis) for text in texts]
        from_input = [self._line_row(line, place, is_match=False) for place, line in enumerate(lines)]
        return list(map(self._as_header, given)), list(map(self._as_header, from_input))

    def _as_header(self, row: Row) -> Row:
        return [(" " * self._margin, PLAIN), *((text, own.over(self._look.roles["header"])) for text, own in row)]

    def _line_row(self, line: str, place: int, is_match: bool = True, style: Style | None = None) -> Row:
        style = style or self._style
        shape = self._catalogue.shape
        shown = shape.shown(line, place)
        marks = []
        if is_match:
            marks = [at for fit in self._cursor.results.fits(shape.parts(shown)) for at in fit.places]

        is_title = place < shape.names_place
        if shape.is_table and not is_title:
            return self.table.row(shown, self._cells, shape.attributes(line, place), marks, style)
        return line_row(shown, self._cells, shape.attributes(line, place), marks, style)

    def _widen_columns(self, places: list[int]) -> None:
        store = self._catalogue.store
        shape = self._catalogue.shape
        if 0 <= shape.names_place < len(store.header):
            self.table.widen_for(shape.shown(store.header[shape.names_place], shape.names_place))
        sample = store.places[self._sampled : SAMPLE]
        self._sampled = store.count
        for place in (*sample, *(place for place in places if place not in self._drawn)):
            self.table.widen_for(shape.shown(store[place], place))

    def rows(self, box: Box) -> list[Row]:
        """Return the list's rows, from the best match on."""
        cursor = self._cursor
        store = self._catalogue.store
        ranks = cursor.in_view(box.height) if box.height else range(0)
        count = cursor.results.count
        places = [cursor.results[rank] for rank in ranks]

        has_bar = 0 < box.height < count and box.width > 8
        if not has_bar:
            self.bar = None
        elif self._look.is_framed:
            self.bar = Slider(box.height, count, range(cursor.top, cursor.top + box.height))
        else:
            self.bar = ScrollBar.at(box.height, cursor.rank, count, ranks)

        self._cells = max(box.width - self._margin - (BAR_CELLS if has_bar else 0), 0)
        if self._catalogue.shape.is_table:
            self._widen_columns(places)

        # The last frame's rows are reused, unless something that they depend on has changed.
        drawn_for = (cursor.results.query_text, self._cells, tuple(self.table.widths), self.table.skipped)
        kept = self._drawn if drawn_for == self._drawn_for else {}
        self._drawn_for = drawn_for
        self._drawn = {place: kept.get(place) or self._line_row(store[place], place) for place in places}
        rows = [self._entry(rank, place) for rank, place in zip(ranks, places, strict=True)]
        return rows + [[]] * (box.height - len(rows))

    def _entry(self, rank: int, place: int) -> Row:
        """Return a line's row, with its pointer, tag and hotkey, and highlighted if it is the current one."""
        roles = self._look.roles
        is_current = rank == self._cursor.rank
        lead: Row = []
        for role, is_shown in (("pointer", is_current), ("tag", place in self._tags.places)):
            glyph = self._glyph(role)
            if not is_shown:
                glyph = " " * width(glyph)
            lead.append((glyph, roles[role]))
        if self._options.hotkeys:
            lead.append((f"{HOTKEYS[rank : rank + 1]:2}", roles["hotkey"]))

        row = self._drawn[place]
        cursor = roles["cursor"]
        if not is_current:
            return lead + row

        # How the current line is highlighted depends on the theme and on the line's own colours.
        if self._look.has_cursor_bar:
            return self._cursor_bar(lead, place)
        if not cursor.styles & REVERSE:
            return [(text, attr._replace(bg=None).over(cursor)) for text, attr in lead + fit_row(row, self._cells)]
        if self._has_colours(place):  # in reverse, each would become a patch of background
            return lead + [(text, attr.over(cursor._replace(styles=cursor.styles ^ REVERSE))) for text, attr in row]
        if self._options.highlights_line:
            row = fit_row(row, self._cells)
        return lead + [(text, cursor.over(Attr(styles=attr.styles))) for text, attr in row]

    def _cursor_bar(self, lead: Row, place: int) -> Row:
        """Return the current line as one bar. Other colours would not be readable on it, so the match is underlined."""
        cursor = self._look.roles["cursor"]
        style = self._style._replace(marked=Attr(styles=UNDERLINE))
        row = fit_row(self._line_row(self._catalogue.store[place], place, style=style), self._cells)
        bar = [(text, cursor.over(Attr(styles=attr.styles & ~REVERSE))) for text, attr in lead + row]

        if cursor.styles & REVERSE:  # a pointer in reverse would be a hole in the bar
            bar[0] = lead[0]
        elif self._options.pointer is None:  # the usual pointer merges with the bar
            bar[0] = (lead[0][0], lead[0][1].over(cursor))
        return bar

    def _has_colours(self, place: int) -> bool:
        attributes = self._catalogue.shape.attributes(self._catalogue.store[place], place)
        return any(attr.fg is not None or attr.bg is not None for attr in attributes)
