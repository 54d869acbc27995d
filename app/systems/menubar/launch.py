"""Makes a session from a menu file and options."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.errors import MenuError
from ...core.files.places import example_file
from .language.interpreter import Interpreter, Problem

if TYPE_CHECKING:
    from .session import Session

EXAMPLE = example_file("menubar", "example.menu")


def search_path(path: str = "") -> list[str]:
    """Return the directories in which menu files and pictures are looked for."""
    lists = (path, os.environ.get("RXVTPATH", ""), os.environ.get("PATH", ""))
    return [directory for directories in lists for directory in directories.split(os.pathsep) if directory]


def load(interpreter: Interpreter, file: str | None, commands: Sequence[str] = ()) -> list[Problem]:
    """Run a file and then some commands, and return those that were ignored. A file that cannot be read is an error."""
    problems = []
    if file is not None:
        problems = interpreter.read(file)

    # A problem without a line concerns the file as a whole.
    if unread := next((problem for problem in problems if not problem.where), None):
        raise MenuError(str(unread))

    for command in commands:
        problems += [each._replace(where=each.where or f"-e '{command[:40]}'") for each in interpreter.run(command)]
    return problems


def new_session(
    path: str = "", name: str = "menuapp", trusts_output: bool = False, encoding: str | None = None
) -> Session:
    from .session import Session  # with the emulator, which is slow to import

    session = Session([*search_path(path), example_file("menubar")], name, trusts_output, encoding)
    session.ring.shown = True
    return session


def shell() -> list[str]:
    return [os.environ.get("SHELL") or "/bin/sh"]
