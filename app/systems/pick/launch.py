"""From options to a picker that reads its real input and runs its preview."""

from __future__ import annotations

import os

from ...core.engine import Display
from ...core.errors import MenuError
from ...core.files.places import file_or_example
from ...core.files.source import BytesSource, FileSource, Source
from .engine import Pick
from .errors import why_not_started
from .options import Options


def source_for(options: Options, notices: list[str]) -> Source:
    """Return where the lines come from: a command, a file, standard input, or a walk of the working directory."""
    if command := _first_command(options):
        if options.filter is not None:
            return _output_of(command, options)
        return BytesSource(b"", "")  # the start event will run the command

    if options.file not in (None, "-"):
        return FileSource.open(file_or_example("pick", options.file or "", notices))
    if options.file or not os.isatty(0):
        return FileSource.standard_input()
    if options.as_fzf and (command := os.environ.get("FZF_DEFAULT_COMMAND")):
        return _output_of(command, options, has_placeholders=False)
    return _walker(options)


def _walker(options: Options) -> Source:
    from .input.walker import Walker

    for root in options.walker_roots:
        if not os.path.isdir(root or "."):
            raise MenuError(f"--walker-root: {root!r} is not a directory")

    options.read0 = not options.bindings  # a reload's lines end as the user says
    kinds = list(options.walker)
    if options.query.startswith("."):
        kinds.append("hidden")
    separator = "\0" if options.read0 else "\n"
    return Walker(kinds=kinds, skipped=options.walker_skip, separator=separator, starts=options.walker_roots)


def _first_command(options: Options) -> str | None:
    """Return the command of `start:reload`, which takes the place of any other input."""
    starting = options.bindings.get("start", ())
    return next((action.argument for action in starting if action.name.startswith("reload")), None)


def _output_of(command: str, options: Options, has_placeholders: bool = True) -> Source:
    from .shell.invocation import Invocation
    from .shell.process import Process

    # Placeholders need a picker to read from. An empty one has the query and no line.
    invocation = Invocation(Pick(options, BytesSource(b"")).state, command if has_placeholders else "")
    if not has_placeholders:
        invocation.words[-1] = command
    try:
        return Process(invocation)
    except OSError as error:
        raise MenuError(why_not_started(error)) from None


def picker(options: Options, source: Source, display: Display = "framed") -> Pick:
    """Return an engine with the preview and the history that the options ask for."""
    engine = Pick(options, source, display)
    if options.preview or options.preview_file:
        from .preview.command import Command, NamedFile

        if options.preview:
            engine.state.preview_with(Command(options.preview, engine.state))
        else:
            engine.state.preview_with(NamedFile(engine.state))

    if options.history:
        from .input.history import History

        engine.state.history = History(options.history, options.history_size)
    return engine
