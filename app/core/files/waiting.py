"""Waiting for files to be readable."""

from __future__ import annotations

import select
import sys
from collections.abc import Sequence

_LONGEST_WAIT = 86400
"""The longest single wait, in seconds. A timer of years would overflow poll's argument."""
CAN_POLL = sys.platform != "darwin"
"""On macOS, neither poll nor kqueue takes /dev/tty. Elsewhere, poll spares us select's limit of 1,024 open files."""


def readable(fds: Sequence[int], seconds: float | None = 0) -> list[int]:
    """Return the files that can be read, as soon as there is one. With None, wait without a limit."""
    if seconds is not None:
        seconds = min(max(seconds, 0), _LONGEST_WAIT)
    if not CAN_POLL:
        return select.select(fds, [], [], seconds)[0]
    poll = select.poll()
    for fd in fds:
        poll.register(fd, select.POLLIN)
    milliseconds = None if seconds is None else seconds * 1000
    return [fd for fd, _ in poll.poll(milliseconds)]
