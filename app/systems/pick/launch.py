"""From options to a picker that reads its real input and runs its preview."""

from __future__ import annotations

import os

from ...core.engine import Display
from ...core.files.places import file_or_example
from ...core.files.source import FileSource, Source
from .engine import Pick
from .options import Options


def source_for(options: Options, notices: list[str]) -> Source:
    if options.file not in (None, "-"):
        return FileSource.open(file_or_example("pick", options.file or "", notices))
    if options.file or not os.isatty(0):
        return FileSource.standard_input()
    from .input.walker import Walker

    options.read0 = True
    return Walker()


def picker(options: Options, source: Source, display: Display = "framed") -> Pick:
    engine = Pick(options, source, display)
    if options.preview or options.preview_file:
        from .preview.command import Command, NamedFile

        catalogue = engine.catalogue
        engine.preview_with(Command(options.preview, catalogue) if options.preview else NamedFile(catalogue))
    return engine
