"""Colouring, completion and reference look-up for a menu file in the workbench."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ....core.authoring.language import Completion, Language, Role, Suggestion, Token
from ....core.engine import Engine
from ....core.setup import Setup
from ..language.code import code_tokens
from ..language.lexer import Span
from ..language.parser import says_shell
from ..language.source import SourceFile
from . import blocks, following
from .clauses import KEYWORDS, Clause, last_clause
from .names import described, entry_name, menu_names, message_names
from .scanner import Scanner, inside_of, is_inside, word_around

_ROLES: dict[str, Role] = {
    "comment": "comment",
    "string": "string",
    "open_string": "string",
    "number": "number",
    "directive": "option",
}
_BEFORE_A_TEXT = (["option"], ["title"], ["exitstring"], ["help"])
_BEFORE_A_MENU = (["sub", "menu"], ["next", "menu"])
_REST_OF_A_PHRASE = re.compile(r"[\w \t]*")
_LONGEST_LINE = 500
"""Of a line in a block, only so many characters before the cursor are looked at."""


class MenuLanguage(Language):
    def __init__(self, setup: Setup, is_always_shell: bool) -> None:
        """With `is_always_shell`, the blocks are shell whatever the first line says."""
        super().__init__(setup)
        self._is_always_shell = is_always_shell
        self._scanner = Scanner()

    def _is_shell(self, text: str) -> bool:
        return self._is_always_shell or says_shell(text)

    # Colours

    def tokens(self, text: str) -> Iterator[Token]:
        is_shell = self._is_shell(text)
        previous = ""  # the word just before this span

        for span in self._scanner.all_spans(text):
            kind, start, end, _ = span
            word = text[start:end] if kind == "name" else ""

            if word:
                is_keyword = word in KEYWORDS and previous != "menu"  # a menu may be named like a keyword
                yield Token(start, end, "keyword" if is_keyword else "name")
            elif kind in _ROLES:
                yield Token(start, end, _ROLES[kind])
            elif kind == "code" and previous == "help":
                yield Token(start, end, "string")
            elif kind == "code":
                for token in code_tokens(text[inside_of(span)], is_shell):
                    yield Token(start + 1 + token.start, start + 1 + token.end, token.role)
            elif kind == "line_comment" and is_shell and text[start] == "#":
                yield Token(start, end, "comment")
            previous = word

    # Completion

    def complete(self, text: str, cursor: int) -> Completion | None:
        start = word_around(text, cursor).start
        spans = self._scanner.spans(text, start)
        if not (spans and is_inside(spans[-1], start)):
            suggestions = self._after(last_clause(text, spans, next_start=start), text)
        elif _is_code(text, spans):
            suggestions = self._in_code(_line_before(text, spans[-1], start), text[start:cursor], text)
        else:
            return None
        return Completion(start, suggestions) if suggestions else None

    def _after(self, clause: Clause, text: str) -> list[Suggestion]:
        """Return what can follow the words of a clause."""
        if clause.position == "item" and clause.words in _BEFORE_A_MENU:
            return menu_names(text)
        if clause.words in _BEFORE_A_TEXT:
            return message_names(self.setup.texts["messages"])
        if clause.words[-2:] == ["action", "("]:
            return [described("endwin", "endwin")]
        return [described(rest, entry_name(phrase, clause.position)) for rest, phrase in clause.next_words().items()]

    def _in_code(self, before: str, word: str, text: str) -> list[Suggestion]:
        if self._is_shell(text):
            return blocks.shell_suggestions(before + word, text)
        return blocks.c_suggestions(before, word, text, self.setup.texts["messages"])

    # The word at the cursor

    def name_at(self, text: str, cursor: int) -> str | None:
        around = word_around(text, cursor)
        word = text[around]
        spans = self._scanner.spans(text, cursor + 1)
        if not spans:
            return None
        if word and text.endswith("@@", 0, around.start) and text.startswith("@@", around.stop):
            return "@@NAME@@"

        last = spans[-1]
        is_on_last = cursor < last.end or is_inside(last, cursor)
        if is_on_last and last.kind == "comment":
            return "/* */"
        if is_on_last and last.kind == "directive":
            return ".if"
        if is_on_last and last.kind == "line_comment":
            return "#!" if text[last.start] == "#" else "/* */"
        if is_on_last and _is_code(text, spans):
            before = _line_before(text, last, around.start)
            name = blocks.shell_name(before + word) if self._is_shell(text) else blocks.c_name(before, word)
            return name or self._keyword_at(text, last.start + 1) or "{ }"

        if last.kind == "name" and word.startswith("MSG_"):
            return "MSG_name"
        if last.kind != "string" and word in ("no", "endwin"):
            return word
        if word == "default" and last_clause(text, spans).position == "statement":
            return word
        return self._keyword_at(text, cursor)

    def _keyword_at(self, text: str, cursor: int) -> str | None:
        """Return the name of the keywords that the cursor's clause starts with."""
        rest = _REST_OF_A_PHRASE.match(text, cursor)
        clause = last_clause(text, self._scanner.spans(text, rest.end() if rest else cursor))
        phrase = clause.phrase()
        return entry_name(phrase, clause.position) if phrase else None

    # The preview

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        following.reveal(preview, SourceFile(self.setup.names["source"], text), cursor)

    def current_span(self, preview: Engine, text: str) -> range | None:
        return following.current_span(preview, SourceFile(self.setup.names["source"], text))


def _is_code(text: str, spans: Sequence[Span]) -> bool:
    """Return whether the last span is a block of code, and not of help."""
    return spans[-1].kind == "code" and last_clause(text, spans).phrase() != "help"


def _line_before(text: str, block: Span, offset: int) -> str:
    """Return what a line of a block has before an offset."""
    return text[max(block.start + 1, offset - _LONGEST_LINE) : offset].rpartition("\n")[2]
