"""A menu bar file, and the program under it."""

from __future__ import annotations

import shlex
import shutil
from argparse import Namespace
from collections.abc import Sequence

from ...core.engine import Engine
from ...core.files.decoding import decode_text
from ...core.setup import Field, Mistake, Setup, as_operand
from ...core.shell.quoting import join
from . import keys
from .engine import MenuBar
from .language import files
from .language.dump import dump
from .language.interpreter import Problem
from .language.syntax import Ignored
from .launch import new_session, shell
from .session import Session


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
                path, data = files.read_regular(name, ".menu", engine.session.interpreter.folders)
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

    def preview(self) -> Engine:
        session = self._session()
        session.writes_files = False
        for where, reason in self._load(session):
            file, _, line = where.rpartition(":")
            if file != self.names["menus"]:
                raise Mistake(Problem(where, reason), "menus")
            raise Mistake(f"line {line}: {reason}", "menus", int(line))
        engine = MenuBar(session, None)
        engine.controls.navigator.along_bar(0)
        return engine

    def start(self, running: Engine | None = None) -> Engine:
        """Return an engine with the new menus.

        A program that is running stays. After a mistake, nothing has changed.
        """
        program = self.words("program") or shell()
        self.preview()
        if isinstance(running, MenuBar) and running.command == program and running.outcome is None:
            engine = running
        elif shutil.which(program[0]):
            engine = MenuBar(self._session(), program)
        else:
            raise Mistake(f"{program[0]}: no such program", "program")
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
        return join([*words, "--", *program] if program else words)


SETUP = MenuBarSetup
