"""The text of variables, with the rules of ZLS_COLORS and the escapes of prompts."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator

from ....core.authoring.language import AttributeSpan, Completion, Language, Suggestion, Token
from ..display.colours import KEYS
from ..matching.written import written_matches
from ..settings import VARIABLES
from .pieces import Piece, pieces

_SHELL_GROUPS = ("files", "commands", "variables", "users")
"""The groups that exist when no matches are given."""


def _piece_at(text: str, cursor: int) -> Piece | None:
    """Return the piece under the cursor, or else the one that ends there."""
    touched = [piece for piece in pieces(text) if piece.start <= cursor <= piece.end]
    return touched[-1] if touched else None


class VariablesLanguage(Language):
    """NAME=value, one to a line."""

    def tokens(self, text: str) -> Iterator[Token]:
        for piece in pieces(text):
            if piece.role and piece.start < piece.end:
                yield Token(piece.start, piece.end, piece.role)

    def name_at(self, text: str, cursor: int) -> str | None:
        piece = _piece_at(text, cursor)
        return piece.name if piece and self.setup.reference().find(piece.name) else None

    def lead_in(self, text: str, cursor: int, insertion: str) -> str:
        line = text[:cursor].rpartition("\n")[2]
        if insertion.partition("=")[0] in VARIABLES:
            return "\n" if "=" in line else ""
        if not line.strip():
            return "MENUPROMPT=" if insertion.startswith("%") else "ZLS_COLORS="

        follows_a_rule = line.count("=") > 1 and line[-1].isdigit()
        return ":" if follows_a_rule and "=" in insertion else ""

    def attribute_at(self, text: str, cursor: int) -> AttributeSpan | None:
        piece = _piece_at(text, cursor)
        if piece and piece.kind == "codes" and re.fullmatch("[0-9;]*", text[piece.start : piece.end]):
            return AttributeSpan(piece.start, piece.end, "sgr")
        return None

    def complete(self, text: str, cursor: int) -> Completion | None:
        piece = _piece_at(text[:cursor], cursor)
        if piece is None:
            return None

        if piece.kind == "variable":
            return Completion(piece.start, self._described(VARIABLES, suffix="="))
        if piece.kind == "group":
            return Completion(piece.start + 1, self._groups())
        if piece.kind == "key":
            return Completion(piece.start, self._described(KEYS, suffix="="))
        if piece.kind == "prompt" and text[piece.start : cursor] == "%":
            names = [name for entry in self.setup.reference().entries for name in entry.names]
            return Completion(piece.start, self._described([name for name in names if name.startswith("%")]))
        return None

    def _described(self, names: Container[str], suffix: str = "") -> list[Suggestion]:
        entries = self.setup.reference().entries
        return [Suggestion(name + suffix, entry.about) for entry in entries for name in entry.names if name in names]

    def _groups(self) -> list[Suggestion]:
        groups = dict.fromkeys(each.group for each in written_matches(self.setup.texts["matches"])) or _SHELL_GROUPS
        escaped = [re.sub(r"[][()|*?#^~<\\]", r"\\\g<0>", group) for group in groups]
        return [Suggestion(f"{group})", "A group. Add =*=CODES to colour all of it.") for group in escaped]
