"""The lexer's spans of a text that is being typed."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from ..language.lexer import Span, spans

_DIRECTIVE = re.compile(r"(?m)^\.(?:if|else|endif)\b.*")
_STATEMENT_LINE = re.compile(r'\n[ \t]*(?:option\s+["{\w]|(?:menu|message)\s+\w+\s*[,;{]|exit\s+action\b|help\s*\{)')


class _Scanned(NamedTuple):
    text: str
    spans: list[Span]
    unclosed: int
    """Where the first unclosed block starts, or else the text's length. A brace anywhere after it could close it."""


class Scanner:
    """Keeps the spans of the last text, so that only what follows a change is read again."""

    def __init__(self, escaped_braces: bool = False) -> None:
        self._escaped_braces = escaped_braces
        self._last = _Scanned("", [], 0)

    def spans(self, text: str, until: int) -> list[Span]:
        """Return the spans that start before an offset."""
        found = self._still_valid(text)
        found.extend(self._read_on(text, found, until))
        return found[: bisect_left(found, until, key=attrgetter("start"))]

    def all_spans(self, text: str) -> Iterator[Span]:
        """Yield every span as it is read, so that a long text can be coloured in short steps."""
        known = self._still_valid(text)
        yield from known
        yield from self._read_on(text, known, len(text))

    def _still_valid(self, text: str) -> list[Span]:
        last = self._last
        changed = min(_first_changed_line(last.text, text), last.unclosed)
        return last.spans[: bisect_left(last.spans, changed, key=attrgetter("end"))]

    def _read_on(self, text: str, known: list[Span], until: int) -> Iterator[Span]:
        """Yield the spans between the known ones and an offset, and keep them all for the next time."""
        found = known.copy()
        start = known[-1].end if known else 0
        unclosed = len(text)

        for span in self._read(text, start):
            if span.start >= until:
                break
            found.append(span)
            if span.problem:
                unclosed = min(unclosed, span.start)
            yield span
        self._last = _Scanned(text, found, unclosed)

    def _read(self, text: str, start: int) -> Iterator[Span]:
        """Yield the lexer's spans. A line such as `.if A` is one, and an unclosed block ends at the next statement."""
        reader = spans(text, start, self._escaped_braces)
        while span := next(reader, None):
            if span.kind == "stray" and (directive := _DIRECTIVE.match(text, span.start)):
                span = Span("directive", span.start, directive.end())
                reader = spans(text, span.end, self._escaped_braces)
            elif span.kind == "code" and span.problem and (statement := _STATEMENT_LINE.search(text, span.start)):
                span = span._replace(end=statement.start())
                reader = spans(text, span.end, self._escaped_braces)
            yield span


def _first_changed_line(old: str, new: str) -> int:
    """Return the offset of the first line that differs. A quote can change what all of its line means."""
    # A binary search over slices leaves the comparing to C, which is much faster than a loop over characters.
    same = 0
    most = min(len(old), len(new))
    while same < most:
        middle = (same + most + 1) // 2
        if old[same:middle] == new[same:middle]:
            same = middle
        else:
            most = middle - 1

    start = new.rfind("\n", 0, same) + 1
    while new.endswith("\\\n", 0, start):  # a string may go on from the line before
        start = new.rfind("\n", 0, start - 1) + 1
    return start


def is_inside(span: Span, cursor: int) -> bool:
    """Return whether a letter that is typed at the cursor becomes part of a block, comment or string."""
    is_open = bool(span.problem) or span.kind in ("open_string", "line_comment", "misquoted", "directive")
    return span.start < cursor < span.end or (is_open and cursor == span.end)


def inside_of(block: Span) -> slice:
    """Return the part of the text between a block's braces."""
    return slice(block.start + 1, block.end if block.problem else block.end - 1)


def word_around(text: str, cursor: int) -> slice:
    """Return the letters, digits and underscores on both sides of the cursor."""
    start = end = cursor
    while start > 0 and _is_letter(text[start - 1]):
        start -= 1
    while end < len(text) and _is_letter(text[end]):
        end += 1
    return slice(start, end)


def _is_letter(char: str) -> bool:
    return char.isalnum() or char == "_"
