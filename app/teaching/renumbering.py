"""Finds the steps of stored progress in a tour that has changed since."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence

from .tours import Step


def identities(steps: Sequence[Step]) -> list[str]:
    """Return what each step is known by: its id, or else a digest of its task."""
    return [step.id or hashlib.sha256(step.task.encode(errors="replace")).hexdigest()[:8] for step in steps]


def new_numbers(old: Sequence[str], new: Sequence[str]) -> dict[int, int]:
    """Return each old step's new number, given the identities of both. Steps count from 1."""
    free = dict(enumerate(new, 1))
    numbers: dict[int, int] = {}
    for number, identity in enumerate(old, 1):
        if found := next((place for place, other in free.items() if other == identity), None):
            numbers[number] = found
            del free[found]

    # A step that is not found was reworded, or was stored with no identity. It follows the step that it followed.
    for number in range(1, len(old) + 1):
        place = numbers.get(number - 1, number - 1) + 1
        if number not in numbers and place in free:
            numbers[number] = place
            del free[place]
    return numbers
