"""Message files, in the format of NetBSD's msgc."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from .lexer import tokens
from .source import Diagnostic, SourceError, SourceFile, configured

_ESCAPE = re.compile(r"\\(?:([0-7]{1,3})|x([0-9a-fA-F]+)|u([0-9a-fA-F]{4})|(.))", re.DOTALL)
_LETTERS = {**dict(zip("abefnrtv", "\a\b\x1b\f\n\r\t\v", strict=True)), "\n": ""}


def _resolved(escape: re.Match[str]) -> str:
    octal, hexadecimal, code, letter = escape.groups()
    if letter:
        return _LETTERS.get(letter, letter)
    if code:
        return chr(int(code, 16)).encode(errors="replace").decode()
    byte = int(octal, 8) if octal else int(hexadecimal[-2:], 16)
    return bytes([byte & 0xFF]).decode(errors="surrogateescape")


def unescape(text: str) -> str:
    """Return what C makes of the inside of a string."""
    # Escapes give single bytes. Encoding and decoding again joins those that form a UTF-8 character.
    return _ESCAPE.sub(_resolved, text).encode(errors="surrogateescape").decode(errors="surrogateescape")


def parse_messages(files: Sequence[SourceFile], defines: Mapping[str, str] | None = None) -> dict[str, str]:
    """Return the text of each `message NAME {text}`, in order. Raises SourceError."""
    errors: list[Diagnostic] = []
    messages: dict[str, str] = {}

    for file in files:
        found = list(tokens(configured(file, defines or {}, errors), errors, escaped_braces=True))
        at = 0
        is_recovering = False
        while at < len(found):
            statement = found[at : at + 3]
            if statement[0].text == "message" and [token.kind for token in statement] == ["name", "name", "code"]:
                _, name, body = statement
                if name.text in messages:
                    errors.append(Diagnostic(name.place, f"message '{name.text}' is already defined"))
                messages[name.text] = unescape(body.text)
                at += 3
                is_recovering = False
                continue

            # Report only the first of a run of tokens that are no message. The lexer has reported bad ones.
            if not is_recovering and all(token.kind != "bad" for token in statement):
                errors.append(Diagnostic(statement[0].place, "expected message NAME {text}"))
            at += 1
            is_recovering = True

    if errors:
        raise SourceError(errors)
    return messages
