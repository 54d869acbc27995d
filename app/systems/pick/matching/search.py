"""Searches the store one block at a time, so that a new query can replace the search between any two blocks."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from heapq import nsmallest

from ..input.shape import Part, Shape
from ..input.store import LineBlock, Store
from .matcher import Hit, Matcher
from .query import Query
from .results import Results
from .scoring import Fit, best_fits, standing

RESCORED = 200
"""How many of the matcher's best matches get their final order from `scoring`."""
FIRST_DEPTH = 512
"""How many matches a search keeps at first."""
BLOCKS_AT_ONCE = 32


@cache
def matcher_class() -> type[Matcher]:
    try:
        from .native import NativeMatcher
    except ImportError:  # frizbee has no wheel for this machine
        return Matcher
    return NativeMatcher


def search(text: str, store: Store, shape: Shape) -> Results:
    """Return the kind of results that the query and the options call for, with no block searched yet."""
    options = shape.options
    query = Query(text, options)
    if not query.groups:
        return Results(store, options.tac)

    matcher = matcher_class()(query, shape)
    if not (options.sorts and query.can_rank):
        return Search(store, matcher)
    prints_whole_lines = options.filter is not None and not options.index and options.accept_nth is None
    if prints_whole_lines:
        return FullSearch(store, matcher)
    return RankedSearch(store, matcher)


class Search(Results):
    """A search whose matches keep the input's order."""

    def __init__(self, store: Store, matcher: Matcher) -> None:
        super().__init__(store, matcher.shape.options.tac)
        self.matcher = matcher
        self.query_text = matcher.query.text
        self._blocks_done = 0
        self._matches = array("I")

    def _places(self) -> Sequence[int]:
        return self._matches

    @property
    def is_behind(self) -> bool:
        return self._blocks_done < len(self.store.blocks)

    def step(self) -> None:
        blocks = self.store.blocks[self._blocks_done : self._blocks_done + BLOCKS_AT_ONCE]
        for block, hits in zip(blocks, self.matcher.match_some(blocks), strict=False):
            self._blocks_done += 1
            if self._excluded:
                hits = [hit for hit in hits if block.first + hit.index not in self._excluded]
            if hits:
                self._keep(block, hits)

    def _keep(self, block: LineBlock, hits: Sequence[Hit]) -> None:
        self._matches.extend(sorted([block.first + hit.index for hit in hits]))

    def fits(self, parts: Sequence[Part]) -> list[Fit]:
        return best_fits(self.matcher.query, parts)

    def _standing(self, line: str, place: int) -> tuple[int, ...]:
        """Return what orders a line among the best matches. Less is better."""
        shape = self.matcher.shape
        return standing(self.fits(shape.searched(line, place)), shape.shown(line, place), shape.options.tiebreak)

    def _input_order(self, place: int) -> int:
        """Return what orders equal matches: the place, negated with --tac."""
        return -place if self._tac else place


def _negated_score(hit: Hit) -> int:
    return -hit.score


class RankedSearch(Search):
    """A search that counts every match, but keeps only the best.

    To scroll past them is to search again, more deeply.
    """

    is_ranked = True

    def __init__(self, store: Store, matcher: Matcher, depth: int = FIRST_DEPTH) -> None:
        super().__init__(store, matcher)
        self._depth = depth
        self._count = 0
        self._best: list[tuple[int, int, int]] = []
        """Less is better: the score negated, the length, and the place, which is negated with --tac."""
        self._worst: tuple[int, int, int] | None = None
        self._order: list[int] | None = None
        self._rescored = 0
        self._standings: dict[int, tuple[int, ...]] = {}

    @property
    def count(self) -> int:
        return self._count

    @property
    def known(self) -> int:
        return min(self._count, self._depth)

    def deepened(self, known: int) -> Results:
        if known <= self._depth:
            return self

        # Each deeper search starts over, so go much deeper than was asked.
        return RankedSearch(self.store, self.matcher, depth=max(known, 8 * self._depth))

    def _keep(self, block: LineBlock, hits: Sequence[Hit]) -> None:
        """Add those of a block's matches that may be among the best. `hits` has the best first."""
        self._count += len(hits)
        if self._worst:
            limit, _, _ = self._worst
            if _negated_score(hits[0]) > limit:
                return
            hits = hits[: bisect_right(hits, limit, key=_negated_score)]

        indexes = [hit.index for hit in hits]
        prefers_short = "length" in self.matcher.shape.options.tiebreak
        lengths = block.lengths_of(indexes) if prefers_short else bytes(len(hits))
        entries = [
            (-hit.score, length, self._input_order(block.first + index))
            for hit, length, index in zip(hits, lengths, indexes, strict=True)
        ]
        if worst := self._worst:
            entries = [entry for entry in entries if entry < worst]

        if entries:
            self._best += entries
            self._order = None
        if len(self._best) > 2 * self._depth:
            self._trim()

    def _trim(self) -> None:
        """Cut the best matches down to the depth, and note the worst that is left."""
        self._best.sort()
        del self._best[self._depth :]
        self._worst = self._best[-1] if len(self._best) == self._depth else None

    def _cached_standing(self, place: int) -> tuple[int, ...]:
        if place not in self._standings:
            self._standings[place] = self._standing(self.store[place], place)
        return self._standings[place]

    def _places(self) -> list[int]:
        # While a file is being read, most of the best are soon replaced, so they keep the matcher's rough order.
        rescored = 0 if self.store.is_filling else RESCORED
        if self._order is None or rescored != self._rescored:
            self._trim()
            places = [place for _, _, place in self._best]
            head = sorted(places[:rescored], key=lambda place: (self._cached_standing(abs(place)), place))
            self._order = list(map(abs, head + places[rescored:]))
            self._rescored = rescored
        return self._order

    def __getitem__(self, rank: int) -> int:
        return self._places()[rank]

    def rank_of(self, place: int) -> int | None:
        places = self._places()
        return places.index(place) if place in places else None


class FullSearch(Search):
    """For --filter: keeps the text of every match, by its score, and lets go of each block once it is searched.

    That is far quicker than looking each match up by its rank, and the blocks' memory is used again.
    """

    is_ranked = True

    def __init__(self, store: Store, matcher: Matcher) -> None:
        super().__init__(store, matcher)
        self._lines_by_score: defaultdict[int, list[str]] = defaultdict(list)
        self._places_by_score: defaultdict[int, array[int]] = defaultdict(lambda: array("I"))

    def step(self) -> None:
        first = self._blocks_done
        super().step()
        for block in self.store.blocks[first : self._blocks_done]:
            block.discard_text()

    def _keep(self, block: LineBlock, hits: Sequence[Hit]) -> None:
        lines = block.lines()
        start = 0
        while start < len(hits):
            score = hits[start].score
            end = bisect_right(hits, -score, start, key=_negated_score)
            indexes = [hit.index for hit in hits[start:end]]
            self._lines_by_score[score] += [lines[index] for index in indexes]
            self._places_by_score[score].extend([block.first + index for index in indexes])
            start = end

    def lines(self) -> list[str]:
        """Return every matching line, the best first."""
        prefers_short = "length" in self.matcher.shape.options.tiebreak
        ranked: list[str] = []
        best: list[tuple[str, int]] = []

        for score in sorted(self._lines_by_score, reverse=True):
            lines = self._lines_by_score[score]
            places = self._places_by_score[score]
            if self._tac:
                lines = lines[::-1]
                places = places[::-1]

            if missing := RESCORED - len(best):
                tied = zip(lines, places, strict=True)
                best += nsmallest(missing, tied, key=lambda each: len(each[0]) if prefers_short else 0)
            ranked += sorted(lines, key=len) if prefers_short else lines

        # As on the screen, only the top matches get the exact score.
        best.sort(key=lambda each: (self._standing(*each), self._input_order(each[1])))
        ranked[:RESCORED] = [line for line, _ in best]
        return ranked
