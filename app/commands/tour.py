"""`menuapp tour` takes, plays, checks, records or writes a tour."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Sequence

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..core.output import emit, say_notices
from ..systems import SYSTEMS
from ..teaching.progress import PACE, Progress
from ..teaching.tours import Step, load_tour, shipped_tours
from .host import Host, Look

SIZE = "80x24"
COLUMNS, LINES = range(20, 501), range(10, 201)


def parser() -> Arguments:
    arguments = Arguments("tour", "Learn a system by doing short tasks. A tour file can run programs, as a script can.")
    names = f"a file, or one of {', '.join(shipped_tours())}; by default each system's tour"
    arguments.add_argument("tours", metavar="TOUR", nargs="*", help=names)
    arguments.add_argument("--from", dest="first", metavar="N", type=int, help="start at this step")
    arguments.add_argument("--check", action="store_true", help="play it with no terminal, and report what is wrong")

    arguments.add_argument(
        "--write",
        metavar="FILE",
        help="make a lesson from what you do, or continue one. For a new one, say what it starts from: "
        "a system (smenu), a system and a file (smenu words.txt), or a .mc or .menu file",
    )
    arguments.add_argument("--title", metavar="TEXT", help="the title of the lesson that is written")

    arguments.add_argument("--play", action="store_true", help="play the tour automatically, showing its keys")
    arguments.add_argument(
        "--pace", metavar="SECONDS", type=float, default=PACE, help=f"the pause between played keys (default: {PACE})"
    )
    arguments.add_argument("--record", metavar="OUT", help="play it with no terminal, into a .cast, .svg or .html file")
    arguments.add_argument("--size", metavar="COLUMNSxLINES", help=f"the recording's screen size (default: {SIZE})")
    return arguments


def _steps(names: Sequence[str]) -> list[Step]:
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

    writer = writer_for(options.record)
    size = _size(SIZE if options.size is None else options.size)
    theme = load_theme(look.theme or DEFAULT)
    say_notices("tour", theme.problems)
    write_atomically(options.record, record(_steps(options.tours), writer, size, theme, options.pace))
    return 0


def _check(names: Sequence[str]) -> int:
    from ..teaching.checking import check

    warnings: list[str] = []
    try:
        for name in names or shipped_tours():
            steps = _steps([name])
            check(steps, warnings)
            noun = "steps" if len(steps) > 1 else "step"
            emit(f"{name}: {len(steps)} {noun}, all played\n")
    finally:
        say_notices("tour", warnings)
    return 0


def _write(options: Namespace, look: Look) -> int:
    from ..screens.tours.writing import WritingPanel
    from ..teaching.starting import start_writing

    progress, writer = start_writing(options.write, options.tours, title=(options.title or "").strip())
    engine = progress.new_engine()
    outcome = _host(look).browse(lambda: WritingPanel(progress, writer).screen_for(engine))
    say_notices("tour", filter(None, [outcome.message]))
    return outcome.status


def _take_tour(options: Namespace, look: Look) -> int:
    from ..screens.tours.guided import TourScreen
    from ..teaching.saved import SavedProgress

    progress = Progress(_steps(options.tours), options.play)
    saved = None if options.play else SavedProgress(options.tours or list(SYSTEMS))
    if saved:
        saved.restore(progress)
    if options.first is not None:
        if not 1 <= options.first <= len(progress.steps):
            raise MenuError(f"--from must be from 1 to {len(progress.steps)}")
        progress.jump(options.first - 1)
    return _host(look).browse(lambda: TourScreen(progress, options.pace, saved)).status


def _host(look: Look) -> Host:
    return Host(look._replace(display="framed"), has_settings=False)


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_intermixed_args(arguments)
    modes = [name for name in ("record", "check", "write") if getattr(options, name) not in (None, False)]
    if len(modes) > 1 or (modes and options.first is not None):
        raise MenuError("--record, --check, --write and --from cannot be combined")
    if not 0 <= options.pace <= 60:
        raise MenuError("--pace must be from 0 to 60 seconds")
    if options.title is not None and options.write is None:
        raise MenuError("--title is only for --write")

    if options.record is not None:
        return _record(options, look)
    if options.size is not None:
        raise MenuError("--size is only for --record")
    if options.check:
        return _check(options.tours)
    if options.write is not None:
        return _write(options, look)
    return _take_tour(options, look)
