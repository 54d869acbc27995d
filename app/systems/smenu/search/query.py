"""What it takes for a word to match a search, and which of its characters do."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal

from ....core.display.cells import common_prefix
from ..options.model import Method

Anchor = Literal["start", "end"]


def fold(text: str) -> str:
    """Return the text in lower case, character for character, so that places in the result are places in the text."""
    if text.isascii():
        return text.lower()

    # `lower` makes two characters of İ, and treats Σ differently at the end of a word.
    return text.replace("İ", "i").replace("Σ", "σ").lower()


class Query:
    """A search text. With an anchor, only words that start or end with it match.

    Spaces around a word are ignored, except by a prefix search.
    """

    def __init__(self, method: Method, text: str, anchor: Anchor | None = None, gapless: bool = False) -> None:
        self.method = method
        self.text = text
        self.anchor = None if method == "prefix" else anchor
        self.folds = method == "fuzzy"
        self._allows_gaps = self.folds and not gapless
        self.is_gapless = gapless
        self._needle = needle = fold(text) if self.folds else text
        self.letters = needle if self.folds and needle.isascii() else None
        """What an index can look for: every match has these in order."""
        self.letters_suffice = self._allows_gaps and not anchor and needle == needle.strip(" ")
        """Whether having those letters in order is all that it takes to match."""

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """A pattern that matches within one word of a block's text, and then to its end. It never backtracks far."""
        chars = [re.escape(char) for char in self._needle]
        if self.method == "prefix":
            return re.compile(rf"\n{''.join(chars)}[^\n]*+")

        # A space at either end of the search must match inside the word, and not among the spaces around it.
        skips_spaces = self.anchor == "start" or self._needle[0] == " "
        closing = ""
        if self._needle[-1] == " ":
            closing = r"(?= *[^\n ])"

        if not self._allows_gaps:
            opening = ""
            if self.anchor == "start":
                opening = r"\n *+"
            elif skips_spaces:
                opening = r"\n *+[^\n]+?"
            if self.anchor == "end":
                closing += r"(?= *\n)"
            return re.compile(rf"{opening}{''.join(chars)}{closing}[^\n]*+")

        # Starting from the newline tries each word once; starting from the first letter would try it once per letter.
        steps = [rf"[^\n{char}]*+{char}" for char in chars]
        if self.anchor == "start":
            steps[0] = chars[0]
        if self.anchor == "end":
            steps[-1] = rf"[^\n]*{chars[-1]}(?= *\n)"
        opening = r"\n *+" if skips_spaces else r"\n"
        return re.compile(rf"{opening}{''.join(steps)}{closing}[^\n]*+")

    def _may_be_in(self, text: str) -> bool:
        """Return False if a block cannot hold a match. This is much quicker than running the pattern."""
        return all(map(text.__contains__, self._needle)) and (self._allows_gaps or self._needle in text)

    def places(self, text: str) -> Iterator[int]:
        """Yield which words of a block's text match, by their place in it."""
        text = fold(text) if self.folds else text
        if not self._may_be_in(text):
            return

        place = -1
        counted = 0
        for found in self._pattern.finditer(text):
            place += text.count("\n", counted, found.end())
            counted = found.end()
            yield place

    def count(self, text: str) -> int:
        """Return how many words of a block's text match."""
        text = fold(text) if self.folds else text
        return len(self._pattern.findall(text)) if self._may_be_in(text) else 0

    def positions(self, word: str) -> Sequence[int]:
        """Return the characters to highlight in a word: none if it does not match."""
        word = fold(word) if self.folds else word
        needle = self._needle
        if not self._pattern.search(f"\n{word}\n"):
            return ()
        if self.method == "prefix":
            return range(len(needle))

        start = len(word) - len(word.lstrip(" "))
        end = len(word.rstrip(" "))
        if not self._allows_gaps:
            if self.anchor == "end":
                return range(end - len(needle), end)
            at = word.find(needle, start)
            return range(at, at + len(needle))

        # As smenu does: find the earliest end, then work back, which gives the tightest match that ends there.
        if self.anchor != "end":
            end = start
            for char in needle:
                end = word.find(char, end) + 1
        found: list[int] = []
        for char in reversed(needle):
            end = word.rfind(char, 0, end)
            found.insert(0, end)
        if self.anchor == "start":
            found[0] = start
        return found

    def common_continuation(self, words: Sequence[str], so_far: str | None) -> str | None:
        """Return the text that follows the match in all these words, and also starts `so_far`."""
        for word in words:
            rest = word[self.positions(word)[-1] + 1 :].rstrip(" ")
            so_far = rest if so_far is None else common_prefix(so_far, rest)
            if not so_far:
                break
        return so_far
