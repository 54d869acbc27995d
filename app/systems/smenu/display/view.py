"""smenu's rows, as a function of its state."""

from __future__ import annotations

from collections.abc import Mapping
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
_CURSORS = {
    (False, False): "cursor",
    (True, False): "cursor_on_tag",
    (False, True): "cursor_marked",
    (True, True): "cursor_on_tag_marked",
}
"""By whether its word is tagged, and whether it is marked."""
_ENDINGS = {"current": "the current word is chosen", "quit": "quitting with no choice", "word": "choosing "}


class Hit(NamedTuple):
    """What lies under the mouse: a word, a cell of a bar, or the shift mark of a row."""

    part: Literal["word", "vertical bar", "horizontal bar", "left", "right"]
    place: int


def message_lines(state: State) -> list[str]:
    """Return the title, then the countdown."""
    options = state.options
    lines = options.message.split("\n") if options.message is not None else []
    if options.timeout and options.timeout.shown:
        seconds = options.timeout.seconds if state.countdown is None else state.countdown
        ending = _ENDINGS[options.timeout.kind] + printable(options.timeout.word, utf8=options.utf8)
        lines.append(f"[{seconds:>{len(str(options.timeout.seconds))}}s until {ending}]")
    return lines


def header_height(state: State, height: int) -> int:
    """Return the rows above the window: the message and a blank one, as far as they leave the window a row."""
    lines = len(message_lines(state))
    return min(lines + 1, height - 1) if lines else 0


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
        self._indent = max(layout.width - 2 - layout.longest, 0) // 2 if options.centre else 0
        self._bar_x = layout.width - 1 if framed else min(self._indent + layout.longest + 1, layout.width - 1)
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
        indent = " " * ((self._layout.width - 3 - widest) // 2 if self._options.centre else 0)
        rows: list[Row] = [[(indent, PLAIN), (pad(line, widest), self._palette["message"])] for line in lines]
        return [*rows, []][: self._header]

    def vertical_bar(self) -> ScrollBar | Slider | None:
        total = max(self._layout.rows, self._rows.stop)
        if not self._options.scroll_bar or total <= len(self._rows):
            return None
        if self._framed:
            return Slider(len(self._rows), total, self._rows)
        bar = ScrollBar.at(len(self._rows), self._window.row, total, self._rows)
        return bar._replace(more_before=False) if bar.length == 1 and bar.more_after else bar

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
        first, last = window.first_selectable(words) or 0, window.last_selectable(words) or 0
        origin = layout.extent(first)[0]
        reach = max(layout.extent(last)[1] - origin, 1)
        start, end = ((cell - origin) * (layout.width - 4) // reach for cell in layout.extent(window.cursor))
        return ScrollBar(layout.width - 1, range(start, end + 1), window.cursor > first, window.cursor < last)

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
        """Return the cells for the start of the first word that does not fit. The original leaves them blank."""
        if not (self._framed and shown):
            return 0
        used = self._layout.extent(shown[-1])[1] + 2 - self._layout.extent(shown[0])[0]
        room = self._window.span - used
        return room if room >= self._layout.label + _LEAST_START else 0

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
        query = None if state.search.refused else state.search.query
        found = query.positions(whole) if query and state.store.selectable[word] else ()
        field, highlight = self._attributes(word, bool(found))
        ellipsis = "…" if self._framed and self._options.utf8 else ""
        text, marks = cut_around(whole, found if self._options.verbatim else (), room, ellipsis)
        before, after = state.padding(word, text)
        if before + width(text) > room:
            before = room - width(text)
        marked = highlighted(text, marks if self._options.verbatim else found, field, highlight)
        return crop_row([*row, (" " * before, field), *marked, (" " * after, field)], cells)

    def _attributes(self, word: int, matches: bool) -> tuple[Attr, Attr]:
        """Return how a word looks, and how its matching characters do."""
        state = self._state
        palette = self._palette
        tagged = word in state.tags
        marked = word == state.tags.mark
        error = "_err" if state.search.approximate or state.search.refused else ""
        if not state.store.selectable[word]:
            return palette["exclude"], palette["exclude"]
        if word != self._window.cursor:
            level = state.store.levels[word] if state.store.levels else 0
            usual = PLAIN if matches else palette["include"]
            base = palette[f"special{level}"] if level else state.own_attribute(word) or usual
            if marked and not matches and (self._framed or not level):  # in the original a level hides the mark
                base = palette["marked"]
            field = palette[f"match{error}_field"].over(base) if matches else base
            looks = field, palette[f"match{error}_text"]
            return (palette["tag"].over(looks[0]), palette["tag"].over(looks[1])) if tagged else looks
        if state.search.typing:
            under = Attr(styles=palette["tag"].styles) if tagged else PLAIN
            looks = palette[f"search{error}_field"].over(under), palette[f"search{error}_text"].over(under)
        else:
            role = _CURSORS[tagged, marked]
            # While another word is marked, the original forgets the user's attribute for the cursor.
            forgets = state.tags.mark is not None and not marked and not self._framed
            field = default_attribute(role, self._options) if forgets else palette[role]
            looks = field, field.over(palette.get("cursor_match", palette[f"match{error}_text"]))
        return (_flashed(looks[0]), _flashed(looks[1])) if state.flashing else looks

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
        room = self._room_after(shown)
        if edge <= x < edge + room:
            return Hit("word", shown.stop)
        mark_x = edge - 1 if shown and not room else edge + room
        return Hit("right", row) if x == mark_x else None


def _flashed(attr: Attr) -> Attr:
    return attr._replace(styles=attr.styles ^ REVERSE)
