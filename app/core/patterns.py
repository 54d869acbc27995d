"""Limits on users' regular expressions, checked before one is compiled."""

from __future__ import annotations

import re

MAX_REPEAT = 32767
MAX_EXPANSION = 200_000
"""A counted repeat is compiled to that many copies, and nested ones multiply."""
MAX_DEPTH = 50

_COUNT = r"\{(?P<least>[0-9]*)(?:,(?P<most>[0-9]*))?\}"
_POSIX_BRACKET = r"\[\^?\]?(?:\[:\w*:\]|[^\]])*\]?"
_BRACKET = r"\[\^?\]?(?:\[:\w*:\]|\\.|[^\]])*\]?"


class OverLimit(ValueError):
    """A pattern is too large to compile."""


def check_limits(source: str, is_posix: bool = False) -> None:
    """Raise OverLimit for a pattern that would take too much memory to compile. Its syntax is not checked.

    In POSIX's syntax, a backslash between brackets is an ordinary character.
    """
    bracket = _POSIX_BRACKET if is_posix else _BRACKET
    tokens = re.finditer(rf"(?s){bracket}|{_COUNT}|\\?.", source)

    groups: list[list[int]] = [[]]  # the compiled size of each piece of each open group
    for token in tokens:
        sizes = groups[-1]
        if token["least"] is not None and sizes:
            sizes[-1] = sizes[-1] * _copies(token["least"], token["most"] or "") + 1
        elif token[0] == "(":
            groups.append([])
        elif token[0] == ")" and len(groups) > 1:
            groups.pop()
            groups[-1].append(1 + sum(sizes))
        elif token[0] not in "*+? \t\n":  # a count may follow these, and still repeat what came before
            sizes.append(1)
        if len(groups) > MAX_DEPTH:
            raise OverLimit(f"groups nest deeper than the limit of {MAX_DEPTH}")

    if sum(map(sum, groups)) > MAX_EXPANSION:
        raise OverLimit(f"its counts multiply to more than the limit of {MAX_EXPANSION:,}")


def _copies(least: str, most: str) -> int:
    if any(len(count) > 9 or int(count or 0) > MAX_REPEAT for count in (least, most)):
        raise OverLimit(f"a count is over the limit of {MAX_REPEAT}")
    return max(int(least or 0), 1)
