"""smenu, from its options and its input."""

from __future__ import annotations

import os
import shlex

from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.files.decoding import Decoder
from ...core.files.source import BytesSource, FileSource
from ...core.setup import Field, Mistake, Setup, as_operand, piped
from ...core.shell.quoting import join
from . import keys
from .engine import Smenu
from .options import rcfile
from .options.configure import configure
from .options.grammar import Parser
from .options.model import Options


class SmenuSetup(Setup):
    """smenu's options and input, as texts."""

    system = "smenu"
    summary = "pick words from a pipe"
    fields = (
        Field("options", "Options", "-t -T -m 'A title'", lines=3),
        Field("input", "Input", "The words to choose from", file_name="words.txt", wraps=False),
    )
    keymaps = keys.KEYMAPS
    reads_pipes = True

    _is_file_unchanged = True

    @classmethod
    def of(cls, engine: Smenu) -> SmenuSetup:
        """Return the setup of a running selector. Its input is the start of what has been read."""
        options = engine.options
        loader = engine.loader
        words = [word for use in options.given for word in (use.name, *map(_escaped, use.arguments))]
        text = Decoder(options.encoding, guess_utf16=not options.read0).decode(loader.head, loader.head_is_all)
        text = text if loader.head_is_all else text[: max(map(text.rfind, "\n\0")) + 1 or None]
        files = {"input": options.file} if options.file and loader.source.finite else {}
        setup = cls({"options": shlex.join(words), "input": text.replace("\r\n", "\n")}, files)
        if not loader.head_is_all:
            setup.partial.add("input")
        return setup

    def _options(self) -> Options:
        try:
            command = Parser(self.words("options")).parse()
            if command.file:
                raise MenuError(f"'{command.file}' belongs to no option; the words come from the input")
            if request := command.text_request:
                raise MenuError(f"{request.name} only prints a text; try it in a shell")
            return configure(command, rcfile.load_usual(), os.environ)
        except MenuError as error:
            raise Mistake(error, "options") from None

    def preview(self) -> Engine:
        """Return a selector. Its input has a byte-order mark, since it is UTF-8 by now, whatever --encoding says."""
        data = ("\ufeff" + self.texts["input"]).encode(errors="surrogateescape")
        return Smenu(self._options(), BytesSource(data, self.names["input"]))

    def start(self, running: Engine | None = None) -> Engine:
        if "input" not in self.partial:
            return self.preview()
        if "input" not in self.files:
            raise Mistake("Only the start of the input was kept. Run the command in a shell instead.", "input")
        return Smenu(self._options(), FileSource.open(self.files["input"]))

    def command(self, assume_saved: bool = False) -> str:
        words = ["menuapp", "smenu", *self.words("options")]
        is_utf8_by_now = not (self.is_saved("input") and self._is_file_unchanged)
        if "--encoding" in words and is_utf8_by_now:
            del words[words.index("--encoding") : words.index("--encoding") + 2]
        if "input" in self.partial and "input" not in self.files:
            return "… | " + join(words)
        if self.is_piped("input") and not assume_saved:
            return piped(self.texts["input"]) + join(words)
        if words != ["menuapp", "smenu"]:
            words.append("--")
        return join([*words, as_operand(self.names["input"])])

    def mark_saved(self, field: str, path: str) -> None:
        super().mark_saved(field, path)
        self._is_file_unchanged = False


def _escaped(argument: str) -> str:
    return "\\" + argument if argument.startswith("-") else argument


SETUP = SmenuSetup
