"""Chooses the kind of program that runs a project's actions, and makes the engine for it."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ...core.display.capabilities import capabilities
from ...core.engine import Display
from .actions.native import NativeProgram
from .compiler import build, toolchain
from .engine import Menus
from .language.project import Project


def engine_for(
    project: Project, display: Display = "framed", preview: bool = False, arguments: Sequence[str] = ()
) -> Menus:
    """Return an engine that runs the project's actions, or a preview if that is asked for or there is no compiler."""
    colour = capabilities(os.environ).colour
    if project.menus.is_shell and not preview:
        from .actions.shell.program import ShellProgram

        return Menus(ShellProgram(project, arguments), display, colour)

    if not preview and (compiler := toolchain.find_compiler()):
        return Menus(NativeProgram(project, build.build(project, compiler), arguments), display, colour)

    from .actions.preview import PreviewProgram

    engine = Menus(PreviewProgram(project), display, colour)
    if not preview:
        engine.notices.append(toolchain.NO_COMPILER)
    return engine
