"""Stands in for `core.regexes`, with `re`. docs/browser.md says what differs."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from re import DOTALL, IGNORECASE, MULTILINE, Match, error, escape

__all__ = ["DOTALL", "IGNORECASE", "MULTILINE", "POSIX", "Match", "Pattern", "compile", "error", "escape"]

POSIX = 0
"""`re` cannot prefer the longest alternative."""
_MARKS = r"[\u0300-\u036f\u1ab0-\u1aff\u20d0-\u20ff\u3099\u309a\ufe00-\ufe0f\U0001f3fb-\U0001f3ff]"
_SPELLINGS = {
    r"\X": rf"(?s:(?:[\U0001f1e6-\U0001f1ff]{{2}}|.)(?:{_MARKS}|\u200d.?)*)",
    r"\m": r"\b(?=\w)",
    r"\M": r"\b(?<=\w)",
    "[:alpha:]": "A-Za-z",
    "[:alnum:]": "A-Za-z0-9",
    "[:ascii:]": r"\x00-\x7f",
    "[:blank:]": r" \t",
    "[:cntrl:]": r"\x00-\x1f\x7f",
    "[:digit:]": "0-9",
    "[:graph:]": "!-~",
    "[:lower:]": "a-z",
    "[:print:]": " -~",
    "[:punct:]": r"!-/:-@\[-`{-~",
    "[:space:]": r"\s",
    "[:upper:]": "A-Z",
    "[:word:]": r"\w",
    "[:xdigit:]": "0-9A-Fa-f",
}


class Pattern:
    """A compiled pattern whose methods take a timeout, and ignore it."""

    def __init__(self, compiled: re.Pattern[str]) -> None:
        self._compiled = compiled

    def __getattr__(self, name: str) -> object:
        attribute = getattr(self._compiled, name)
        return _without_timeout(attribute) if callable(attribute) else attribute


def _without_timeout(method: Callable[..., object]) -> Callable[..., object]:
    def call(*arguments: object, timeout: float | None = None, **named: object) -> object:
        return method(*arguments, **named)

    return call


def _translated(pattern: str) -> str:
    """Return the pattern with what only `regex` knows spelled out for `re`."""
    return re.sub(r"\\.|\[:[a-z]+:\]", lambda found: _SPELLINGS.get(found[0], found[0]), pattern)


def compile(pattern: str, flags: int = 0) -> Pattern:
    try:
        return Pattern(re.compile(_translated(pattern), flags))
    except error as failure:
        if failure.msg.startswith("look-behind requires"):
            raise error("a browser cannot look behind by a varying length, as a glob's ^ and ~ do") from None
        raise


def findall(pattern: str, text: str) -> list[str]:
    return re.findall(_translated(pattern), text)


def finditer(pattern: str, text: str) -> Iterator[Match[str]]:
    return re.finditer(_translated(pattern), text)
