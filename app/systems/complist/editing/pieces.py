"""Cuts the text of variables into pieces, also where it is half typed.

ZLS_COLORS=(herbs)=m*=32    the variable, a group, a pattern's text, a wildcard, codes
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ....core.authoring.language import Role
from ..display import colours, prompts

Kind = Literal["variable", "key", "group", "pattern", "codes", "prompt", "other"]

_ASSIGNMENT = re.compile(r"^(?P<name>\w*)(?:=(?P<value>.*))?", re.MULTILINE)
_RULE = re.compile(
    rf"(?P<group>\({colours.GROUP}\)|\([^:=]*)?(?:=(?P<pattern>{colours.PATTERN})|(?P<name>{colours.NAME}))"
    rf"(?:=(?P<value>{colours.VALUE}))?(?::|\Z)"
)
_WILDCARDS = (
    (r"\\.", "=pattern"),
    (r"\(#c[0-9,]*\)", "(#c)"),
    (r"\(#\w+\)", None),
    (r"\[(?:\[:\w+:\]|[^]])*\]", "[...]"),
    (r"<[0-9]*-[0-9]*>", "<1-9>"),
    (r"[(|)]", "(a|b)"),
    (r"##", "x##"),
    (r"#", "x#"),
    (r"\^", "^x"),
    (r"~", "x~y"),
    (r"[*?]", None),
)
"""Each wildcard's pattern and its name in the reference. None means that the wildcard is its own name."""
_WILDCARD = re.compile("|".join(f"({pattern})" for pattern, _ in _WILDCARDS))


class Piece(NamedTuple):
    """A part of the text. It is empty where something of its kind is yet to be typed."""

    start: int
    end: int
    kind: Kind
    role: Role | None
    name: str
    """What the reference calls it."""


def pieces(text: str) -> Iterator[Piece]:
    for found in _ASSIGNMENT.finditer(text):
        name = found["name"]
        yield Piece(*found.span("name"), "variable", "keyword", name)
        if found["value"] is None:
            continue

        start, end = found.span("value")
        if name.startswith("ZLS_COLO"):
            yield from _rules(text, start, end, name)
        elif name.endswith("PROMPT"):
            yield from _prompt(text, start, end, name)
        else:
            yield Piece(start, end, "other", "number", name)


def _prompt(text: str, start: int, end: int, variable: str) -> Iterator[Piece]:
    for found in re.compile(prompts.PIECE).finditer(text, start, end):
        if not found[0].startswith("%"):
            yield Piece(*found.span(), "prompt", "string", variable)
        elif found["raw"] is not None:
            yield Piece(*found.span(), "prompt", "escape", "%{")
        else:
            letter = found["side"] or found["letter"]
            yield Piece(*found.span(), "prompt", "escape", f"%{letter}" if letter else variable)


def _rules(text: str, start: int, end: int, variable: str) -> Iterator[Piece]:
    for rule in _RULE.finditer(text, start, end):
        yield from _rule(text, rule, variable)
        if not rule[0].endswith(":"):
            return


def _rule(text: str, rule: re.Match[str], variable: str) -> Iterator[Piece]:
    group, key, value = rule.group("group", "name", "value")
    if group:
        yield Piece(*rule.span("group"), "group", "option", "(group)")
    if group and not group.endswith(")") and not key and rule["pattern"] is None:  # the group is still being typed
        return

    name = "=pattern"
    if key is None:
        yield Piece(rule.start("pattern") - 1, rule.start("pattern"), "pattern", "operator", name)
        yield from _pattern(text, *rule.span("pattern"))
    elif key.startswith("*"):
        name = "*suffix"
        yield Piece(*rule.span("name"), "pattern", "string", name)
    elif group and value is not None and key not in colours.KEYS:
        yield from _pattern(text, *rule.span("name"))
    else:
        name = key or ("(group)" if group else variable)
        yield Piece(*rule.span("name"), "key", "name", name)

    if value is None:
        return
    start = rule.start("value")
    if name in ("lc", "rc", "ec"):
        yield Piece(start, rule.end("value"), "other", "escape", name)
        return
    for codes in value.split("="):
        yield Piece(start, start + len(codes), "codes", "number", "(group)" if group else name)
        start += len(codes) + 1


def _pattern(text: str, start: int, end: int) -> Iterator[Piece]:
    for found in _WILDCARD.finditer(text, start, end):
        _, name = _WILDCARDS[(found.lastindex or 1) - 1]
        if start < found.start():
            yield Piece(start, found.start(), "pattern", "string", "=pattern")
        yield Piece(*found.span(), "pattern", "escape", name or found[0])
        start = found.end()
    if start < end:
        yield Piece(start, end, "pattern", "string", "=pattern")
