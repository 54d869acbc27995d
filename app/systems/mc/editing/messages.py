"""Colouring, completion and reference look-up for a message file in the workbench."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ....core.authoring.language import Completion, Language, Role, Suggestion, Token
from ....core.engine import Engine
from ....core.setup import Setup
from ..language.source import SourceFile
from . import following
from .names import described, message_names
from .scanner import Scanner, is_inside, word_around

_ESCAPE = re.compile(r"\\.|%%|%[-+#0-9.*]*[hljz]*[cdeEfgGiopsuxX]")
_ROLES: dict[str, Role] = {"comment": "comment", "directive": "option"}
_NAMES = {"comment": "/* */", "directive": ".if"}


class MessageLanguage(Language):
    def __init__(self, setup: Setup) -> None:
        super().__init__(setup)
        self._scanner = Scanner(escaped_braces=True)

    def tokens(self, text: str) -> Iterator[Token]:
        is_name_due = False

        for kind, start, end, _ in self._scanner.all_spans(text):
            if kind in _ROLES:
                yield Token(start, end, _ROLES[kind])
            elif kind == "code":
                yield from _text_tokens(text, start, end)
            elif is_name_due:
                yield Token(start, end, "name")
                is_name_due = False
            elif text[start:end] == "message":
                yield Token(start, end, "keyword")
                is_name_due = True

    def complete(self, text: str, cursor: int) -> Completion | None:
        start = word_around(text, cursor).start
        spans = self._scanner.spans(text, start)
        if spans and is_inside(spans[-1], start):
            return None
        if not spans or spans[-1].kind != "name":
            return Completion(start, [described("message", "message")])
        if text[spans[-1].start : spans[-1].end] != "message":
            return None

        defined = {each.text for each in message_names(text, prefix="")}
        used = dict.fromkeys(re.findall(r"MSG_(\w+)", self.setup.texts["source"]))
        missing = [name for name in used if name not in defined and name not in ("NONE", "XLAT")]
        return Completion(start, [Suggestion(name, "The menu file uses this message.") for name in missing])

    def name_at(self, text: str, cursor: int) -> str | None:
        spans = self._scanner.spans(text, cursor + 1)
        if not spans or cursor > spans[-1].end:
            return None

        last = spans[-1]
        for escape in _ESCAPE.finditer(text, last.start, last.end):
            if escape.start() <= cursor < escape.end():
                return "%d" if escape[0].startswith("%") else "\\n"
        return _NAMES.get(last.kind, "message")

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        """Show where the menu file first uses the message that the cursor is in."""
        spans = self._scanner.spans(text, cursor + 1)
        name = next((text[span.start : span.end] for span in reversed(spans) if span.kind == "name"), None)
        source = SourceFile(self.setup.names["source"], self.setup.texts["source"])
        if name and (use := re.search(rf"MSG_{name}\b", source.text)):
            following.reveal(preview, source, use.start())


def _text_tokens(text: str, start: int, end: int) -> Iterator[Token]:
    for escape in _ESCAPE.finditer(text, start, end):
        if start < escape.start():
            yield Token(start, escape.start(), "string")
        yield Token(escape.start(), escape.end(), "escape")
        start = escape.end()
    if start < end:
        yield Token(start, end, "string")
