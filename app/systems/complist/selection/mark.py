"""The mark in a menu, and how the widgets move it."""

from __future__ import annotations

from typing import NamedTuple

from ..display.grid import Grid, divided_up


class Mark(NamedTuple):
    number: int = 0
    wanted: int = 0
    """The screen column that vertical moves aim for."""


def on(grid: Grid, number: int) -> Mark:
    """Return the mark on a match, aiming at its first cell."""
    return Mark(number, grid.place(number)[1].start)


def _on_last_cell(grid: Grid, number: int) -> Mark:
    return Mark(number, grid.place(number)[1][-1])


def _line(grid: Grid, mark: Mark) -> int:
    return grid.place(mark.number)[0]


def _to_line(grid: Grid, mark: Mark, line: int, direction: int) -> Mark:
    """Return the mark on the first line with matches from this one on. Past the end, it is the nearest before it."""
    line = max(min(line, grid.lines - 1), 0)
    found = grid.line_with_matches(line, direction)
    if found is None:
        found = grid.line_with_matches(line, -direction) or 0
    return mark._replace(number=grid.nearest(found, mark.wanted))


def first_line(grid: Grid, mark: Mark) -> Mark:
    return _to_line(grid, mark, 0, 1)


def last_line(grid: Grid, mark: Mark) -> Mark:
    return _to_line(grid, mark, grid.lines, -1)


def within(grid: Grid, mark: Mark, view: range) -> Mark:
    """Return the mark on the nearest line in view."""
    line = _line(grid, mark)
    if line < view.start:
        return _to_line(grid, mark, view.start, 1)
    if line >= view.stop:
        return _to_line(grid, mark, view.stop - 1, -1)
    return mark


def _beside(grid: Grid, mark: Mark, direction: int) -> int | None:
    """Return the match to the right or the left of the mark, or None at the row's end."""
    numbers = grid.starting_at(_line(grid, mark))
    number = mark.number + direction * numbers.step
    return number if number in numbers else None


def one_line(grid: Grid, mark: Mark, direction: int) -> Mark | None:
    """Return the mark on the next or previous line with matches, or None at the list's end."""
    line = grid.line_with_matches(_line(grid, mark) + direction, direction)
    if line is None:
        return None
    return mark._replace(number=grid.nearest(line, mark.wanted))


def down(grid: Grid, mark: Mark) -> Mark:
    if moved := one_line(grid, mark, 1):
        return moved

    # From the last line, it wraps to the top of the next column.
    mark = first_line(grid, mark)
    if (number := _beside(grid, mark, 1)) is not None:
        return on(grid, number)
    return mark._replace(wanted=min(mark.wanted, grid.place(mark.number)[1][-1]))


def up(grid: Grid, mark: Mark) -> Mark:
    if moved := one_line(grid, mark, -1):
        return moved

    # From the first line, it wraps to the bottom of the previous column.
    mark = last_line(grid, mark)
    if mark.wanted not in grid.place(mark.number)[1]:
        return _on_last_cell(grid, mark.number)
    if (number := _beside(grid, mark, -1)) is not None:
        return _on_last_cell(grid, number)
    return mark


def _sideways(grid: Grid, mark: Mark, direction: int) -> int:
    if (number := _beside(grid, mark, direction)) is not None:
        return number

    # From the end of a row, it goes to the start of the next. The last row wraps within itself.
    line = grid.line_with_matches(_line(grid, mark) + direction, direction)
    if line is None:
        line = _line(grid, mark)
    return grid.starting_at(line)[::direction][0]


def right(grid: Grid, mark: Mark) -> Mark:
    return on(grid, _sideways(grid, mark, 1))


def left(grid: Grid, mark: Mark) -> Mark:
    number = _sideways(grid, mark, -1)
    if _beside(grid, mark, -1) is None:
        return Mark(number, wanted=grid.width - 1)
    return _on_last_cell(grid, number)


def leftmost(grid: Grid, mark: Mark) -> Mark:
    return Mark(grid.starting_at(_line(grid, mark))[0], 0)


def rightmost(grid: Grid, mark: Mark) -> Mark:
    return Mark(grid.starting_at(_line(grid, mark))[-1], grid.width - 1)


def following(grid: Grid, mark: Mark) -> Mark:
    return on(grid, (mark.number + 1) % grid.count)


def preceding(grid: Grid, mark: Mark) -> Mark:
    return on(grid, (mark.number - 1) % grid.count)


def screenful(grid: Grid, mark: Mark, rows: int) -> Mark:
    """Return the mark so many rows with matches further on, or back. It stops at the end, and from there it wraps."""
    direction = 1 if rows > 0 else -1
    line = _line(grid, mark)
    if grid.line_with_matches(line + direction, direction) is None:
        return first_line(grid, mark) if rows > 0 else last_line(grid, mark)

    for _ in range(abs(rows)):
        found = grid.line_with_matches(line + direction, direction)
        if found is not None:
            line = found
    return _to_line(grid, mark, line, direction)


def next_group(grid: Grid, mark: Mark) -> Mark:
    if len(grid.blocks) < 2:
        return mark
    return _to_line(grid, mark, grid.block_of(mark.number).end % grid.lines, 1)


def previous_group(grid: Grid, mark: Mark) -> Mark:
    if len(grid.blocks) < 2:
        return mark
    block = grid.block_of(mark.number)
    return _to_line(grid, mark, (block.top - len(block.headings) - 1) % grid.lines, -1)


def scrolled(grid: Grid, top: int, line: int, space: int, step: int) -> int:
    """Return the top line once `line` is in view, scrolling in steps. A heading just above it is brought in too."""
    lowest = max(grid.lines - space, 0)
    if line >= top + space:
        top = min(top + divided_up(line - top - space + 1, step) * step, lowest, line)
    elif line >= top:
        return min(top, lowest)
    else:
        top = max(top - divided_up(top - line, step) * step, line - space + 1, 0)

    while top > 0 and not grid.row_at(top - 1)[0] and line < top - 1 + space:
        top -= 1
    return top
