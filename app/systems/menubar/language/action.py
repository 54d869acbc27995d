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
    if control == "?":
        return "\x7f"
    return chr(ord(control.upper()[0]) & 31)


def decode(written: str) -> Action | None:
    r"""Read an action, such as `date\r` or `^@\E[2J`. Return None for no action at all."""
    if not written:
        return None

    # As in Emacs, M- is Esc, and M-x starts a named command.
    is_command = written.startswith("M-x")
    if is_command:
        written = "\x1bx" + written[3:].lstrip()
    elif written.startswith("M-"):
        written = "\x1b" + written[2:]

    text = re.sub(r"(?s)\\([0-7]{1,3})|\\(.)|\^(.)", _resolved, written)
    text = text.encode(errors="surrogateescape").decode(errors="surrogateescape")  # \303\251 is one character

    # One leading NUL sends the rest to the terminal. Two send a NUL to the program.
    to_terminal = text.startswith("\0") and not text.startswith("\0\0")
    text = text.removeprefix("\0")

    # A named command and an OSC sequence get their terminator if it is missing.
    terminator = ""
    if is_command:
        terminator = "\r"
    elif text.startswith("\x1b]"):
        terminator = "\a"
    if not text.endswith(terminator):
        text += terminator
    return Action(to="terminal" if to_terminal else "program", text=text)


def encode(action: Action, also: str = "") -> str:
    """Return notation that decodes to this action, and survives being a line of a file.

    The characters in `also` are written in octal too.
    """

    def written(char: str) -> str:
        if char in _WRITTEN:
            return _WRITTEN[char]
        if char < " " or char == "\x7f":
            return "^" + chr(ord(char) ^ 64)
        if char.isprintable() and char not in also:
            return char
        return octal(char)

    def octal(char: str) -> str:
        return "".join(f"\\{byte:03o}" for byte in char.encode(errors="surrogateescape"))

    text = "".join(map(written, action.text))

    # A space at either end would be stripped, and a leading `{` or `M-` would be read as syntax.
    text = re.sub(r"\A(?:[ {]|M(?=-))| \Z", lambda edge: octal(edge[0]), text)
    if action.to == "terminal" or action.text.startswith("\0"):
        return "^@" + text
    return text
