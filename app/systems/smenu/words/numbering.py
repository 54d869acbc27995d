"""Direct-access numbers: given out in turn, or taken from the words themselves."""

from __future__ import annotations

import re
from array import array
from itertools import compress

from ....core.records import NamedTuple
from ..options.model import Numbering
from . import masks
from .store import UNNUMBERED, WordStore


class EmbeddedNumber(NamedTuple):
    """The number that -F finds in a word, and the word without it."""

    number: int
    rest: str


class Numberer:
    """Gives the words their numbers, across blocks."""

    def __init__(self, rules: Numbering) -> None:
        self._rules = rules
        self._next = rules.start

    def number(self, words: list[str], selectable: masks.Mask) -> array[int]:
        """Return the words' numbers. An embedded number is cut out of its word, in place."""
        rules = self._rules
        allowed = masks.unless(selectable, masks.matching(rules.unnumber, words))
        counted = allowed
        if not rules.by_default:
            counted = masks.both(allowed, masks.matching(rules.number, words))

        # With -F, a word may bring its own number even if -N does not match it.
        candidates = allowed if rules.embedded else counted
        numbers = array("i", [UNNUMBERED]) * len(words)
        for place in compress(range(len(words)), candidates):
            if rules.embedded and (found := embedded_number(rules, words[place])):
                numbers[place], words[place] = found
                if rules.follow:
                    self._next = numbers[place] + 1
            elif counted[place] and (rules.number_missing or not rules.embedded):
                numbers[place] = self._next
                self._next += 1
        return numbers


def embedded_number(rules: Numbering, word: str) -> EmbeddedNumber | None:
    """Return the number in a word, and the word without it."""
    start = rules.offset
    if rules.seek and (digit := re.search("[0-9]", word[start:])):
        start += digit.start()
    digits = word[start : start + rules.digits]
    tail = word[start + rules.digits + rules.ignore :]
    if not re.fullmatch(" *[0-9]+ *", digits) or len(digits) < rules.digits:
        return None

    head = word[:start]
    if rules.head == "cut" or (rules.head == "trim" and not head.strip()):
        head = ""
    if not head + tail:
        return None
    return EmbeddedNumber(int(digits), head + tail)


def digits_for(rules: Numbering, store: WordStore) -> int:
    """Return how wide the numbers are drawn. As in smenu, unnumbered words count towards the automatic width."""
    if rules.width:
        asked = rules.width
    elif rules.embedded and rules.digits:
        asked = rules.digits
    else:
        asked = len(str(len(store)))
    return max(asked, len(str(store.highest_number)))


def label(rules: Numbering, number: int, digits: int) -> str:
    alignment = "<" if rules.align_left else ">"
    return f"{rules.left}{number:{alignment}{digits}}{rules.right}"
