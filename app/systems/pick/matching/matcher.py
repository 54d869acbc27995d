"""Finds a query's matches in a block, in plain Python."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Protocol

from ..input.shape import Shape
from ..input.store import LineBlock
from .query import Query

by_score = attrgetter("score")


class Hit(Protocol):
    """A matching line. frizbee's own matches fit this."""

    @property
    def score(self) -> int:
        """An approximate score. It can only be compared with others from the same matcher."""

    @property
    def index(self) -> int:
        """The line's index in its block."""


class Found:
    """A `Hit` that was made in Python."""

    __slots__ = ("index", "score")

    def __init__(self, index: int, score: int) -> None:
        self.index = index
        self.score = score


class Matcher:
    """Matches in plain Python. The fewer the gaps, the higher the score."""

    name = "Python"

    def __init__(self, query: Query, shape: Shape) -> None:
        self.query = query
        self.shape = shape

    @staticmethod
    def prepare(block: LineBlock, shape: Shape, packs: bool) -> None:
        """Make later searches of the block quicker, and with `packs` make it smaller."""

    def match_some(self, blocks: Sequence[LineBlock]) -> list[Sequence[Hit]]:
        """Return the matches in the first few of the blocks: as many as take a few milliseconds."""
        return [self.match(blocks[0])]

    def match(self, block: LineBlock) -> Sequence[Hit]:
        """Return a block's matches, the best first."""
        return sorted(self.checked(block, range(block.count)), key=by_score, reverse=True)

    def checked(self, block: LineBlock, indexes: Iterable[int]) -> list[Found]:
        """Return those of a block's lines that really match."""
        lines = block.lines()
        searched = self.shape.searched
        count_gaps = self.query.gaps
        first = block.first
        counted = ((index, count_gaps(searched(lines[index], first + index))) for index in indexes)
        return [Found(index, -gaps) for index, gaps in counted if gaps is not None]
