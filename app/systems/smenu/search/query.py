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
    return text.lower() if text.isascii() else text.replace("İ", "i").replace("Σ", "σ").lower()


class Query:
    """A search text. With an anchor, only words that start or end with it match.

    Blanks around a word are ignored, except by a prefix search.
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

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """A pattern that matches within one word of a block's text, and then to its end. It never backtracks far."""
        chars = [re.escape(char) for char in self._needle]
        if self.method == "prefix":
            return re.compile(rf"\n{''.join(chars)}[^\n]*+")
        leading = self.anchor == "start" or self._needle[0] == " "
        opening = r"\n *+" if self.anchor == "start" else r"\n *+[^\n]+?" if leading else ""
        closing = r"(?= *[^\n ])" if self._needle[-1] == " " else ""
        if not self._allows_gaps:
            if self.anchor == "end":
                closing += r"(?= *\n)"
            return re.compile(rf"{opening}{''.join(chars)}{closing}[^\n]*+")
        # Starting from the newline tries each word once; starting from the first letter would try it once per letter.
        steps = [rf"[^\n{char}]*+{char}" for char in chars]
        if self.anchor == "start":
            steps[0] = chars[0]
        if self.anchor == "end":
            steps[-1] = rf"[^\n]*{chars[-1]}(?= *\n)"
        return re.compile(rf"\n{' *+' if leading else ''}{''.join(steps)}{closing}[^\n]*+")

    def _may_be_in(self, text: str) -> bool:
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
        start, end = len(word) - len(word.lstrip(" ")), len(word.rstrip(" "))
        if not self._allows_gaps:
            at = end - len(needle) if self.anchor == "end" else word.find(needle, start)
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
        return [start, *found[1:]] if self.anchor == "start" else found

    def common_continuation(self, words: Sequence[str], so_far: str | None) -> str | None:
        """Return the text that follows the match in all these words, and also starts `so_far`."""
        for word in words:
            rest = word[self.positions(word)[-1] + 1 :].rstrip(" ")
            so_far = rest if so_far is None else common_prefix(so_far, rest)
            if not so_far:
                break
        return so_far
