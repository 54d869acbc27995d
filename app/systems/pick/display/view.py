"""The picker as rows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....core.display.attributes import PLAIN, Attr
from ....core.display.cells import width
from ....core.display.rows import Row, crop_row, fit_row, overlay, row_width
from ....core.display.scrollbar import ScrollBar, Slider
from ....core.empty import EmptyState
from ....core.engine import Display
from ....core.input.editor import Editor
from ..catalogue import Catalogue
from ..options import BORDERS
from ..selection import Cursor, Tags
from ..window import Box, Size, Window, divided, inside
from .lines import coloured_row
from .listing import Listing
from .look import Look

if TYPE_CHECKING:
    from .pane import Pane, Previewer

INLINE_HEIGHT, LOWEST_HEIGHT = Size(20), 3
NARROWEST_QUERY = 8
MOST_MESSAGE_LINES = 4
EMPTY_INDENT = 2
_UPSIDE_DOWN = str.maketrans("▲▼┐┘^v\\/", "▼▲┘┐v^/\\")


class View:
    """Lays the picker out, and draws its query, header, list, preview and border."""

    def __init__(self, catalogue: Catalogue, editor: Editor, cursor: Cursor, tags: Tags, display: Display) -> None:
        self.size = (80, 24)
        self.pane: Pane | None = None
        self.window = catalogue.options.window
        self.inner = Box(0, 0, 80, 24)
        """What the border leaves, as it was last laid out. The next two boxes count from its corner."""
        self.list_box = Box(0, 1, 80, 23)
        self.pane_box: Box | None = None
        self.caret: tuple[int, int] | None = None
        self.message = ""
        """Why a command did not run or failed. It stands next to the query."""
        self.empty: EmptyState | None = None
        """What stands in place of the list, if that has no lines."""

        self._editor = editor
        self._cursor = cursor
        self._tags = tags
        self._options = catalogue.options
        self._display = display
        self._look = Look(self._options, {}, is_framed=display == "framed")
        self.show(catalogue)

    def show(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self.listing = Listing(catalogue, self._cursor, self._tags, self._look)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self._look = Look(self._options, roles, is_framed=self._display == "framed")
        self.show(self._catalogue)

    def preview_with(self, previewer: Previewer | None) -> Pane:
        from .pane import Pane

        self.pane = self.pane or Pane()
        self.pane.previewer = previewer
        return self.pane

    def counts(self) -> tuple[str, ...]:
        """Return the counts of tags, matches and lines. An ellipsis shows that they will still change."""
        if self._options.info == "hidden":
            return ()
        catalogue = self._catalogue
        tagged = len(self._tags.places)
        more = "" if catalogue.reader.ended and not self._cursor.results.is_behind else self._look.glyphs["ellipsis"]
        listed = catalogue.store.count - len(catalogue.store.excluded)
        total = f"{self._cursor.results.count:,}/{listed:,}{more}"
        return (f"{tagged:,} tagged", total) if tagged else (total,)

    # Layout

    def _heading_height(self, cells: int) -> int:
        query_height = 0 if self._options.hotkeys else 1
        header_height = len(self._options.header.splitlines()) + len(self._catalogue.store.header)
        return query_height + len(self._message_rows(cells)) + header_height

    def _message_rows(self, cells: int) -> list[Row]:
        if not self.message:
            return []
        from textwrap import wrap

        attr = self._look.roles["notice"]
        return [[(line, attr)] for line in wrap(self.message, max(cells, 1))[:MOST_MESSAGE_LINES]]

    @property
    def height(self) -> int:
        """The rows to take.

        An inline window is no taller than all the lines need, and does not shrink with the matches.
        """
        options = self._options
        lines = self.size[1]
        if self._display != "inline":
            return lines
        size = options.height or INLINE_HEIGHT
        least = LOWEST_HEIGHT
        if size.is_percent:
            least = max(least, options.min_height)
        most = min(max(size.of(lines), least), lines)
        if self.pane or (options.as_fzf and not size.shrinks):
            return most

        border = sum(side in BORDERS[options.border] for side in ("top", "bottom"))
        cells = inside(self.size[0], most, BORDERS[options.border]).width
        return min(most, border + self._heading_height(cells) + max(self._catalogue.store.count, 1))

    @property
    def window_in_force(self) -> Window:
        """The preview's window, or its other form if the screen is narrower than --preview-window says."""
        window = self.window
        room = self.size[0] if window.side in ("left", "right") else self.height
        if window.if_narrow and window.size.of(room) < window.narrower_than and not window.is_hidden:
            return window.if_narrow
        return window

    def lay_out(self) -> Box:
        """Set the boxes, and return that of the query, header and list together."""
        window = self.window_in_force
        self.inner = inside(self.size[0], self.height, BORDERS[self._options.border])
        has_pane = self.pane is not None and self.pane.is_in_use and not window.is_hidden
        box, self.pane_box = divided(self.inner.width, self.inner.height, window if has_pane else None)
        heading = min(self._heading_height(box.width), box.height - 1)
        top = heading if self._options.layout == "reverse" else 0
        self.list_box = Box(box.x, box.y + top, box.width, box.height - heading)
        return box

    # Rows

    def rows(self) -> list[Row]:
        box = self.lay_out()
        rows = [crop_row(row, box.width) for row in self._own_rows(box)]
        return self._bordered(self._with_preview(rows, box))

    def _own_rows(self, box: Box) -> list[Row]:
        """Return the rows of the query, the header and the list, and set `caret`."""
        listed = self._list_rows()
        given, from_input = self.listing.header_rows(box.height)
        is_on_top = self._options.layout == "reverse"
        query, x = self._query_row(box)
        room = box.height - len(listed)
        queries = [] if self._options.hotkeys else [query][:room]

        message = self._message_rows(box.width)[: room - len(queries)]
        if not is_on_top:
            message.reverse()
            given = given[::-1]
        header = [*message, *given, *from_input][: room - len(queries)]

        # The heading is listed from the edge of the screen inwards. `depth` is the query's index in it.
        if self._options.header_first:
            heading = [*header, *queries]
            depth = len(header)
        else:
            heading = [*queries, *header]
            depth = 0

        if is_on_top:
            y = box.y + depth
            rows = [*heading, *listed]
        else:
            y = box.y + box.height - 1 - depth
            rows = [*listed, *reversed(heading)]
        self.caret = (self.inner.x + box.x + x, self.inner.y + y) if queries else None
        return rows

    def _list_rows(self) -> list[Row]:
        rows = self.listing.rows(self.list_box)
        if self.empty:
            top, sentence = self._empty_rows(self.empty)
            rows[top : top + len(sentence)] = [[(" " * EMPTY_INDENT, PLAIN), *row] for row in sentence]
            return rows
        if bar := self.listing.bar:
            cells = self.list_box.width - 1
            rows = [[*fit_row(row, cells), span] for row, span in zip(rows, self._bar_spans(bar), strict=True)]
        return rows[::-1] if self._options.is_upward else rows

    def _bar_spans(self, bar: ScrollBar | Slider) -> Row:
        attr = self._look.roles["bar"]
        if isinstance(bar, Slider):
            return bar.spans(attr, utf8=self._look.is_utf8)

        glyphs = list(bar.draw(self._look.bar))
        if self._options.is_upward:  # the rows will be reversed, so the arrows and corners must be too
            glyphs = [glyph.translate(_UPSIDE_DOWN) for glyph in glyphs]
        return [(glyph, attr) for glyph in glyphs]

    def _empty_rows(self, empty: EmptyState) -> tuple[int, list[Row]]:
        """Return the row of the list where the sentence starts, and its rows. It stands in the best match's place."""
        box = self.list_box
        rows = empty.rows(box.width - EMPTY_INDENT, self._look.roles["count"])[: box.height]
        top = box.height - len(rows) if self._options.is_upward else 0
        return top, rows

    def hint_at(self, x: int, y: int) -> str | None:
        box = self.list_box
        x -= self.inner.x
        y -= self.inner.y
        if not (self.empty and box.has(x, y)):
            return None
        top = box.y + self._empty_rows(self.empty)[0]
        return self.empty.hint_at(x - box.x - EMPTY_INDENT, y - top, box.width - EMPTY_INDENT)

    def _query_row(self, box: Box) -> tuple[Row, int]:
        """Return the row, and the caret's cell in it."""
        roles = self._look.roles
        prompt = crop_row(coloured_row(self._options.prompt, roles["prompt"]), box.width // 2)
        used = row_width(prompt)

        # In the frame, the counts are on the status line instead.
        counts = "" if self._display == "framed" else " " + "  ".join(self.counts())
        if used + width(counts) + NARROWEST_QUERY >= box.width:
            counts = ""

        room = max(box.width - used - width(counts) - 1, 1)
        text, x = self._editor.window(room)
        typed: Row = [(text, PLAIN)]
        if not self._editor.line.text:
            typed = coloured_row(self._options.ghost, roles["count"])
        return [*prompt, *fit_row(typed, room), (counts, roles["count"])], min(used + x, box.width - 1)

    def _with_preview(self, rows: list[Row], box: Box) -> list[Row]:
        if not (self.pane and self.pane_box):
            return rows
        roles = self._look.roles
        glyphs = self._look.glyphs
        label = self._options.preview_label
        other = self.pane.rows(self.pane_box.width, self.pane_box.height, self.window_in_force, roles["count"])

        # The preview is above or below the list.
        if self.pane_box.width == box.width and self.pane_box.x == box.x:
            rule = self._rule(glyphs["across"], box.width, label)
            return [*other, rule, *rows] if box.y else [*rows, rule, *other]

        # The preview is beside the list, and its label takes its first row.
        if label:
            other = [self._rule(glyphs["across"], self.pane_box.width, label), *other[:-1]]
        if box.x:
            left, right, cells = other, rows, self.pane_box.width
        else:
            left, right, cells = rows, other, box.width
        rule = [(f" {glyphs['down']} ", roles["bar"])]
        return [[*fit_row(one, cells), *rule, *two] for one, two in zip(left, right, strict=True)]

    def _rule(self, glyph: str, cells: int, label: str) -> Row:
        """Return a line with a label in its middle."""
        line = [(glyph * cells, self._look.roles["bar"])]
        text = crop_row(coloured_row(label), cells)
        return overlay(line, (cells - row_width(text)) // 2, text) if label else line

    def _bordered(self, rows: list[Row]) -> list[Row]:
        if (self.inner.width, self.inner.height) == (self.size[0], self.height):
            return rows
        sides = BORDERS[self._options.border]
        attr = self._look.roles["bar"]
        label = self._options.border_label
        style = self._look.border

        def between(left: str, row: Row, right: str) -> Row:
            if "left" not in sides:
                left = ""
            if "right" not in sides:
                right = ""
            return [(left, attr), *row, (right, attr)]

        def edge(left_corner: str, label: str, right_corner: str) -> Row:
            rule = self._rule(style.horizontal, self.inner.width, label)
            return between(left_corner + style.horizontal, rule, style.horizontal + right_corner)

        rows = [between(f"{style.vertical} ", fit_row(row, self.inner.width), f" {style.vertical}") for row in rows]
        if "top" in sides:
            rows.insert(0, edge(style.top_left, label, style.top_right))
            label = ""  # it goes in the bottom edge only if there is no top edge
        if "bottom" in sides:
            rows.append(edge(style.bottom_left, label, style.bottom_right))
        return rows
