"""menubar's command line."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.arguments import Arguments
from ...core.described import DescribedArguments


def parser() -> Arguments:
    arguments = DescribedArguments(
        "menubar",
        "rxvt's menu bar over a shell or COMMAND. F10 opens the menus, and F9 a console for menu commands.",
        "%(prog)s [OPTIONS] [FILE[;NAME]] [-- COMMAND ...]",
    )

    arguments.add_argument("file", metavar="FILE[;NAME]", nargs="?")
    arguments.add_argument("-e", metavar="COMMAND", action="append", default=[])
    arguments.add_argument("--json", action="store_true")
    arguments.add_argument("--check", action="store_true")
    arguments.add_argument("--trust-output", action="store_true")
    arguments.add_argument("--path", metavar="DIRECTORIES", default="")
    arguments.add_argument("--name", default="menuapp")
    arguments.add_encoding("the menu files'")
    return arguments


def split_command(words: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return menubar's own arguments, and the command that follows `--`."""
    own = []
    rest = iter(words)
    for word in rest:
        if word == "--":
            break
        # A menu command may start with a dash, which argparse would take for an option unless it is joined to its -e.
        if word == "-e" and (command := next(rest, None)) is not None:
            own.append(f"-e={command}")
        else:
            own.append(word)
    return own, list(rest)
