"""Labelled spans of a text, kept by line, which move with the text until they are computed again."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

MAX_IN_A_LINE = 300
"""A wrapped line is styled anew for each of its rows, so the rest of a longer line stays plain."""


class Span(NamedTuple):
    """Some columns of one line."""

    start: int
    end: int
    label: str


class Change(NamedTuple):
    """The part of a sequence that was replaced: where it starts, and where it ends before and after."""

    start: int
    old_end: int
    new_end: int


def change_between(old: Sequence[str], new: Sequence[str]) -> Change:
    """Compare two lines, or two lists of lines."""
    shorter = min(len(old), len(new))
    prefix = 0
    while prefix < shorter and old[prefix] == new[prefix]:
        prefix += 1

    suffix = 0
    while prefix + suffix < shorter and old[-1 - suffix] == new[-1 - suffix]:
        suffix += 1
    return Change(start=prefix, old_end=len(old) - suffix, new_end=len(new) - suffix)


def _moved(spans: Sequence[Span], change: Change) -> Iterator[Span]:
    """Yield a line's spans after a change in it. Text that is added at the end of a span joins that span."""
    growth = change.new_end - change.old_end
    for start, end, label in spans:
        if start >= change.old_end:
            yield Span(start + growth, end + growth, label)
        elif end >= change.old_end:
            yield Span(min(start, change.start), end + growth, label)
        elif start < change.start:
            yield Span(start, min(end, change.start), label)


class Spans:
    """One layer of spans over some lines."""

    def __init__(self, lines: Sequence[str]) -> None:
        self.rows: list[tuple[Span, ...]] = [()] * len(lines)
        self._starts = [0, *accumulate(len(line) + 1 for line in lines)]

    def add(self, start: int, end: int, label: str) -> None:
        """Add a span, by its offsets in the lines that the layer was made for. It may cross lines."""
        row = bisect_right(self._starts, start) - 1
        while row < len(self.rows) and self._starts[row] < end:
            offset = self._starts[row]
            length = self._starts[row + 1] - offset - 1
            if len(self.rows[row]) < MAX_IN_A_LINE:
                self.rows[row] += (Span(max(start - offset, 0), min(end - offset, length), label),)
            row += 1

    def follow(self, old: Sequence[str], new: Sequence[str], change: Change) -> None:
        """Move the spans after a change of the lines. Of the changed lines, only the first keeps its spans."""
        first = change.start
        rows: list[tuple[Span, ...]] = [()] * (change.new_end - first)
        if rows and first < change.old_end and self.rows[first]:
            rows[0] = tuple(_moved(self.rows[first], change_between(old[first], new[first])))
        self.rows[first : change.old_end] = rows

    def first_place(self) -> tuple[int, int] | None:
        """Return the row and column at which the first span starts."""
        return next(((row, spans[0].start) for row, spans in enumerate(self.rows) if spans), None)
