"""The words, held in a few big strings and arrays."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from functools import lru_cache

from ....core.display.cells import widths
from ....core.records import NamedTuple

UNNUMBERED = -1


class SortedRun(NamedTuple):
    """A run of words and what was decided about each. An array that no option fills is empty."""

    text: str
    """Each word is followed by a newline."""
    outputs: dict[int, str]
    selectable: bytearray
    breaks: bytearray
    levels: bytearray
    numbers: array[int]
    alignments: bytearray
    as_read: list[str]


class WordBlock(NamedTuple):
    """A run of words, each with a newline before and after it, which is the form that searches scan."""

    first: int
    text: str


class WordStore:
    """Words by index. The public arrays have one entry a word, or none if no option fills them."""

    def __init__(self) -> None:
        self.blocks: list[WordBlock] = []
        self.selectable = bytearray()
        self.breaks = bytearray()
        """1 where a word starts a line."""
        self.levels = bytearray()
        """Which of -1 to -9 colours each word, or 0 for none."""
        self.numbers = array("i")
        self.alignments = bytearray()
        """For the words that -al matches, the directive's place among the selectors, from 1."""

        self.complete = False
        """Whether the input has ended."""
        self.highest_number = 0

        self._firsts: list[int] = []
        self._outputs: dict[int, str] = {}
        self._as_read: list[str] = []

        # Only a few blocks are split into words at a time, since a string for each word takes far more memory.
        self.words_of = lru_cache(maxsize=4)(self._split)
        self._widths_of = lru_cache(maxsize=4)(lambda number: widths(self.words_of(number)))
        self._widest = self._measured = 0

    def __len__(self) -> int:
        return len(self.selectable)

    def __getitem__(self, index: int) -> str:
        number = self.block_of(index)
        return self.words_of(number)[index - self._firsts[number]]

    def _split(self, number: int) -> list[str]:
        return self.blocks[number].text[1:-1].split("\n")

    def widths(self, words: range) -> list[int]:
        """Return the cells of some words. They are measured only when someone asks, since most are never seen."""
        found: list[int] = []
        for number in range(self.block_of(words.start), self.block_of(words.stop - 1) + 1):
            first = self._firsts[number]
            found += self._widths_of(number)[max(words.start - first, 0) : words.stop - first]
        return found

    @property
    def widest(self) -> int:
        for number in range(self._measured, len(self.blocks)):
            self._widest = max(self._widest, max(self._widths_of(number)))
        self._measured = len(self.blocks)
        return self._widest

    def block_of(self, index: int) -> int:
        return bisect_right(self._firsts, index) - 1

    def span_of(self, number: int) -> range:
        """Return the indices of a block's words."""
        if number + 1 < len(self._firsts):
            return range(self._firsts[number], self._firsts[number + 1])
        return range(self._firsts[number], len(self))

    def original(self, index: int) -> str | None:
        """Return what a word prints, if that is not what it shows."""
        return self._outputs.get(index)

    def as_read(self, index: int) -> str:
        """Return a word before any option rewrote it."""
        number = self.block_of(index)
        return self.words_as_read(number)[index - self._firsts[number]]

    def words_as_read(self, number: int) -> list[str]:
        """Return a block's words before any option rewrote them."""
        if self._as_read:
            return self._as_read[number].split("\n")
        return self.words_of(number)

    def text_as_read(self, number: int) -> str:
        """Return the same words as one text, with newlines between them."""
        if self._as_read:
            return self._as_read[number]
        return self.blocks[number].text[1:-1]

    def number(self, index: int) -> int | None:
        """Return a word's direct-access number, if it has one."""
        if self.numbers and self.numbers[index] != UNNUMBERED:
            return self.numbers[index]
        return None

    def level(self, index: int) -> int:
        """Return which of -1 to -9 colours a word, or 0 for none."""
        return self.levels[index] if self.levels else 0

    def numbered(self, number: int) -> int | None:
        """Return the word with a direct-access number. Of two alike, smenu takes the last."""
        data = self.numbers.tobytes()
        wanted = array("i", [number]).tobytes()

        # Searching the raw bytes is fast. A hit that straddles two numbers is skipped.
        at = data.rfind(wanted)
        while at > 0 and at % len(wanted):
            at = data.rfind(wanted, 0, at + len(wanted) - 1)
        return at // len(wanted) if at >= 0 else None

    def add(self, run: SortedRun) -> None:
        if not run.text:
            return

        first = len(self)
        self.blocks.append(WordBlock(first=first, text="\n" + run.text))
        self._firsts.append(first)
        if run.as_read:
            self._as_read.append("\n".join(run.as_read))
        self._outputs.update((first + place, output) for place, output in run.outputs.items())
        self.highest_number = max(self.highest_number, max(run.numbers, default=0))

        self.selectable += run.selectable
        self.breaks += run.breaks
        self.levels += run.levels
        self.numbers += run.numbers
        self.alignments += run.alignments
