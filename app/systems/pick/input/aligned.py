"""Finds the columns of a table that comes aligned with blanks, as docker, kubectl, ps and df print theirs."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from .fields import Fields, splitter

_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")


def aligned_splitter(header: str, rows: Sequence[str]) -> Callable[[str], Fields] | None:
    """Return what cuts lines at the header's columns, or None if these rows are not aligned under it."""
    if "  " not in header.rstrip() or "\t" in header or not rows:
        return None
    words = list(_WORD.finditer(header))
    cuts = [cut for left, right in pairwise(words) if (cut := _cut_between(left.end(), right.span(), rows))]
    if not cuts or 2 * sum(_is_blank_at(row, cuts) for row in rows) < len(rows):
        return None

    def split(line: str) -> Fields:
        if _is_blank_at(line, cuts):
            return _fields(line, [_trimmed(line, *span) for span in pairwise([0, *cuts, len(line)])])
        phrases = [found.span() for found in _PHRASE.finditer(line)]  # a wide cell has pushed the others aside
        return _fields(line, phrases) if len(phrases) == len(cuts) + 1 else splitter(None)(line)

    return split


def _is_blank_at(row: str, places: Sequence[int]) -> bool:
    return not any(row[place : place + 1].strip() for place in places)


def _cut_between(gap_start: int, word: tuple[int, int], rows: Sequence[str]) -> int | None:
    """Return where a column starts before a word of the header, or None if the word goes on with the name before."""
    gap = range(gap_start, word[0])
    blanks = {place: sum(_is_blank_at(row, [place]) for row in rows) for place in gap}
    most = max(blanks.values())
    clear = [place for place in gap if blanks[place] == most]
    starts_at_word = any(_is_blank_at(row, gap[-1:]) and not _is_blank_at(row, [word[0]]) for row in rows)
    cut = clear[-1] if starts_at_word else clear[0]  # numbers that are aligned to the right grow to the left
    if len(gap) > 1:
        return cut
    own_cells = sum(_is_blank_at(row, gap) and bool(row[cut : word[1]].strip()) for row in rows)
    return cut if 2 * own_cells > len(rows) else None


def _trimmed(line: str, start: int, end: int) -> tuple[int, int]:
    cell = line[start:end]
    start = min(start + len(cell) - len(cell.lstrip()), len(line))
    return start, start + len(cell.strip())


def _fields(line: str, spans: Sequence[tuple[int, int]]) -> Fields:
    return Fields(line, [start for start, _ in spans], [end for _, end in spans])
