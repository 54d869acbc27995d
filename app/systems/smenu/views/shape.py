"""What the start of the input looks like: a table, with or without a delimiter, or a list of lines."""

from __future__ import annotations

import re

from ....core.files.decoding import Decoder, unix_lines
from ....core.records import NamedTuple
from ..options.model import Mode

SAMPLE_BYTES = 1 << 14
DELIMITERS = {"\t": "tab", ",": "comma", ";": "semicolon", ":": "colon"}
_SAMPLE_LINES = 40
_AGREEING = 2 / 3
"""The share of the lines that must have the same number of cells."""


class Shape(NamedTuple):
    mode: Mode = "flow"
    """The layout that fits."""
    delimiter: str | None = None


def sample(head: bytes, is_all: bool, encoding: str | None) -> list[str]:
    """Return the first whole lines, without comments and empty ones. A quoted cell becomes one letter."""
    text = unix_lines(Decoder(encoding).decode(head[:SAMPLE_BYTES], is_all))
    # A delimiter between quotes does not separate cells, so it must not be counted.
    pieces = text.split('"')
    if len(pieces) > 2:
        text = "q".join(pieces[::2])

    lines = text.split("\n")
    if len(lines) > 1 and not (is_all and len(head) <= SAMPLE_BYTES):
        lines.pop()  # The sample may end in the middle of this line.
    return [line for line in lines if line.strip() and not line.startswith("# ")][:_SAMPLE_LINES]


def shape_of(lines: list[str]) -> Shape:
    """Return the shape of a sample. Of several delimiters that fit, the one that gives the most columns wins."""
    if not lines:
        return Shape()
    fitting = [each for each in DELIMITERS if _fits(each, lines)]
    delimiter = max(fitting, key=lines[0].count, default=None)
    if len(lines) == 1:
        return Shape("flow", delimiter)

    counts = [len(line.split()) for line in lines]
    usual = max(counts, key=counts.count)
    is_table = delimiter is not None or (usual > 1 and counts.count(usual) >= _AGREEING * len(lines))
    return Shape("column" if is_table else "line", delimiter)


def _fits(delimiter: str, lines: list[str]) -> bool:
    """Return whether the first line has a delimiter, and most lines have it as often."""
    if delimiter not in lines[0]:
        return False
    if delimiter == ":":  # a time of day, as in ls -l, is one cell
        lines = [re.sub(r"(?<!\S)\d\d?(:\d\d)+(?!\S)", "", line) for line in lines]
    counts = [line.count(delimiter) for line in lines]
    return counts[0] > 0 and counts.count(counts[0]) >= _AGREEING * len(lines)


def has_empty_cells(lines: list[str], delimiter: str) -> bool:
    """Return whether some cell that has others after it is empty."""
    return any("" in line.rstrip(delimiter).split(delimiter) for line in lines)
