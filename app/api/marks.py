"""Finds the current and the tagged items of a list again, in the list that replaces it."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple


class Mark(NamedTuple):
    """An item of the earlier list."""

    place: int
    item: object
    label: str


def _identity(item: object) -> Hashable:
    """Return a key that equal items share. One that cannot be hashed is known by what it is, or else by its label."""
    try:
        hash(item)
    except TypeError:
        return ("unhashable", id(item))
    return item


def find_again(
    marks: Iterable[Mark], items: Sequence[object], label_of: Callable[[int], str], places: range
) -> dict[int, int]:
    """Return, by their old places, the new places of the marks that are among these places of `items`.

    An item is the same if it is equal and has not moved; else if it is equal; else if it has the same label.
    """
    found: dict[int, int] = {}
    missing = []
    for mark in marks:
        if mark.place in places and _identity(items[mark.place]) == _identity(mark.item):
            found[mark.place] = mark.place
        else:
            missing.append(mark)

    def pairs(key_of_mark: Callable[[Mark], Hashable], key_at: Callable[[int], Hashable]) -> Iterator[tuple[int, int]]:
        """Yield the old and the new place of each missing mark whose key is that of an item not yet taken."""
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for mark in missing:
            if mark.place not in found:
                waiting[key_of_mark(mark)].append(mark.place)
        if not waiting:
            return

        taken = set(found.values())
        for place in places:
            if place not in taken and (old_places := waiting.get(key_at(place))):
                yield old_places.popleft(), place

    found.update(pairs(lambda mark: _identity(mark.item), lambda place: _identity(items[place])))
    found.update(pairs(lambda mark: mark.label, label_of))
    return found
