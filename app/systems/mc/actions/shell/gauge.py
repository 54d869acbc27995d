"""Reads the text that is piped into `progress`: lines with a percentage move the gauge, and the rest is output."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

PERCENT = r"([0-9]{1,9}(?:\.[0-9]*)?)%?"
_READING = re.compile(rf"\s*{PERCENT}(?:\s+(.*))?")
_LONGEST_READING = 4096


class Reading(NamedTuple):
    percent: float
    text: str


def _reading(line: str) -> Reading | None:
    found = _READING.fullmatch(line)
    if not found:
        return None
    reading = Reading(float(found[1]), (found[2] or "").strip())
    if reading.percent > 100 and reading.text:  # a message, such as "404 Not Found"
        return None
    return reading


class GaugeInput:
    """The input of one `progress`. A newline or a carriage return ends a line."""

    def __init__(self) -> None:
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._held = ""
        """The start of a line that may still turn out to have a percentage."""
        self._is_in_output = False
        """Whether the start of the current line has been passed on as output."""
        self._printed: list[str] = []

    def feed(self, data: bytes, is_last: bool) -> Reading | None:
        """Take more input, and return its last reading."""
        *pieces, rest = re.split(r"(\r?\n|\r)", self._held + self._decoder.decode(data, is_last))
        if is_last and rest:
            pieces += [rest, "\n"]
            rest = ""

        latest = None
        for line, terminator in zip(pieces[::2], pieces[1::2], strict=True):
            if not self._is_in_output and (reading := _reading(line)):
                latest = reading
            elif self._is_in_output or line.strip():
                self._printed.append(line + ("\r" if terminator == "\r" else "\r\n"))
            self._is_in_output = False

        # A prompt has no newline, so it is passed on as soon as it cannot be a reading.
        may_be_reading = not rest.strip() or _reading(rest) is not None
        if may_be_reading and not self._is_in_output and len(rest) <= _LONGEST_READING:
            self._held = rest
        else:
            self._held = ""
            self._printed.append(rest)
            self._is_in_output = True
        return latest

    def take_printed(self) -> str:
        text = "".join(self._printed)
        self._printed.clear()
        return text
