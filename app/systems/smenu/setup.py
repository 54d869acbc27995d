"""smenu, from its options and its input."""

from __future__ import annotations

import os
import shlex
from collections.abc import Mapping
from typing import TYPE_CHECKING

from ...core.engine import Engine
from ...core.errors import MenuError
from ...core.files.decoding import Decoder
from ...core.files.source import BytesSource, FileSource
from ...core.setup import Field, FieldError, Setup, as_operand, piped, warm_up
from ...core.shell.quoting import join
from . import keys
from .engine import Smenu
from .options import rcfile
from .options.configure import configure
from .options.grammar import Parser, written
from .options.model import Options

if TYPE_CHECKING:
    from ...core.authoring.language import Language


def _read_options(words: list[str]) -> Options:
    command = Parser(words).parse()
    if command.file:
        raise MenuError(f"'{command.file}' belongs to no option; the words come from the input")
    if request := command.text_request:
        raise MenuError(f"{request.name} is for a shell; here, F1 opens the reference of every option")
    return configure(command, rcfile.load_usual(), os.environ)


class SmenuSetup(Setup):
    """smenu's options and input, as texts."""

    system = "smenu"
    fields = (
        Field("options", "Options", "-t -T -m 'A title'", lines=3),
        Field("input", "Input", "The words to choose from", file_name="input.txt", wraps=False),
    )
    keymaps = (*keys.KEYMAPS, keys.VIEWS)
    reads_pipes = True

    def __init__(self, texts: Mapping[str, str], files: Mapping[str, str] | None = None) -> None:
        super().__init__(texts, files)
        self._is_file_unchanged = True
        self._is_example = "input" in (files or {}) and "input" not in self.files

    @classmethod
    def of(cls, engine: Smenu) -> SmenuSetup:
        """Return the setup of a running selector. Its input is the start of what has been read."""
        options = engine.options
        loader = engine.loader
        text = Decoder(options.encoding, guess_utf16=not options.read0).decode(loader.head, loader.head_is_all)

        # If only the start of the input was kept, its last line may be cut short.
        last_line_end = max(text.rfind("\n"), text.rfind("\0"))
        if not loader.head_is_all and last_line_end >= 0:
            text = text[: last_line_end + 1]

        files = {}
        if options.file and os.path.isfile(options.file):
            files["input"] = options.file
        setup = cls({"options": shlex.join(written(options.given)), "input": text.replace("\r\n", "\n")}, files)
        if not loader.head_is_all:
            setup.partial.add("input")
        return setup

    def take_options(self, options: Options) -> None:
        self.texts["options"] = shlex.join(written(options.given))

    def input_file(self) -> str | None:
        """Return the name under which a command finds the input, if a file holds it. An example opens by its name."""
        is_whole_example = self._is_example and self.texts["input"] == self._originals["input"]
        if is_whole_example or self.is_saved("input"):
            return self.names["input"]
        return None

    def language(self, field: str) -> Language:
        from .language import InputLanguage, SmenuOptions

        if field == "options":
            return SmenuOptions(self)
        return InputLanguage(self)

    def _options(self) -> Options:
        from ...core.optionline import read_field

        return read_field(self, "options", _read_options)

    def preview(self) -> Smenu:
        """Return a selector. Its input has a byte-order mark, since it is UTF-8 by now, whatever --encoding says."""
        data = ("\ufeff" + self.texts["input"]).encode(errors="surrogateescape")
        return Smenu(self._options(), BytesSource(data, self.names["input"]))

    def start(self, running: Engine | None = None) -> Engine:
        if "input" not in self.partial:
            return self.preview()
        if "input" not in self.files:
            raise FieldError("Only the start of the input was kept. Run the command in a shell instead.", "input")
        return Smenu(self._options(), FileSource.open(self.files["input"]))

    def meaning(self) -> dict[str, str]:
        from .meaning import meaning

        engine = self.preview()
        warm_up(engine)
        return meaning(engine.state)

    def command(self, assume_saved: bool = False) -> str:
        words = ["menuapp", "smenu", *self.words("options")]

        # The workbench writes UTF-8, so --encoding applies only to a file that it has not written.
        is_utf8_by_now = not (self.is_saved("input") and self._is_file_unchanged)
        if "--encoding" in words and is_utf8_by_now:
            del words[words.index("--encoding") : words.index("--encoding") + 2]

        if "input" in self.partial and "input" not in self.files:
            return "… | " + join(words)
        if self.is_piped("input") and not assume_saved:
            return piped(self.texts["input"]) + join(words)

        # Without `--`, the last option could take the file name as its argument.
        if words != ["menuapp", "smenu"]:
            words.append("--")
        return join([*words, as_operand(self.names["input"])])

    def mark_saved(self, field: str, path: str) -> None:
        super().mark_saved(field, path)
        self._is_file_unchanged = False


SETUP = SmenuSetup
