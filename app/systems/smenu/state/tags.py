"""Which words are tagged, in which order, and the mark that starts a range."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from itertools import compress

from ....core.records import NamedTuple
from ..words.store import WordStore


class _Tagging(NamedTuple):
    """The words that one key tagged. Their stamps count up from the first."""

    first_stamp: int
    words: array[int]


class Tags:
    """The tagged words."""

    def __init__(self, store: WordStore) -> None:
        self._store = store
        self._stamps = array("I")  # for each word, when it was tagged; 0 if it is not
        self._clock = 0
        self._taggings: list[_Tagging] = []
        self.count = 0
        self.mark: int | None = None

    def __contains__(self, word: int) -> bool:
        return word < len(self._stamps) and self._stamps[word] > 0

    def add(self, words: Iterable[int], same_tagging: bool = False) -> None:
        """Tag the selectable ones among the words. `undo` takes one tagging back whole."""
        stamps = self._stamps
        selectable = self._store.selectable

        # Make room for the words that have been read since the last tagging.
        stamps.frombytes(bytes((len(self._store) - len(stamps)) * stamps.itemsize))
        if not same_tagging:
            self._taggings.append(_Tagging(first_stamp=self._clock + 1, words=array("I")))

        new = [word for word in words if selectable[word] and not stamps[word]]
        for stamp, word in enumerate(new, self._clock + 1):
            stamps[word] = stamp
        self._taggings[-1].words.fromlist(new)
        self._clock += len(new)
        self.count += len(new)

    def remove(self, words: Iterable[int]) -> None:
        for word in filter(self.__contains__, words):
            self._stamps[word] = 0
            self.count -= 1

    def undo(self) -> None:
        """Take back the last tagging of which anything is left."""
        before = self.count
        while self._taggings and self.count == before:
            first, words = self._taggings.pop()
            # A word that has been tagged again since then has another stamp, and stays tagged.
            self.remove(word for stamp, word in enumerate(words, first) if self._stamps[word] == stamp)

    def clear(self) -> None:
        self._stamps = array("I")
        self._taggings = []
        self.count = 0
        self.mark = None

    def words(self, pinned: bool) -> list[int]:
        """Return the tagged words: in the order of tagging if pinned, or else of the input."""
        tagged = list(compress(range(len(self._stamps)), self._stamps))
        if pinned:
            tagged.sort(key=self._stamps.__getitem__)
        return tagged
