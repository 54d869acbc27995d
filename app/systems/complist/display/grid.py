"""Where each match stands in the list: groups of columns that fill downwards."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

from ....core.display.cells import visible
from ..matching.matches import Group, Match

GAP = 2
_NEVER_CUT = 20
"""A name of so many cells is not cut, if there is room for two such columns."""


def divided_up(amount: int, size: int) -> int:
    """Return how many parts of a size hold an amount: the quotient, rounded up."""
    return (amount + size - 1) // size


class GridBlock:
    """One group's part of the list."""

    def __init__(self, group: Group, line: int, first: int, room: int, cuts_long_names: bool) -> None:
        self.group = group
        self.headings = []
        if group.heading is not None:
            self.headings = [visible(text) for text in group.heading.split("\n")]
        self.top = line + len(self.headings)
        """The line of its first row of matches."""
        self.first = first
        """The number of its first match."""

        self.width = group.longest + GAP
        self.columns = 1
        if not group.is_described:  # descriptions need the rest of the row
            self.columns = max(min(room // self.width, len(group)), 1)
        self.is_cut = False
        """Whether some names are wider than their column."""
        if cuts_long_names:
            self._add_columns(room)

        self.row_lines: Sequence[int] = range(divided_up(len(group), self.columns) + 1)
        """Each row's line from `top`, and then the block's height. An entry wider than the screen takes several."""
        if group.longest > room and not self.is_cut:
            self.row_lines = list(accumulate((max(divided_up(cells, room), 1) for cells in group.widths), initial=0))

    def _add_columns(self, room: int) -> None:
        """Take as many columns as nine names in ten allow. The other names will be cut."""
        widths = sorted(self.group.widths)
        usual = widths[(len(widths) - 1) * 9 // 10] + 1  # with a type character
        cells = max(usual, min(_NEVER_CUT, room // 2 - GAP))
        columns = min(room // (cells + GAP), len(widths))
        if columns > self.columns:
            self.columns = columns
            self.width = room // columns
            self.is_cut = True

    @property
    def rows(self) -> int:
        return len(self.row_lines) - 1

    @property
    def end(self) -> int:
        return self.top + self.row_lines[-1]

    def numbers_in(self, row: int) -> range:
        return range(self.first + row, self.first + len(self.group), self.rows)


class Grid:
    """The list's layout.

    Matches are numbered from 0 in the order that Tab visits them, and lines from 0 with the headings.
    """

    def __init__(self, groups: Sequence[Group], width: int, cuts_long_names: bool = False) -> None:
        self.groups = groups
        self.width = width
        self.blocks: list[GridBlock] = []
        self.lines = 0
        self.count = 0
        for group in filter(None, groups):
            block = GridBlock(group, line=self.lines, first=self.count, room=width, cuts_long_names=cuts_long_names)
            self.blocks.append(block)
            self.lines = block.end
            self.count += len(group)

        # As in zsh, each group's columns are spread over the width of the widest group.
        widest = min(max((block.columns * block.width for block in self.blocks), default=0), width)
        for block in self.blocks:
            if block.columns > 1:
                block.width = widest // block.columns

    def block_of(self, number: int) -> GridBlock:
        return self.blocks[bisect_right(self.blocks, number, key=lambda block: block.first) - 1]

    def block_at(self, line: int) -> GridBlock:
        return self.blocks[min(bisect_right(self.blocks, line, key=lambda block: block.end), len(self.blocks) - 1)]

    def __getitem__(self, number: int) -> Match:
        block = self.block_of(number)
        return block.group[number - block.first]

    def place(self, number: int) -> tuple[int, range]:
        """Return a match's line, and its cells with the gap after it."""
        block = self.block_of(number)
        column, row = divmod(number - block.first, block.rows)
        return block.top + block.row_lines[row], range(column * block.width, (column + 1) * block.width)

    def row_at(self, line: int) -> tuple[range, int]:
        """Return the matches that a line shows, and which of their lines it is. A heading shows none."""
        block = self.block_at(line)
        if not block.top <= line < block.end:
            return range(0), 0
        row = bisect_right(block.row_lines, line - block.top) - 1
        return block.numbers_in(row), line - block.top - block.row_lines[row]

    def starting_at(self, line: int) -> range:
        """Return the matches that start on a line."""
        numbers, part = self.row_at(line)
        return range(0) if part else numbers

    def line_with_matches(self, line: int, direction: int) -> int | None:
        """Return the nearest line on which matches start, from this one on in a direction."""
        while 0 <= line < self.lines:
            if self.starting_at(line):
                return line
            line += direction
        return None

    def nearest(self, line: int, cell: int) -> int:
        """Return the match on a line that is nearest to a cell."""
        numbers = self.starting_at(line)
        return numbers[min(cell // self.block_at(line).width, len(numbers) - 1)]

    def row_by_row(self, start: int, direction: int) -> Iterator[tuple[int, bool]]:
        """Yield every match once, in reading order from one of them, each with whether the end has been passed."""
        line = self.place(start)[0]
        here = self.starting_at(line)[::direction]
        yield from ((number, False) for number in here[here.index(start) :])
        for step in range(1, self.lines):
            at = line + step * direction
            yield from ((number, not 0 <= at < self.lines) for number in self.starting_at(at % self.lines)[::direction])
        yield from ((number, True) for number in here[: here.index(start)])
