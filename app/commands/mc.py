"""menuapp mc"""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence

from ..core.arguments import Arguments, split_at_dashes
from ..core.display.capabilities import capabilities
from ..core.files.decoding import read_text
from ..core.output import run_and_print, say
from ..core.setup import Setup
from ..systems.mc.actions.native import NativeProgram
from ..systems.mc.compiler import build
from ..systems.mc.engine import Menus
from ..systems.mc.language.project import Project
from .host import Look


def add_source_options(parser: Arguments) -> None:
    parser.add_argument("--messages", metavar="FILE", action="append", default=[], help="a message file for msg_*")
    parser.add_argument("-D", metavar="NAME[=VALUE]", action="append", default=[], help="define for C and for .if")


def load(options: argparse.Namespace) -> Project:
    defines = {name: value if equals else "1" for name, equals, value in (each.partition("=") for each in options.D)}
    return Project.load(options.files, options.messages, defines)


def parser() -> Arguments:
    arguments = Arguments(
        "mc",
        "Run a menu file. Its actions are C, and they run with your rights: use --preview on a file you do not trust.",
        "%(prog)s [OPTIONS] FILE.mc [MORE FILES] [-- ARGUMENTS FOR main()]",
    )
    arguments.add_argument("files", metavar="FILE", nargs="+", help="menu files, and .c, .o or .a files")
    arguments.add_argument("--check", action="store_true", help="report mistakes, and run nothing")
    arguments.add_argument("--preview", action="store_true", help="walk the menus and show the actions unrun")
    arguments.add_argument("--menu", metavar="NAME", help="start at this menu instead of main()")
    add_source_options(arguments)
    arguments.add_argument("-I", metavar="FOLDER", action="append", default=[], help="look here for headers")
    arguments.add_argument("-L", metavar="FOLDER", action="append", default=[], help="look here for libraries")
    arguments.add_argument("-l", metavar="LIBRARY", action="append", default=[], help="link with this library")
    return arguments


def main(arguments: Sequence[str], look: Look) -> int:
    own, passed_on = split_at_dashes(list(arguments))
    options = parser().parse_intermixed_args(own)
    linked = [name for name in options.l if name not in ("curses", "ncurses", "ncursesw")]  # the app stands in for it
    libraries = [f"-L{folder}" for folder in options.L] + [f"-l{name}" for name in linked]
    project = load(options)._replace(includes=options.I, libraries=libraries, start=options.menu)
    project.first_menu()
    if options.check:
        return _check(project)

    def setup() -> Setup:
        from ..systems.mc.setup import MenucSetup

        return MenucSetup.of(project, options.files, options.messages, passed_on)

    return run_and_print(engine_for(project, look, options.preview, passed_on), look, setup)


def engine_for(project: Project, look: Look, preview: bool = False, arguments: Sequence[str] = ()) -> Menus:
    colour = capabilities(os.environ).colour
    if not preview and (compiler := build.find_compiler()):
        return Menus(NativeProgram(project, build.build(project, compiler), arguments), look.display, colour)
    from ..systems.mc.actions.preview import PreviewProgram

    engine = Menus(PreviewProgram(project), look.display, colour)
    if not preview:
        engine.notices.append(build.NO_COMPILER)
    return engine


def _check(project: Project) -> int:
    from ..systems.mc.language.lint import warnings
    from ..systems.mc.language.source import report

    c_code = "".join(read_text(path, strict=False) for path in project.c_files if path.endswith(".c"))
    if found := warnings(project.menus, c_code, project.start):
        say(report(found))
    return 0
