"""What the editor asks about one text: how to colour it, what could be typed next, and what a word means.

Positions are character offsets into the text. Every method must cope with a text that is half typed or has errors.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

if TYPE_CHECKING:
    from ..display.notations import Notation
    from ..engine import Engine
    from .reference import Reference

Role = Literal["comment", "keyword", "string", "number", "name", "option", "operator", "escape"]
"""A role of the theme's `[syntax]` table."""


class Token(NamedTuple):
    start: int
    end: int
    role: Role


class Suggestion(NamedTuple):
    text: str
    about: str = ""


class Completion(NamedTuple):
    """What could replace the text between `start` and the cursor. The editor keeps those that start with that text."""

    start: int
    suggestions: Sequence[Suggestion]


class AttributeSpan(NamedTuple):
    """Where colours and styles are written, or could be: the span may be empty."""

    start: int
    end: int
    notation: Notation


class Texts(Protocol):
    """The part of a `Setup` that a language uses: each editable text and its file name, by the text's name."""

    texts: dict[str, str]
    names: dict[str, str]

    @classmethod
    def reference(cls) -> Reference: ...


class Language:
    """The language of one of a setup's texts. This base class is for plain text."""

    def __init__(self, setup: Texts) -> None:
        self.setup = setup

    def tokens(self, text: str) -> Iterable[Token]:
        """Return the spans to colour, in order and without overlaps. A span may cross lines."""
        return ()

    def complete(self, text: str, cursor: int) -> Completion | None:
        """Return what fits at the cursor. It is asked after each letter, so it must be quick on a long text."""
        return None

    def name_at(self, text: str, cursor: int) -> str | None:
        """Return the reference's name for the word at the cursor, or for the option that it is an argument of."""
        return None

    def lead_in(self, text: str, cursor: int, insertion: str) -> str:
        """Return what must come before an entry of the reference, for it to be valid at the cursor.

        For example, a colour rule on an empty line needs `ZLS_COLORS=` before it.
        """
        return ""

    def attribute_at(self, text: str, cursor: int) -> AttributeSpan | None:
        return None

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        """Make a preview of this text show the menu or item that the cursor is in. No code runs."""

    def current_span(self, preview: Engine, text: str) -> range | None:
        """Return where the current item of a preview of this text is written."""
        return None
