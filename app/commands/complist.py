"""menuapp complist"""

from __future__ import annotations

import os
import time
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.errors import MenuError
from ..core.files.decoding import read_bytes, read_text
from ..core.files.places import file_or_example
from ..core.output import emit
from ..systems.complist.arguments import parser, settings_from, source_for
from ..systems.complist.browser.engine import engine_for
from ..systems.complist.settings import Settings
from .host import Host, Look

if TYPE_CHECKING:
    from ..core.setup import Setup


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_args(arguments)
    settings = settings_from(options, os.environ)
    started = time.monotonic()
    if options.once:
        return _once(options, settings, started)

    notices: list[str] = []
    if options.matches:
        options.matches = file_or_example("complist", options.matches, notices)
    source, text = source_for(options.matches, look.display)
    engine = engine_for(settings, source, look.display)
    engine.notices += notices
    # Bytes that could not be decoded have become lone surrogates.
    if not text.isascii() and any("\udc80" <= char <= "\udcff" for char in set(text)):
        engine.notices.append("standard input is not UTF-8; its other bytes are quoted as they are")

    def setup() -> Setup:
        from ..systems.complist.setup import ComplistSetup

        return ComplistSetup.of(options, text)

    return Host(look, waiting_since=started).run_and_print(engine, setup)


def _once(options: Namespace, settings: Settings, started: float) -> int:
    """Show only the menu, for --once. The shell's line is on the screen, so a doubtful colour gets no notice."""
    from ..systems.complist.matching.given import FIELDS, candidates, completed, in_order, parse_fields
    from ..systems.complist.oneshot import OneShot

    if options.matches or options.list or os.isatty(0):
        raise MenuError("--once reads its matches from standard input, and has no use for --matches or --list")

    fields = parse_fields(options.fields) if options.fields else FIELDS
    text = os.fsdecode(read_bytes(0)) if options.read0 else read_text(0, strict=False)
    given = candidates(
        text, fields, read0=options.read0, are_files=options.files, quoted_for="sh" if options.quoted else None
    )
    if not given:
        return 1
    if options.sort:
        given = in_order(given)

    host = Host(Look("inline"), erases=True, waiting_since=started)
    host.terminal.spares_the_line = True
    engine = OneShot(settings, given)
    outcome = host.run(engine)

    if outcome.choices:
        results = list(outcome.choices)
        if options.line is not None:
            results.insert(0, completed(options.line, engine.chosen))
        terminator = "\0" if options.read0 else "\n"
        emit("".join(result + terminator for result in results))
    return outcome.status
