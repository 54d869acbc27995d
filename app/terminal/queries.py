"""Queries that are sent to the terminal, and the wait for its answers.

The answers arrive among the user's keys. The `KeyDecoder` takes them out of the input and keeps them.
"""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable

from ..core.input.keys import Input, KeyDecoder
from .device import Device
from .sequences import ASK_POSITION, ASK_STATUS

REPORT_SECONDS = 1.5
"""How long to wait for an answer. One that came later would be typed at the next prompt."""


class Queries:
    """Sends queries, and knows which of them are still unanswered."""

    def __init__(self, device: Device, decoder: KeyDecoder, read: Callable[[int], list[Input]]) -> None:
        """`read` takes a number of bytes from the device and feeds them to the decoder."""
        self.sent = 0
        self._device = device
        self._decoder = decoder
        self._read = read
        self._asked_at = 0.0

    def ask(self, queries: str = "") -> None:
        """Send queries. The status report (DSR) comes last: every terminal answers it, so its reply ends the wait."""
        self._device.write(queries + ASK_STATUS)
        self.sent += 1
        self._asked_at = time.monotonic()

    def ask_position(self) -> int:
        """Ask where the cursor is, and return the number under which `position` will have the answer."""
        number = self._decoder.positions_asked
        self._decoder.positions_asked += 1
        self.ask(ASK_POSITION)
        return number

    def await_answers(self, seconds: float = REPORT_SECONDS) -> list[Input]:
        """Wait for all answers, until at most `seconds` after the last query. Return the input that came meanwhile."""
        inputs = []
        with contextlib.suppress(EOFError):
            while self._answered < self.sent:
                seconds_left = self._asked_at + seconds - time.monotonic()
                if seconds_left <= 0 or not self._device.readable(seconds_left):
                    break
                # One byte at a time, so that keys after the last answer are left for the next program.
                inputs += self._read(1)
        return inputs

    @property
    def _answered(self) -> int:
        """The number of status reports that have come. They are the reports that name no mode."""
        return sum(report.mode is None for report in self._decoder.reports)

    def position(self, number: int | None) -> tuple[int, int]:
        """Return the cursor's column and row from an answer, or the top left corner if that has not come."""
        positions = self._decoder.positions
        if number is None or number >= len(positions):
            return 0, 0
        return positions[number]

    def modes_found_on(self) -> list[int]:
        """Return the private modes that the terminal has reported to be on."""
        return [report.mode for report in self._decoder.reports if report.mode and report.is_on]
