"""menuapp menuc"""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..core.errors import MenuError
from ..core.output import say_notices
from ..systems.mc.arguments import compiler_parser as parser
from ..systems.mc.arguments import find_examples, load
from ..systems.mc.compiler.standalone import standalone
from .host import Look


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_intermixed_args(arguments)
    say_notices("menuc", find_examples(options))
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
