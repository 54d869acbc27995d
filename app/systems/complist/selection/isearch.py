"""Incremental search among the listed matches."""

from __future__ import annotations

from itertools import islice
from typing import NamedTuple

from ..display.grid import Grid
from .mark import Mark, on


class Search(NamedTuple):
    """One step of a search. Backspace goes back to `before`."""

    mark: Mark
    backward: bool
    text: str = ""
    failed: bool = False
    wrapped: bool = False
    before: Search | None = None

    def __str__(self) -> str:
        words = {"failed": self.failed, "wrapped": self.wrapped, "isearch": True, "backward": self.backward}
        return " ".join(word for word, applies in words.items() if applies) + f": {self.text}"

    def extended(self, grid: Grid, text: str) -> Search:
        """Return the step for more text."""
        step = self._replace(text=self.text + text, before=self)
        return step if self.failed else step._find(grid, skip=0)

    def repeated(self, grid: Grid, backward: bool, last_text: str) -> Search:
        """Return the step for the search key again. With nothing typed yet, it takes the previous search's text."""
        text = self.text
        if not text and backward == self.backward:
            text = last_text

        turned = self._replace(backward=backward)
        step = turned._replace(text=text, failed=False, before=turned)
        found = step._find(grid, skip=1)

        # Turning round on the only hit is no failure.
        if found.failed and backward != self.backward and not step._find(grid, skip=0).failed:
            return step._replace(wrapped=True)
        return found

    def _find(self, grid: Grid, skip: int) -> Search:
        """Return this step with its mark on the next hit. With `skip` 1, the marked match does not count."""
        direction = -1 if self.backward else 1

        # One search of all the text saves a slow walk through a long list that has no hit.
        if any(self.text in "\n".join(block.group.listed) for block in grid.blocks):
            for number, wrapped in islice(grid.row_by_row(self.mark.number, direction), skip, None):
                block = grid.block_of(number)
                if self.text in block.group.listed[number - block.first]:
                    return self._replace(mark=on(grid, number), wrapped=self.wrapped or wrapped)
        return self._replace(failed=True)
