"""Where the words go: rows, and cells within a row."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, repeat

from ....core.errors import MenuError
from ....core.records import NamedTuple
from ..options.model import UNBOUNDED, Options
from ..words.numbering import digits_for
from ..words.store import UNNUMBERED, WordStore

_NARROW = 6
"""On fewer columns than this, a cut word can share its row."""


class _Sizes(NamedTuple):
    """The sizes that depend on the whole input. When later words change one, the layout starts again."""

    digits: int
    label: int
    """The cells before a word's text: its number, a character on each side of that, and a space."""
    tab_slot: int
    """The width of every slot in tab mode, and 0 in the other modes."""


class RowStarts:
    """The rows' first words, kept a block at a time. They are only counted until someone looks into the block."""

    def __init__(self) -> None:
        self._count = 0
        self._first_rows: list[int] = []
        self._first_words: list[int] = []
        self._listers: list[Callable[[], Sequence[int]]] = []
        self._listed = lru_cache(maxsize=8)(lambda block: self._listers[block]())

    def add(self, first_word: int, rows: int, lister: Callable[[], Sequence[int]]) -> None:
        """Add the rows that begin among a block's words; there may be none. `lister` gives their first words."""
        if rows:
            self._first_rows.append(self._count)
            self._first_words.append(first_word)
            self._listers.append(lister)
            self._count += rows

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, row: int) -> int:
        block = bisect_right(self._first_rows, row) - 1
        return self._listed(block)[row - self._first_rows[block]]

    def row_of(self, word: int) -> int:
        block = bisect_right(self._first_words, word) - 1
        return self._first_rows[block] + bisect_right(self._listed(block), word) - 1


class Layout:
    """Rows for one screen width. They are worked out as far as they are asked for, or by `step`.

    A word's slot is its number, its text and its padding. One cell separates two slots.
    """

    def __init__(self, store: WordStore, options: Options, width: int) -> None:
        self._store = store
        self._options = options
        self.width = width
        self.keeps_lines = options.mode in ("line", "column")
        self._sizes = self._current_sizes()
        self.digits, self.label, self._tab_slot = self._sizes

        self._starts = RowStarts()
        self._placed = 0  # how many words have a row
        self._used = 0  # the cells in the last row so far
        self._in_row = 0  # the words in the last row so far
        self._longest = 0
        self._columns: list[int] = []  # the width of each, in column mode
        self._edges = lru_cache(maxsize=256)(self._measure)

    def _current_sizes(self) -> _Sizes:
        options = self._options
        digits = 0
        label = 0
        if options.numbering:
            digits = digits_for(options.numbering, self._store)
            label = digits + 3

        tab_slot = 0
        if options.mode == "tab":
            tab_slot = label + self._store.widest
            if options.wide and options.tab_columns:
                tab_slot = max(tab_slot, (self.width - 2) // options.tab_columns - 1)
            tab_slot = self._cut(tab_slot)
        return _Sizes(digits=digits, label=label, tab_slot=tab_slot)

    @property
    def outgrown(self) -> bool:
        """Whether words that came later call for a new layout."""
        return self._sizes != self._current_sizes()

    @property
    def done(self) -> bool:
        return self._placed == len(self._store)

    def _cut(self, slot: int) -> int:
        """Return a slot's width after smenu's rule for a word that is wider than the screen."""
        if slot < self.width - 2:
            return slot
        return max(self.width - 4, 1)

    def label_of(self, word: int) -> int:
        """Return the cells before a word's text."""
        numbering = self._options.numbering
        pads_all = not numbering or numbering.pad_excluded or self._options.mode != "flow"
        if not pads_all and not self._store.selectable[word] and self._store.numbers[word] == UNNUMBERED:
            return 0
        return self.label

    def _natural(self, words: range) -> Iterable[int]:
        """Return the slots before they are cut or aligned in columns."""
        if self._tab_slot:
            return repeat(self._tab_slot, len(words))
        widths = self._store.widths(words)
        if not self.label:
            return widths
        return map(int.__add__, widths, map(self.label_of, words))

    def step(self) -> None:
        """Place the words of the next block. The two commonest shapes need no loop over the words."""
        number = self._store.block_of(self._placed)
        words = self._store.span_of(number)
        text = self._store.blocks[number].text
        breaks = self._store.breaks.count(1, words.start + 1, words.stop)
        only_flows = self._options.mode == "flow" and not self.label and self.width >= _NARROW

        if breaks == len(words) - 1 and self._store.breaks[words.start]:
            self._place_singly(words)
        elif self._options.mode == "column":
            self._place_in_columns(words)
        elif only_flows and not breaks and text.isascii():
            self._flow(words, text)
        else:
            self._wrap(words)

        self._placed = words.stop
        self._edges.cache_clear()

    def _place_singly(self, words: range) -> None:
        """Place words that each have a row of their own."""
        slots = set(self._natural(words))
        self._starts.add(words.start, len(words), lambda: words)
        self._in_row = 1
        if self._options.mode == "column":
            self._columns[:1] = [max(*slots, *self._columns[:1], 0)]
            self._measure_columns()
        else:
            self._used = self._cut(*self._natural(words[-1:])) + 1
            self._longest = max(self._longest, max(map(self._cut, slots)) + 1)

    def _flow(self, words: range, text: str) -> None:
        """Place ASCII words that flow.

        A character is a cell and a newline is a space, so a pattern can cut the rows.
        """
        room = self.width - 2
        cut = self._cut(UNBOUNDED) + 1
        continues_row = words.start > 0 and not self._store.breaks[words.start]
        used = self._used
        open_rows = 1 if continues_row else 0

        def cut_rows() -> list[str]:
            whole = text[1:]
            if continues_row:
                # One word of the same width stands for what the previous block left in its last row.
                whole = "x" * (used - 1) + text
            return re.findall(rf"(?s).{{1,{room - 1}}}\n|[^\n]+\n", whole)

        def starts() -> list[int]:
            counts = map(str.count, cut_rows()[:-1], repeat("\n"))
            return list(accumulate(counts, initial=words.start - open_rows))[open_rows:]

        rows = cut_rows()
        self._starts.add(words.start, len(rows) - open_rows, starts)
        self._used = len(rows[-1]) if len(rows[-1]) <= room else cut
        if self._longest < room:
            self._longest = max(self._longest, *(cells if cells <= room else cut for cells in set(map(len, rows))))

    def _wrap(self, words: range) -> None:
        """Place words one by one, starting a row wherever the next does not fit."""
        room = UNBOUNDED if self.keeps_lines else self.width - 2
        most = self._options.tab_columns or UNBOUNDED
        uncut = self.width - 3
        cut = self._cut(UNBOUNDED)

        # The loop runs once for each word, so it works on local variables.
        used = self._used
        in_row = self._in_row
        longest = self._longest
        starts = array("I")
        breaks = self._store.breaks[words.start : words.stop]
        for word, slot, breaks_line in zip(words, self._natural(words), breaks, strict=True):
            cells = (slot if slot <= uncut else cut) + 1
            used += cells
            in_row += 1
            if breaks_line or used > room or in_row > most or not word:
                starts.append(word)
                used = cells
                in_row = 1
            if used > longest:
                longest = used

        self._used = used
        self._in_row = in_row
        self._longest = longest
        self._starts.add(words.start, len(starts), lambda: starts)

    def _place_in_columns(self, words: range) -> None:
        """Place words in columns, and widen those to fit."""
        columns = self._columns
        column = self._in_row
        starts = array("I")
        breaks = self._store.breaks[words.start : words.stop]
        for word, slot, breaks_line in zip(words, self._natural(words), breaks, strict=True):
            if breaks_line or not word:
                starts.append(word)
                column = 0
            if column == len(columns):
                columns.append(slot)
            elif slot > columns[column]:
                columns[column] = slot
            column += 1

        self._in_row = column
        self._starts.add(words.start, len(starts), lambda: starts)
        self._measure_columns()

    def _measure_columns(self) -> None:
        columns = self._columns
        if len(columns) > (limit := self._options.limits.columns):
            raise MenuError(f"there are more columns than the limit of {limit:,}; see -lim c:N")
        if self._options.wide:
            columns[:] = [max(columns, default=0)] * len(columns)
        self._longest = sum(map(self._cut, columns)) + len(columns)

    @property
    def longest(self) -> int:
        """The cells of the longest row, with a separator after each slot."""
        return self._longest

    @property
    def overflows(self) -> bool:
        """Whether some row needs horizontal scrolling."""
        return self.keeps_lines and self._longest > self.width - 2

    @property
    def rows(self) -> int:
        """How many rows there are: an estimate until the layout is done."""
        return len(self._starts) * len(self._store) // max(self._placed, 1)

    def clamp(self, row: int) -> int:
        """Return the nearest row that exists, after laying out enough words to complete it."""
        while len(self._starts) <= row + 1 and not self.done:
            self.step()
        return max(min(row, len(self._starts) - 1), 0)

    def row_of(self, word: int) -> int:
        while self._placed <= word:
            self.step()
        return self._starts.row_of(word)

    def words_in(self, row: int) -> range:
        self.clamp(row)
        if row + 1 < len(self._starts):
            return range(self._starts[row], self._starts[row + 1])
        return range(self._starts[row], self._placed)

    def edges(self, row: int) -> Sequence[int]:
        """Return where each of a row's slots starts, and where one more would."""
        return self._edges(self.words_in(row))

    def _measure(self, words: range) -> Sequence[int]:
        slots = self._columns[: len(words)] if self._columns else self._natural(words)
        return array("Q", accumulate((self._cut(slot) + 1 for slot in slots), initial=0))

    def extent(self, word: int) -> tuple[int, int]:
        """Return the first and the last cell of a word's slot."""
        row = self.row_of(word)
        edges = self.edges(row)
        place = word - self._starts[row]
        return edges[place], edges[place + 1] - 2

    def column_of(self, word: int) -> int:
        row = self.row_of(word)
        return word - self._starts[row]

    def ends_line(self, word: int) -> bool:
        """Return whether the input, and not the screen's width, ends a row with this word."""
        return word + 1 == len(self._store) or bool(self._store.breaks[word + 1])
