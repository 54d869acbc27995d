"""`menuapp menuc` compiles a menu file to C."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..core.errors import MenuError
from ..core.output import say_notices
from ..systems.mc.arguments import compiler_parser as parser
from ..systems.mc.arguments import find_examples, load
from ..systems.mc.compiler.standalone import standalone, write_files
from .host import Look


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_intermixed_args(arguments)
    say_notices("menuc", find_examples(options))
    project = load(options, keeps_bytes=not options.encoding)
    if project.c_files:
        raise MenuError(f"{project.c_files[0]}: give C files to the C compiler, not to menuc")
    if project.menus.is_shell:
        raise MenuError(f"{project.menus.name}: its actions are shell commands, not C; run it with menuapp mc")
    write_files(standalone(project, options.o, os.environ.get("MENUDEF")))
    return 0
