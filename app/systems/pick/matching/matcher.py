"""Finds a query's matches in a block, in plain Python."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Protocol

from ..input.shape import Shape
from ..input.store import Block
from .query import Query

by_score = attrgetter("score")


class Hit(Protocol):
    @property
    def score(self) -> int:
        """A quick estimate, which only compares with others of the same matcher."""

    @property
    def index(self) -> int:
        """In the block."""


class Found:
    __slots__ = ("index", "score")

    def __init__(self, index: int, score: int) -> None:
        self.index = index
        self.score = score


class Matcher:
    name = "Python"

    def __init__(self, query: Query, shape: Shape) -> None:
        self.query = query
        self.shape = shape

    @staticmethod
    def prepare(block: Block, shape: Shape, packs: bool) -> None:
        """Make later searches of the block quicker, and with `packs` make it smaller."""

    def match_some(self, blocks: Sequence[Block]) -> list[Sequence[Hit]]:
        """The matches in the first few of the blocks: as many as take a few milliseconds."""
        return [self.match(blocks[0])]

    def match(self, block: Block) -> Sequence[Hit]:
        """The best first."""
        return sorted(self.checked(block, range(block.count)), key=by_score, reverse=True)

    def checked(self, block: Block, indexes: Iterable[int]) -> list[Found]:
        lines, searched, count_gaps, first = block.lines(), self.shape.searched, self.query.gaps, block.first
        counted = ((index, count_gaps(searched(lines[index], first + index))) for index in indexes)
        return [Found(index, -gaps) for index, gaps in counted if gaps is not None]
