"""menuapp pick"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.files.source import Source
from ..core.files.waiting import readable
from ..core.output import emit, say_notices
from ..systems.pick.arguments import TAKE_A_VALUE, parse, parser
from ..systems.pick.catalogue import Catalogue
from ..systems.pick.engine import NO_MATCH
from ..systems.pick.launch import picker, source_for
from ..systems.pick.options import Options
from .host import Host, Look

if TYPE_CHECKING:
    from ..core.setup import Setup

TAKES_ANY_WORD = TAKE_A_VALUE
ERROR_STATUS = 2


def main(arguments: Sequence[str], look: Look) -> int:
    options = parse(arguments)
    if options.help:
        parser().print_help()
    started = time.monotonic()
    notices: list[str] = []
    source = source_for(options, notices)
    if options.filter is not None:
        return _filter(options, source, notices)
    look = look._replace(display="inline") if options.height else look
    engine = picker(options, source, look.display)
    engine.notices += notices
    while (options.select_1 or options.exit_0) and not engine.ready:  # these may need no terminal
        readable(engine.waits_on, 0 if engine.busy else None)
        engine.work(0)
        if engine.outcome:
            say_notices("pick", engine.notices)
            emit(engine.outcome.output)
            return engine.outcome.status

    def setup() -> Setup:
        from ..systems.pick.setup import PickSetup

        return PickSetup.of(engine, arguments)

    return Host(look, erases=True, waiting_since=started).run_and_print(engine, setup)


def _filter(options: Options, source: Source, notices: list[str]) -> int:
    from ..systems.pick.filtering import matches

    catalogue, query, status = Catalogue(source, options, notices), options.filter or "", NO_MATCH
    emit(catalogue.output([query] if options.print_query else []))
    for lines in matches(catalogue, query):
        emit(catalogue.output(lines))
        status = 0
    say_notices("pick", notices)
    return status
