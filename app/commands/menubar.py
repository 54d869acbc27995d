"""menuapp menubar"""

from __future__ import annotations

import json
import os
from collections.abc import Sequence

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..core.files.places import shipped
from ..core.output import emit, run_and_print, say
from ..core.setup import Setup
from ..systems.menubar.engine import MenuBar
from ..systems.menubar.language.dump import dump_path, write_dump
from ..systems.menubar.language.interpreter import Interpreter, Problem, Request
from ..systems.menubar.session import Session
from .host import Look

EXAMPLE = shipped("examples", "example.menu")


def parser() -> Arguments:
    arguments = Arguments(
        "menubar",
        "rxvt's menu bar over a shell or COMMAND. F10 opens the menus, and F9 a console for menu commands.",
        "%(prog)s [OPTIONS] [FILE[;NAME]] [-- COMMAND ...]",
    )
    arguments.add_argument("file", metavar="FILE[;NAME]", nargs="?", help="a menu file, and the bar to start at")
    arguments.add_argument("-e", metavar="COMMAND", action="append", default=[], help="a menu command, after FILE")
    arguments.add_argument("--json", action="store_true", help="print the resulting bars, and run nothing")
    arguments.add_argument("--check", action="store_true", help="say which commands are ignored, and why")
    arguments.add_argument("--trust-output", action="store_true", help="send items that programs set without asking")
    arguments.add_argument("--path", metavar="FOLDERS", default="", help="where [read:] looks, before $RXVTPATH")
    arguments.add_argument("--name", default="menuapp", help="what %%n stands for in a title")
    return arguments


def _split(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """The options, with each -e glued to its command, which may start with a dash; and what follows `--`."""
    own, rest = [], iter(words)
    for word in rest:
        if word == "--":
            break
        own.append(f"-e={command}" if word == "-e" and (command := next(rest, None)) is not None else word)
    return own, list(rest)


def search_path(path: str = "") -> list[str]:
    lists = (path, os.environ.get("RXVTPATH", ""), os.environ.get("PATH", ""))
    return [folder for folders in lists for folder in folders.split(os.pathsep) if folder]


def load(interpreter: Interpreter, file: str | None, commands: Sequence[str] = ()) -> list[Problem]:
    """A file that cannot be read at all is an error. Ignored commands are only reported."""
    problems = interpreter.read(file) if file is not None else []
    if unread := next((problem for problem in problems if not problem.where), None):
        raise MenuError(str(unread))
    for command in commands:
        problems += [Problem(where or f"-e '{command[:40]}'", reason) for where, reason in interpreter.run(command)]
    return problems


def new_session(path: str = "", name: str = "menuapp", trusts_output: bool = False) -> Session:
    from ..systems.menubar.pane.emulator import Pane

    session = Session(Pane(), [*search_path(path), shipped("examples")], name, trusts_output)
    session.ring.shown = True
    return session


def shell() -> list[str]:
    return [os.environ.get("SHELL") or "/bin/sh"]


def main(arguments: Sequence[str], look: Look) -> int:
    own, command = _split(arguments)
    options = parser().parse_args(own)
    if options.check and options.file is None and not options.e:
        raise MenuError("--check needs a FILE")
    if not (options.json or options.check):
        session = new_session(options.path, options.name, options.trust_output)
        file = EXAMPLE if options.file is None and not options.e else options.file
        session.report(load(session.interpreter, file, options.e))
        engine = MenuBar(session, command or shell(), look.display)

        def setup() -> Setup:
            from ..systems.menubar.setup import MenuBarSetup

            return MenuBarSetup.of(engine, options, command, EXAMPLE)

        return run_and_print(engine, look, setup)

    def serve(request: Request) -> None:
        if request.what == "dump" and not options.check:
            write_dump(interpreter.ring, path := dump_path())
            say(f"dumped to {path}")

    interpreter = Interpreter(serve, search_path(options.path))
    problems = load(interpreter, options.file, options.e)
    for problem in problems:
        say(str(problem))
    if options.json:
        emit(json.dumps(interpreter.ring.to_json(), indent=2) + "\n")
    return int(options.check and bool(problems))
