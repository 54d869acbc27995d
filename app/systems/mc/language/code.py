"""The C or shell inside a block, as tokens to colour."""

from __future__ import annotations

from functools import lru_cache

from ....core.authoring.highlighting import pygments_tokens
from ....core.authoring.language import Token


@lru_cache(maxsize=8192)
def code_tokens(code: str, is_shell: bool) -> tuple[Token, ...]:
    """Return a block's tokens. They are cached, since Pygments is slow, and typing changes one block at a time."""
    return tuple(pygments_tokens("sh" if is_shell else "c", code))
