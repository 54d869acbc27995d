"""sed-like rewriting of words: -S, -I, -E and -ES."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import compress
from typing import NamedTuple

from ....core import regexes
from .escapes import printable, resolve
from .posix import PATTERN_SECONDS, Pattern


class Substitution(NamedTuple):
    """One `/regex/replacement/flags`."""

    source: str
    pattern: Pattern
    replacement: tuple[str | int, ...]
    """Texts and group numbers."""
    everywhere: bool
    visual: bool
    """Whether only the screen shows the change, and the word prints as it was."""
    stop: bool
    """Whether later substitutions skip the words that this one changed."""

    @classmethod
    def parse(cls, source: str, option: str = "") -> Substitution:
        """Read `/regex/replacement/flags`, with any separator but whitespace."""
        mark = re.escape(source[:1])
        part = rf"((?:\\.|[^\\{mark}])*)"
        found = None
        if source[:1].strip():
            found = re.fullmatch(rf"{mark}{part}{mark}{part}{mark}([gvsi]*)", source, re.DOTALL)
        if not found:
            raise ValueError(f"'{source}' is not a substitution: write /regex/replacement/, then any of g, v, s, i")

        expression, replacement, flags = found.groups()
        pattern = Pattern(resolve(expression), option, ignore_case="i" in flags)

        parts: list[str | int] = []
        for piece in re.findall(r"\\.|.", resolve(replacement), re.DOTALL):
            if not re.fullmatch(r"&|\\[0-9]", piece):
                parts.append(printable(piece[-1]))
            elif piece == "&":
                parts.append(0)
            elif int(piece[1]) <= pattern.longest.groups:
                parts.append(int(piece[1]))
            else:
                raise ValueError(f"'{source}' refers to {piece}, but its pattern has no such group")

        return cls(
            source=source,
            pattern=pattern,
            replacement=tuple(parts),
            everywhere="g" in flags,
            visual="v" in flags,
            stop="s" in flags,
        )

    def apply(self, words: list[str]) -> list[str]:
        """Return the words, rewritten.

        They are done in one pass, since starting a search costs more than a word does.
        """
        if not words:
            return []
        text = "\n".join(words)
        word_end = next_search = -1

        def replaced(found: regexes.Match[str]) -> str:
            nonlocal word_end, next_search
            start, end = found.span()
            if start > word_end:
                newline = text.find("\n", end)
                word_end = newline if newline >= 0 else len(text)
            elif not self.everywhere or next_search >= word_end:  # smenu never starts another search at a word's end
                return found[0]
            next_search = end + 1 if start == end else end
            return "".join([part if isinstance(part, str) else found[part] or "" for part in self.replacement])

        with self.pattern.time_limit():
            return self.pattern.longest.sub(replaced, text, timeout=PATTERN_SECONDS).split("\n")


def rewrite(words: list[str], passes: Iterable[tuple[Sequence[Substitution], Iterable[int]]]) -> dict[int, str]:
    """Apply each pass's substitutions to the words at its places, in place.

    Returns the words as they were, for those that a visual substitution changed.
    """
    before = words.copy()
    visual: set[int] = set()
    stopped: set[int] = set()

    for rules, among in passes:
        places = list(among) if rules else []
        for rule in rules:
            if stopped:
                places = [place for place in places if place not in stopped]
            hits = list(compress(places, rule.pattern.mask([words[place] for place in places])))
            for place, word in zip(hits, rule.apply([words[place] for place in hits]), strict=True):
                words[place] = word

            if rule.visual:
                visual.update(hits)
            if rule.stop:
                stopped.update(hits)
    return {place: before[place] for place in visual}
