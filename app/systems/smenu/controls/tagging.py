"""The tagging keys: single words, matches, rows, columns and ranges."""

from __future__ import annotations

from collections.abc import Iterable

from ..search.matches import Job
from ..state.model import State


def _between(first: int, last: int) -> range:
    """Return the range from one end to the other, both included, in either direction."""
    if first <= last:
        return range(first, last + 1)
    return range(first, last - 1, -1)


class Tagging:
    """The actions that tag and untag."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._tags = state.tags
        self._window = state.window

    def toggle(self) -> None:
        if self._window.cursor in self._tags:
            self.untag()
        else:
            self.tag()

    def tag(self) -> None:
        self._tags.add([self._window.cursor])

    def untag(self) -> None:
        self._tags.remove([self._window.cursor])

    def mark(self) -> None:
        self._tags.mark = self._window.cursor

    def unmark(self) -> None:
        self._tags.mark = None

    def matches_or_range(self) -> Job[None]:
        """Tag the matches if there are any. Otherwise set the mark, or tag from it to the cursor."""
        matches = self._state.search.matches
        if self._tags.mark is None and matches:
            for number, words in enumerate(matches.each_block()):
                self._tags.add(words, same_tagging=number > 0)
                yield
        else:
            self._from_mark(self._to_cursor(self._tags.mark))

    def untag_matches_or_undo(self) -> Job[None]:
        if not (matches := self._state.search.matches):
            self._tags.undo()
            return
        for words in matches.each_block():
            self._tags.remove(words)
            yield

    def column(self) -> None:
        if self._tags.mark is not None:
            self.column_range()
        elif self._state.options.mode == "column":
            # There are never more rows than words.
            last_row = self._window.layout.clamp(len(self._state.store))
            self._tags.add(self._column_words(range(last_row + 1)))

    def row(self) -> None:
        if self._tags.mark is not None:
            self.row_range()
        elif self._window.layout.keeps_lines:
            self._tags.add(self._window.layout.words_in(self._window.row))

    def column_range(self) -> None:
        if self._state.options.mode == "column":
            self._from_mark(self._down_the_column())

    def row_range(self) -> None:
        layout = self._window.layout
        mark = self._tags.mark
        if layout.keeps_lines and (mark is None or layout.row_of(mark) == self._window.row):
            self._from_mark(self._to_cursor(mark))

    def zone(self) -> None:
        """Set the mark, or tag from it: along the column if it is in the cursor's, or else every word between."""
        if self._tags.mark == self._window.cursor:
            self.unmark()
            return

        in_column = None
        if self._state.options.mode == "column":
            in_column = self._down_the_column()
        self._from_mark(in_column or self._to_cursor(self._tags.mark))

    def _from_mark(self, words: Iterable[int] | None) -> None:
        """Set the mark if there is none. Otherwise tag the words, unless they are None, and remove the mark."""
        if self._tags.mark is None:
            self.mark()
        elif words is not None:
            self._tags.add(words)
            self.unmark()

    def _to_cursor(self, mark: int | None) -> range | None:
        if mark is None:
            return None
        return _between(mark, self._window.cursor)

    def _down_the_column(self) -> list[int] | None:
        """Return the words from the mark to the cursor, or None unless both are in the same column."""
        layout = self._window.layout
        mark = self._tags.mark
        if mark is None or layout.column_of(mark) != layout.column_of(self._window.cursor):
            return None
        return self._column_words(_between(layout.row_of(mark), self._window.row))

    def _column_words(self, rows: range) -> list[int]:
        layout = self._window.layout
        column = layout.column_of(self._window.cursor)
        return [words[column] for words in map(layout.words_in, rows) if column < len(words)]
