"""menuapp examples"""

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
        "examples", "Copy the example files into a folder, and print their paths. None is overwritten."
    )
    arguments.add_argument("folder", metavar="FOLDER", nargs="?", default=".", help="by default the working folder")
    return arguments


def main(arguments: Sequence[str], look: Look) -> int:
    from ..teaching.examples import example_files

    folder = Path(parser().parse_args(arguments).folder)
    try:
        os.makedirs(folder, exist_ok=True)
        for example in example_files():
            _copy(example, folder / example.name)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise MenuError(f"{error.filename or folder}: {error.strerror}") from None
    return 0


def _copy(example: Path, target: Path) -> None:
    try:
        with target.open("xb") as file:
            file.write(example.read_bytes())
    except FileExistsError:
        say(f"menuapp examples: {target} is there already, and was left as it is")
    else:
        emit(f"{target}\n")
