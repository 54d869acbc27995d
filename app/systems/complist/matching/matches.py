"""Matches, in groups. A group is a few lists; a `Match` is made only for what is drawn or inserted."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress
from typing import Literal, NamedTuple

from ....core.display.cells import common_prefix, visible, widths
from ....core.shell.quoting import CLOSERS, quote, quote_all
from ....core.shell.words import Stem
from .files import FileKind, any_has_character, kind_of

Concealed = Literal["hi", "du"]
"""Why a match is in the menu but not in a listing: it is hidden on request, or a duplicate."""


class Candidate(NamedTuple):
    """A match as --matches or a shell gives it."""

    word: str
    display: str | None = None
    hidden: bool = False
    description: str = ""
    suffix: str | None = None
    """What follows the word, in place of a space."""
    path: str | None = None
    """The file that it stands for."""


class Match(NamedTuple):
    """One match, ready to be drawn and inserted."""

    word: str
    listed: str
    inserted: str
    group: str
    kind: FileKind | None
    concealed: Concealed | None
    is_directory: bool
    ending: str = " "
    """What is added once it is accepted. The next key may remove it again."""
    description: str = ""
    path: str | None = None
    """The file that it stands for."""


class Group:
    """Matches that are listed together, under one heading."""

    def __init__(self, name: str, heading: str | None, words: list[str], listed: list[str], stem: Stem) -> None:
        self.name = name
        self.heading = heading
        self.words = words
        self.listed = listed
        self.stem = stem
        self.directory: str | None = None
        """The directory that holds the words, if they are files."""
        self.all_directories = False
        self.candidates: Sequence[Candidate] = ()
        self.concealed: dict[int, Concealed] = {}
        self._made: dict[int, Match] = {}

    @classmethod
    def of_words(
        cls, name: str, heading: str | None, words: Iterable[str], stem: Stem, directory: str | None = None
    ) -> Group:
        """Return a group of plain words, sorted. With `directory`, they are files there."""
        ordered = sorted(words)
        group = cls(name, heading, ordered, quote_all(ordered, stem.inside), stem)
        group.directory = directory
        return group

    @classmethod
    def in_order(cls, name: str, heading: str | None, candidates: Sequence[Candidate], stem: Stem) -> Group:
        """Return a group that keeps the candidates' order."""
        listed = [
            quote(each.word, stem.inside) if each.display is None else visible(each.display) for each in candidates
        ]
        group = cls(name, heading, [each.word for each in candidates], listed, stem)
        group.candidates = candidates
        return group

    @classmethod
    def of_candidates(cls, name: str, heading: str | None, candidates: Iterable[Candidate], stem: Stem) -> Group:
        """Return a sorted group. Those with a display string come first, ordered by it."""
        ordered = sorted(
            dict.fromkeys(candidates), key=lambda each: (each.display is None, each.display or each.word, each.word)
        )
        group = cls.in_order(name, heading, ordered, stem)

        seen = set()
        for index, (each, text) in enumerate(zip(ordered, group.listed, strict=True)):
            if each.hidden:
                group.concealed[index] = "hi"
            elif text in seen:
                group.concealed[index] = "du"
            else:
                seen.add(text)
        return group

    def __len__(self) -> int:
        return len(self.words)

    def __getitem__(self, index: int) -> Match:
        if index not in self._made:
            self._made[index] = self._make(index)
        return self._made[index]

    def _make(self, index: int) -> Match:
        word = self.words[index]
        given = self.candidates[index] if self.candidates else Candidate(word)
        path = given.path
        if self.directory is not None:
            path = self.directory + word

        kind = None
        is_directory = self.all_directories
        if path is not None:
            kind = kind_of(path)
            is_directory = kind.is_directory

        # A match's own suffix takes the place of the slash or the space.
        ending = self.stem.ending
        if given.suffix is not None:
            is_directory = False
            ending = ""

        # An open quote is closed only if the word is complete.
        inserted = self.stem.spelled(word) + visible(given.suffix or "")
        if not (is_directory or given.suffix):
            inserted += CLOSERS[self.stem.inside]

        return Match(
            word=word,
            listed=self.listed[index],
            inserted=inserted,
            group=self.name,
            kind=kind,
            concealed=self.concealed.get(index),
            is_directory=is_directory,
            ending=ending,
            description=given.description,
            path=path,
        )

    def for_listing(self) -> Group:
        """Return the group without its hidden and duplicate matches."""
        if not self.concealed:
            return self
        shown = [each for index, each in enumerate(self.candidates) if index not in self.concealed]
        return Group.in_order(self.name, self.heading, shown, self.stem)

    @cached_property
    def is_described(self) -> bool:
        return any(each.description for each in self.candidates)

    @cached_property
    def widths(self) -> list[int]:
        return widths(self.listed)

    @cached_property
    def longest(self) -> int:
        """The cells of the longest entry, with its type character."""
        most = max(self.widths, default=0)

        # Only the widest entries can widen the column, so only their files are examined.
        are_widest = map(most.__eq__, self.widths)
        if self.directory is not None:
            has_character = any_has_character(self.directory, list(compress(self.words, are_widest)))
        else:
            paths = [each.path for each in compress(self.candidates, are_widest) if each.path]
            has_character = bool(paths) and any_has_character("", paths)
        return most + 1 if has_character else most


def unambiguous(groups: Sequence[Group]) -> str:
    """Return the longest text that every match would put on the line."""
    texts = [group.stem.spelled(common_prefix(min(group.words), max(group.words))) for group in groups]
    return common_prefix(min(texts), max(texts))
