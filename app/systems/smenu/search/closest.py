"""The fuzzy match with the fewest gaps, which is where smenu's manual puts the cursor."""

from __future__ import annotations

from itertools import islice

from .matches import Job, QueryMatches

MOST_COMPARED = 1000
"""A match without gaps is found anywhere. Of those with gaps, only the first so many are compared."""


class Closest:
    """Finds the match with the fewest gaps: `abc` has none in `xabc`, and two in `a-b-c`.

    It looks at each block once, so it can follow the words as they arrive.
    """

    def __init__(self, matches: QueryMatches) -> None:
        self._matches = matches
        self._scanned = self._compared = 0
        self._gaps: int | None = None
        self.word: int | None = None

    @property
    def is_settled(self) -> bool:
        """Whether no later word could be closer."""
        store = self._matches.store
        return self._gaps == 0 or (store.complete and self._scanned == len(store.blocks))

    def find(self) -> Job[int | None]:
        """Look through the blocks that have not been seen, and return the closest match so far."""
        matches = self._matches
        while self._gaps != 0 and self._scanned < len(matches.store.blocks):
            block = self._scanned
            self._scanned += 1
            if block not in matches.blocks_without_match:
                self._look_in(block)
                yield
        return self.word

    def _look_in(self, block: int) -> None:
        matches = self._matches
        if (word := next(matches.gapless.in_block(block), None)) is not None:
            self.word = word
            self._gaps = 0
            return

        for word, text in islice(matches.words_in(block), MOST_COMPARED - self._compared):
            self._compared += 1
            positions = matches.query.positions(text)
            gaps = positions[-1] + 1 - positions[0] - len(positions)
            if self._gaps is None or gaps < self._gaps:
                self.word = word
                self._gaps = gaps
