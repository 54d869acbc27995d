"""pick's options and input as editable texts, from which the workbench and the tours start a picker."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.files.source import BytesSource, FileSource, Source
from ...core.setup import MAX_EDITABLE, Field, FieldError, Setup, as_operand, piped
from ...core.shell.quoting import join
from . import keys
from .arguments import parse
from .engine import Pick
from .harmless import harmless_picker
from .launch import picker
from .options import Options

if TYPE_CHECKING:
    from ...core.authoring.language import Language
    from ...core.authoring.reference import Reference


def _read_options(words: list[str]) -> Options:
    options = parse(words)
    if options.file:
        raise MenuError(f"'{options.file}' belongs to no option; the lines come from the input")
    if options.help:
        raise MenuError("--help is for a shell; here, F1 opens the reference of every option")
    if options.filter is not None:
        raise MenuError("--filter only prints; here, --query shows the same lines")
    return options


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
        options = engine.state.options
        reader = engine.state.catalogue.reader

        # Compared by identity, since the value of an option may be the same text as the file name.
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

        # The directory walker turns read0 on by itself, so check that the user gave it.
        end = "\0" if options.read0 and parse(words).read0 else "\n"
        files = {"input": reader.source.name} if options.file and reader.source.finite else {}
        setup = cls({"options": shlex.join(words), "input": "".join(line + end for line in lines)}, files)
        if not is_all:
            setup.partial.add("input")
        return setup

    @classmethod
    def reference(cls) -> Reference:
        from .reference import build_reference

        return build_reference()

    def language(self, field: str) -> Language:
        from .language import InputLanguage, PickOptions

        return PickOptions(self) if field == "options" else InputLanguage(self)

    def _options(self) -> Options:
        from ...core.optionline import read_field

        return read_field(self, "options", _read_options)

    def _source(self) -> Source:
        """Return the input as UTF-8. The byte-order mark overrides an --encoding that was meant for its file."""
        return BytesSource(("\ufeff" + self.texts["input"]).encode(errors="surrogateescape"), self.names["input"])

    def preview(self) -> Engine:
        """Return a picker that runs no command, and stays open even with --select-1 or --exit-0."""
        return harmless_picker(self._options(), self._source())

    def start(self, running: Engine | None = None) -> Engine:
        if "input" not in self.partial:
            return picker(self._options(), self._source())
        if "input" not in self.files:
            raise FieldError("Only the start of the input was kept. Run the command in a shell instead.", "input")
        return picker(self._options(), FileSource.open(self.files["input"]))

    def meaning(self) -> dict[str, str]:
        from .meaning import meaning

        # Some errors show only when a picker is made. A preview strips the options, so they are parsed again.
        self.preview()
        return meaning(self._options(), self.texts["input"])

    def command(self, assume_saved: bool = False) -> str:
        words = ["menuapp", "pick", *self.words("options")]
        if "input" in self.partial and "input" not in self.files:
            return "… | " + join(words)
        if self.is_piped("input") and not assume_saved:
            return piped(self.texts["input"]) + join(words)
        return join([*words, as_operand(self.names["input"])])


SETUP = PickSetup
