"""The query's language, and what it means for a line to match."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

from ..input.shape import Part, composed
from ..options import Options

_SHAPES = {
    "exact": "({})",
    "word": r"(?<![^\W_])({})(?![^\W_])",
    "start": r"\A{lead}({})",
    "end": r"({}){trail}\Z",
    "whole": r"\A{lead}({}){trail}\Z",
}


_STROKED = dict(zip("øØłŁđĐħĦıŧŦßẞ", "oOlLdDhHitTsS", strict=True))
_LAST_FOLDED, _LATIN_AND_GREEK_EXTENDED = 0x3FF, range(0x1E00, 0x2000)


class _Folds(dict[int, str]):
    """Only Latin and Greek are folded: elsewhere a mark makes another letter, as in й and が."""

    def __missing__(self, code: int) -> str:
        from unicodedata import combining, normalize

        char = chr(code)
        if 0xD800 <= code < 0xE000:  # a byte that was not decoded, which frizbee cannot take
            char = "\ufffd"
        elif code <= _LAST_FOLDED or code in _LATIN_AND_GREEK_EXTENDED:
            parts = normalize("NFD", char)
            char = _STROKED.get(parts[0], parts[0]) if all(map(combining, parts[1:])) else char
        self[code] = char
        return char


_FOLDS = _Folds()


def folded(text: str) -> str:
    """Return a text without accents. Each character stays one character, so positions in it do not change."""
    return text if text.isascii() else text.translate(_FOLDS)


class Term:
    """One word of a query, such as `^src` or `!test`."""

    def __init__(self, text: str, kind: str, is_negated: bool, options: Options) -> None:
        """Make a term. `kind` is "fuzzy", or a key of `_SHAPES`."""
        self.text = text
        self.kind = kind
        self.is_negated = is_negated

        if options.ignores_case is None:  # smart case
            self.ignores_case = text == text.lower()
        else:
            self.ignores_case = options.ignores_case
        self.ignores_accents = folded(text) == text

        self.typos = 0
        if kind == "fuzzy" and not is_negated:
            self.typos = min(options.typos, len(text) - 1)  # or it would match every line

    @cached_property
    def letters(self) -> list[str]:
        """For each of its characters, those that match it."""
        if not self.ignores_case:
            return list(self.text)
        cases = ({char, char.lower(), char.upper()} for char in self.text)
        return ["".join(sorted(case for case in each if len(case) == 1)) for each in cases]

    @cached_property
    def unbroken(self) -> re.Pattern[str]:
        """A pattern whose first group is the letters, side by side. As in fzf, an anchor skips whitespace."""
        body = "".join(f"[{re.escape(letter)}]" for letter in self.letters)
        lead, trail = ("" if edge in " \t" else "[ \t]*" for edge in (self.text[0], self.text[-1]))
        return re.compile(_SHAPES.get(self.kind, "({})").format(body, lead=lead, trail=trail))

    @cached_property
    def _scattered(self) -> re.Pattern[str]:
        """A pattern whose first group runs from the first letter to the last, each taken at its earliest place."""
        first, *others = map(re.escape, self.letters)
        return re.compile(f"[^{first}]*([{first}]" + "".join(f"[^{each}]*[{each}]" for each in others) + ")")

    def seen(self, text: str) -> str:
        """Return a text as this term compares it: without accents, unless the term has some."""
        return folded(text) if self.ignores_accents else text

    def gaps(self, text: str) -> int | None:
        """Return how many characters stand between the term's letters, or None if it is not in the text.

        `abc` has no gaps in `xabc`, and two in `a-b-c`. The count is a quick one: unless the letters stand side by side
        somewhere, each is taken at its earliest place.
        """
        text = self.seen(text)
        if self.kind != "fuzzy":
            return 0 if self.unbroken.search(text) else None
        if found := self._scattered.match(text):
            if self.unbroken.search(text):
                return 0
            return len(found[1]) - len(self.text)
        if self.typos and self.letters_in(text):
            return len(text)  # worse than any match without a typo
        return None

    def letters_in(self, text: str) -> list[str] | None:
        """Return as many of the term's letters as are in the text in order, or None if too many are missing.

        `ways[n]` is the best way to come so far with n letters left out: where it has got to in the text, and the
        letters that it has found. For each letter, a way either finds it, or comes from the way with one fewer left
        out.
        """
        ways: list[tuple[int, list[str]] | None] = [(0, []), *[None] * self.typos]  # by the number left out
        for letter in self.letters:
            without = [None, *ways]
            for missing, way in enumerate(ways):
                longer = None
                if way:
                    position, found = way
                    if places := [at for char in letter if (at := text.find(char, position)) >= 0]:
                        longer = (min(places) + 1, [*found, letter])
                ways[missing] = min(filter(None, (longer, without[missing])), default=None)
        return next((way[1] for way in ways if way), None)


class Query:
    """Terms that must all match. Terms with `|` between them form a group, of which one must."""

    def __init__(self, text: str, options: Options) -> None:
        self.text = text
        self.groups: list[list[Term]] = []
        """Each must match, by any one of its terms."""
        follows_bar = False

        # A space after a backslash is part of the word.
        for word in re.findall(r"(?:\\ |[^ ])+", composed(text)):
            if word == "|" and self.groups and not follows_bar:
                follows_bar = True
            elif term := _term(word.replace("\\ ", " "), options):
                if not follows_bar:
                    self.groups.append([])
                self.groups[-1].append(term)
                follows_bar = False

    @property
    def can_rank(self) -> bool:
        return any(not term.is_negated for group in self.groups for term in group)

    def gaps(self, parts: Sequence[Part]) -> int | None:
        """Return the sum of the groups' gaps, or None if the line does not match."""
        total = 0
        for group in self.groups:
            for term in group:
                gaps = None
                for _, text in parts:
                    if (gaps := term.gaps(text)) is not None:
                        break

                # One term is enough for its group: a plain one that is found, or a negated one that is not.
                if (gaps is None) == term.is_negated:
                    total += gaps or 0
                    break
            else:
                return None
        return total


def _term(word: str, options: Options) -> Term | None:
    """Return the term for a word of the query, or None if it has only operators, such as `!` or `^`."""
    is_negated = word.startswith("!")
    word = word.removeprefix("!")
    kind = usual = "exact" if options.exact or is_negated else "fuzzy"

    if word != "$" and word.endswith("$"):
        kind = "end"
        word = word[:-1]

    if len(word) > 2 and word[0] == word[-1] == "'":
        kind = "word"
        word = word[1:-1]
    elif word.startswith("'"):  # a leading quote switches between fuzzy and exact
        kind = "exact" if usual == "fuzzy" else "fuzzy"
        word = word[1:]
    elif word.startswith("^"):
        kind = "whole" if kind == "end" else "start"
        word = word[1:]
    return Term(word, kind, is_negated, options) if word else None
