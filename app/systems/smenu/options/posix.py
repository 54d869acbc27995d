"""POSIX extended regular expressions, translated for the `regex` module."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import repeat

from ....core import regexes
from ....core.errors import MenuError
from ....core.patterns import check_limits

PATTERN_SECONDS = 2.0
"""What one pattern may spend on one block of input."""

_CLASSES = ("alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit")
# Words are matched in bulk, with newlines between them, so nothing here may match a newline.
_GNU_ESCAPES = {
    "w": r"\w",
    "W": r"[^\w\n]",
    "s": r"[^\S\n]",
    "S": r"\S",
    "b": r"\b",
    "B": r"\B",
    "<": r"\m",
    ">": r"\M",
    "`": "^",
    "'": "$",
}
_TOKEN = regexes.compile(
    r"(?P<bracket>\[(?P<negated>\^?+)(?P<members>\]?+(?:\[:.*?:\]|\[\..+?\.\]|\[=.+?=\]|[^\]])*+)\])"
    r"|(?P<repeat>[*+?]|\{(?P<least>[0-9]{0,9})(?:,(?P<most>[0-9]{0,9}))?\})"
    r"|\\(?P<escaped>.)|.",
    regexes.DOTALL,
)
_MEMBER = re.compile(r"\[:(?P<name>.*?):\]|(?P<low>\[[.=].[.=]\]|.)(?:-(?P<high>\[\..\.\]|.))?", re.DOTALL)
_STRAY = {"[": "a [ is never closed", "\\": "it ends in a lone backslash", "{": "a { does not start a count"}


def _literal(char: str) -> str:
    return char if char.isalnum() else f"\\U{ord(char):08x}"


def _bracket(members: str, negated: str) -> str:
    """Return a bracket expression, such as `[^[:digit:]x]`, in a form that never matches a newline."""
    parts = []
    for member in _MEMBER.finditer(members):
        if member["name"] is not None:
            if member["name"] not in _CLASSES:
                raise ValueError(f"{member[0]} is not a character class")
            parts.append(member[0])
            continue

        ends = [end[len(end) // 2] for end in member.group("low", "high") if end]  # `a` of `a` or `[.a.]`
        if ends != sorted(ends):
            raise ValueError(f"the range {member[0]} runs backwards")
        parts.append("-".join(map(_literal, ends)))

    inside = "".join(parts)
    if negated:
        return f"[^{inside}\\n]"
    return f"(?:(?!\\n)[{inside}])"


def _escape(char: str) -> str:
    """Return the translation of a backslash and this character."""
    if char in "123456789":
        return f"(?:\\{char})"  # The group keeps a digit that follows out of the back reference.
    if char in _GNU_ESCAPES:
        return _GNU_ESCAPES[char]
    return f"(?:(?!\\n){_literal(char)})"


def _check_count(token: regexes.Match[str]) -> None:
    if token[0] == "{}" or (token["most"] and int(token["least"] or 0) > int(token["most"])):
        raise ValueError(f"{token[0]} is not a valid count")


def translate(source: str) -> str:
    """Return the same expression in the syntax of `regex`."""
    check_limits(source, is_posix=True)
    groups: list[list[str]] = [[]]  # the pieces of each open group
    repeated = False

    for token in _TOKEN.finditer(source):
        pieces = groups[-1]
        text = token[0]
        if token["repeat"]:
            if not pieces or pieces[-1] in ("|", "^"):
                raise ValueError(f"{text} has nothing to repeat")
            _check_count(token)
            operand = pieces.pop()
            if repeated or operand in ("$", r"\b", r"\B", r"\m", r"\M"):
                operand = f"(?:{operand})"  # `+?` is two repeats here, not a lazy one
            pieces.append(operand + text)
        elif text == "(":
            groups.append([])
        elif text == ")" and len(groups) > 1:
            groups.pop()
            groups[-1].append(f"({''.join(pieces)})")
        elif token["bracket"]:
            pieces.append(_bracket(token["members"], token["negated"]))
        elif escaped := token["escaped"]:
            pieces.append(_escape(escaped))
        elif text in _STRAY:
            raise ValueError(_STRAY[text])
        elif text in ".^$|":
            pieces.append(text)
        elif text == "\n":
            pieces.append("(?!)")  # No word holds a newline, so this never matches.
        else:
            pieces.append(_literal(text))
        repeated = bool(token["repeat"])

    if len(groups) > 1:
        raise ValueError("a ( is never closed")
    return "".join(groups[0])


class Pattern:
    """A compiled expression. `option` names it in messages."""

    def __init__(self, source: str, option: str = "", ignore_case: bool = False) -> None:
        self.source = source
        self.option = option
        self._flags = regexes.IGNORECASE if ignore_case else 0
        try:
            self._translated = translate(source)
            self._to_line_end = regexes.compile(f"(?:{self._translated}).*", self._flags | regexes.MULTILINE)
        except (ValueError, regexes.error, RecursionError) as error:
            raise ValueError(f"bad pattern '{source}': {getattr(error, 'msg', error)}") from None

    @cached_property
    def longest(self) -> regexes.Pattern[str]:
        """The expression with POSIX's rule that the longest of the leftmost matches wins."""
        return regexes.compile(self._translated, self._flags | regexes.POSIX | regexes.MULTILINE)

    def mask(self, words: Sequence[str]) -> bytes:
        """Return, for each printable word, 1 if the pattern matches in it and 0 if not."""
        if not words:
            return b""

        # One substitution over all the words replaces each match, and the rest of its word, with NUL.
        with self.time_limit():
            marked = self._to_line_end.sub("\0", "\n".join(words), timeout=PATTERN_SECONDS)
        return bytes(map(str.endswith, marked.split("\n"), repeat("\0")))

    @contextmanager
    def time_limit(self) -> Iterator[None]:
        """Turn a pattern's timeout into a MenuError that names its option."""
        try:
            yield
        except (TimeoutError, MemoryError):
            raise MenuError(
                f"{self.option}: the pattern '{self.source}' is over the time limit of {PATTERN_SECONDS:g} s"
            ) from None
