"""`menuapp examples` copies the example files into a directory."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..core.output import emit, say
from .host import Look


def parser() -> Arguments:
    arguments = Arguments(
        "examples", "Copy the example files into a directory, and print their paths. No file is overwritten."
    )
    arguments.add_argument("directory", metavar="DIRECTORY", nargs="?", default=".", help="by default the current one")
    return arguments


def main(arguments: Sequence[str], look: Look) -> int:
    from ..teaching.examples import example_files

    directory = Path(parser().parse_args(arguments).directory)
    try:
        os.makedirs(directory, exist_ok=True)
        for example in example_files():
            _copy(example, directory / example.name)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise MenuError(f"{error.filename or directory}: {error.strerror}") from None
    return 0


def _copy(example: Path, target: Path) -> None:
    try:
        with target.open("xb") as file:
            file.write(example.read_bytes())
    except FileExistsError:
        say(f"menuapp examples: {target} is there already, and was left as it is")
    else:
        emit(f"{target}\n")
