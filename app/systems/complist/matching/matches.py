"""Matches, in groups. A group is a few lists; a `Match` is made only for what is drawn or inserted."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import Literal, NamedTuple

from ....core.display.cells import common_start, visible, widths
from .files import FileKind, any_has_character, kind_of
from .quoting import quote, quote_all

Concealed = Literal["hi", "du"]
"""Left out of a listing, but not out of a menu: hidden on request, or a duplicate."""


class Match(NamedTuple):
    word: str
    listed: str
    inserted: str
    group: str
    kind: FileKind | None
    concealed: Concealed | None
    is_folder: bool


class Candidate(NamedTuple):
    """A match as --matches gives it."""

    word: str
    display: str | None = None
    hidden: bool = False


@dataclass(frozen=True)
class Group:
    name: str
    heading: str | None
    words: list[str]
    listed: list[str]
    prefix: str = ""
    """What stands before each word on the line."""
    folder: str | None = None
    """Where the words are files."""
    all_folders: bool = False
    concealed: dict[int, Concealed] = field(default_factory=dict)
    _made: dict[int, Match] = field(default_factory=dict, init=False, compare=False)

    @classmethod
    def of_words(
        cls, name: str, heading: str | None, words: Iterable[str], prefix: str = "", folder: str | None = None
    ) -> Group:
        ordered = sorted(words)
        return cls(name, heading, ordered, quote_all(ordered), prefix, folder)

    @classmethod
    def of_candidates(cls, name: str, heading: str | None, candidates: Iterable[Candidate]) -> Group:
        """Those with a display string come first, ordered by it."""
        ordered = sorted(dict.fromkeys(candidates), key=lambda c: (c.display is None, c.display or c.word, c.word))
        listed = [quote(each.word) if each.display is None else visible(each.display) for each in ordered]
        concealed: dict[int, Concealed] = {}
        seen = set()
        for index, (each, text) in enumerate(zip(ordered, listed, strict=True)):
            if each.hidden or text in seen:
                concealed[index] = "hi" if each.hidden else "du"
            else:
                seen.add(text)
        return cls(name, heading, [each.word for each in ordered], listed, concealed=concealed)

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, index: int) -> Match:
        if index not in self._made:
            word = self.words[index]
            kind = None if self.folder is None else kind_of(self.folder + word)
            is_folder = kind.is_folder if kind else self.all_folders
            self._made[index] = Match(
                word,
                self.listed[index],
                self.prefix + quote(word),
                self.name,
                kind,
                self.concealed.get(index),
                is_folder,
            )
        return self._made[index]

    def for_listing(self) -> Group:
        if not self.concealed:
            return self
        keep = [index not in self.concealed for index in range(len(self))]
        return replace(
            self, words=list(compress(self.words, keep)), listed=list(compress(self.listed, keep)), concealed={}
        )

    @cached_property
    def widths(self) -> list[int]:
        return widths(self.listed)

    @cached_property
    def longest(self) -> int:
        """The cells of the longest entry, with its type character."""
        most = max(self.widths, default=0)
        if self.folder is None:
            return most
        return most + any_has_character(self.folder, list(compress(self.words, map(most.__eq__, self.widths))))


def unambiguous(groups: Sequence[Group]) -> str:
    """The longest text that every match would put on the line."""
    texts = [group.prefix + quote(common_start(min(group.words), max(group.words))) for group in groups]
    return common_start(min(texts), max(texts))
