"""Waiting for files to be readable."""

from __future__ import annotations

import select
from collections.abc import Sequence


def readable(fds: Sequence[int], seconds: float | None = 0) -> list[int]:
    """Those that can be read, as soon as there is one. None waits without a limit."""
    return select.select(fds, [], [], seconds and max(seconds, 0))[0]
