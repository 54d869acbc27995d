"""Tokens from Pygments, for the languages that no system has a lexer of its own for."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from pygments import token
from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name

from .language import Role, Token

_ROLES: list[tuple[token._TokenType, Role]] = [
    (token.Comment.Preproc, "option"),
    (token.Comment.PreprocFile, "string"),
    (token.Comment, "comment"),
    (token.Keyword, "keyword"),
    (token.String.Escape, "escape"),
    (token.String, "string"),
    (token.Number, "number"),
    (token.Name.Builtin, "name"),
    (token.Name.Function, "name"),
    (token.Name.Tag, "name"),
    (token.Name.Variable, "escape"),  # both stand for other text, and often occur inside strings
]
"""The first entry that matches a token gives its role."""


@cache
def _lexer(language: str) -> Lexer:
    return get_lexer_by_name(language)


@cache
def _role(kind: token._TokenType) -> Role | None:
    # A kind is the tuple of its names, such as ("Comment", "Preproc"), so its parents are its prefixes.
    return next((role for parent, role in _ROLES if kind[: len(parent)] == parent), None)


def pygments_tokens(language: str, text: str, offset: int = 0) -> Iterator[Token]:
    """Yield the tokens of a text in a language such as "c", "sh" or "json". The text starts at `offset` in its file."""
    # Many rules of Pygments match only up to a newline.
    for index, kind, value in _lexer(language).get_tokens_unprocessed(text + "\n"):
        end = min(index + len(value), len(text))
        if end > index and (role := _role(kind)):
            yield Token(offset + index, offset + end, role)
