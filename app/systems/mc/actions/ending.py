"""The two ways in which the process that runs a menu file's code can end."""

from __future__ import annotations

from ....core.errors import MenuError


class ProgramEnded(Exception):
    """The menu program has exited by itself."""

    def __init__(self, status: int) -> None:
        self.status = status


class ProgramFailed(MenuError):
    """The menu program has crashed, or was interrupted."""

    located = True

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status
