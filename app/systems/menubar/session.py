"""The terminal behind the menus: a program, its emulator, and the sequences that drive the bar."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...core.display.cells import visible
from ...core.version import __version__
from ...pane.pane import Connection, Pane
from ...pane.process import Process
from ...pane.sieve import Command, Mode, TitleRequest
from .language.action import Action
from .language.dump import dump_path, write_dump
from .language.interpreter import Interpreter, Problem, Request
from .language.syntax import Ignored
from .pixmap import Pixmap

MENU_BAR, SCROLL_BAR, SCROLL_ON_OUTPUT, SCROLL_ON_KEY = 10, 30, 1010, 1011
"""rxvt's private modes."""

_OSC_MENU, _OSC_OLD_MENU, _OSC_PIXMAP, _OSC_FONT = 703, 10, 20, 50
_OSC_TITLES = (0, 2)
_COLOUR = r"(?:\?|#[0-9a-fA-F]{3,12}|[A-Za-z][\w :/.+-]*)"
_COLOURS = rf"{_COLOUR}(?:;{_COLOUR}?)*"
"""In xterm, `ESC ] 10` sets or queries colours. In rxvt it carries a menu command, which starts with punctuation."""


class Remark(NamedTuple):
    """A line of the console."""

    text: str
    role: str


class Session(Pane):
    """A pane whose program can send menu commands, and set the title and the picture."""

    def __init__(self, directories: Sequence[str], name: str, trusts_output: bool, encoding: str | None) -> None:
        super().__init__()
        self.interpreter = Interpreter(self._serve, directories, trusts_output, encoding)
        self.ring = self.interpreter.ring
        self.name = name

        self.process: Process | None = None
        self.pixmap = Pixmap()
        self.title = ""
        self._saved_titles: deque[str] = deque(maxlen=10)
        self.was_typed_to = False
        self.modes = {SCROLL_BAR: True, SCROLL_ON_OUTPUT: False, SCROLL_ON_KEY: True}

        self.remarks: deque[Remark] = deque(maxlen=200)
        self.notice = ""
        self.ask_to_dump: Callable[[str], None] = lambda path: None
        self.writes_files = True

    # Commands

    def run(self, command: str, from_program: bool = False) -> None:
        self.remarks.append(Remark(visible(command[:300]), "program" if from_program else "typed"))
        self.report(self.interpreter.run(command, from_program))

    def report(self, problems: list[Problem]) -> None:
        """Show why commands were ignored, in the console and as a notice."""
        self.remarks.extend(Remark(f"ignored: {problem}", "problem") for problem in problems[:20])
        if problems:
            more = f" (and {len(problems) - 1:,} more)" if len(problems) > 1 else ""
            self.notice = f"ignored: {problems[0]}{more}"

    def _serve(self, request: Request) -> None:
        if request.what == "pixmap":
            self.pixmap.apply(request.argument, self.interpreter.directories)
            if request.argument.endswith(";?"):
                self.title = str(self.pixmap)
        elif not self.writes_files:
            self.remarks.append(Remark("nothing is dumped in a preview", "done"))
        elif request.from_program:
            self.ask_to_dump(dump_path())
        else:
            self.dump(dump_path())

    def dump(self, path: str) -> None:
        write_dump(self.ring, path)
        self.title = path
        self.remarks.append(Remark(f"dumped to {visible(path)}", "done"))

    # The program's side

    @property
    def connection(self) -> Connection | None:
        return self.process

    def pump(self) -> bool:
        has_output = super().pump()
        if has_output and self.modes[SCROLL_ON_OUTPUT]:
            self.scrollback.back = 0
        return has_output

    def send(self, action: Action, from_program: bool) -> None:
        """Send an item's action.

        With `from_program`, menu commands within the action are trusted no more than a program's output.
        """
        if action.to == "program":
            self.typed()
            self._write(action.text)
        else:
            self.print(action.text.encode(errors="surrogateescape").decode(errors="replace"), from_program)

    def typed(self) -> None:
        """Note that the user has sent input to the program."""
        self.was_typed_to = True
        if self.modes[SCROLL_ON_KEY]:
            self.scrollback.back = 0

    def _retitle(self, request: TitleRequest) -> None:
        if request.action == "name":
            self.title = f"{self.name}-{__version__}"
        elif request.action == "save":
            self._saved_titles.append(self.title)
        elif self._saved_titles:
            self.title = self._saved_titles.pop()

    def _mode(self, mode: Mode) -> None:
        if mode.number == MENU_BAR:
            self.ring.shown = mode.applied_to(self.ring.shown)
        elif mode.number in self.modes:
            self.modes[mode.number] = mode.applied_to(self.modes[mode.number])
        else:
            super()._mode(mode)

    def _command(self, command: Command, from_program: bool) -> None:
        number, text = command
        if number == _OSC_MENU or (number == _OSC_OLD_MENU and not re.fullmatch(_COLOURS, text)):
            self.run(text.replace("\t", " "), from_program)
        elif number == _OSC_PIXMAP:
            try:
                self._serve(Request("pixmap", text, from_program))
            except Ignored as reason:
                self.report([Problem(where="", reason=str(reason))])
        elif number in _OSC_TITLES:
            self.title = text[:500]
        elif number == _OSC_FONT and not from_program:
            self.notice = "the font belongs to the terminal that menuapp runs in"
        else:
            super()._command(command, from_program)
