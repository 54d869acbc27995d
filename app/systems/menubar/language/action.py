"""An item's action: the bytes it sends, and the notation for them."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

_LETTERS = dict(zip("abEenrt", "\a\b\x1b\x1b\n\r\t", strict=True))
_WRITTEN = {"\a": r"\a", "\x1b": r"\E", "\n": r"\n", "\r": r"\r", "\t": r"\t", "\\": r"\\", "^": r"\^"}


class Action(NamedTuple):
    """What choosing an item sends, and where to."""

    to: Literal["program", "terminal"]
    text: str
    """Lone surrogates stand for raw bytes."""


def _resolved(found: re.Match[str]) -> str:
    octal, escaped, control = found.groups()
    if octal:
        return bytes([int(octal, 8) & 0xFF]).decode(errors="surrogateescape")
    if escaped:
        return _LETTERS.get(escaped, escaped)
    return "\x7f" if control == "?" else chr(ord(control.upper()[0]) & 31)


def decode(written: str) -> Action | None:
    r"""Read an action, such as `date\r` or `^@\E[2J`. Return None for no action at all."""
    if not written:
        return None
    is_command = written.startswith("M-x")
    if written.startswith("M-"):
        written = "\x1b" + ("x" + written[3:].lstrip() if is_command else written[2:])
    text = re.sub(r"(?s)\\([0-7]{1,3})|\\(.)|\^(.)", _resolved, written)
    text = text.encode(errors="surrogateescape").decode(errors="surrogateescape")  # \303\251 is one character
    to_terminal = text.startswith("\0") and not text.startswith("\0\0")
    text = text.removeprefix("\0")
    ending = "\r" if is_command else "\a" if text.startswith("\x1b]") else ""
    return Action("terminal" if to_terminal else "program", text if text.endswith(ending) else text + ending)


def encode(action: Action, also: str = "") -> str:
    """Return notation that decodes to this action, and survives being a line of a file.

    `also` must not appear in it.
    """

    def written(char: str) -> str:
        if char in _WRITTEN:
            return _WRITTEN[char]
        if char < " " or char == "\x7f":
            return "^" + chr(ord(char) ^ 64)
        return char if char.isprintable() and char not in also else octal(char)

    def octal(char: str) -> str:
        return "".join(f"\\{byte:03o}" for byte in char.encode(errors="surrogateescape"))

    text = re.sub(r"\A(?:[ {]|M(?=-))| \Z", lambda edge: octal(edge[0]), "".join(map(written, action.text)))
    return "^@" + text if action.to == "terminal" or action.text.startswith("\0") else text
