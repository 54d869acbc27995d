"""smenu's rows, as a function of its state."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Literal

from ....core.display import scrollbar
from ....core.display.attributes import PLAIN, REVERSE, Attr
from ....core.display.cells import pad, width
from ....core.display.marking import UNDRAWN, cut_around, highlighted
from ....core.display.rows import Row, crop_row, row_width
from ....core.display.scrollbar import ScrollBar, Slider
from ....core.records import NamedTuple
from ..options.escapes import printable
from ..options.palette import default_attribute
from ..state.model import State
from ..words.numbering import label

_LEAST_START = 4
"""The fewest cells in which the prefix of a cut word is worth showing."""
_CURSORS = {
    (False, False): "cursor",
    (True, False): "cursor_on_tag",
    (False, True): "cursor_marked",
    (True, True): "cursor_on_tag_marked",
}
"""The role of the cursor, by whether its word is tagged and whether it is marked."""
_TIMEOUT_RESULTS = {"current": "the current word is chosen", "quit": "quitting with no choice", "word": "choosing "}


class _Look(NamedTuple):
    """The attributes of one word."""

    field: Attr
    highlight: Attr
    """The attribute of the characters that match the search."""


class Hit(NamedTuple):
    """What lies under the mouse: a word, a cell of a bar, or the arrow at either end of a row."""

    part: Literal["word", "vertical bar", "horizontal bar", "left", "right"]
    place: int
    """The word's index, the cell within the bar, or the row's number."""


def message_lines(state: State) -> list[str]:
    """Return the title, then the countdown."""
    options = state.options
    lines = options.message.split("\n") if options.message is not None else []
    if options.timeout and options.timeout.shown:
        seconds = options.timeout.seconds if state.countdown is None else state.countdown
        result = _TIMEOUT_RESULTS[options.timeout.kind] + printable(options.timeout.word, utf8=options.utf8)
        lines.append(f"[{seconds:>{len(str(options.timeout.seconds))}}s until {result}]")
    return lines


def header_height(state: State, height: int) -> int:
    """Return the rows above the window: the message and an empty row, as far as they leave the window a row."""
    lines = len(message_lines(state))
    if not lines:
        return 0
    return min(lines + 1, height - 1)


def wants_horizontal_bar(state: State) -> bool:
    options = state.options
    return options.scroll_bar and options.horizontal_bar != "never" and state.window.layout.overflows


class View:
    """One frame. A framed one keeps its scroll bar at the edge and marks the words it has to cut."""

    def __init__(self, state: State, palette: Mapping[str, Attr], height: int, framed: bool) -> None:
        self._state = state
        self._palette = palette
        self._height = height
        self._framed = framed
        self._window = window = state.window
        self._layout = layout = window.layout
        self._options = options = state.options
        self._rows = window.view
        self._header = header_height(state, height)

        self._indent = 0
        if options.centre:
            self._indent = max(layout.width - 2 - layout.longest, 0) // 2

        # The original puts its scroll bar right after the longest row.
        self._bar_x = layout.width - 1
        if not framed:
            self._bar_x = min(self._indent + layout.longest + 1, self._bar_x)

        self._down = scrollbar.ASCII_VERTICAL
        self._across = scrollbar.ASCII_HORIZONTAL
        if options.utf8:
            self._down = scrollbar.VERTICAL
            self._across = scrollbar.HORIZONTAL

    def rows(self) -> list[Row]:
        body = [self._row(row) for row in self._rows]
        if bar := self.vertical_bar():
            for row, span in zip(body, self._bar_spans(bar, across=False), strict=True):
                row += [(" " * (self._bar_x - row_width(row)), PLAIN), span]
        if bar := self.horizontal_bar():
            body.append(self._bar_spans(bar, across=True))
        return [crop_row(row, self._layout.width) for row in (self._message() + body)[: self._height]]

    def _bar_spans(self, bar: ScrollBar | Slider, across: bool) -> Row:
        attr = self._palette["bar"]
        if isinstance(bar, Slider):
            return bar.spans(attr, across=across, utf8=self._options.utf8)
        return [(glyph, attr) for glyph in bar.draw(self._across if across else self._down)]

    def _message(self) -> list[Row]:
        lines = [line.translate(UNDRAWN) for line in message_lines(self._state)]
        widest = max(map(width, lines), default=0)
        indent = ""
        if self._options.centre:
            indent = " " * ((self._layout.width - 3 - widest) // 2)

        rows: list[Row] = [[(indent, PLAIN), (pad(line, widest), self._palette["message"])] for line in lines]
        return [*rows, []][: self._header]

    def vertical_bar(self) -> ScrollBar | Slider | None:
        total = max(self._layout.rows, self._rows.stop)
        if not self._options.scroll_bar or total <= len(self._rows):
            return None
        if self._framed:
            return Slider(len(self._rows), total, self._rows)

        # A bar of one cell has room for one arrow, and the down arrow wins.
        bar = ScrollBar.at(len(self._rows), self._window.row, total, self._rows)
        if bar.length == 1 and bar.more_after:
            return bar._replace(more_before=False)
        return bar

    def horizontal_bar(self) -> ScrollBar | Slider | None:
        window = self._window
        layout = self._layout
        if not wants_horizontal_bar(self._state):
            return None
        words = layout.words_in(window.row)
        if self._options.horizontal_bar == "auto" and window.visible(window.row) == words:
            return None

        if self._framed:
            shown = window.visible(window.row)
            start = shown.start - words.start
            return Slider(layout.width - 1, len(words), range(start, start + max(len(shown), 1)))

        # The original's thumb shows where the cursor is among the row's selectable words, not what is in view.
        first = window.first_selectable(words) or 0
        last = window.last_selectable(words) or 0
        origin = layout.extent(first)[0]
        reach = max(layout.extent(last)[1] - origin, 1)
        start, end = ((cell - origin) * (layout.width - 4) // reach for cell in layout.extent(window.cursor))
        return ScrollBar(
            layout.width - 1, range(start, end + 1), more_before=window.cursor > first, more_after=window.cursor < last
        )

    def _row(self, number: int) -> Row:
        layout = self._layout
        gutter = self._options.gutter
        words = layout.words_in(number)
        shown = self._window.visible(number)
        row: Row = [(" " * self._indent, PLAIN)]
        if layout.overflows:
            row.append((self._across.before if self._window.shift else " ", self._palette["shift"]))

        for word in shown:
            row += self._slot(word)
            if word == shown[-1] and word != words[-1] and not self._room_after(shown):
                # The arrow takes the place of this word's separator.
                break
            if gutter and not layout.ends_line(word):
                row.append((gutter[min(word - words.start, len(gutter) - 1)], self._palette["gutter"]))
            elif word != words[-1]:
                row.append((" ", PLAIN))

        if shown.stop < words.stop:
            if room := self._room_after(shown):
                row += self._slot(shown.stop, room)
            row.append((self._across.after, self._palette["shift"]))
        return row

    def _room_after(self, shown: range) -> int:
        """Return the cells for the start of the first word that does not fit. The original leaves them empty."""
        if not (self._framed and shown):
            return 0
        used = self._layout.extent(shown[-1])[1] + 2 - self._layout.extent(shown[0])[0]
        room = self._window.span - used
        if room < self._layout.label + _LEAST_START:
            return 0
        return room

    def _slot(self, word: int, cells: int | None = None) -> Row:
        """Return a word's number, text and padding. With `cells`, return only their start."""
        state = self._state
        layout = self._layout
        numbering = self._options.numbering
        start, end = layout.extent(word)
        cells = cells or end + 1 - start

        row: Row = [(" " * layout.label_of(word), PLAIN)]
        if numbering and (number := state.store.number(word)) is not None:
            row = [(label(numbering, number, layout.digits), self._palette["daccess"]), (" ", PLAIN)]

        whole = state.store[word]
        room = cells - layout.label_of(word)
        query = state.search.query
        found: Sequence[int] = ()
        if query and not state.search.refused and state.store.selectable[word]:
            found = query.positions(whole)
        field, highlight = self._look(word, matches=bool(found))

        # A verbatim line that is too long is cut around its match. Any other word keeps its prefix.
        ellipsis = "…" if self._framed and self._options.utf8 else ""
        if self._options.verbatim:
            text, found = cut_around(whole, found, room, ellipsis)
        else:
            text, _ = cut_around(whole, (), room, ellipsis)

        before, after = state.padding(word, text)
        if before + width(text) > room:
            before = room - width(text)
        marked = highlighted(text, found, field, highlight)
        return crop_row([*row, (" " * before, field), *marked, (" " * after, field)], cells)

    def _look(self, word: int, matches: bool) -> _Look:
        if not self._state.store.selectable[word]:
            return _Look(field=self._palette["exclude"], highlight=self._palette["exclude"])
        if word != self._window.cursor:
            return self._word_look(word, matches)

        look = self._cursor_look(word)
        if self._state.flashing:
            return _Look(field=_flashed(look.field), highlight=_flashed(look.highlight))
        return look

    @property
    def _error_infix(self) -> str:
        """What turns a role such as `match_text` into `match_err_text` after a character that matched nothing."""
        search = self._state.search
        return "_err" if search.approximate or search.refused else ""

    def _word_look(self, word: int, matches: bool) -> _Look:
        """Return the look of a selectable word that is not under the cursor."""
        state = self._state
        palette = self._palette
        error = self._error_infix
        level = state.store.level(word)

        # In the original, the colour of -1 to -9 hides the mark.
        if word == state.tags.mark and not matches and (self._framed or not level):
            field = palette["marked"]
        elif level:
            field = palette[f"special{level}"]
        elif matches:
            field = state.own_attribute(word) or PLAIN
        else:
            field = state.own_attribute(word) or palette["include"]

        if matches:
            field = palette[f"match{error}_field"].over(field)
        highlight = palette[f"match{error}_text"]
        if word in state.tags:
            field = palette["tag"].over(field)
            highlight = palette["tag"].over(highlight)
        return _Look(field, highlight)

    def _cursor_look(self, word: int) -> _Look:
        state = self._state
        palette = self._palette
        error = self._error_infix
        tagged = word in state.tags
        marked = word == state.tags.mark

        if state.search.typing:
            under = Attr(styles=palette["tag"].styles) if tagged else PLAIN
            field = palette[f"search{error}_field"].over(under)
            return _Look(field, highlight=palette[f"search{error}_text"].over(under))

        # While another word is marked, the original forgets the user's attribute for the cursor.
        role = _CURSORS[tagged, marked]
        if state.tags.mark is not None and not marked and not self._framed:
            field = default_attribute(role, self._options)
        else:
            field = palette[role]
        return _Look(field, highlight=field.over(palette.get("cursor_match", palette[f"match{error}_text"])))

    def hit(self, x: int, y: int) -> Hit | None:
        """Return what lies under a cell."""
        y -= self._header
        if y == len(self._rows) and self.horizontal_bar():
            return Hit("horizontal bar", x)
        if not 0 <= y < len(self._rows):
            return None
        if x == self._bar_x and self.vertical_bar():
            return Hit("vertical bar", y)

        row = self._rows[y]
        edge = self._indent + (1 if self._layout.overflows else 0)
        if x == 0 and self._window.shift:
            return Hit("left", row)

        shown = self._window.visible(row)
        for word in shown:
            start, end = self._layout.extent(word)
            if edge <= x <= edge + end - start:
                return Hit("word", word)
            edge += end - start + 2
        if shown.stop == self._layout.words_in(row).stop:
            return None

        # The row goes on: it may end in the prefix of one more word, and then has an arrow.
        room = self._room_after(shown)
        if edge <= x < edge + room:
            return Hit("word", shown.stop)
        arrow_x = edge + room
        if shown and not room:
            arrow_x -= 1
        return Hit("right", row) if x == arrow_x else None


def _flashed(attr: Attr) -> Attr:
    return attr._replace(styles=attr.styles ^ REVERSE)
