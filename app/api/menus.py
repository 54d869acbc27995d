"""run_mc: a menu file with Python actions, on the terminal."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import closing
from typing import Any

from ..commands.host import Host, Look
from ..systems.mc.actions.child import ProgramFailed
from ..systems.mc.actions.python import PythonProgram
from ..systems.mc.engine import Menus
from ..systems.mc.language.project import Project
from ..terminal.lender import Lender
from .actions import CallersThread
from .call import Call

Path = str | os.PathLike[str]
Actions = Mapping[str, Any]
"""Functions. To mypy, a dictionary of unlike ones is not a mapping to `Callable`."""


def python_program(path: Path, actions: Actions, start: str | None, messages: Path | None) -> PythonProgram:
    project = Project.load([os.fspath(path)], [os.fspath(messages)] if messages else [])
    return PythonProgram(project._replace(start=start), actions)


def run_mc(
    path: Path, actions: Actions, *, start: str | None = None, messages: Path | None = None, theme: str | None = None
) -> None:
    """Run a menu file until its first menu, or `start`, is left. Its blocks call the functions in `actions`.

    A function may return a text to show, a `Menu` to open, or True to leave the menu. Whatever it raises is raised
    here, once the terminal is restored, and so is KeyboardInterrupt for Ctrl-C.
    """
    program, host = python_program(path, actions, start, messages), Host(Look(theme=theme), has_settings=False)
    engine = Menus(program)
    engine.console = Lender(host.terminal)
    with closing(CallersThread(host.terminal)) as performer:
        program.performer, call = performer, Call(host, engine)
        call.pause, call.survives = performer.serve, performer.is_interruptible
        call.on_end = lambda result: performer.menus_ended(by_ctrl_c=isinstance(result, ProgramFailed))
        try:
            status = call.wait().status
        except ProgramFailed as interruption:
            status = interruption.status
    if status:
        raise KeyboardInterrupt
