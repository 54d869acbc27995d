"""menuapp tour"""

from __future__ import annotations

import os
import re
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..core.output import say_notices
from ..systems import SYSTEMS
from ..teaching.progress import PACE
from .host import Host, Look

if TYPE_CHECKING:
    from ..teaching.tours import Step

SIZE = "80x24"
COLUMNS, LINES = range(20, 501), range(10, 201)


def parser() -> Arguments:
    arguments = Arguments("tour", "Learn a system by doing short tasks. A tour file can run programs, as a script can.")
    arguments.add_argument("tours", metavar="SYSTEM|FILE", nargs="*", help=f"{', '.join(SYSTEMS)}; by default all")
    arguments.add_argument("--play", action="store_true", help="perform the tour, showing its keys")
    arguments.add_argument(
        "--pace", metavar="SECONDS", type=float, default=PACE, help=f"between two played keys ({PACE})"
    )
    arguments.add_argument("--record", metavar="OUT", help="play it with no terminal, into a .cast, .svg or .html file")
    arguments.add_argument("--size", metavar="COLUMNSxLINES", help=f"the recording's screen ({SIZE})")
    return arguments


def _steps(names: Sequence[str]) -> list[Step]:
    from ..teaching.tours import load_tour

    for name in names:
        if name not in SYSTEMS and not os.path.exists(name):
            raise MenuError(f"{name}: no such file, and not one of {', '.join(SYSTEMS)}")
    return [step for name in names or SYSTEMS for step in load_tour(name)]


def _size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"([0-9]{1,4})[xX×]([0-9]{1,4})", text)
    if not (found and int(found[1]) in COLUMNS and int(found[2]) in LINES):
        raise MenuError(f"--size is COLUMNSxLINES, from {COLUMNS[0]}x{LINES[0]} to {COLUMNS[-1]}x{LINES[-1]}")
    return int(found[1]), int(found[2])


def _record(options: Namespace, look: Look) -> int:
    from ..core.display.theme import DEFAULT, load_theme
    from ..core.files.writing import write_atomically
    from ..teaching.recording.recorder import record, writer_for

    writer, size = writer_for(options.record), _size(SIZE if options.size is None else options.size)
    theme = load_theme(look.theme or DEFAULT)
    say_notices("tour", theme.mistakes)
    write_atomically(options.record, record(_steps(options.tours), writer, size, theme, options.pace))
    return 0


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_intermixed_args(arguments)
    if not 0 <= options.pace <= 60:
        raise MenuError("--pace is from 0 to 60 seconds")
    if options.record is not None:
        return _record(options, look)
    if options.size is not None:
        raise MenuError("--size is only for --record")
    from ..screens.suite.tour import TourScreen

    steps = _steps(options.tours)
    engine = steps[0].setup.start()
    host = Host(look._replace(display="framed"), has_settings=False)
    return host.browse(lambda: TourScreen(steps, engine, options.play, options.pace)).status
