"""menuapp menuc"""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..systems.mc.compiler.standalone import standalone
from .host import Look
from .mc import add_source_options, load


def parser() -> Arguments:
    arguments = Arguments("menuc", "Write a menu file as NAME.c and NAME.h. Then: cc -o NAME NAME.c -lcurses")
    arguments.add_argument("files", metavar="FILE", nargs="+", help="menu files")
    arguments.add_argument("-o", metavar="NAME", default="menu_defs", help="the base name (menu_defs)")
    add_source_options(arguments)
    return arguments


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_intermixed_args(arguments)
    project = load(options)
    if project.c_files:
        raise MenuError(f"{project.c_files[0]}: give C files to the C compiler, not to menuc")
    for path, text in standalone(project, options.o, os.environ.get("MENUDEF")).items():
        try:
            with open(path, "w", encoding="utf-8") as file:
                file.write(text)
        except OSError as error:
            raise MenuError(f"{path}: {error.strerror}") from None
    return 0
