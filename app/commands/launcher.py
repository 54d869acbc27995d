"""`menuapp` without a command shows the launcher."""

from __future__ import annotations

from collections.abc import Sequence

from .host import Host, Look


def main(arguments: Sequence[str], look: Look) -> int:
    from ..screens.suite.launcher import LauncherScreen

    return Host(look._replace(display="framed")).browse(LauncherScreen).status
