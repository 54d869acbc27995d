"""Styled rows: what every engine draws."""

from __future__ import annotations

from .attributes import Attr

Span = tuple[str, Attr]
"""Printable text in one attribute. It never holds a control character."""

Row = list[Span]
"""One screen line from its left edge. Whatever it leaves uncovered is blank."""


def row_text(row: Row) -> str:
    """The row without its attributes."""
    return "".join(text for text, _ in row)
