"""Where each match is written in a text of matches. The text may be half typed."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

_VALUE_START = re.compile(r"[^\s,]")


class Written(NamedTuple):
    span: range
    word: str
    group: str


def is_json(text: str) -> bool:
    return text.lstrip().startswith(("{", "[{", '["', "[\n"))


def json_values(text: str) -> Iterator[tuple[range, object]]:
    """Yield the values of JSON Lines or of one array, with their spans. A line with an error is skipped."""
    decoder = json.JSONDecoder()
    at = 0
    if text.lstrip().startswith("["):
        at = text.index("[") + 1

    while found := _VALUE_START.search(text, at):
        try:
            value, at = decoder.raw_decode(text, found.start())
        except (ValueError, RecursionError):
            at = text.find("\n", found.start()) + 1 or len(text)
        else:
            yield range(found.start(), at), value


@lru_cache(maxsize=1)
def written_matches(text: str) -> list[Written]:
    if not is_json(text):
        return [Written(range(*line.span()), line[0], "default") for line in re.finditer(r"[^\n]+", text)]

    matches = []
    for span, value in json_values(text):
        fields = value if isinstance(value, dict) else {"word": value}
        if isinstance(word := fields.get("word"), str):
            matches.append(Written(span, word, str(fields.get("group") or "default")))
    return matches
