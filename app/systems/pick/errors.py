"""The reasons why a command does not run."""

from __future__ import annotations

import errno

from ...core.errors import MenuError


class Refused(MenuError):
    """A value cannot be handed to a command without the risk that it is run."""


class NoLine(MenuError):
    """A command names a line, and there is none."""


def why_not_started(error: OSError) -> str:
    """Return the reason why the system did not start a command."""
    if error.errno == errno.E2BIG:
        return "the command is too long for the system. Pass the lines in a file, with {+f} or {*f}"
    if error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error.strerror)
