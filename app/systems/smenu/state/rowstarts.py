"""The word that each row starts with."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import lru_cache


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
