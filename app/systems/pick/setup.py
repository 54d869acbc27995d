"""pick, from its options and its input."""

from __future__ import annotations

import shlex
from collections.abc import Sequence

from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.files.source import BytesSource, FileSource, Source
from ...core.setup import MAX_EDITABLE, Field, Mistake, Setup, as_operand, piped
from ...core.shell.quoting import join
from . import keys
from .arguments import parse
from .engine import Pick
from .launch import picker
from .options import Options


class PickSetup(Setup):
    """pick's options and input, as texts."""

    system = "pick"
    fields = (
        Field("options", "Options", "-m --header 'A title'", lines=3),
        Field("input", "Input", "The lines to choose from", file_name="lines.txt", wraps=False),
    )
    keymaps = (keys.KEYMAP,)
    reads_pipes = True

    @classmethod
    def of(cls, engine: Pick, arguments: Sequence[str]) -> PickSetup:
        """Return the setup of a running picker. Its input is what has been read so far."""
        options = engine.options
        reader = engine.catalogue.reader
        words = [word for word in arguments if word is not options.file and word != "--"]
        lines = list(reader.store.header)
        size = 0
        is_all = reader.ended
        for block in reader.store.blocks:
            if size > MAX_EDITABLE:
                is_all = False
                break
            lines += block.lines()
            size += block.size
        end = "\0" if options.read0 and parse(words).read0 else "\n"
        files = {"input": reader.source.name} if options.file and reader.source.finite else {}
        setup = cls({"options": shlex.join(words), "input": "".join(line + end for line in lines)}, files)
        if not is_all:
            setup.partial.add("input")
        return setup

    def _options(self) -> Options:
        try:
            options = parse(self.words("options"))
            if options.file:
                raise MenuError(f"'{options.file}' belongs to no option; the lines come from the input")
            if options.help or options.filter is not None:
                raise MenuError(f"{'--help' if options.help else '--filter'} only prints; try it in a shell")
        except MenuError as error:
            raise Mistake(error, "options") from None
        return options

    def _source(self) -> Source:
        """Return the input, with a byte-order mark: it is UTF-8 by now, whatever --encoding says of its file."""
        return BytesSource(("\ufeff" + self.texts["input"]).encode(errors="surrogateescape"), self.names["input"])

    def preview(self) -> Engine:
        """Return a picker that runs no command, and waits even with -1 or -0."""
        options = self._options()
        options.select_1 = options.exit_0 = False
        options.bindings = {}
        return Pick(options, self._source())

    def start(self, running: Engine | None = None) -> Engine:
        if "input" not in self.partial:
            return picker(self._options(), self._source())
        if "input" not in self.files:
            raise Mistake("Only the start of the input was kept. Run the command in a shell instead.", "input")
        return picker(self._options(), FileSource.open(self.files["input"]))

    def command(self, assume_saved: bool = False) -> str:
        words = ["menuapp", "pick", *self.words("options")]
        if "input" in self.partial and "input" not in self.files:
            return "… | " + join(words)
        if self.is_piped("input") and not assume_saved:
            return piped(self.texts["input"]) + join(words)
        return join([*words, as_operand(self.names["input"])])


SETUP = PickSetup
