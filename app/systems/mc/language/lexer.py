"""The tokens of menu and message files."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from .source import Diagnostic, ErrorKind, Place, SourceFile

MAX_COMMENT_DEPTH = 1000
_NEVER_CLOSED = "is never closed"

_TOKEN = re.compile(
    r"\s*(?:(?P<comment>/\*)|(?P<code>\{)|(?P<name>[A-Za-z_][A-Za-z0-9_]*)|(?P<number>-?[0-9]+)"
    r'|(?P<string>"(?:[^"\\\n]|\\.)*")|(?P<mark>[;,=()])|(?P<open_string>"[^\n;]*)|(?P<line_comment>(?:#|//)[^\n]*)'
    r"|(?P<misquoted>['‘’“”„][^\n;'‘’“”\"]*['‘’“”\"]?)|(?P<stray>\S))",
    re.DOTALL,
)
_COMMENT_MARKS = re.compile(r"(/\*)|(\*/)")
_BRACES = re.compile(r"(\{)|(\})")
_LITERAL = re.compile(r"""\"(?:[^"\\\n]|\\.)*"|'\\?.'|/\*(?s:.*?)\*/""")
_MESSAGE_BRACES = re.compile(r"\\.|(\{)|(\})", re.DOTALL)


class Span(NamedTuple):
    """A token or a comment as it is written. A block's span includes its braces."""

    kind: str
    """A group of `_TOKEN`."""
    start: int
    end: int
    problem: str = ""
    """Why a block or a comment has no end."""


class Token(NamedTuple):
    kind: str
    """name, number, string, code, mark, end, or bad for one that has already been reported."""
    text: str
    """For code, what is between the braces."""
    place: Place

    @property
    def is_unfinished(self) -> bool:
        """Whether it stands for a block or comment with no end, which has taken the rest of its file."""
        return self.kind == "bad" and not self.text

    def __str__(self) -> str:
        """Return what an error message calls the token."""
        if self.kind == "code":
            return "a code block"
        if self.kind == "end":
            return "the end of the file"
        if self.kind == "string":
            return self.text[:40]
        return f"'{self.text}'"


def _closing(marks: re.Pattern[str], text: str, start: int, limit: int) -> int | str:
    """Return where the bracket that opens at `start` has closed, or why it does not."""
    depth = 0
    for mark in marks.finditer(text, start):
        if mark[1]:
            depth += 1
        elif mark[2]:
            depth -= 1
        if depth == 0:
            return mark.end()
        if depth > limit:
            return f"nests deeper than the limit of {limit:,}"
    return _NEVER_CLOSED


def spans(text: str, at: int = 0, escaped_braces: bool = False) -> Iterator[Span]:
    """Yield all of a text but its whitespace, from an offset on.

    Braces count everywhere in a block, even in C strings and comments. An unclosed block takes the rest of the text.
    """
    while found := _TOKEN.match(text, at):
        kind = found.lastgroup
        assert kind
        start = found.start(kind)
        end: int | str = found.end()
        if kind == "comment":
            end = _closing(_COMMENT_MARKS, text, start, MAX_COMMENT_DEPTH)
        elif kind == "code":
            end = _closing(_MESSAGE_BRACES if escaped_braces else _BRACES, text, start, len(text))

        if isinstance(end, str):
            yield Span(kind, start, len(text), problem=end)
            return
        yield Span(kind, start, end)
        at = end


def tokens(
    file: SourceFile, errors: list[Diagnostic], escaped_braces: bool = False, has_hash_comments: bool = False
) -> Iterator[Token]:
    """Yield a file's tokens, and add its errors to `errors`."""
    for kind, start, end, problem in spans(file.text, escaped_braces=escaped_braces):
        place = Place(file, start)
        text = file.text[start:end]
        is_unclosed = problem == _NEVER_CLOSED or kind == "open_string"
        error_kind: ErrorKind = "unclosed" if is_unclosed else "other"

        if problem:
            what = "comment" if kind == "comment" else "block"
            errors.append(Diagnostic(place, f"this {what} {problem}", error_kind))
            yield Token("bad", "", place)
        elif kind == "code":
            yield Token(kind, text[1:-1], Place(file, start + 1))
        elif kind == "line_comment":
            if not (text[0] == "#" and has_hash_comments):
                errors.append(Diagnostic(place, _why_no_comment(text, has_hash_comments)))
        elif kind in ("open_string", "misquoted", "stray"):
            errors.append(Diagnostic(place, _why_no_token(kind, text), error_kind))
            yield Token("bad", text, place)
        elif kind != "comment":
            yield Token(kind, text, place)


def _why_no_comment(line: str, has_hash_comments: bool) -> str:
    if line.startswith("//"):
        return "// starts no comment here; write /* this */" + (", or start it with #" if has_hash_comments else "")
    if line.startswith("#!"):
        return "a menu file with shell in its blocks starts with #!/usr/bin/env -S menuapp mc --shell"
    return "unexpected '#'; C belongs inside braces, and # starts a comment only with --shell"


def _why_no_token(kind: str, text: str) -> str:
    if kind == "open_string":
        is_curly = any(quote in text for quote in "“”")
        return "this string is never closed" + ('; end it with a straight ", not a curly one' if is_curly else "")
    if kind == "misquoted":
        wrong = "single" if text.startswith("'") else "curly"
        return f'a string stands in straight double quotes ("), not {wrong} ones'
    return f"unexpected {text!r}"


def brace_in_a_literal(token: Token) -> Diagnostic | None:
    """Return an error if a brace in a string or a comment has ended this block early or late."""
    text = token.place.file.text
    start = token.place.offset
    if token.kind == "code":
        end = start + len(token.text) + 1
    elif token.is_unfinished:
        end = len(text)
    else:
        return None

    def depth(literal: re.Match[str]) -> int:
        part = text[literal.start() : min(literal.end(), end)]
        return part.count("{") - part.count("}")

    # A "{" in one string and a "}" in another cancel out, and do no harm.
    literals = takewhile(lambda found: found.start() < end, _LITERAL.finditer(text, start))
    uneven = [literal for literal in literals if depth(literal)]
    if sum(map(depth, uneven)) == 0:
        return None

    brace = next(_BRACES.finditer(text, uneven[-1].start()))
    advice = r"braces count even in strings and comments; in C, write \173 for { and \175 for }"
    effect = "ends the block" if brace[0] == "}" else "keeps the block open"
    return Diagnostic(Place(token.place.file, brace.start()), f"this brace {effect}: {advice}")
