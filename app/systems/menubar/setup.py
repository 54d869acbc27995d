"""A menu bar file, and the program under it."""

from __future__ import annotations

import shlex
import shutil
from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.engine import Engine
from ...core.files.decoding import decode_text
from ...core.setup import Field, FieldError, Setup, as_operand
from ...core.shell.quoting import join
from . import keys
from .engine import MenuBar
from .language import files
from .language.dump import dump
from .language.interpreter import Problem
from .language.lexer import command_start
from .language.model import EntryKey
from .language.syntax import Ignored
from .launch import new_session, shell
from .preview import MenuBarPreview, Origin
from .session import Session

if TYPE_CHECKING:
    from ...core.authoring.language import Language


class MenuBarSetup(Setup):
    """A menu file and a program, as texts."""

    system = "menubar"
    fields = (
        Field("menus", "Menu file", "[menu:mine]", file_name="mine.menu"),
        Field("program", "Program", "Your shell", lines=1),
    )
    keymaps = keys.KEYMAPS

    _options = Namespace(path="", name="menuapp", trust_output=False, encoding=None)

    @classmethod
    def of(cls, engine: MenuBar, options: Namespace, program: Sequence[str], default_file: str) -> Setup:
        """Return the setup of a running bar.

        Its text is the file, if that alone made the bars, or else a dump of them.
        """
        text = dump(engine.session.ring)
        paths = {}
        if not options.e and ";" not in (name := options.file or default_file):
            try:
                path, data = files.read_regular(name, ".menu", engine.session.interpreter.directories)
                text = decode_text(data, path, encoding=options.encoding, strict=False)
                paths = {"menus": path} if options.file else {}
            except Ignored:
                pass  # it has gone since the start

        setup = cls({"menus": text, "program": shlex.join(program)}, paths)
        setup._options = options
        return setup

    def _load(self, session: Session) -> list[Problem]:
        session.ring.bars.clear()
        return session.interpreter.load(self.texts["menus"], self.names["menus"])

    def _session(self) -> Session:
        options = self._options
        return new_session(options.path, options.name, options.trust_output, options.encoding)

    def preview(self) -> MenuBarPreview:
        session = self._session()
        session.writes_files = False
        origins = []

        def note(where: str, path: tuple[EntryKey, ...]) -> None:
            if (line := self._own_line(where)) and session.ring.current:
                origins.append(Origin(line, session.ring.current, path))

        session.interpreter.on_visit = note
        if problems := self._load(session):
            raise self._field_error(problems[0])
        return MenuBarPreview(session, origins)

    def meaning(self) -> dict[str, str]:
        from .meaning import meaning_of

        parts = meaning_of(self.preview().session.ring, self.texts["menus"])
        if program := self.words("program"):
            parts["the program"] = join(program)
        return parts

    def _own_line(self, where: str) -> int | None:
        """Return the line of a FILE:LINE, unless it is in another file, which this one reads."""
        file, _, line = where.rpartition(":")
        return int(line) if file == self.names["menus"] else None

    def _field_error(self, problem: Problem) -> FieldError:
        number = self._own_line(problem.where)
        if number is None:
            return FieldError(problem, "menus")

        line = self.texts["menus"].split("\n")[number - 1]
        column = command_start(line) + problem.offset + 1
        return FieldError(f"line {number}: {problem.reason}", "menus", number, column)

    def language(self, field: str) -> Language:
        from .editing import MenuFileLanguage

        if field == "menus":
            return MenuFileLanguage(self)
        return super().language(field)

    def start(self, running: Engine | None = None) -> Engine:
        """Return an engine with the new menus.

        A program that is running stays. After an error, nothing has changed.
        """
        program = self.words("program") or shell()
        self.preview()  # raises for an error in the menus, before anything has changed

        if isinstance(running, MenuBar) and running.command == program and running.outcome is None:
            engine = running
        elif shutil.which(program[0]):
            engine = MenuBar(self._session(), program)
        else:
            raise FieldError(f"{program[0]}: no such program", "program")
        engine.session.report(self._load(engine.session))
        return engine

    def command(self, assume_saved: bool = False) -> str:
        options = self._options
        program = self.words("program")
        words = ["menuapp", "menubar", *(["--trust-output"] if options.trust_output else [])]
        for name in ("path", "name", "encoding"):
            if (value := getattr(options, name)) != getattr(MenuBarSetup._options, name):
                words.append(f"--{name}={value}")
        words.append(as_operand(self.names["menus"]))
        if program:
            words += ["--", *program]
        return join(words)


SETUP = MenuBarSetup
