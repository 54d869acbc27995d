"""The `menuapp smenu` command."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..core.errors import MenuError
from ..core.files.places import file_or_example
from ..core.files.source import FileSource
from ..core.output import emit, say
from ..systems.smenu.engine import Smenu
from ..systems.smenu.options import rcfile
from ..systems.smenu.options.configure import configure
from ..systems.smenu.options.grammar import Parser
from .host import Host, Look

if TYPE_CHECKING:
    from ..core.setup import Setup
    from ..systems.smenu.views.switcher import Switcher


def main(arguments: Sequence[str], look: Look) -> int:
    parser = Parser(arguments)
    try:
        command = parser.parse()
    finally:
        # The original's option parser prints its steps under this variable, also when it fails.
        if os.environ.get("CTXOPT_DEBUG"):
            for step in parser.trace:
                say(f"CTXOPT_DEBUG: {step}")

    if request := command.text_request:
        from ..systems.smenu.options.usage import answer

        emit(answer(request))
        return 0

    options = configure(command, rcfile.load_usual(), os.environ)
    if options.file is None and os.isatty(0):
        raise MenuError("no words: pipe them in (ls | menuapp smenu) or name a file (menuapp smenu FILE)")

    notices: list[str] = []
    if options.file:
        options = options._replace(file=file_or_example("smenu", options.file, notices))
    if options.file is None:
        source = FileSource.standard_input()
    else:
        source = FileSource.open(options.file)

    # Only the default display has the view bar.
    engine: Smenu | Switcher
    if look.display == "framed":
        from ..systems.smenu.views import switcher

        is_named = options.file is not None and source.finite
        engine = switcher.Switcher(options, source, file=command.file if is_named else None)
    else:
        engine = Smenu(options, source, look.display)
    engine.notices += notices

    def setup() -> Setup:
        from ..systems.smenu.setup import SmenuSetup

        return SmenuSetup.of(engine if isinstance(engine, Smenu) else engine.smenu)

    return Host(look, mouse=options.mouse, erases=options.erase).run_and_print(engine, setup)
