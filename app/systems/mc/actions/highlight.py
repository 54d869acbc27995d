"""Code, marked for a theme to colour."""

from __future__ import annotations

import textwrap

from ..runtime.pager import Marked

_ROLES = ("comment", "keyword", "string", "number")
"""The roles of `[syntax]` that a theme's `[mc]` table has too."""


def highlighted(code: str, is_shell: bool) -> list[Marked]:
    from ..language.code import code_tokens  # with Pygments, which is slow to import

    text = textwrap.dedent(code.expandtabs(4)).strip("\n").rstrip()
    pieces = []
    done = 0
    for start, end, role in code_tokens(text, is_shell):
        if role in _ROLES:
            pieces += [(text[done:start], "screen"), (text[start:end], role)]
            done = end
    return [*pieces, (text[done:] + "\n", "screen")]
