"""The cursor and the part of the rows that is in view, and how smenu moves them."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from ..words.store import WordStore
from .layout import Layout


class Window:
    """The cursor, and the rows and cells in view."""

    def __init__(self, store: WordStore, layout: Layout) -> None:
        self._store = store
        self.layout = layout
        self.height = 1
        self.cursor = 0
        self.top = 0
        self.shift = 0
        """The first cell of the rows that is in view."""

    @property
    def span(self) -> int:
        """How many cells of a row are in view."""
        return max(self.layout.width - 3, 1)

    @property
    def view(self) -> range:
        """The rows in view."""
        return range(self.top, self.layout.clamp(self.top + self.height - 1) + 1)

    @property
    def row(self) -> int:
        return self.layout.row_of(self.cursor)

    def visible(self, row: int) -> range:
        """Return the words of a row that are wholly in view."""
        words = self.layout.words_in(row)
        if not self.layout.overflows:
            return words
        edges = self.layout.edges(row)
        first = bisect_left(edges, self.shift, hi=len(words))
        return words[first : max(bisect_left(edges, self.shift + self.span + 2) - 1, first)]

    def first_selectable(self, words: range) -> int | None:
        found = self._store.selectable.find(1, words.start, words.stop)
        return found if found >= 0 else None

    def last_selectable(self, words: range) -> int | None:
        found = self._store.selectable.rfind(1, words.start, words.stop)
        return found if found >= 0 else None

    def _after(self, word: int) -> int | None:
        """Return the first selectable word at or after an index."""
        return self.first_selectable(range(word, len(self._store)))

    def _before(self, word: int) -> int | None:
        """Return the last selectable word before an index."""
        return self.last_selectable(range(word))

    # Following the cursor

    def centre(self) -> None:
        """Put the cursor's row in the middle, as far as the ends allow."""
        self.top = max(self.layout.clamp(self.row + self.height // 2) - self.height + 1, 0)
        self._follow_sideways()

    def jump(self, word: int | None) -> None:
        """Go to a word anywhere. If it is out of view, the window is centred on it."""
        if word is not None:
            self.cursor = word
            if self.row not in self.view:
                self.centre()
            self._follow_sideways()

    def _scroll_to(self, top: int) -> None:
        """Scroll towards a top row, as far as the cursor stays in view and the window stays full."""
        row = self.row
        top = max(min(top, row), row - self.height + 1, 0)
        self.top = max(min(top, self.layout.clamp(top + self.height - 1) - self.height + 1), 0)

    def _follow_sideways(self) -> None:
        if not self.layout.overflows:
            self.shift = 0
            return
        start, end = self.layout.extent(self.cursor)
        if start < self.shift:
            self.shift = start
        elif end - self.shift >= self.span:
            edges = self.layout.edges(self.row)
            self.shift = min(edges[bisect_right(edges, end - self.span)], start)

    # Moves

    def left(self) -> None:
        if (target := self._before(self.cursor)) is None:
            return
        if self.layout.overflows and self.layout.row_of(target) != self.row:
            self._shift_to_row_end(self.layout.row_of(target))
        self._step_to(target)

    def _shift_to_row_end(self, row: int) -> None:
        """Bring a row's end into view. smenu walks back over excluded words one by one, and so passes it."""
        edges = self.layout.edges(row)
        self.shift = edges[min(bisect_right(edges, edges[-1] - 2 - self.span), len(edges) - 2)]

    def right(self) -> None:
        if (target := self._after(self.cursor + 1)) is None:
            return
        if self.layout.row_of(target) != self.row:
            self.shift = 0
        self._step_to(target)

    def _step_to(self, word: int) -> None:
        self.cursor = word
        self._scroll_to(self.top)
        self._follow_sideways()

    def up(self, rows: int = 1) -> None:
        layout = self.layout
        found = self._before(layout.words_in(max(self.row - rows, 0)).stop)
        if found is None:
            found = self._after(0) or 0
        self._move_to_row(layout.row_of(found), asked=-rows)

    def down(self, rows: int = 1) -> None:
        layout = self.layout
        found = self._after(layout.words_in(layout.clamp(self.row + rows)).start)
        if found is None:
            found = self._before(len(self._store)) or 0
        self._move_to_row(layout.row_of(found), asked=rows)

    def _move_to_row(self, row: int, asked: int) -> None:
        """Move the cursor to a row. If that is out of view, scroll by what was asked plus the excluded rows skipped.

        If there is no row to go to, scroll all the same: that brings excluded rows at either end into view.
        """
        distance = row - self.row
        if distance:
            self.cursor = self._beneath(row)
        elif asked < 0:
            asked *= 2  # smenu uncovers the rows at the top twice as fast
        if not distance or row not in self.view:
            self._scroll_to(self.top + max(asked, distance, key=abs))
        self._follow_sideways()

    def _beneath(self, row: int) -> int:
        """Return the word of another row that best lines up with the cursor. The row has a selectable word."""
        start, end = self.layout.extent(self.cursor)
        words = self.layout.words_in(row)
        edges = self.layout.edges(row)

        # Take the word under the cursor's first cell, or the next word if the cursor covers more of that.
        place = bisect_right(edges, start, hi=len(words)) - 1
        if place == len(words) - 1 and place:
            place -= 1
        if place + 1 < len(words) and edges[place + 1] - 2 - start < end - edges[place + 1]:
            place += 1

        found = self.last_selectable(words[: place + 1])
        if found is None:
            return self.first_selectable(words) or 0
        return found

    def line_start(self) -> None:
        self.shift = 0
        self.jump(self.first_selectable(self.layout.words_in(self.row)))

    def line_end(self) -> None:
        self.jump(self.last_selectable(self.layout.words_in(self.row)))

    def _words_in_view(self) -> range:
        return range(self.layout.words_in(self.top).start, self.layout.words_in(self.view[-1]).stop)

    def window_start(self) -> None:
        self.jump(self.first_selectable(self._words_in_view()))

    def window_end(self) -> None:
        self.jump(self.last_selectable(self._words_in_view()))

    def first(self) -> None:
        self.shift = 0
        self.jump(self._after(0))

    def last(self) -> None:
        self.jump(self._before(len(self._store)))

    def to_row(self, row: int) -> None:
        """Go to the first word that can be chosen from a row on."""
        found = self._after(self.layout.words_in(self.layout.clamp(row)).start)
        if found is None:
            found = self._before(len(self._store))
        self.jump(found)

    def show_from_row(self, top: int) -> None:
        """Scroll to a row. A cursor that would leave the view goes to the nearest word in it."""
        self.top = top
        if self.row in self.view:
            return
        words = self._words_in_view()
        if self.row < top:
            found = self.first_selectable(words)
        else:
            found = self.last_selectable(words)

        if found is None:
            self.to_row(top)
        else:
            self.jump(self._beneath(self.layout.row_of(found)))

    def show_from_column(self, column: int) -> None:
        """Scroll sideways to a word of the cursor's row. The cursor stays in view, as in `show_from_row`."""
        edges = self.layout.edges(self.row)
        self.shift = edges[min(column, len(edges) - 2)]
        words = self.visible(self.row)
        if self.cursor in words:
            return

        if self.cursor < words.start:
            found = self.first_selectable(words)
        else:
            found = self.last_selectable(words)
        self.jump(self.cursor if found is None else found)

    def shift_left(self, row: int | None = None) -> None:
        """Bring one more word of a row into view on the left, if the cursor stays in view."""
        edges = self.layout.edges(self.row if row is None else row)
        place = bisect_left(edges, self.shift, hi=len(edges) - 1) - 1
        if place >= 0 and self.layout.extent(self.cursor)[1] - edges[place] < self.span:
            self.shift = edges[place]

    def shift_right(self, row: int | None = None) -> None:
        """Move one word of a row out of view on the left, if any row is cut and the cursor stays in view."""
        edges = self.layout.edges(self.row if row is None else row)
        place = bisect_right(edges, self.shift)
        more = any(self.visible(each).stop < self.layout.words_in(each).stop for each in self.view)
        if more and place < len(edges) - 1 and edges[place] <= self.layout.extent(self.cursor)[0]:
            self.shift = edges[place]
