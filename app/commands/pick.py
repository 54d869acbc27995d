"""menuapp pick"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.display.cells import visible
from ..core.files.source import Source
from ..core.files.waiting import readable
from ..core.output import emit, say_notices
from ..core.version import __version__
from ..systems.pick.arguments import TAKE_A_VALUE, parse, parser
from ..systems.pick.catalogue import Catalogue
from ..systems.pick.engine import RETRY_SECONDS, Pick
from ..systems.pick.launch import picker, source_for
from ..systems.pick.options import Options
from ..systems.pick.state import NO_MATCH
from .host import Host, Look

if TYPE_CHECKING:
    from ..core.setup import Setup

TAKES_ANY_WORD = TAKE_A_VALUE
ERROR_STATUS = 2
FZF_VERSION = "0.74"
"""The release whose manual is followed. Scripts ask for it to know which options they may use."""


def main(arguments: Sequence[str], look: Look) -> int:
    return run(parse(arguments), arguments, look)


def run(options: Options, arguments: Sequence[str], look: Look) -> int:
    if options.help:
        parser("fzf" if options.as_fzf else "pick").print_help()
    if options.version:
        emit(f"{FZF_VERSION} (menuapp {__version__})\n" if options.as_fzf else f"menuapp {__version__}\n")
        return 0
    if options.keys_for:
        from .shell import script_for_fzf

        emit(script_for_fzf(options.keys_for))
        return 0

    started = time.monotonic()
    notices: list[str] = []
    source = source_for(options, notices)
    if options.filter is not None:
        return _filter(options, source, notices)

    if options.height:
        look = look._replace(display="inline")
    engine = picker(options, source, look.display)
    engine.notices += notices

    # -1 and -0 may end the picker without a terminal, so they are decided before one is opened.
    while (options.select_1 or options.exit_0) and not engine.ready:
        readable(engine.waits_on, _seconds_to_wait(engine))
        engine.work(time.monotonic())
        if engine.outcome:
            engine.close()
            say_notices("pick", filter(None, [*engine.notices, engine.state.view.message]))
            emit(engine.outcome.output)
            return engine.outcome.status

    def setup() -> Setup:
        from ..systems.pick.setup import PickSetup

        return PickSetup.of(engine, arguments)

    host = Host(look, mouse=options.mouse, erases=True, waiting_since=started)
    if options.bindings:
        from ..terminal.lender import Lender

        engine.controls.programs.console = Lender(host.terminal)
    status = host.run_and_print(engine, setup)
    say_notices("pick", filter(None, [engine.state.last_error]))
    return status


def _seconds_to_wait(engine: Pick) -> float | None:
    """Return how long to wait for input before the engine works again. None means until some comes."""
    if engine.busy:
        return 0
    if engine.takes_keys:
        return None
    return RETRY_SECONDS


def _filter(options: Options, source: Source, notices: list[str]) -> int:
    from ..systems.pick.filtering import matches

    catalogue = Catalogue(source, options, notices)
    query = options.filter or ""
    status = NO_MATCH
    emit(catalogue.output([query] if options.print_query else []))
    for lines in matches(catalogue, query):
        emit(catalogue.output(lines))
        status = 0
    if failure := catalogue.take_failure():
        notices.append(visible(failure))
    say_notices("pick", notices)
    return status
