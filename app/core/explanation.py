"""How an engine describes its own state: in words for the inspector, and as plain values for tours."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from .display.attributes import Attr
from .records import NamedTuple

Fact = str | int | bool
Facts = Mapping[str, Fact]


class Section(NamedTuple):
    heading: str
    entries: Sequence[tuple[str, str]]
    """Pairs of a short label, which may be empty, and any text. The inspector escapes control characters."""
    swatch: Attr | None = None
    """An attribute to show and name under the entries."""
