"""Finds the header of a CSV file under its titles, such as `Stock list` or `Account:,12345`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from statistics import median_high

Record = Sequence[str]

_NUMBER = re.compile(r"\W*\d[\d\W]*")
"""A number. It also matches an amount, a date or a time."""


def count_titles(records: Sequence[Record]) -> int:
    """Return how many of the first records stand above the header. Empty ones are given, but are not counted."""
    rows: list[Record] = []
    after_gap: set[int] = set()
    for record in records:
        if _filled(record):
            rows.append(record)
        else:
            after_gap.add(len(rows))

    for at in range(1, len(rows)):
        if _is_header(rows[at], above=rows[:at], below=rows[at + 1 :], is_set_apart=at in after_gap):
            return at
    return _count_single_cells(rows, after_gap)


def is_label(row: Record) -> bool:
    """Return whether a row is like `Account:,12345`. In `Name:,Price:` the colons belong to a header."""
    filled = _filled(row)
    return len(filled) > 1 and filled[0].endswith(":") and not filled[1].endswith(":")


def is_spaced(row: Record) -> bool:
    """Return whether a space follows each delimiter."""
    return len(row) > 1 and all(cell.startswith(" ") for cell in row[1:])


def extent(row: Record) -> int:
    """Return the number of cells, less the empty ones that a spreadsheet adds at the end."""
    return max((number for number, cell in enumerate(row, 1) if cell.strip()), default=0)


def _filled(row: Record) -> list[str]:
    return [cell.strip() for cell in row if cell.strip()]


def _has_number(row: Record) -> bool:
    return any(map(_NUMBER.fullmatch, row))


def _is_header(row: Record, above: Sequence[Record], below: Sequence[Record], is_set_apart: bool) -> bool:
    """Return whether a row is the header, under titles of which some have several cells."""
    titles = [title for title in above if extent(title) > 1]
    if not titles or is_label(row) or extent(row) < 2:
        return False
    if below and extent(row) < median_high(map(extent, below)):
        return False
    if all(map(is_label, titles)):
        return True

    # Without colons, a title is told from a short header by what follows: names, where the other rows have numbers.
    if _has_number(row):
        return False
    is_over_numbers = bool(below) and all(map(_has_number, below[:3]))
    if all(is_label(title) or extent(title) < extent(row) for title in titles):
        is_table_as_wide = any(extent(each) == extent(row) for each in below)
        return is_table_as_wide and (is_set_apart or is_over_numbers or _has_number(titles[0]))
    return is_set_apart and is_over_numbers and _has_number(titles[0])


def _count_single_cells(rows: Sequence[Record], after_gap: set[int]) -> int:
    """Return how many rows of one cell stand above the header.

    `name` above `Smith, Ann` is the header of one column, and `,total` is that of two, as pandas writes it.
    """
    count = next((at for at, row in enumerate(rows) if len(_filled(row)) > 1), 0)
    if not count or not rows[0][0].strip():
        return 0
    is_set_apart = len(rows[0]) > 1 or count in after_gap
    is_table = len(rows) > count + 1 and all(len(row) == len(rows[count]) for row in rows[count:])
    if is_set_apart or (is_table and not is_spaced(rows[count])):
        return count
    return 0
