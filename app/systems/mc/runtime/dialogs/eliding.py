"""Shortens a text to a width, and keeps the parts that tell it from others.

The start, the end and each place where the text differs from a similar one are anchors. As much as fits is kept
around each anchor, and an ellipsis stands for the rest:

    /dev/disk/by-id/ata-Samsung_SSD_870_S5Y1NJ0R1-part1-encrypted-backup    /dev/…NJ0R1-par…ackup
    /dev/disk/by-id/ata-Samsung_SSD_870_S5Y1NJ0R2-part1-encrypted-backup    /dev/…NJ0R2-par…ackup
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from .....core.display.cells import common_prefix, crop, visible, width


def elide(text: str, cells: int, others: Sequence[str] = ()) -> str:
    """Return a text that is printable and fits. `others` is a sorted list of distinct texts that includes it."""
    if width(visible(text)) <= cells:
        return visible(text)

    anchors = [0, *_differences(text, others), len(text)]
    radii = range(1, cells + 1)
    fitting = bisect_right(radii, cells, key=lambda radius: width(_around(text, anchors, radius)))
    if fitting:
        return _around(text, anchors, radii[fitting - 1])
    return crop(_around(text, anchors, 1), cells)


def _differences(text: str, others: Sequence[str]) -> Iterator[int]:
    """Yield each index at which some of the texts that have agreed with this one so far go another way."""
    low, high = 0, len(others)
    while high - low > 1:
        index = len(common_prefix(others[low], others[high - 1]))
        yield index

        prefix = text[: index + 1]
        low = bisect_left(others, prefix, low, high, key=lambda other: other[: index + 1])
        high = bisect_right(others, prefix, low, high, key=lambda other: other[: index + 1])


def _around(text: str, anchors: list[int], radius: int) -> str:
    """Return the characters within a radius of the anchors, with an ellipsis for each gap."""
    parts = []
    end = 0
    for anchor in anchors:
        start = max(anchor - radius, end)
        if start > end + 1:
            parts.append("…")
        else:
            start = end  # one character takes no more room than its ellipsis would
        end = min(anchor + radius, len(text))
        parts.append(text[start:end])
    return visible("".join(parts))
