"""sed-like rewriting of words: -S, -I, -E and -ES."""

from __future__ import annotations

import re
import time
from collections.abc import Iterable, Sequence
from itertools import compress
from typing import NamedTuple

from .escapes import printable, resolve
from .posix import PATTERN_SECONDS, Pattern


class Substitution(NamedTuple):
    source: str
    pattern: Pattern
    replacement: tuple[str | int, ...]
    """Texts and group numbers."""
    everywhere: bool
    visual: bool
    stop: bool

    @classmethod
    def parse(cls, source: str, option: str = "") -> Substitution:
        """Read `/regex/replacement/flags`, with any separator but white space."""
        mark = re.escape(source[:1])
        part = rf"((?:\\.|[^\\{mark}])*+)"
        found = source[:1].strip() and re.fullmatch(rf"{mark}{part}{mark}{part}{mark}([gvsi]*)", source, re.DOTALL)
        if not found:
            raise ValueError(f"'{source}' is not a substitution: write /regex/replacement/, then any of g, v, s, i")
        expression, replacement, flags = found.groups()
        pattern = Pattern(resolve(expression), option, ignore_case="i" in flags)
        parts: list[str | int] = []
        for piece in re.findall(r"\\.|.", resolve(replacement), re.DOTALL):
            if not re.fullmatch(r"&|\\[0-9]", piece):
                parts.append(printable(piece[-1]))
            elif (group := 0 if piece == "&" else int(piece[1])) <= pattern.longest.groups:
                parts.append(group)
            else:
                raise ValueError(f"'{source}' refers to {piece}, but its pattern has no such group")
        return cls(source, pattern, tuple(parts), "g" in flags, "v" in flags, "s" in flags)

    def apply(self, word: str, deadline: float) -> str:
        seconds = deadline - time.monotonic()
        if seconds <= 0:
            raise TimeoutError
        pieces: list[str] = []
        done = next_search = 0
        for found in self.pattern.longest.finditer(word, timeout=seconds):
            if pieces and next_search >= len(word):
                break  # smenu never starts another search at the end of a word
            pieces.append(word[done : found.start()])
            pieces += [part if isinstance(part, str) else found[part] or "" for part in self.replacement]
            done = found.end()
            next_search = done + (not found[0])
            if not self.everywhere:
                break
        return "".join(pieces) + word[done:]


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
            deadline = time.monotonic() + PATTERN_SECONDS
            with rule.pattern.time_limit():
                for place in hits:
                    words[place] = rule.apply(words[place], deadline)
            if rule.visual:
                visual.update(hits)
            if rule.stop:
                stopped.update(hits)
    return {place: before[place] for place in visual}
