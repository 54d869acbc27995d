"""The picker as rows."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....core.display import scrollbar
from ....core.display.attributes import BOLD, DIM, PLAIN, REVERSE, UNDERLINE, Attr
from ....core.display.cells import crop, width
from ....core.display.rows import Row, crop_row, fit_row
from ....core.engine import Display
from ....core.files.decoding import locale_is_utf8
from ....core.input.editor import Editor
from ..catalogue import Catalogue
from ..keys import HOTKEYS
from ..options import Size
from ..selection import Cursor, Tags
from .layout import Box, divided
from .lines import Columns, line_row, printable

if TYPE_CHECKING:
    from .pane import Pane

INLINE_HEIGHT, LOWEST_HEIGHT = Size(20), 3
SAMPLE = 100
"""So many lines set a table's widths before they are seen."""
ROLES = {
    "prompt": Attr(4, styles=BOLD),
    "cursor": Attr(styles=BOLD | REVERSE),
    "pointer": Attr(4, styles=BOLD),
    "match": Attr(2, styles=BOLD | UNDERLINE),
    "tag": Attr(2, styles=BOLD),
    "hotkey": Attr(3, styles=BOLD),
    "header": Attr(6, styles=BOLD),
    "count": Attr(styles=DIM),
    "bar": Attr(styles=DIM),
}
_SIGNS = {"pointer": "▌", "tag": "●", "ellipsis": "…", "across": "─", "down": "│"}
_ASCII_SIGNS = {"pointer": ">", "tag": "*", "ellipsis": "..", "across": "-", "down": "|"}


class View:
    def __init__(self, catalogue: Catalogue, editor: Editor, cursor: Cursor, tags: Tags, display: Display) -> None:
        self.size = (80, 24)
        self.pane: Pane | None = None
        self.list_box = Box(0, 1, 80, 23)
        """As it was last laid out, like the next two."""
        self.pane_box: Box | None = None
        self.bar: scrollbar.ScrollBar | None = None
        self.caret: tuple[int, int] | None = None
        self._catalogue, self._editor, self._cursor, self._tags = catalogue, editor, cursor, tags
        self._options = catalogue.options
        self._display = display
        is_utf8 = locale_is_utf8(os.environ)
        self._signs = _SIGNS if is_utf8 else _ASCII_SIGNS
        self._glyphs = scrollbar.SOLID_VERTICAL if is_utf8 else scrollbar.ASCII_VERTICAL
        self._columns = Columns()
        self._sampled = 0
        self._drawn: dict[int, Row] = {}
        self._drawn_for: object = None
        self.restyle({})

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        usual = {name: Attr(styles=attr.styles) for name, attr in ROLES.items()} if os.getenv("NO_COLOR") else ROLES
        self._roles, self._drawn_for = {**usual, **roles}, None

    def counts(self) -> tuple[str, ...]:
        """Dots say that the figures will still change."""
        catalogue, tagged = self._catalogue, len(self._tags.places)
        more = "" if catalogue.reader.ended and not self._cursor.results.is_behind else self._signs["ellipsis"]
        total = f"{self._cursor.results.count:,}/{catalogue.store.count:,}{more}"
        return (f"{tagged:,} tagged", total) if tagged else (total,)

    # Layout

    @property
    def _header_height(self) -> int:
        return len(self._options.header.splitlines()) + len(self._catalogue.store.header)

    def _height(self) -> int:
        """An inline window is no taller than all the lines need, and does not shrink with the matches."""
        if self._display != "inline":
            return self.size[1]
        most = min(max((self._options.height or INLINE_HEIGHT).of(self.size[1]), LOWEST_HEIGHT), self.size[1])
        needed = (not self._options.hotkeys) + self._header_height + max(self._catalogue.store.count, 1)
        return most if self.pane else min(most, needed)

    def lay_out(self) -> Box:
        box, self.pane_box = divided(self.size[0], self._height(), self._options.window if self.pane else None)
        above = min((not self._options.hotkeys) + self._header_height, max(box.height - 1, 1))
        self.list_box = Box(box.x, box.y + above, box.width, box.height - above)
        return box

    def rows(self) -> list[Row]:
        box = self.lay_out()
        listed = self._list_rows()
        above = [*([] if self._options.hotkeys else [self._query_row(box)]), *self._header_rows(box)]
        rows = [crop_row(row, box.width) for row in above[: self.list_box.y - box.y] + listed]
        if not (self.pane and self.pane_box):
            return rows
        other, bar = self.pane.rows(self.pane_box.width, self.pane_box.height, self._roles["count"]), self._roles["bar"]
        if self.pane_box.width == box.width and self.pane_box.x == box.x:
            rule = [(self._signs["across"] * box.width, bar)]
            return [*other, rule, *rows] if box.y else [*rows, rule, *other]
        left, right, cells = (other, rows, self.pane_box.width) if box.x else (rows, other, box.width)
        rule = [(f" {self._signs['down']} ", bar)]
        return [[*fit_row(one, cells), *rule, *two] for one, two in zip(left, right, strict=True)]

    # The parts

    def _query_row(self, box: Box) -> Row:
        prompt = crop(printable(self._options.prompt), box.width // 2)
        counts = "" if self._display == "framed" else " " + "  ".join(self.counts())
        counts = counts if width(prompt + counts) + 8 < box.width else ""
        room = max(box.width - width(prompt + counts) - 1, 1)
        text, x = self._editor.window(room)
        self.caret = (box.x + min(width(prompt) + x, box.width - 1), box.y)
        return [(prompt, self._roles["prompt"]), *fit_row([(text, PLAIN)], room), (counts, self._roles["count"])]

    @property
    def _margin(self) -> int:
        return 4 if self._options.hotkeys else 2

    def _header_rows(self, box: Box) -> list[Row]:
        from_input = list(enumerate(self._catalogue.store.header[: box.height]))
        cells, attr = max(box.width - self._margin, 0), self._roles["header"]
        rows = [self._given_header_row(text, cells) for text in self._options.header.splitlines()[: box.height]]
        rows += [self._line_row(line, place, cells, is_match=False) for place, line in from_input]
        return [[(" " * self._margin, PLAIN), *((text, own.over(attr)) for text, own in row)] for row in rows]

    def _given_header_row(self, text: str, cells: int) -> Row:
        from ....core.display.ansi import coloured

        runs = coloured(text)[0]
        return line_row("".join(run for run, _ in runs), cells, [attr for run, attr in runs for _ in run])

    def _line_row(self, line: str, place: int, cells: int, is_match: bool = True) -> Row:
        shape = self._catalogue.shape
        shown = shape.shown(line, place)
        marks = [at for fit in self._cursor.results.fits(shape.parts(shown)) for at in fit.places] if is_match else []
        columns = self._columns if shape.is_table else None
        attributes = shape.attributes(line, place)
        return line_row(shown, cells, attributes, marks, self._roles["match"], columns, self._signs["ellipsis"])

    def _widen_columns(self, places: list[int]) -> None:
        store, shape = self._catalogue.store, self._catalogue.shape
        if store.header:
            self._columns.admit(shape.shown(store.header[-1], len(store.header) - 1))
        sample, self._sampled = store.places[self._sampled : SAMPLE], store.count
        for place in (*sample, *(place for place in places if place not in self._drawn)):
            self._columns.admit(shape.shown(store[place], place))

    def _list_rows(self) -> list[Row]:
        box, cursor = self.list_box, self._cursor
        ranks, count = cursor.in_view(box.height) if box.height else range(0), cursor.results.count
        places = [cursor.results[rank] for rank in ranks]
        has_bar = 0 < box.height < count and box.width > 8
        self.bar = scrollbar.ScrollBar.at(box.height, cursor.rank, count, ranks) if has_bar else None
        cells = max(box.width - self._margin - 2 * has_bar, 0)
        if self._catalogue.shape.is_table:
            self._widen_columns(places)
        drawn_for = (cursor.results.query_text, cells, tuple(self._columns.widths))
        kept, self._drawn_for = self._drawn if drawn_for == self._drawn_for else {}, drawn_for
        store = self._catalogue.store
        self._drawn = {place: kept.get(place) or self._line_row(store[place], place, cells) for place in places}
        rows = [self._entry(rank, place, cells) for rank, place in zip(ranks, places, strict=True)]
        rows += [[]] * (box.height - len(rows))
        if not self.bar:
            return rows
        glyphs = zip(rows, self.bar.draw(self._glyphs), strict=True)
        return [[*fit_row(row, box.width - 1), (glyph, self._roles["bar"])] for row, glyph in glyphs]

    def _entry(self, rank: int, place: int, cells: int) -> Row:
        roles, signs, is_current = self._roles, self._signs, rank == self._cursor.rank
        row = self._drawn[place]
        lead = [
            (signs["pointer"] if is_current else " ", roles["pointer"]),
            (signs["tag"] if place in self._tags.places else " ", roles["tag"]),
        ]
        if self._options.hotkeys:
            lead.append((f"{HOTKEYS[rank : rank + 1]:2}", roles["hotkey"]))
        if not is_current:
            return lead + row
        cursor = roles["cursor"]
        if cursor.styles & REVERSE:  # a colour would become a patch of background
            return lead + [(text, cursor.over(Attr(styles=attr.styles))) for text, attr in row]
        return [(text, attr._replace(bg=None).over(cursor)) for text, attr in lead + fit_row(row, cells)]
