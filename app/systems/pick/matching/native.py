"""Finds a query's matches with frizbee. Where frizbee matches too many lines, Python checks each of them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import takewhile
from threading import Thread

import frizbee

from ..input.shape import Shape, composed
from ..input.store import LineBlock
from .matcher import Found, Hit, Matcher, by_score
from .query import Query, Term, folded

_MODES: dict[str, frizbee.Matching] = {"fuzzy": "fuzzy", "start": "prefix", "end": "suffix", "whole": "exact"}
_SPARE_BYTES = 48 << 20
_SCORING = frizbee.Scoring(prefix_bonus=4, matching_case_bonus=0, exact_match_bonus=0)
"""These weights are as close to `scoring` as frizbee allows, so that both agree on the best few hundred."""


def _ensure_memory(block: LineBlock) -> None:
    """Raise MemoryError unless there is room for frizbee to work on a block. It would abort the process instead.

    The memory is only reserved, and never touched, which takes microseconds.
    """
    bytes(_SPARE_BYTES + 16 * block.size)


def _haystack(block: LineBlock, shape: Shape) -> list[str]:
    """Return a block's lines as frizbee is to see them: without accents, and without whitespace at the ends."""
    if not shape.is_plain:
        searched = (shape.searched(line, place) for place, line in enumerate(block.lines(), block.first))
        return [folded(" ".join([text for _, text in parts])).strip(" \t") for parts in searched]

    text = block.text
    lines = block.lines()
    if not text.isascii():
        lines = [line if line.isascii() else folded(composed(line)) for line in lines]
    if " " in text or "\t" in text:
        lines = [line.strip(" \t") for line in lines]
    return lines


class NativeMatcher(Matcher):
    """Matches with frizbee."""

    name = "frizbee"

    def __init__(self, query: Query, shape: Shape) -> None:
        super().__init__(query, shape)
        self._needs_checking = not all(self._is_exact_in_frizbee(term) for group in query.groups for term in group)

        # A group with a term that frizbee cannot express is left out here, and checked in Python afterwards.
        groups = [[self._pattern(term) for term in group] for group in query.groups]
        usable = [list(filter(None, group)) for group in groups if all(group)]
        required = [group[0] for group in usable if len(group) == 1]
        self._required = frizbee.Matcher.from_patterns(required, scoring=_SCORING) if required else None
        self._alternatives = [
            [frizbee.Matcher(each, scoring=_SCORING) for each in group] for group in usable if len(group) > 1
        ]

    def _is_exact_in_frizbee(self, term: Term) -> bool:
        """Return whether frizbee matches exactly the lines that this term does."""
        is_simple = term.text.isascii() and term.text.isprintable() and term.text == term.text.strip()
        return is_simple and self.shape.has_one_part and term.kind != "word" and not term.typos

    def _pattern(self, term: Term) -> frizbee.Pattern | None:
        """Return a pattern that lets every line through that the term does, if there is one."""
        casing: frizbee.Casing = "ignore" if term.ignores_case else "respect"
        if self._is_exact_in_frizbee(term):
            mode = _MODES.get(term.kind, "substring")
            return frizbee.Pattern(term.text, negated=term.is_negated, matching=mode, casing=casing)
        needle = folded(term.text).strip(" \t").replace("\0", "")
        if term.is_negated or len(needle) <= term.typos:
            return None
        return frizbee.Pattern(needle, matching="fuzzy", casing=casing, max_typos=term.typos)

    @staticmethod
    def prepare(block: LineBlock, shape: Shape, packs: bool) -> None:
        if block.prepared is None:
            _ensure_memory(block)
            block.prepared = frizbee.Haystacks(_haystack(block, shape))
        if packs:
            block.pack()

    @cached_property
    def _second_thread_matcher(self) -> NativeMatcher:
        """A copy for the second thread, since a frizbee matcher serves one thread at a time."""
        return NativeMatcher(self.query, self.shape)

    def match_some(self, blocks: Sequence[LineBlock]) -> list[Sequence[Hit]]:
        """Match some blocks. frizbee releases the interpreter's lock on a prepared one, so two threads share those.

        `match_list_parallel` is no quicker than `match_list` on so few lines as a block has. `max_items`
        would lose the count of matches.
        """
        _ensure_memory(max(blocks, key=lambda block: block.size))
        ready = list(takewhile(lambda block: block.prepared, blocks))
        if len(ready) < 4 or self._needs_checking:
            return super().match_some(blocks)

        half = len(ready) // 2
        later: list[Sequence[Hit]] = []
        helper = Thread(target=later.extend, args=[map(self._second_thread_matcher.match, ready[half:])])
        helper.start()
        earlier = list(map(self.match, ready[:half]))
        helper.join()
        return earlier + later

    def _lacks_a_letter(self, text: str) -> bool:
        """Return whether some letter of the query is nowhere in a text.

        That is far quicker than cutting it into lines.
        """
        terms = (group[0] for group in self.query.groups if len(group) == 1)
        letters = (letter for term in terms if not (term.is_negated or term.typos) for letter in term.letters)
        return text.isascii() and not all(any(char in text for char in letter) for letter in letters)

    def match(self, block: LineBlock) -> Sequence[Hit]:
        if not (self._required or self._alternatives):
            return super().match(block)
        if not self.shape.is_plain:
            self.prepare(block, self.shape, packs=False)
        elif not block.prepared and self._lacks_a_letter(block.text):
            return ()

        lines: frizbee.Haystacks | list[str]
        if isinstance(block.prepared, frizbee.Haystacks):
            lines = block.prepared
        else:
            lines = _haystack(block, self.shape)

        hits: Sequence[Hit] = self._required.match_list(lines) if self._required else ()
        if self._alternatives:
            if self._required:
                scores = {hit.index: hit.score for hit in hits}
            else:
                scores = dict.fromkeys(range(block.count), 0)

            # Each group keeps the lines that match one of its terms. Of several hits, the best comes last and wins.
            for group in self._alternatives:
                found = sorted((hit for matcher in group for hit in matcher.match_list(lines)), key=by_score)
                scores = {hit.index: scores[hit.index] + hit.score for hit in found if hit.index in scores}
            hits = sorted(map(Found, scores, scores.values()), key=by_score, reverse=True)

        if hits and self._needs_checking:
            confirmed = {found.index for found in self.checked(block, (hit.index for hit in hits))}
            hits = [hit for hit in hits if hit.index in confirmed]
        return hits
