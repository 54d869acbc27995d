"""menuapp tour"""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..core.arguments import Arguments
from ..core.errors import MenuError
from ..systems import SYSTEMS
from ..teaching.progress import PACE
from .host import Host, Look


def parser() -> Arguments:
    arguments = Arguments("tour", "Learn a system by doing short tasks. A tour file can run programs, as a script can.")
    arguments.add_argument("tour", metavar="SYSTEM|FILE", nargs="?", help=f"{', '.join(SYSTEMS)}; by default all")
    arguments.add_argument("--play", action="store_true", help="perform the tour, showing its keys")
    arguments.add_argument(
        "--pace", metavar="SECONDS", type=float, default=PACE, help=f"between two played keys ({PACE})"
    )
    return arguments


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_args(arguments)
    from ..screens.suite.tour import TourScreen
    from ..teaching.tours import load_tour

    if not 0 <= options.pace <= 60:
        raise MenuError("--pace is from 0 to 60 seconds")
    if options.tour and options.tour not in SYSTEMS and not os.path.exists(options.tour):
        raise MenuError(f"{options.tour}: no such file, and not one of {', '.join(SYSTEMS)}")
    steps = [step for name in ([options.tour] if options.tour else SYSTEMS) for step in load_tour(name)]
    engine = steps[0].setup.start()
    host = Host(look._replace(display="framed"), has_settings=False)
    return host.browse(lambda: TourScreen(steps, engine, options.play, options.pace)).status
