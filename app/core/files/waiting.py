"""Waiting for files to be readable."""

from __future__ import annotations

import select
import sys
from collections.abc import Sequence

CAN_POLL = sys.platform != "darwin"
"""On macOS, neither poll nor kqueue takes /dev/tty. Elsewhere, poll spares us select's limit of 1,024 open files."""


def readable(fds: Sequence[int], seconds: float | None = 0) -> list[int]:
    """Those that can be read, as soon as there is one. None waits without a limit."""
    seconds = seconds and min(max(seconds, 0), 86400)
    if not CAN_POLL:
        return select.select(fds, [], [], seconds)[0]
    poll = select.poll()
    for fd in fds:
        poll.register(fd, select.POLLIN)
    return [fd for fd, _ in poll.poll(seconds and seconds * 1000)]
