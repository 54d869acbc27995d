"""The text of matches: JSON, or a word on each line."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from functools import lru_cache

from ....core.authoring.highlighting import pygments_tokens
from ....core.authoring.language import Completion, Language, Suggestion, Token
from ....core.engine import Engine
from ..engine import Complist
from ..matching.sources import JSON_FIELDS
from ..matching.written import is_json, written_matches

_MEMBER = re.compile(r'"(?P<key>(?:\\.|[^"\\])*)(?:"(?:\s*:\s*(?P<value>"(?:\\.|[^"\\])*"?|\w*))?)?')
"""A key with its value, of which the end may be missing."""


@lru_cache(maxsize=8192)
def _line_tokens(line: str) -> tuple[Token, ...]:
    """Return a line's tokens. No token of JSON crosses lines, so a keystroke costs only its own line."""
    return tuple(pygments_tokens("json", line))


def _member_at(text: str, cursor: int) -> re.Match[str] | None:
    """Return the last member that starts before the cursor, on its line."""
    start = text.rfind("\n", 0, cursor) + 1
    end = start + len(text[start:].partition("\n")[0])
    begun = [member for member in _MEMBER.finditer(text, start, end) if member.start() < cursor]
    if begun and is_json(text):
        return begun[-1]
    return None


class MatchesLanguage(Language):
    """Matches, of which the one at the cursor is marked in the result."""

    def tokens(self, text: str) -> Iterator[Token]:
        if not is_json(text):
            return
        offset = 0
        for line in text.split("\n"):
            for start, end, role in _line_tokens(line):
                yield Token(offset + start, offset + end, role)
            offset += len(line) + 1

    def name_at(self, text: str, cursor: int) -> str | None:
        member = _member_at(text, cursor)
        if member and member["key"] in JSON_FIELDS:
            return member["key"]
        return None

    def complete(self, text: str, cursor: int) -> Completion | None:
        member = _member_at(text[:cursor], cursor)
        if not member or member.end() < cursor:
            return None

        value = member["value"]
        is_in_object = text.rfind("{", 0, cursor) > text.rfind("}", 0, cursor)
        if member.end("key") == cursor and is_in_object:
            entries = [entry for entry in self.setup.reference().entries if entry.name in JSON_FIELDS]
            return Completion(member.start("key"), [Suggestion(entry.name, entry.about) for entry in entries])

        if value is None:
            return None
        if JSON_FIELDS.get(member["key"]) is bool:
            return Completion(member.start("value"), [Suggestion("true"), Suggestion("false")])
        if member["key"] == "group" and value.count('"') == 1:
            groups = dict.fromkeys(each.group for each in written_matches(text) if cursor not in each.span)
            escaped = [json.dumps(group, ensure_ascii=False)[1:-1] for group in groups]
            return Completion(member.start("value") + 1, [Suggestion(group, "A group.") for group in escaped])
        return None

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        line_start = text.rfind("\n", 0, cursor) + 1
        line_end = cursor + len(text[cursor:].partition("\n")[0])
        on_line = [
            each for each in written_matches(text) if each.span.start <= line_end and each.span.stop > line_start
        ]
        if on_line and isinstance(preview, Complist):
            match = next((each for each in on_line if cursor <= each.span.stop), on_line[-1])
            preview.mark_match(match.group, match.word)

    def current_span(self, preview: Engine, text: str) -> range | None:
        if not isinstance(preview, Complist) or not preview.state.menu:
            return None
        match = preview.state.menu.match
        if match is None:
            return None
        spans = (each.span for each in written_matches(text) if (each.group, each.word) == (match.group, match.word))
        return next(spans, None)
