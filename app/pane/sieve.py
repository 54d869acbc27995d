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
_STRING_TERMINATOR = "\x1b\\"  # ST
_STRING_END = re.compile(r"[\a\x18\x1a\x1b]")


class Command(NamedTuple):
    """An operating system command: `ESC ] number ; text`. The text is one character too long if it was cut short."""

    number: int
    text: str


class Mode(NamedTuple):
    """A private mode to set, reset or, for None, toggle."""

    number: int
    on: bool | None

    def applied_to(self, was_on: bool) -> bool:
        """Return whether the mode is on after this request."""
        if self.on is None:
            return not was_on
        return self.on


class TitleRequest(NamedTuple):
    """A request to put the terminal's "name" in the title, or to "save" or "restore" the title."""

    action: str


Piece = str | Command | Mode | TitleRequest


def _next_match(pattern: re.Pattern[str], text: str, start: int) -> int:
    """Return where a pattern next matches, or else the text's end."""
    found = pattern.search(text, start)
    return found.start() if found else len(text)


def _terminator_length(text: str, at: int) -> int:
    """Return how many characters end a control string here. Any ESC but that of ST begins the next sequence."""
    if text.startswith(_STRING_TERMINATOR, at):
        return len(_STRING_TERMINATOR)
    if text[at] == "\x1b":
        return 0
    return 1


class Sieve:
    """Cuts a program's output into pieces: text for the emulator, and the requests that the pane serves itself."""

    def __init__(self) -> None:
        self._held = ""
        self._opener: str | None = None  # inside a control string, the character that began it
        self._string = ""

    def feed(self, text: str) -> Iterator[Piece]:
        """Yield the pieces that this text completes. An unfinished sequence is held for the next call."""
        if not text.isascii():
            text = _C1.sub("", text)
        text = self._held + text
        self._held = ""

        at = 0
        while at < len(text):
            if self._opener:
                end = _next_match(_STRING_END, text, at)
                self._string = (self._string + text[at:end])[: MAX_COMMAND + 8]
                if text[end:] in ("", "\x1b"):  # the terminator, or its second half, is yet to come
                    self._held = text[end:]
                    return
                yield from self._close_string(is_whole=text.startswith(("\a", _STRING_TERMINATOR), end))
                at = end + _terminator_length(text, end)
                continue

            # Text and ordinary sequences pass through.
            start = _next_match(_SPECIAL, text, at)
            if start > at:
                yield text[at:start]
            if start == len(text) or _UNFINISHED.match(text, start):
                self._held = text[start:]
                return

            at = start + 1  # unless it begins one of the following, the ESC is dropped
            if text[at] in "]PX^_":
                self._opener = text[at]
                at += 1
            elif broken := _INTERRUPTED.match(text, start):  # the controls act first, and the sequence goes on
                yield broken[2]
                text = broken[1] + text[broken.end() :]
                at = 0
            elif cancelled := _CANCELLED.match(text, start):
                at = cancelled.end()
            elif request := _TITLE_REQUEST.match(text, start):
                at = request.end()
                yield TitleRequest(_TITLE_ACTIONS[request[1][:2]])
            elif modes := _MODES.match(text, start):
                at = modes.end()
                on = {"h": True, "l": False}.get(modes[2])
                yield from (Mode(int(number), on) for number in modes[1].split(";") if 0 < len(number) < 6)

    def _close_string(self, is_whole: bool) -> Iterator[Command]:
        """End a control string, and yield it if it is a whole operating system command (OSC).

        The other kinds (DCS, SOS, PM and APC) program the terminal, or make it echo them.
        """
        opener = self._opener
        string = self._string
        self._opener = None
        self._string = ""
        if is_whole and opener == "]" and (found := re.match(r"([0-9]{1,5})(?:;|\Z)", string)):
            yield Command(int(found[1]), string[found.end() :][: MAX_COMMAND + 1])
