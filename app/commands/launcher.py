"""menuapp, without a command"""

from __future__ import annotations

from collections.abc import Sequence

from ..host import Look, browse


def main(arguments: Sequence[str], look: Look) -> int:
    from ..screens.launcher import LauncherScreen
    from ..setups.catalogue import catalogue

    return browse(lambda app: LauncherScreen(), look, catalogue).status
