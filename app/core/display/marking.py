"""Text with some of its characters marked, as a search's match is."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from .attributes import Attr
from .cells import clusters, crop, width
from .rows import Row

# They take no cell, and the direction marks among them would reorder the rest of the row.
UNDRAWN = dict.fromkeys((0x61C, 0x200B, 0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2060, 0x206A), 0xFEFF))


def highlighted(text: str, positions: Sequence[int], field: Attr, highlight: Attr) -> Row:
    if not positions:
        return [(text if text.isascii() else text.translate(UNDRAWN), field)]
    wanted, at, marked = set(positions), 0, []
    for cluster in clusters(text):
        marked.append((cluster, not wanted.isdisjoint(range(at, at + len(cluster)))))
        at += len(cluster)
    return [
        ("".join(cluster for cluster, _ in run).translate(UNDRAWN), highlight if lit else field)
        for lit, run in groupby(marked, key=lambda pair: pair[1])
    ]


def cut_around(text: str, positions: Sequence[int], cells: int, ellipsis: str = "…") -> tuple[str, list[int]]:
    """As much of the text as fits, scrolled so that the last marked character shows, and the marks' places in it."""
    if len(text) <= 8 * cells and width(text) <= cells:
        return text, list(positions)
    room, start = cells - len(ellipsis), 0
    end = min(positions[-1] + 1 + cells // 4, len(text)) if positions else 0  # a little of what follows helps
    if positions and width(text[max(end - 8 * cells, 0) : positions[-1] + 1]) > room:
        start, used = end, len(ellipsis) if end < len(text) else 0
        for cluster in reversed(clusters(text[max(end - 8 * cells, 0) : end])):
            if (used := used + width(cluster)) > room:
                break
            start -= len(cluster)
    lead = ellipsis if start else ""
    shown = lead + text[start : start + 8 * cells + 1]
    kept = shown if width(shown) <= cells else crop(shown, room)
    places = [at - start + len(lead) for at in positions if start <= at < start + len(kept) - len(lead)]
    return crop(kept if kept is shown else kept + ellipsis, cells), places
