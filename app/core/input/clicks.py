"""Tells a double or triple click from single ones."""

from __future__ import annotations

DOUBLE_CLICK_SECONDS = 0.4


class ClickCounter:
    """Counts the clicks in a row on one target, such as a word, a line or a cell."""

    def __init__(self, seconds: float = DOUBLE_CLICK_SECONDS) -> None:
        """`seconds` is the longest pause between two clicks that belong together."""
        self._seconds = seconds
        self._target: object = None
        self._clicked_at = 0.0
        self._count = 0

    def click(self, target: object, now: float) -> int:
        """Note a click, and return 1 for a single click, 2 for the second of a double click, and so on."""
        if target != self._target or now - self._clicked_at >= self._seconds:
            self._count = 0

        self._target = target
        self._clicked_at = now
        self._count += 1
        return self._count

    def reset(self) -> None:
        """Make the next click a single one."""
        self._count = 0
