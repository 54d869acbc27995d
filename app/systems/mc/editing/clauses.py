"""Where a word stands in a menu file's grammar, and which keywords fit there.

Commas cut a statement into clauses: `option "More", sub menu more;` has `option "More"` and `sub menu more`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ..language.lexer import Span
from ..language.parser import ALLOWED, ELEMENTS, SETTINGS, STATEMENTS, SWITCHES

Position = Literal["statement", "setting", "item"]

PHRASES: dict[Position, Sequence[str]] = {
    "statement": (
        *("option", "menu", "default", "help"),
        *("display action", "exit action", "expand action", "error action"),
        *(f"allow {what}" for what in ALLOWED),
    ),
    "setting": (*SETTINGS, *SWITCHES, *(f"no {switch}" for switch in SWITCHES)),
    "item": ("action", *ELEMENTS),
}
"""What a clause can start with."""
KEYWORDS = frozenset(word for phrases in PHRASES.values() for phrase in phrases for word in phrase.split()) | {"endwin"}
_COMMENTS = ("comment", "line_comment", "directive")


class Clause(NamedTuple):
    position: Position
    words: list[str]
    """Its tokens so far. A block is `{`."""

    def next_words(self) -> dict[str, str]:
        """Return the keywords that could follow, each with the whole phrase that it completes."""
        typed = "".join(word + " " for word in self.words)
        return {phrase.removeprefix(typed): phrase for phrase in PHRASES[self.position] if phrase.startswith(typed)}

    def phrase(self) -> str | None:
        """Return the keywords that it starts with."""
        typed = "".join(word + " " for word in self.words)
        return next((phrase for phrase in PHRASES[self.position] if typed.startswith(phrase + " ")), None)


def last_clause(text: str, spans: Sequence[Span], next_start: int | None = None) -> Clause:
    """Return the clause that these spans end in, or that a word at `next_start` would be in."""
    words = _last_statement(text, spans, next_start)
    if words[:1] == ["{"]:  # the opening block has no semicolon
        words = words[1:]

    if "," in words:
        position: Position = "item" if words[0] == "option" else "setting"
        last_comma = max(index for index, word in enumerate(words) if word == ",")
        return Clause(position, words[last_comma + 1 :])
    if words[:1] == ["default"] and (len(words) > 1 or next_start is not None):
        return Clause("setting", words[1:])
    return Clause("statement", words)


def _last_statement(text: str, spans: Sequence[Span], next_start: int | None) -> list[str]:
    """Return the tokens since the last semicolon. As for the parser, a keyword that starts a line makes up for one."""
    words: list[str] = []
    for span in reversed(spans):
        if span.kind in _COMMENTS:
            continue
        word = "{" if span.kind == "code" else text[span.start : span.end]
        starts_line = next_start is not None and "\n" in text[span.end : next_start]
        if word == ";" or (starts_line and word != "," and words and words[-1] in STATEMENTS):
            break
        words.append(word)
        next_start = span.start
    return words[::-1]
