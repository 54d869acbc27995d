"""Code, marked for a theme to colour."""

from __future__ import annotations

import textwrap

from ..runtime.pager import Marked

_ROLES = {"Comment": "comment", "Keyword": "keyword", "String": "string", "Number": "number"}


def highlighted(code: str, language: str) -> list[Marked]:
    from pygments.lexers import get_lexer_by_name

    text = textwrap.dedent(code.expandtabs(4)).strip("\n").rstrip()
    return [
        (piece, next((role for name, role in _ROLES.items() if name in list(kind)), "screen"))
        for kind, piece in get_lexer_by_name(language).get_tokens(text)
    ]
