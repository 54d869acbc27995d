"""Text with some of its characters marked, as a search's match is."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from .attributes import Attr
from .cells import MOST_PER_CELL, clusters, crop, width
from .rows import Row

# These characters take no cell, and the direction marks among them would reorder the rest of the row.
UNDRAWN = dict.fromkeys((0x61C, 0x200B, 0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2060, 0x206A), 0xFEFF))


def highlighted(text: str, positions: Sequence[int], field: Attr, highlight: Attr) -> Row:
    """Return a row for a text, with the characters at these positions in `highlight`."""
    if not positions:
        return [(text if text.isascii() else text.translate(UNDRAWN), field)]

    # A cluster is highlighted whole, so that an accent is never parted from its letter.
    wanted = set(positions)
    at = 0
    marked = []
    for cluster in clusters(text):
        marked.append((cluster, not wanted.isdisjoint(range(at, at + len(cluster)))))
        at += len(cluster)
    return [
        ("".join(cluster for cluster, _ in run).translate(UNDRAWN), highlight if lit else field)
        for lit, run in groupby(marked, key=lambda pair: pair[1])
    ]


def cut_around(text: str, positions: Sequence[int], cells: int, ellipsis: str = "…") -> tuple[str, list[int]]:
    """Return as much of the text as fits, and the positions of the marked characters in that part.

    The text is scrolled so that the last marked character shows.
    """
    if len(text) <= MOST_PER_CELL * cells and width(text) <= cells:
        return text, list(positions)

    start = 0
    if positions:
        start = _start_that_shows(text, positions[-1], cells, ellipsis)
    lead = ellipsis if start else ""
    kept = lead + text[start : start + MOST_PER_CELL * cells + 1]

    trail = ""
    if width(kept) > cells:
        kept = crop(kept, cells - len(ellipsis))
        trail = ellipsis

    end = start + len(kept) - len(lead)
    shown_positions = [at - start + len(lead) for at in positions if start <= at < end]
    return crop(kept + trail, cells), shown_positions


def _start_that_shows(text: str, last_mark: int, cells: int, ellipsis: str) -> int:
    """Return where the shown part of a text must start, for a mark and a little of what follows it to fit."""
    room = cells - len(ellipsis)
    end = min(last_mark + 1 + cells // 4, len(text))
    earliest = max(end - MOST_PER_CELL * cells, 0)
    if width(text[earliest : last_mark + 1]) <= room:
        return 0

    # Walk back from the end for as long as the text fits.
    start = end
    used = len(ellipsis) if end < len(text) else 0
    for cluster in reversed(clusters(text[earliest:end])):
        used += width(cluster)
        if used > room:
            break
        start -= len(cluster)
    return start
