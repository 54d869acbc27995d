"""menuapp menubar"""

from __future__ import annotations

import json
import os
from argparse import Namespace
from collections.abc import Sequence

from ..core.errors import MenuError
from ..core.files.places import file_or_example
from ..core.output import emit, say, say_notices
from ..core.setup import Setup
from ..systems.menubar.arguments import parser, split_command
from ..systems.menubar.language.dump import dump_path, write_dump
from ..systems.menubar.language.interpreter import Interpreter, Request
from ..systems.menubar.launch import EXAMPLE, load, new_session, search_path, shell
from .host import Host, Look

TAKES_ANY_WORD = ("-e",)
"""Read by `cli`: the word after these options is their value, even if it looks like `--plain`."""


def main(arguments: Sequence[str], look: Look) -> int:
    own, command = split_command(arguments)
    options = parser().parse_args(own)
    if options.check and options.file is None and not options.e:
        raise MenuError("--check needs a FILE")

    # A name that is found nowhere may be that of a shipped example.
    notices: list[str] = []
    if options.file and not any(os.path.exists(os.path.join(each, options.file)) for each in search_path(options.path)):
        options.file = file_or_example("menubar", options.file, notices)

    if options.json or options.check:
        return _read_only(options, notices)
    return _show(options, command, look, notices)


def _show(options: Namespace, command: list[str], look: Look, notices: list[str]) -> int:
    """Run the command, or else a shell, under the menu bar."""
    # These bring in the terminal emulator, which --check and --json do not need.
    from ..systems.menubar.engine import MenuBar
    from ..terminal.outer import OuterTerminal

    file = options.file
    if file is None and not options.e:
        file = EXAMPLE
    session = new_session(options.path, options.name, options.trust_output, options.encoding)
    session.report(load(session.interpreter, file, options.e))
    engine = MenuBar(session, command or shell(), look.display)
    engine.notices += notices

    def setup() -> Setup:
        from ..systems.menubar.setup import MenuBarSetup

        return MenuBarSetup.of(engine, options, command, EXAMPLE)

    host = Host(look)
    session.outer = OuterTerminal(host.terminal)
    return host.run_and_print(engine, setup)


def _read_only(options: Namespace, notices: list[str]) -> int:
    """Read the menus and report on them, for --check and --json. No program is started."""

    def serve(request: Request) -> None:
        if request.what == "dump" and not options.check:
            path = dump_path()
            write_dump(interpreter.ring, path)
            say(f"dumped to {path}")

    interpreter = Interpreter(serve, search_path(options.path), encoding=options.encoding)
    problems = load(interpreter, options.file, options.e)

    say_notices("menubar", notices)
    for problem in problems:
        say(str(problem))
    if options.json:
        emit(json.dumps(interpreter.ring.to_json(), indent=2) + "\n")
    return 1 if options.check and problems else 0
