"""How good a match is, and which characters make it. Only the best few hundred lines are scored this way.

A term gets points for letters that start a word or follow one another, and loses some for each gap. For `ab`:

    x/ab    unbroken 12, in a row 8, a word's start twice 9, in the file name 2, starts it 2    42
    xa-b    a word's start 4, in the file name 2, a gap -3                                       3

Where the letters stand side by side, each such place is scored. Otherwise `_best_places` chooses among the ways to fit
them. The inspector shows a line's points.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..input.shape import Part
from .query import Query, Term

# The points for a letter that starts a word. A term's first letter counts twice.
AFTER_SPACE = 9
AFTER_SLASH = 9
AFTER_PUNCTUATION = 4
AT_CAPITAL = 4

IN_A_ROW = 8
UNBROKEN = 12
"""For each letter but the first, if all stand side by side."""
GAP = 3
LONGER_GAP = 1
"""A gap costs GAP for its first character, and this for each further one."""
IN_FILE_NAME = 1
STARTS_FILE_NAME = 2
TYPO = 40
WINDOW = 400
"""In a longer line, only the first place where the term fits is looked at."""
_MOST_OCCURRENCES = 20
_MORE_PARTS = re.compile(r"[^/\s]*/\S")


class Fit(NamedTuple):
    """A term in a line."""

    term: Term
    places: list[int]
    points: dict[str, int]

    @property
    def score(self) -> int:
        return sum(self.points.values())


def _start_bonus(text: str, at: int) -> int:
    """Return the points for a character that starts a word, or 0."""
    before = text[at - 1] if at else " "
    char = text[at]
    if not char.isalnum():
        return AFTER_PUNCTUATION
    if not before.isalnum():
        if before.isspace():
            return AFTER_SPACE
        return AFTER_SLASH if before == "/" else AFTER_PUNCTUATION

    # The `C` of camelCase and the `2` of v2 start words too.
    if (before.islower() and char.isupper()) or (char.isdigit() and not before.isdigit()):
        return AT_CAPITAL
    return 0


def _is_in_file_name(text: str, at: int) -> bool:
    """Return whether a character is in a path's file name. A word with no slash counts as a file name."""
    return not _MORE_PARTS.match(text, at, at + WINDOW)


def _fit(term: Term, text: str, offset: int, places: Sequence[int]) -> Fit:
    """Return the points for a term's letters at these places."""
    jumps = [(before, at) for before, at in pairwise(places) if at > before + 1]
    last_run = jumps[-1][1] if jumps else places[0]
    first_in_name = _is_in_file_name(text, places[0])
    last_in_name = _is_in_file_name(text, last_run)
    starts_file_name = last_in_name and text[last_run - 1 : last_run] in "/ \t"

    points = {
        "unbroken": 0 if jumps else UNBROKEN * (len(places) - 1),
        "letters in a row": IN_A_ROW * (len(places) - 1 - len(jumps)),
        "starts of words": 2 * _start_bonus(text, places[0]) + sum(_start_bonus(text, at) for _, at in jumps),
        "in the last part": IN_FILE_NAME * (first_in_name + last_in_name),
        "starts the last part": STARTS_FILE_NAME if starts_file_name else 0,
        "gaps": -sum(GAP + LONGER_GAP * (at - before - 2) for before, at in jumps),
        "wrong letters": -TYPO * (len(term.text) - len(places)),
    }
    return Fit(term, [offset + at for at in places], points)


def _occurrences(text: str, letter: str, start: int, end: int) -> list[int]:
    places = []
    for char in letter:
        at = text.find(char, start, end)
        while at >= 0:
            places.append(at)
            at = text.find(char, at + 1, end)
    return sorted(places)


def _tightest_first(text: str, letters: Sequence[str]) -> list[int]:
    """Return the letters' places in the first span that has them all, made as short as its end allows."""
    end = 0
    for letter in letters:
        end = min(at for char in letter if (at := text.find(char, end)) >= 0) + 1
    places = []
    for letter in reversed(letters):
        end = max(text.rfind(char, 0, end) for char in letter)
        places.append(end)
    return places[::-1]


def _best_places(text: str, letters: Sequence[str]) -> Sequence[int]:
    """Return the places of the letters that score best, by dynamic programming.

    `ways` has, for each occurrence of the present letter, the best score and places that end there. An occurrence of
    the next letter either follows one of those directly, or jumps from the best one further left. A gap costs the same
    for each character, so that best one is kept in `reach` as the scan moves right.
    """
    if len(text) > WINDOW:
        return _tightest_first(text, letters)

    def starting(at: int) -> int:
        return _start_bonus(text, at) + (IN_FILE_NAME if _is_in_file_name(text, at) else 0)

    # A letter can stand only so far right that those after it still fit.
    ends = []
    end = len(text)
    for letter in reversed(letters):
        ends.append(end)
        end = max([text.rfind(char, 0, end) for char in letter])
    ends.reverse()

    ways: list[tuple[int, tuple[int, ...]]]
    ways = [(2 * starting(at), (at,)) for at in _occurrences(text, letters[0], 0, ends[0])]
    for letter, end in zip(letters[1:], ends[1:], strict=True):
        earlier = ways
        ways = []
        used = 0
        reach = -(1 << 30)
        way = earlier[0][1]  # the best to jump from, with the gap's cost counted from the left edge
        for at in _occurrences(text, letter, way[-1] + 1, end):
            while used < len(earlier) and earlier[used][1][-1] < at - 1:
                score, places = earlier[used]
                reach, way = max((reach, way), (score + LONGER_GAP * places[-1], places))
                used += 1

            best = (reach - GAP - LONGER_GAP * (at - 2) + starting(at), way)
            if used < len(earlier) and earlier[used][1][-1] == at - 1:
                best = max(best, (earlier[used][0] + IN_A_ROW, earlier[used][1]))
            ways.append((best[0], (*best[1], at)))
    return max(ways)[1]


def _fits(term: Term, offset: int, text: str) -> Iterator[Fit]:
    """Yield the ways in which a term fits a text."""
    seen = term.seen(text)
    start = 0
    for _ in range(_MOST_OCCURRENCES):
        if not (found := term.unbroken.search(seen, start)):
            break
        yield _fit(term, seen, offset, range(*found.span(1)))
        start = found.start(1) + 1

    # The letters are nowhere side by side, so look for the best scattered places.
    if not start and term.kind == "fuzzy" and term.gaps(text) is not None:
        present = term.letters_in(seen) if term.typos else None
        yield _fit(term, seen, offset, _best_places(seen, present or term.letters))


def best_fits(query: Query, parts: Sequence[Part]) -> list[Fit]:
    """Return the best fit of each group that the line matches by having one of its terms."""
    choices = (
        [fit for term in group if not term.is_negated for part in parts for fit in _fits(term, *part)]
        for group in query.groups
    )
    return [max(fits, key=lambda fit: fit.score) for fits in choices if fits]


def standing(fits: Sequence[Fit], text: str, criteria: Sequence[str]) -> tuple[int, ...]:
    """Return what orders a line among the matches: its score, then the criteria of --tiebreak. Less is better."""
    places = [at for fit in fits for at in fit.places] or [0]
    first, last = min(places), max(places)
    name_starts = text.rfind("/", 0, len(text) - 1) + 1
    measures = {
        "length": len(text.strip()),
        "chunk": (text + " ").find(" ", last) - text.rfind(" ", 0, first),
        "pathname": first - name_starts if first >= name_starts else len(text) + WINDOW,
        "begin": first - (len(text) - len(text.lstrip())),
        "end": len(text.rstrip()) - last,
        "index": 0,
    }
    return -sum(fit.score for fit in fits), *(measures[criterion] for criterion in criteria)
