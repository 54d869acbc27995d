"""The lines that are listed, by rank."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..input.shape import Part
from ..input.store import Store

if TYPE_CHECKING:
    from .scoring import Fit


class Results:
    """The listed lines. This base class lists them all, in the input's order or its reverse."""

    query_text = ""
    is_ranked = False

    def __init__(self, store: Store, tac: bool) -> None:
        self.store = store
        self._tac = tac
        self._excluded = frozenset(store.excluded)
        self._kept = array("I")
        self._looked_at = 0

    def _places(self) -> Sequence[int]:
        """Return the places of the listed lines."""
        if not self._excluded:
            return self.store.places
        self._kept.extend(place for place in self.store.places[self._looked_at :] if place not in self._excluded)
        self._looked_at = self.store.count
        return self._kept

    @property
    def count(self) -> int:
        return len(self._places())

    @property
    def known(self) -> int:
        """How many of the best matches have been ranked. Only these can be looked up."""
        return self.count

    @property
    def is_behind(self) -> bool:
        """Whether `step` has blocks to look through."""
        return False

    def step(self) -> None:
        """Look through one block."""

    def deepened(self, known: int) -> Results:
        """Return results that will know the ranks of at least so many lines."""
        return self

    def __getitem__(self, rank: int) -> int:
        """Return the place in the input of the line that has this rank."""
        if self._tac:
            return self._places()[-1 - rank]
        return self._places()[rank]

    def rank_of(self, place: int) -> int | None:
        """Return the rank of a line, or None if it is not among those that are known."""
        places = self._places()
        if (at := bisect_left(places, place)) == len(places) or places[at] != place:
            return None
        return len(places) - 1 - at if self._tac else at

    def fits(self, parts: Sequence[Part]) -> list[Fit]:
        """Return where and how well each term fits a line."""
        return []
