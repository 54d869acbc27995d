"""Finds the columns of a table that comes aligned with spaces, as docker, kubectl, ps and df print theirs.

Programs disagree on how wide `北京` is: column pads it as 4 cells, docker as 2 characters, and printf as 6 bytes. So a
line is first redrawn as a grid, in which each word is as many ASCII characters as a measure says. The measure under
which the most words line up with the header is the one that cuts the line.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise

from ....core.display.cells import width
from .fields import Fields, Span

Measure = Callable[[str], int]

_WORD = re.compile(r"[^ \t]+")
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")
_MEASURES: tuple[Measure, ...] = (
    width,
    len,
    lambda word: sum(map(width, word)),  # as wcwidth() counts an emoji of several characters
    lambda word: len(word.encode(errors="replace")),
)


def _words(line: str) -> list[Span]:
    return [found.span() for found in _WORD.finditer(line)]


def _phrases(line: str) -> list[Span]:
    """Return the spans of the parts of a line that are separated by two or more spaces."""
    return [found.span() for found in _PHRASE.finditer(line)]


def _grid(line: str, measure: Measure) -> str:
    """Return the line with each word replaced by as many characters as it measures."""
    if line.isascii():
        return line
    return _WORD.sub(lambda word: "x" * max(measure(word[0]), 1), line)


class _Layout:
    """Where the columns are under one measure."""

    def __init__(self, header: str, rule: str, rows: Sequence[str], measure: Measure) -> None:
        self._measure = measure
        header = _grid(header, measure)

        # A rule in several pieces says which words make one name.
        names = _words(rule)
        is_ruled = len(names) > 1 and _is_space_at(header, [end for _, end in names])
        if not is_ruled:
            names = _words(header)
        self._starts = {start for start, _ in names}
        self._ends = {end for _, end in names}
        self.cuts = _cuts(tuple(names), tuple(_grid(row, measure) for row in rows), is_ruled)

    def score(self, line: str) -> int:
        """Return how well a line fits the columns. It is lowest if a word crosses from one to the next."""
        grid = _grid(line, self._measure)
        if not _is_space_at(grid, self.cuts):
            return -2 * len(self.cuts) - 1

        phrases = _phrases(grid)
        lined_up = sum(start in self._starts or end in self._ends for start, end in _words(grid))
        lined_up += sum(start in self._starts for start, _ in phrases)  # most cells are aligned to the left
        cuts_at_single_spaces = sum(start < cut < end for start, end in phrases for cut in self.cuts)
        return lined_up - 2 * cuts_at_single_spaces

    def cells(self, line: str) -> list[Span] | None:
        """Return each column's span in a line, or None if a word crosses from a column to the next."""
        grid = _grid(line, self._measure)
        if not _is_space_at(grid, self.cuts):
            return None

        places = self.cuts
        if not line.isascii():
            # The cuts are positions in the grid. In the line itself, each moves to the start of the next word.
            pairs = zip(_words(grid), _words(line), strict=True)
            starts = [(drawn, own) for (drawn, _), (own, _) in pairs]
            places = [next((own for drawn, own in starts if drawn > cut), len(line)) for cut in self.cuts]
        return [trimmed(line, start, end) for start, end in pairwise([0, *places, len(line)])]


class Aligned:
    """Cuts lines at the columns of a header. It calls `doubt` with a line whose cells it can only guess."""

    def __init__(self, header: str, rule: str, rows: Sequence[str], doubt: Callable[[str], None]) -> None:
        self._doubt = doubt

        # ASCII is the same under every measure, so only the other rows can tell the measures apart.
        layouts = [_Layout(header, rule, rows, measure) for measure in _MEASURES]
        telling_rows = [row for row in rows if not (row.isascii() and header.isascii())]
        layouts.sort(key=lambda layout: sum(map(layout.score, telling_rows)), reverse=True)
        self._layouts = [layout for layout in layouts if len(layout.cuts) == len(layouts[0].cuts)]
        self._count = len(layouts[0].cuts) + 1

        fitting = [(row, cells) for row in rows if (cells := self._cells(row))]
        self.is_found = self._count > 1 and 2 * len(fitting) >= len(rows)
        """Whether the rows are aligned under the header at all."""
        inner_cells = [row[start:end] for row, cells in fitting for start, end in cells[:-1]]
        self._has_single_words = all(cell and " " not in cell for cell in inner_cells)

    def _cells(self, line: str) -> list[Span] | None:
        if line.isascii():
            return self._layouts[0].cells(line)
        return max(self._layouts, key=lambda layout: layout.score(line)).cells(line)

    def split(self, line: str) -> Fields:
        return Fields.of_spans(line, self._cells(line) or self._pushed_cells(line))

    def _pushed_cells(self, line: str) -> list[Span]:
        """Return the cells of a line in which a wide one has pushed the others aside."""
        words = _words(line)
        phrases = _phrases(line)
        is_word_each = self._has_single_words and len(words) >= self._count
        if len(phrases) == self._count:
            if is_word_each and phrases[:-1] != words[: self._count - 1]:
                self._doubt(line)
            return phrases

        if not is_word_each and len(words) != self._count:
            self._doubt(line)

        # Any extra words belong to the last cell.
        last = self._count - 1
        if len(words) > last:
            words[last:] = [(words[last][0], words[-1][1])]
        return words


def has_spaces_in_cells(rows: Sequence[str]) -> bool:
    """Return whether rows with no header are aligned, and cutting them at every space would shift their cells."""
    word_counts = {tuple(phrase.count(" ") for phrase in _PHRASE.findall(row)[:-1]) for row in rows}
    if len(word_counts) < 2:
        return False
    for measure in _MEASURES:
        starts = {tuple(start for start, _ in _phrases(_grid(row, measure))) for row in rows}
        if len(starts) == 1:
            return True
    return False


def split_at_wide_gaps(line: str) -> Fields:
    return Fields.of_spans(line, _phrases(line))


def trimmed(line: str, start: int, end: int) -> Span:
    """Return a span of a line without the whitespace around it."""
    cell = line[start:end]
    start = min(start + len(cell) - len(cell.lstrip(" \t")), len(line))
    return start, start + len(cell.strip(" \t"))


def _is_space_at(row: str, places: Sequence[int]) -> bool:
    return not any(row[place : place + 1].strip() for place in places)


@lru_cache(maxsize=1)  # every measure gives the same grid for ASCII
def _cuts(names: tuple[Span, ...], rows: tuple[str, ...], is_ruled: bool) -> list[int]:
    """Return the places between the columns."""
    cuts = _cut_after_row_labels(names[0], rows)
    for (_, gap_start), name in pairwise(names):
        cut = _cut_before(name, gap_start, rows)
        if is_ruled or name[0] - gap_start > 1 or _has_own_cells(name, cut, rows):
            cuts.append(cut)
    return cuts


def _cut_before(name: Span, gap_start: int, rows: Sequence[str]) -> int:
    """Return the place, in the gap before a word of the header, that best separates the cells of the rows."""
    gap = range(gap_start, name[0])
    spaces = {place: sum(_is_space_at(row, [place]) for row in rows) for place in gap}
    most = max(spaces.values())
    clear = [place for place in gap if spaces[place] == most]

    starts_at_name = any(_is_space_at(row, gap[-1:]) and not _is_space_at(row, [name[0]]) for row in rows)
    is_empty = not any(row[slice(*name)].strip() for row in rows)
    if starts_at_name or is_empty:
        return clear[-1]

    # Numbers that are aligned to the right grow to the left. A single clear place may be a space inside a cell.
    return next((place for place in clear if place + 1 in clear), clear[0])


def _has_own_cells(word: Span, cut: int, rows: Sequence[str]) -> bool:
    """Return whether a word after a single space names a column, and does not go on with the name before it."""
    own_cells = sum(_is_space_at(row, [cut]) and bool(row[cut : word[1]].strip()) for row in rows)
    return 2 * own_cells > len(rows)


def _cut_after_row_labels(first_name: Span, rows: Sequence[str]) -> list[int]:
    """Return the cut after a first column that has no name, as in the output of free, or else no cut."""
    start, end = first_name
    labels = [_words(row)[0] for row in rows if row[start:end].strip()]
    if labels and all(label_start == 0 and label_end < start for label_start, label_end in labels):
        return [max(label_end for _, label_end in labels)]
    return []
