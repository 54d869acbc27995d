"""What the braces in a command stand for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Literal, NamedTuple

from ..input.fields import Span, spans_of

BRACES = re.compile(r"""(?P<escape>\\?)\{(?P<name>[^{}'"$\\]*)\}|\$\{|\\.""", re.DOTALL)
"""A pair of braces. It also matches `${` and an escaped character, so that a search steps over them."""
_QUERY = re.compile(r"q(?::(?P<flags>s?)(?P<fields>.*))?|fzf:query")
_FLAGGED = re.compile(r"(?P<flags>[+*sfr]*)(?:(?P<place>nf?)|(?P<fields>[-.,0-9]*))")

Subject = Literal["query", "current", "tagged", "matches"]


class Placeholder(NamedTuple):
    """A pair of braces in a command, such as `{}`, `{+2}` or `{q}`."""

    written: str
    subject: Subject = "current"
    spans: Sequence[Span] = ()
    """The fields, or none for the whole text."""
    is_place: bool = False
    is_file: bool = False
    """Whether it stands for a file that holds the values."""
    is_raw: bool = False
    """Whether no quotes may be added to the values."""
    keeps_whitespace: bool = False


def parse_placeholder(name: str, columns: Sequence[str]) -> Placeholder:
    """Return the placeholder that has this text between its braces. Raises ValueError if there is none."""
    written = f"{{{name}}}"
    if query := _QUERY.fullmatch(name):
        spans = spans_of(query["fields"], ()) if query["fields"] else ()
        return Placeholder(written, subject="query", spans=spans, keeps_whitespace=bool(query["flags"]))

    # A column that is named like flags, such as `r` or `s1`, is still that column.
    flags = name[0] if name.startswith(("+", "*")) else ""
    fields = name.removeprefix(flags)
    flagged = _FLAGGED.fullmatch(name)
    if flagged and not _is_column(fields, columns):
        flags = flagged["flags"] + (flagged["place"] or "")
        fields = flagged["fields"] or ""

    subject: Subject = "current"
    if "*" in flags:
        subject = "matches"
    elif "+" in flags:
        subject = "tagged"

    return Placeholder(
        written,
        subject=subject,
        spans=spans_of(fields, columns) if fields else (),
        is_place="n" in flags,
        is_file="f" in flags,
        is_raw="r" in flags,
        keeps_whitespace="s" in flags,
    )


def _is_column(name: str, columns: Sequence[str]) -> bool:
    """Return whether a name that could be read as flags is a column's. `{}` and `{n}` never are."""
    if name in ("", "n"):
        return False
    if name.startswith("f"):
        return name in columns  # beside a column `F`, `{f}` is the file
    return name in (column.strip().casefold() for column in columns)


@lru_cache(maxsize=64)
def placeholders_in(command: str, columns: tuple[str, ...]) -> tuple[Placeholder, ...]:
    """Return a command's placeholders. Braces that hold none, as awk's do, are passed over."""
    placeholders = []
    for found in BRACES.finditer(command):
        if found["name"] is not None and not found["escape"]:
            with suppress(ValueError):
                placeholders.append(parse_placeholder(found["name"], columns))
    return tuple(placeholders)


def subjects_of(command: str, columns: Sequence[str]) -> set[Subject]:
    """Return what a command's placeholders stand for."""
    return {placeholder.subject for placeholder in placeholders_in(command, tuple(columns))}
