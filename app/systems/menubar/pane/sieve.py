"""Takes the menu bar's sequences out of a program's output, however the reads cut them.

What passes on to the terminal emulator is text and whole, bounded sequences, so it never buffers without limit.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..language.syntax import MAX_COMMAND

_C1 = re.compile("[\x80-\x9f]")
# An ESC that does not begin an ordinary sequence. Private modes and `CSI 8 n` are looked at one by one.
_SPECIAL = re.compile(r"\x1b(?!\[(?!\?[0-9;]*[hlt]|8n)[0-?]{0,200}[ -/]{0,4}[@-~]|[ -/]{1,4}[0-~]|[0-OQ-WYZ\\`-~])")
_MODES = re.compile(r"\x1b\[\?([0-9;]{0,200})([hlt])")
_UNFINISHED = re.compile(r"\x1b(?:\[[0-?]{0,200})?[ -/]{0,4}\Z")
_STRING_END = re.compile(r"[\a\x18\x1a\x1b]")


class Command(NamedTuple):
    """An operating system command: `ESC ] number ; text`. The text is one character too long if it was cut short."""

    number: int
    text: str


class Mode(NamedTuple):
    """A private mode to set, reset or, for None, toggle."""

    number: int
    on: bool | None


class NameRequest(NamedTuple):
    """`ESC [ 8 n`."""


Piece = str | Command | Mode | NameRequest


class Sieve:
    def __init__(self) -> None:
        self._held = ""
        self._opener: str | None = None  # inside a control string, the character that began it
        self._string = ""

    def feed(self, text: str) -> Iterator[Piece]:
        text, self._held, at = self._held + (text if text.isascii() else _C1.sub("", text)), "", 0
        while at < len(text):
            if self._opener:
                end = found.start() if (found := _STRING_END.search(text, at)) else len(text)
                self._string = (self._string + text[at:end])[: MAX_COMMAND + 8]
                if text[end:] in ("", "\x1b"):
                    self._held = text[end:]
                    return
                ended = text.startswith(("\a", "\x1b\\"), end)
                yield from self._close_string(ended)
                at = end + (text[end] != "\x1b") + 2 * text.startswith("\x1b\\", end)
                continue
            start = found.start() if (found := _SPECIAL.search(text, at)) else len(text)
            if start > at:
                yield text[at:start]
            if start == len(text) or _UNFINISHED.match(text, start):
                self._held = text[start:]
                return
            at = start + 1  # unless it begins one of the following, the ESC is dropped
            if text[at] in "]PX^_":
                self._opener, at = text[at], at + 1
            elif text.startswith("[8n", at):
                at += 3
                yield NameRequest()
            elif modes := _MODES.match(text, start):
                at = modes.end()
                on = {"h": True, "l": False}.get(modes[2])
                yield from (Mode(int(number), on) for number in modes[1].split(";") if 0 < len(number) < 6)

    def _close_string(self, ended: bool) -> Iterator[Command]:
        """Only operating system commands get through. The other strings program the terminal, or make it echo them."""
        opener, string, self._opener, self._string = self._opener, self._string, None, ""
        if ended and opener == "]" and (found := re.match(r"([0-9]{1,5})(?:;|\Z)", string)):
            yield Command(int(found[1]), string[found.end() :][: MAX_COMMAND + 1])
