"""The terminal behind the menus: a program, its emulator, and the sequences that drive the bar."""

from __future__ import annotations

import codecs
import re
from collections import deque
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...core.display.cells import visible
from ...core.version import __version__
from .language.action import Action
from .language.dump import dump_path, write_dump
from .language.interpreter import Interpreter, Problem, Request
from .language.syntax import Ignored
from .pane.contract import Emulator
from .pane.pixmap import Pixmap
from .pane.process import Process
from .pane.sieve import Command, Mode, Sieve

READ_BYTES = 1024
"""Emulating this much takes a few milliseconds at worst, which keeps keys answered during a flood."""
MAX_UNSENT_ANSWERS = 1 << 16
MENU_BAR, SCROLL_BAR, SCROLL_ON_OUTPUT, SCROLL_ON_KEY = 10, 30, 1010, 1011

_PASSED_ON = (4, 10, 11, 12, 104, 110, 111, 112)  # the colours


class Remark(NamedTuple):
    """A line of the console."""

    text: str
    role: str


class Session:
    def __init__(self, emulator: Emulator, folders: Sequence[str], name: str, trusts_output: bool) -> None:
        self.emulator = emulator
        self.interpreter = Interpreter(self._serve, folders, trusts_output)
        self.ring = self.interpreter.ring
        self.name = name
        self.process: Process | None = None
        self.pixmap = Pixmap()
        self.title = ""
        self.modes = {SCROLL_BAR: True, SCROLL_ON_OUTPUT: False, SCROLL_ON_KEY: True}
        self.remarks: deque[Remark] = deque(maxlen=200)
        self.notice = ""
        self.back = 0
        """How many rows the view is scrolled into the history."""
        self.ask_to_dump: Callable[[str], None] = lambda path: None
        self.writes_files = True
        self._sieve = Sieve()
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._answering = False
        emulator.send = self._write

    # Commands

    def run(self, command: str, from_program: bool = False) -> None:
        self.remarks.append(Remark(visible(command[:300]), "program" if from_program else "typed"))
        self.report(self.interpreter.run(command, from_program))

    def report(self, problems: list[Problem]) -> None:
        self.remarks.extend(Remark(f"ignored: {problem}", "problem") for problem in problems[:20])
        if problems:
            self.notice = f"ignored: {problems[0]}" + f" (and {len(problems) - 1:,} more)" * (len(problems) > 1)

    def _serve(self, request: Request) -> None:
        if request.what == "pixmap":
            self.pixmap.apply(request.argument, self.interpreter.folders)
            self.title = str(self.pixmap) if request.argument.endswith(";?") else self.title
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

    def _write(self, text: str) -> None:
        if self.process and not (self._answering and len(self.process.unsent) > MAX_UNSENT_ANSWERS):
            self.process.write(text.encode(errors="surrogateescape"))

    def pump(self) -> bool:
        """Show a little of the program's output. Whether there was any."""
        data = self.process.read(READ_BYTES) if self.process else b""
        if data:
            self._show(self._sieve, self._decoder.decode(data), from_program=True)
        return bool(data)

    def send(self, action: Action, from_program: bool) -> None:
        """`from_program` says where the action came from: menu commands within it have no better standing."""
        if action.to == "program":
            self.typed()
            self._write(action.text)
        else:
            self._show(Sieve(), action.text.encode(errors="surrogateescape").decode(errors="replace"), from_program)

    def typed(self) -> None:
        self.back = 0 if self.modes[SCROLL_ON_KEY] else self.back

    def scroll(self, rows: int) -> None:
        self.back = max(min(self.back + rows, self.emulator.history), 0)

    def _show(self, sieve: Sieve, text: str, from_program: bool) -> None:
        before, self._answering = self.emulator.scrolled_off, True
        for piece in sieve.feed(text):
            if isinstance(piece, str):
                self.emulator.feed(piece)
            elif isinstance(piece, Command):
                self._command(piece, from_program)
            elif isinstance(piece, Mode):
                self._mode(piece)
            else:
                self.title = f"{self.name}-{__version__}"
        self._answering = False
        if self.back:  # the view stays on its text
            self.scroll(-self.back if self.modes[SCROLL_ON_OUTPUT] else self.emulator.scrolled_off - before)

    def _mode(self, mode: Mode) -> None:
        if mode.number == MENU_BAR:
            self.ring.shown = not self.ring.shown if mode.on is None else mode.on
        elif mode.number in self.modes:
            self.modes[mode.number] = not self.modes[mode.number] if mode.on is None else mode.on
        else:
            self.emulator.set_mode(*mode)

    def _command(self, command: Command, from_program: bool) -> None:
        number, text = command
        if number == 703 or (number == 10 and not re.fullmatch(r"\?(?:;\?)*", text)):
            self.run(text.replace("\t", " "), from_program)
        elif number == 20:
            try:
                self._serve(Request("pixmap", text, from_program))
            except Ignored as reason:
                self.report([Problem("", str(reason))])
        elif number in (0, 2):
            self.title = text[:500]
        elif number == 50 and not from_program:
            self.notice = "the font belongs to the terminal that menuapp runs in"
        elif number in _PASSED_ON and len(text) < 4096:
            self.emulator.feed(f"\x1b]{number};{text}\x1b\\")
