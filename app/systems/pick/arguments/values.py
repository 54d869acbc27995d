"""Readers of the options' values. Each raises ValueError."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ..keys import expected_keys
from ..options import MAX_QUERY
from ..window import Size, parse_size

if TYPE_CHECKING:
    from ....core.display.attributes import Attr
    from ..options import Bindings


def count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise ValueError(f"{text!r} is not a count")
    return int(text)


def one_of(text: str, choices: Sequence[str]) -> str:
    if text.lower() not in choices:
        raise ValueError(f"{text!r} is not one of {', '.join(choices)}")
    return text.lower()


def query(text: str) -> str:
    if len(text) > MAX_QUERY:
        raise ValueError(f"the query is over the limit of {MAX_QUERY:,} characters")
    return text


def pattern(text: str) -> str:
    from ....core.patterns import check_limits

    check_limits(text)
    return text


def height(text: str) -> Size | None:
    """Read a size. After `-` it is what to leave free, and after `~` the most to take. 0 is the whole screen."""
    size = parse_size(text.removeprefix("~").removeprefix("-"))
    if not size.amount:
        return None
    return size._replace(is_left_free=text.startswith("-"), shrinks=text.startswith("~"))


def expected(text: str, earlier: Mapping[str, str]) -> dict[str, str]:
    return {**earlier, **expected_keys(text)}


def bindings(text: str, earlier: Bindings) -> Bindings:
    from ..control.actions import KNOWN_ACTIONS
    from ..control.bindings import parse_bindings

    return parse_bindings(text, earlier, KNOWN_ACTIONS)


def colours(text: str, earlier: Mapping[str, Attr] | None) -> Mapping[str, Attr] | None:
    from .colours import parse_colours

    return parse_colours(text, earlier)
