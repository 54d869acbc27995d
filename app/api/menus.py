"""run_mc: a menu file with Python actions, on the terminal."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Mapping
from contextlib import closing
from typing import Any

from ..commands.host import Host, Look
from ..systems.mc.actions.ending import ProgramFailed
from ..systems.mc.actions.performer import Pending, Performer
from ..systems.mc.actions.python import PythonProgram
from ..systems.mc.engine import Menus
from ..systems.mc.language.project import Project
from ..systems.mc.question import Question, was_accepted
from ..systems.mc.runtime.dialogs.base import Dialog, Progress
from ..terminal.lender import Lender
from .actions import CallersThread, await_in_thread
from .call import Call
from .script import Script, current_script

Path = str | os.PathLike[str]
Actions = Mapping[str, Any]
"""Functions, by name. The type is Any because mypy rejects a dictionary of different signatures as `Callable`."""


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
    program = python_program(path, actions, start, messages)
    script = current_script()
    try:
        status = _run_scripted(program, script) if script else _run_on_terminal(program, theme)
    except ProgramFailed as interruption:
        status = interruption.status
    if status:
        raise KeyboardInterrupt


def _run_on_terminal(program: PythonProgram, theme: str | None) -> int:
    host = Host(Look(theme=theme), has_settings=False)
    engine = Menus(program)
    engine.console = Lender(host.terminal)
    with closing(CallersThread(host.terminal)) as performer:
        program.performer = performer
        call = Call(host, engine)
        call.pause = performer.serve
        call.survives = performer.is_interruptible
        call.on_end = lambda result: performer.menus_ended(by_ctrl_c=isinstance(result, ProgramFailed))
        return call.wait().status


class _ScriptedPerformer(Performer):
    """Runs each action to its end at once, and has a test's keys answer its dialogs."""

    def __init__(self, script: Script) -> None:
        super().__init__()
        self._script = script

    def start(self, function: Callable[[], object]) -> Pending:
        def to_the_end() -> object:
            result = function()
            return await_in_thread(result) if inspect.isawaitable(result) else result

        return super().start(to_the_end)

    def converse(self, dialog: Dialog) -> bool:
        if isinstance(dialog, Progress):
            return False
        return was_accepted(self._script._answer(Question(dialog, lambda is_accepted: "")))


def _run_scripted(program: PythonProgram, script: Script) -> int:
    program.performer = _ScriptedPerformer(script)
    return script._answer(Menus(program)).status
