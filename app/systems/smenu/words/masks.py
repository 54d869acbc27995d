"""Yes-or-no facts about many words at once: one byte a word, combined at C speed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..options.posix import Pattern

Mask = bytes | bytearray


def either(first: Mask, second: Mask) -> bytearray:
    return bytearray((int.from_bytes(first) | int.from_bytes(second)).to_bytes(len(first)))


def both(first: Mask, second: Mask) -> bytearray:
    return bytearray((int.from_bytes(first) & int.from_bytes(second)).to_bytes(len(first)))


def unless(first: Mask, second: Mask) -> bytearray:
    return bytearray((int.from_bytes(first) & ~int.from_bytes(second)).to_bytes(len(first)))


def filled(value: bool, count: int) -> bytearray:
    return bytearray([value]) * count


def matching(patterns: Iterable[Pattern], words: Sequence[str]) -> bytearray:
    """Return the words that any of the patterns matches."""
    mask = bytearray(len(words))
    for pattern in patterns:
        mask = either(mask, pattern.mask(words))
    return mask
