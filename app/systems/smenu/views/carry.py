"""Finding the same words again after the input has been split in another way.

A word's offset is the number of characters before it, not counting those that either way takes for separators:

    as words      Ann  Lee,Leeds  Bob,York        offsets 0 3 11
    as cells      Ann Lee  Leeds  Bob  York       offsets 0 6 11 14

A word is carried to the one that holds its first character. So `Lee,Leeds` becomes `Ann Lee`.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ..options.escapes import printable
from ..options.model import Options
from ..state.model import State
from ..words.store import WordStore


class Origin(NamedTuple):
    """Some words, in the view in which the user picked them."""

    state: State
    words: Sequence[int]


class _Ruler:
    """Measures the blocks of a store, one after the other."""

    def __init__(self, store: WordStore, ignored: Sequence[str]) -> None:
        self._store = store
        self._ignored = ignored
        self._number = 0
        self._text = ""
        self.start = self.stop = 0
        """The offsets that the present block spans."""
        self.words = range(0)

    def advance(self) -> bool:
        """Go to the next block. Return False if there is none yet."""
        if self._number == len(self._store.blocks):
            return False
        self._text = self._store.text_as_read(self._number)
        for each in self._ignored:
            if each[0] in self._text:  # one character is found many times faster than two
                self._text = self._text.replace(each, "")

        self.words = self._store.span_of(self._number)
        self.start = self.stop
        self.stop += len(self._text) - len(self.words) + 1
        self._number += 1
        return True

    def offsets(self) -> list[int]:
        """Return the offset of each word in the present block."""
        return list(accumulate(map(len, self._text.split("\n")[:-1]), initial=self.start))


def _separators(options: Options) -> set[str]:
    return set(options.word_separators + options.line_separators)


def _splits_alike(old: Options, new: Options) -> bool:
    """Return whether every word keeps its index. Only column mode keeps words that are all spaces."""
    return _separators(old) == _separators(new) and (old.mode == "column") == (new.mode == "column")


class Carry:
    """Looks for an origin's words among those of a new view, while that is being read."""

    def __init__(self, origin: Origin, state: State) -> None:
        self.origin = origin
        self._store = state.store
        self._is_alike = not origin.words or _splits_alike(origin.state.options, state.options)
        self._sought = sorted(set(origin.words))
        self._found: dict[int, int] = {}

        separators = _separators(origin.state.options) | _separators(state.options) | {" "}
        ignored = sorted(map(printable, separators), key=len, reverse=True)  # `\t` must go before `t`
        self._old = _Ruler(origin.state.store, ignored)
        self._new = _Ruler(state.store, ignored)
        self._offsets: list[int] = []

    @property
    def done(self) -> bool:
        if self._is_alike:
            return not self._sought or self._sought[-1] < len(self._store)
        return len(self._found) == len(self._sought)

    def step(self) -> bool:
        """Measure one block. Return False if nothing can be done until more has been read."""
        if self._is_alike or self.done:
            return False
        if len(self._offsets) < len(self._sought):
            self._measure_old()
            return True
        if not self._new.advance():
            return False

        within = range(len(self._found), bisect_left(self._offsets, self._new.stop))
        if not within:
            return True
        starts = self._new.offsets()
        for place in within:
            self._found[self._sought[place]] = self._new.words[bisect_right(starts, self._offsets[place]) - 1]
        return True

    def _measure_old(self) -> None:
        self._old.advance()
        words = self._old.words
        if within := self._sought[len(self._offsets) : bisect_left(self._sought, words.stop)]:
            starts = self._old.offsets()
            self._offsets += [starts[word - words.start] for word in within]

    def words(self) -> list[int]:
        """Return the words that have been found, in the origin's order."""
        if self._is_alike:
            count = len(self._store)
            return [word for word in self.origin.words if word < count]
        return [self._found[word] for word in self.origin.words if word in self._found]
