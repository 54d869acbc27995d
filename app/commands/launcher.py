"""menuapp, without a command"""

from __future__ import annotations

from collections.abc import Sequence

from .host import Look, browse


def main(arguments: Sequence[str], look: Look) -> int:
    from ..screens.suite.launcher import LauncherScreen

    return browse(lambda app: LauncherScreen(), look, has_settings=True).status
