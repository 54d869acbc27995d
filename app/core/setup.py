"""What a system is started from, as texts that can be edited. The workbench, the examples and the tours share it."""

from __future__ import annotations

import os
import shlex
import time
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from .engine import Engine
from .errors import MenuError
from .files.decoding import read_text
from .files.places import is_shipped
from .input.keymap import KeyMap
from .shell.quoting import join

if TYPE_CHECKING:
    from .authoring.language import Language
    from .authoring.reference import Reference

MAX_EDITABLE = 1 << 18
"""The most characters that the workbench edits. Of a longer text it only shows the beginning."""
MAX_PIPED = 160
"""The most characters of input that a command spells out with printf, in place of naming a file."""
_WARM_UP_STEPS = 200


class Field(NamedTuple):
    """One of a setup's texts, as the workbench offers it."""

    name: str
    label: str
    hint: str
    lines: int | None = None
    """The height of its editor. None means as many lines as there is room for."""
    file_name: str | None = None
    """For a text that can be saved, the name to suggest."""
    wraps: bool = True


class FieldError(MenuError):
    """An error in one of a setup's texts, with its position if that is known."""

    def __init__(self, message: object, field: str, line: int | None = None, column: int | None = None) -> None:
        """`line` and `column` count from 1, in characters."""
        super().__init__(str(message))
        self.field = field
        self.line = line
        self.column = column


class Setup(ABC):
    """A system's input as named texts, from which engines are made."""

    system: ClassVar[str]
    fields: ClassVar[tuple[Field, ...]]
    keymaps: ClassVar[tuple[KeyMap, ...]]
    reads_pipes: ClassVar[bool] = False

    def __init__(self, texts: Mapping[str, str], files: Mapping[str, str] | None = None) -> None:
        self.texts = {field.name: texts.get(field.name, "") for field in self.fields}
        self.files: dict[str, str] = {}
        """The user's file that each text was read from or saved to."""
        self.names = {field.name: field.file_name for field in self.fields if field.file_name}
        """What messages and commands call each text's file, whether or not there is one yet."""
        for field, path in (files or {}).items():
            if is_shipped(path):  # the user's copy of an example belongs in the working directory
                self.names[field] = os.path.basename(path)
            else:
                self.files[field] = self.names[field] = path

        self.partial = {name for name, text in self.texts.items() if len(text) > MAX_EDITABLE}
        self._originals = dict(self.texts)
        self._saved = {name: self.texts[name] for name in self.files}

    def is_saved(self, field: str) -> bool:
        return self._saved.get(field) == self.texts[field]

    def unsaved_edits(self) -> list[str]:
        """Return the texts, by name, that could be saved, and were edited but not saved."""
        edited = (field for field in self.names if self.texts[field] != self._originals[field])
        return [field for field in edited if self.texts[field].strip() and not self.is_saved(field)]

    def mark_saved(self, field: str, path: str) -> None:
        self.files[field] = self.names[field] = path
        self._saved[field] = self.texts[field]

    def would_lose(self, field: str, path: str) -> bool:
        """Return whether saving there replaces anything but the text's own file, as it was read or last saved."""
        if not os.path.isfile(path):
            return False
        try:
            is_own_file = field in self.files and os.path.samefile(path, self.files[field])
            return not is_own_file or read_text(path, strict=False) != self._saved[field]
        except (OSError, MenuError):
            return True

    def words(self, field: str) -> list[str]:
        """Return a text, split as a shell would. Nothing in it is expanded."""
        try:
            return shlex.split(self.texts[field])
        except ValueError as error:
            raise FieldError(str(error).lower(), field) from None

    @classmethod
    def reference(cls) -> Reference:
        from .authoring.reference import read_reference

        return read_reference(cls.system)

    def language(self, field: str) -> Language:
        """Return what the editor knows about one of the texts."""
        from .authoring.language import Language

        return Language(self)

    @abstractmethod
    def preview(self) -> Engine:
        """Return an engine that runs no code, starts no program and writes no file."""

    def meaning(self) -> dict[str, str]:
        """Return what the texts amount to, whatever their spelling. Lessons judge an answer by this.

        A key is a noun phrase that a student can read, such as "the title of menu main", and its value a short text.
        A part that is absent or has its default has no key. It runs no code, and raises MenuError as `preview` does.
        """
        return {f"the {name}": text for name, text in self.texts.items() if text}

    def start(self, running: Engine | None = None) -> Engine:
        """Return an engine that really runs, to take the place of `running`. It may be that same engine, changed."""
        return self.preview()

    @abstractmethod
    def command(self, assume_saved: bool = False) -> str:
        """Return the shell command that does the same."""

    def is_piped(self, field: str) -> bool:
        """Return whether the command spells a text out, as it does with a short one that is in no file."""
        return self.reads_pipes and len(self.texts[field]) <= MAX_PIPED and not self.is_saved(field)

    def needs_saving(self) -> list[str]:
        """Return the files that the command names and that do not hold these texts yet."""
        unsaved = (field for field in self.names if self.texts[field].strip() and not self.is_saved(field))
        return [self.names[field] for field in unsaved if not self.is_piped(field) and field not in self.partial]


def warm_up(engine: Engine, width: int = 80, height: int = 24, keys: Sequence[str] = ()) -> None:
    """Let an engine read its input, and so raise the errors that show only then. Then press some keys."""
    engine.resize(width, height)
    _let_work(engine)
    for key in keys:
        engine.press(key, time.monotonic())
        _let_work(engine)


def _let_work(engine: Engine) -> None:
    for _ in range(_WARM_UP_STEPS):
        if engine.busy:
            engine.work(0)


def as_operand(path: str) -> str:
    """Return a path that no program takes for an option."""
    return "./" + path if path.startswith("-") else path


def piped(text: str) -> str:
    """Return the start of a pipeline that prints these lines."""
    if "\0" in text:
        return join(["printf", "%s\\0", *text.removesuffix("\0").split("\0")]) + " | "
    return join(["printf", "%s\\n", *text.removesuffix("\n").split("\n")]) + " | "
