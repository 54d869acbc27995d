"""The terminal behind the menus: a program, its emulator, and the sequences that drive the bar."""

from __future__ import annotations

import codecs
import re
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from ...core.display.attributes import PLAIN
from ...core.display.cells import visible
from ...core.version import __version__
from ...terminal.outer import Outer
from .language.action import Action
from .language.dump import dump_path, write_dump
from .language.interpreter import Interpreter, Problem, Request
from .language.syntax import Ignored
from .pane import colours
from .pane.emulator import Emulator
from .pane.pixmap import Pixmap
from .pane.process import Process
from .pane.scrollback import STEP, Scrollback
from .pane.sieve import Command, Mode, Sieve, TitleRequest

READ_BYTES, FLOOD_READ_BYTES = 1 << 16, 1 << 18
"""What has been read is shown even after Ctrl-C, so more is read only while showing it takes few steps."""
_FEW_STEPS = 4
MAX_UNSENT_ANSWERS = 1 << 16
MENU_BAR, SCROLL_BAR, SCROLL_ON_OUTPUT, SCROLL_ON_KEY = 10, 30, 1010, 1011

_COMMAND_COST = 16
"""What a command or mode counts for, in characters of a step."""


class Remark(NamedTuple):
    """A line of the console."""

    text: str
    role: str


class Session:
    def __init__(self, folders: Sequence[str], name: str, trusts_output: bool, encoding: str | None) -> None:
        self.emulator = Emulator()
        self.scrollback = Scrollback(self.emulator)
        self.outer = Outer()
        self.colours = PLAIN
        """The pane's own, in the theme."""
        self.interpreter = Interpreter(self._serve, folders, trusts_output, encoding)
        self.ring = self.interpreter.ring
        self.name = name
        self.process: Process | None = None
        self.pixmap = Pixmap()
        self.title = ""
        self.modes = {SCROLL_BAR: True, SCROLL_ON_OUTPUT: False, SCROLL_ON_KEY: True}
        self.remarks: deque[Remark] = deque(maxlen=200)
        self.notice = ""
        self.ask_to_dump: Callable[[str], None] = lambda path: None
        self.writes_files = True
        self._sieve = Sieve()
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._answering = False
        self._showing: Iterator[int] | None = None
        self._steps = 0
        self._saved_titles: deque[str] = deque(maxlen=10)
        self.emulator.send = self._write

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

    @property
    def is_behind(self) -> bool:
        """Whether some output has been read and not yet shown."""
        return self._showing is not None

    def pump(self) -> bool:
        """Show a little of the program's output. Whether there was any."""
        if self._showing is None:
            size = FLOOD_READ_BYTES if 1 < self._steps <= _FEW_STEPS else READ_BYTES
            if not (data := self.process.read(size) if self.process else b""):
                return False
            self._showing, self._steps = self._show(self._sieve, self._decoder.decode(data), from_program=True), 0
        self._answering, self._steps = True, self._steps + 1
        if not any(spent >= STEP for spent in accumulate(self._showing)):
            self._showing = None
        self._answering = False
        if self.modes[SCROLL_ON_OUTPUT]:
            self.scrollback.back = 0
        return True

    def send(self, action: Action, from_program: bool) -> None:
        """`from_program` says where the action came from: menu commands within it have no better standing."""
        if action.to == "program":
            self.typed()
            self._write(action.text)
        else:
            text = action.text.encode(errors="surrogateescape").decode(errors="replace")
            for _ in self._show(Sieve(), text, from_program):
                pass

    def typed(self) -> None:
        if self.modes[SCROLL_ON_KEY]:
            self.scrollback.back = 0

    def _show(self, sieve: Sieve, text: str, from_program: bool) -> Iterator[int]:
        """In steps, each of which gives its cost."""
        for piece in sieve.feed(text):
            if isinstance(piece, str):
                yield from self.scrollback.feed(piece)
                continue
            if isinstance(piece, Command):
                self._command(piece, from_program)
            elif isinstance(piece, Mode):
                self._mode(piece)
            else:
                self._retitle(piece)
            yield _COMMAND_COST

    def _retitle(self, request: TitleRequest) -> None:
        if request.action == "name":
            self.title = f"{self.name}-{__version__}"
        elif request.action == "save":
            self._saved_titles.append(self.title)
        elif self._saved_titles:
            self.title = self._saved_titles.pop()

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
        elif number in (colours.PALETTE, colours.FOREGROUND, colours.BACKGROUND, colours.CURSOR):
            self._write("".join(colours.answers(number, text, self.colours, self.outer.colour)))
