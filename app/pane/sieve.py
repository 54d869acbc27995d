"""Takes control strings, private modes and title requests out of a program's output, however it is cut.

What passes on to the terminal emulator is text and whole, bounded sequences, so it never buffers without limit.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

MAX_COMMAND = 65_536
"""Characters of a control string that are kept."""

_C1 = re.compile("[\x80-\x9f]")
_TITLE = r"8n|2[23](?:;[0-9;]{0,8})?t"
_TITLE_ACTIONS = {"8n": "name", "22": "save", "23": "restore"}
# An ESC that does not begin an ordinary sequence. Private modes and requests are looked at one by one.
_SPECIAL = re.compile(
    r"\x1b(?!\[(?!\?[0-9;]*[hlt]|" + _TITLE + r")[0-?]{0,200}[ -/]{0,4}[@-~]|[ -/]{1,4}[0-~]|[0-OQ-WYZ\\`-~])"
)
_TITLE_REQUEST = re.compile(rf"\x1b\[({_TITLE})")
_MODES = re.compile(r"\x1b\[\?([0-9;]{0,200})([hlt])")
_BEGUN = r"\x1b(?:\[[0-?]{0,200})?[ -/]{0,4}"
_UNFINISHED = re.compile(_BEGUN + r"\Z")
_INTERRUPTED = re.compile(rf"({_BEGUN})([\0-\x17\x19\x1c-\x1f\x7f]+)")
_CANCELLED = re.compile(_BEGUN + r"(?=[\x18\x1a\x1b])")
_STRING_END = re.compile(r"[\a\x18\x1a\x1b]")


class Command(NamedTuple):
    """An operating system command: `ESC ] number ; text`. The text is one character too long if it was cut short."""

    number: int
    text: str


class Mode(NamedTuple):
    """A private mode to set, reset or, for None, toggle."""

    number: int
    on: bool | None


class TitleRequest(NamedTuple):
    """To put the terminal's "name" in the title, or to "save" or "restore" the title."""

    action: str


Piece = str | Command | Mode | TitleRequest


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
            elif broken := _INTERRUPTED.match(text, start):  # the controls act first, and the sequence goes on
                yield broken[2]
                text, at = broken[1] + text[broken.end() :], 0
            elif cancelled := _CANCELLED.match(text, start):
                at = cancelled.end()
            elif request := _TITLE_REQUEST.match(text, start):
                at = request.end()
                yield TitleRequest(_TITLE_ACTIONS[request[1][:2]])
            elif modes := _MODES.match(text, start):
                at = modes.end()
                on = {"h": True, "l": False}.get(modes[2])
                yield from (Mode(int(number), on) for number in modes[1].split(";") if 0 < len(number) < 6)

    def _close_string(self, ended: bool) -> Iterator[Command]:
        """Only operating system commands get through. The other strings program the terminal, or make it echo them."""
        opener, string, self._opener, self._string = self._opener, self._string, None, ""
        if ended and opener == "]" and (found := re.match(r"([0-9]{1,5})(?:;|\Z)", string)):
            yield Command(int(found[1]), string[found.end() :][: MAX_COMMAND + 1])
