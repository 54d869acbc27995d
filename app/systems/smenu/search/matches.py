"""The words that match: found when they are asked for, a block at a time."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from itertools import compress, islice
from typing import TypeVar

from ..options.model import Start
from ..words.store import WordStore
from .bitplanes import Index, places_of
from .query import Query

_Result = TypeVar("_Result")

Job = Generator[None, None, _Result]
"""Work that yields after each block, so that a long scan never holds up the screen."""


class Matches:
    """A lazy set of selectable words. No list of them is built, so a keystroke costs a scan to the first one."""

    def __init__(self, store: WordStore, places: Callable[[int], Iterator[int]]) -> None:
        """Start with no block searched. `places` takes a block's number, and yields where its matches are in it."""
        self.store = store
        self._places = places
        self.blocks_without_match: set[int] = set()
        self.counted = 0
        """How many blocks `count` covers."""
        self.count = 0

    def in_block(self, number: int) -> Iterator[int]:
        """Yield a block's matches."""
        if number in self.blocks_without_match:
            return

        first = self.store.blocks[number].first
        selectable = self.store.selectable
        has_match = False
        for place in self._places(number):
            if selectable[first + place]:
                has_match = True
                yield first + place
        if not has_match:
            self.blocks_without_match.add(number)

    def count_more(self) -> None:
        """Add one more block's matches to `count`."""
        self.count += self._count_in(self.counted)
        self.counted += 1

    def _count_in(self, number: int) -> int:
        return sum(1 for _ in self.in_block(number))

    def after(self, word: int) -> Job[int | None]:
        """Return the first match after a word."""
        for number in range(max(self.store.block_of(word), 0), len(self.store.blocks)):
            if number not in self.blocks_without_match:
                if (found := next((each for each in self.in_block(number) if each > word), None)) is not None:
                    return found
                yield
        return None

    def before(self, word: int) -> Job[int | None]:
        """Return the last match before a word."""
        for number in range(self.store.block_of(word), -1, -1):
            if (found := max((each for each in self.in_block(number) if each < word), default=None)) is not None:
                return found
            yield
        return None

    def each_block(self) -> Iterator[Iterator[int]]:
        return map(self.in_block, range(len(self.store.blocks)))


class QueryMatches(Matches):
    """The matches of a search. It skips the blocks in which a shorter search, given as `within`, found none."""

    def __init__(self, index: Index, query: Query, within: Matches | None = None) -> None:
        super().__init__(index.store, self._find)
        self._index = index
        self.query = query
        self.blocks_without_match = set(within.blocks_without_match) if within else set()
        self._within = within
        self._gapless: QueryMatches | None = None

    @property
    def gapless(self) -> QueryMatches:
        """Those of a fuzzy search's matches that have its letters side by side."""
        if self._gapless is None:
            query = Query("fuzzy", self.query.text, self.query.anchor, gapless=True)
            self._gapless = QueryMatches(self._index, query, within=self)
            if isinstance(self._within, QueryMatches) and self._within._gapless:
                self._gapless.blocks_without_match |= self._within._gapless.blocks_without_match
        return self._gapless

    def _candidates(self, number: int) -> int | None:
        """Return a bit for each word that may match, if the index can tell."""
        if not self.query.letters:
            return None
        return self._index.matching(number, self.query.letters)

    def _find(self, number: int) -> Iterator[int]:
        if self.query.letters and self.query.is_gapless and self._index.lacks_run(number, self.query.letters):
            return iter(())

        found = self._candidates(number)
        text = self.store.blocks[number].text
        if found == 0:
            return iter(())

        # The index counts bytes, so its offsets are places in the text only if that is ASCII.
        if found and self.query.letters_suffice and text.isascii():
            return (place for place, _ in places_of(found, text))
        return self.query.places(text)

    def words_in(self, number: int) -> Iterator[tuple[int, str]]:
        """Yield a block's matches with their text, if possible without cutting the whole block into words."""
        block = self.store.blocks[number]
        found = self._candidates(number)
        if found is None or not (self.query.letters_suffice and block.text.isascii()):
            yield from ((word, self.store[word]) for word in self.in_block(number))
            return
        if not found:
            self.blocks_without_match.add(number)
            return

        for place, offset in places_of(found, block.text):
            if self.store.selectable[block.first + place]:
                start = block.text.rfind("\n", 0, offset) + 1
                yield block.first + place, block.text[start : block.text.find("\n", offset)]

    def _count_in(self, number: int) -> int:
        # The quick counts below would include excluded words, so a block that has any is counted word by word.
        span = self.store.span_of(number)
        if number in self.blocks_without_match or self.store.selectable.find(0, span.start, span.stop) >= 0:
            return super()._count_in(number)

        if (found := self._candidates(number)) is not None and (self.query.letters_suffice or not found):
            return found.bit_count()
        return self.query.count(self.store.blocks[number].text)

    def completion(self) -> Job[str]:
        """Return what can be added to the search without losing a match."""
        common_continuation = None
        for block in self.each_block():
            while common_continuation != "" and (words := [self.store[word] for word in islice(block, 512)]):
                common_continuation = self.query.common_continuation(words, common_continuation)
            if common_continuation == "":
                break
            yield
        return common_continuation or ""


def start_matches(store: WordStore, start: Start) -> Matches:
    """Return the words that -s describes. It looks at what a word prints, not at what it shows."""

    def places(number: int) -> Iterator[int]:
        shown = zip(store.span_of(number), store.words_of(number), strict=True)
        words = [(store.original(index) or word).replace("\n", " ") for index, word in shown]
        if start.pattern:
            return compress(range(len(words)), start.pattern.mask(words))
        if start.kind == "exact":
            return (place for place, word in enumerate(words) if start.text in (word, word.strip(" ")))
        return (place for place, word in enumerate(words) if word.startswith(start.text))

    return Matches(store, places)
