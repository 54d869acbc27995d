"""menuapp complist"""

from __future__ import annotations

import os
from collections.abc import Sequence

from ..core.files.places import file_or_example
from ..core.setup import Setup
from ..systems.complist import MARGIN
from ..systems.complist.arguments import parser, settings_from, source_for
from ..systems.complist.engine import Complist
from .host import Host, Look


def main(arguments: Sequence[str], look: Look) -> int:
    options = parser().parse_args(arguments)
    settings = settings_from(options, os.environ)
    notices: list[str] = []
    options.matches = options.matches and file_or_example("complist", options.matches, notices)
    source, text = source_for(options.matches, look.display)
    engine = Complist(settings, source, look.display)
    engine.notices += notices
    if not text.isascii() and any("\udc80" <= char <= "\udcff" for char in set(text)):
        engine.notices.append("standard input is not UTF-8; its other bytes are quoted as they are")

    def setup() -> Setup:
        from ..systems.complist.setup import ComplistSetup

        return ComplistSetup.of(options, text)

    return Host(look).run_and_print(engine, setup, MARGIN)
