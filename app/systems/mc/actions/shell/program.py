"""The menus of a file whose blocks are shell: which block runs when, and what is shown meanwhile."""

from __future__ import annotations

import signal
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from .....core.display.ansi import stripped
from .....core.errors import MenuError
from .....terminal.lender import Console
from ...language.model import OPT, Code
from ...language.project import Project
from ...runtime.descriptor import Descriptor
from ...runtime.dialogs.base import Dialog, Progress
from ...runtime.process_menu import GO_ON, LEAVE, QUICK_SECONDS, STAY, Hook, Runtime, Step, Wait
from ..child import ProgramEnded
from ..static import StaticProgram
from .process import Shell
from .requests import Request
from .syntax import check_syntax
from .terminal import ActionTerminal

if TYPE_CHECKING:
    from ...runtime.dialogs.output import Output

POLL_SECONDS = 0.05
MAX_CAPTURED = 1 << 16
_LAST_READS = 8
"""After a block's end, so many more reads: a background job could keep the output coming for ever."""

Destination = Literal["pane", "terminal", "captured"]


@dataclass(eq=False)
class Run:
    """One run of a block."""

    title: str
    destination: Destination
    terminal: ActionTerminal
    started: float = field(default_factory=time.monotonic)
    output: Output | None = None
    """Its window, once it has printed something or has taken a while."""
    relayed: bytes = b""
    """The end of what it printed on the real terminal."""
    is_in_menu: bool = False
    """Whether it has opened a menu, and waits for that."""
    was_refused: bool = False
    """Whether the user gave no answer to its last dialog."""
    was_stopped: bool = False
    status: int | None = None


class ShellProgram(StaticProgram):
    """A program whose blocks are shell. Each `Run` on its stack is a block that has not ended."""

    drops_early_keys = drops_keys_before_questions = True

    _runtime: Runtime
    _console: Console

    def __init__(self, project: Project, arguments: Sequence[str] = ()) -> None:
        super().__init__(project)
        check_syntax(project)
        self._project = project
        self._arguments = arguments
        self._started_shell: Shell | None = None
        self._runs: list[Run] = []
        """The innermost last. The others wait for a menu that they have opened."""
        self._labels: dict[Code, str] = {}
        self._final_output = ""
        self._on_screen = True

    @property
    def _shell(self) -> Shell:
        assert self._started_shell
        return self._started_shell

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime = runtime
        self._console = console
        try:
            self._started_shell = Shell(self._project, self._arguments, shares_streams=console.real)
        except OSError as error:
            raise MenuError(f"cannot start the shell: {error}") from None
        if self.file.prologue:
            yield from self._act(self.file.prologue, self.file.name, reports_status=False)
        yield runtime.process_menu(self._start)
        yield from self._end_shell("exit")
        return 0

    def _end_shell(self, order: str) -> Step[None]:
        """Wait for the script's traps, and raise ProgramEnded."""
        with self._running("Ending", "captured") as run:
            self._shell.order(order)
            yield from self._serve(run)

    @property
    def fds(self) -> tuple[int, ...]:
        if not (self._started_shell and self._runs):
            return ()
        run = self._runs[-1]
        keyboard = self._console.relayed_fds if run.destination == "terminal" else ()
        return (*self._shell.fds, *run.terminal.fds, *keyboard)

    def close(self) -> None:
        if self._started_shell:
            while self._runs:
                self._runs.pop().terminal.close()
            self._started_shell.close()
            self._started_shell = None
            self._console.release(self._final_output.encode())

    def interrupt(self) -> bool:
        if self._runs and not self._runs[-1].is_in_menu:
            self._runs[-1].terminal.interrupt()
        return True

    def notice_interrupt(self) -> Step[None]:
        yield from self._end_shell("interrupt")

    def set_screen(self, number: int, on: bool) -> Step[None]:
        yield from ()
        if on and not self._on_screen:
            self._console.reclaim()
        elif self._on_screen and not on:
            self._console.relay()
        self._on_screen = on

    # Running a block

    @contextmanager
    def _running(self, title: str, destination: Destination) -> Iterator[Run]:
        """Put a new run on the stack for the block's duration."""
        size = self._console.size if destination == "terminal" else self._runtime.room_for_dialogs
        terminal = ActionTerminal(self._shell.process, self.file.name, size, has_output=destination != "captured")
        run = Run(title, destination, terminal)
        self._runs.append(run)
        try:
            yield run
        finally:
            if run in self._runs:
                self._runs.remove(run)
                run.terminal.close()

    def _run(self, code: Code, title: str, destination: Destination) -> Step[Run]:
        """Run a block to its end, and return the run."""
        with self._running(title, destination) as run:
            if destination == "terminal":
                yield from self.set_screen(0, False)
                self._shell.run_on_terminal(code, run.terminal.output_path)
            elif destination == "pane":
                self._shell.run_in_pane(code, run.terminal.output_path)
            else:
                self._shell.run_captured(code)
            yield from self._serve(run)
        self._runtime.show(None)
        return run

    def _serve(self, run: Run) -> Step[None]:
        """Show a block's output and dialogs until it ends. Raises ProgramEnded if the shell does."""
        while run.status is None:
            ended = self._shell.process.status  # before the reads, so that nothing is missed
            report = self._shell.next_report()
            is_flowing = yield from self._pump(run)
            if report:
                yield from self._take_report(run, *report)
            elif ended is not None:
                yield from self._drain(run)
                if run.output:
                    self._final_output += run.output.printed()
                raise ProgramEnded(ended)
            else:
                for request, dialog in self._shell.listener.dialogs():
                    yield from self._converse(run, request, dialog)
                yield from self._wait(run, 0 if is_flowing else POLL_SECONDS)
        yield from self._drain(run)

    def _wait(self, run: Run, seconds: float) -> Step[None]:
        """Wait for the action. Once it is seen to run, the keys are its own."""
        dialog = self._runtime.dialog
        if not (dialog and self._on_screen):
            yield Wait(seconds=seconds)
        elif (event := (yield Wait("mc-action", seconds))) and run.output and dialog is run.output:
            run.output.take_while_running(event, reads_lines=run.terminal.reads_lines)

    def _take_report(self, run: Run, kind: str, *words: str) -> Step[None]:
        """Act on a report of the shell."""
        if kind == "menu":
            yield from self._open_menu(run, "".join(words))
        elif kind == "stopped":
            if run.destination == "terminal":
                self._console.stop_with_borrower()
            run.terminal.signal(signal.SIGCONT)
        else:  # after a restart, the actions that opened this menu have ended too
            for each in self._runs if kind == "restarted" else [run]:
                each.status = int(words[0])
                each.was_stopped = "stopped" in words

    # Output

    def _pump(self, run: Run) -> Step[bool]:
        """Pass a little output on, and return whether there was any."""
        terminal = run.terminal
        runtime = self._runtime
        terminal.write()
        if run.destination == "terminal":
            return self._relay(run)
        terminal.resize(*runtime.room_for_dialogs)
        is_slow = time.monotonic() - run.started > QUICK_SECONDS and run.destination == "pane"
        if not run.output and (terminal.has_unread_output() or is_slow):
            run.output = self._output_for(run)
        if not run.output:
            return False
        is_flowing = run.output.pump()
        if run.status is None and (runtime.dialog is None or terminal.has_prompted):  # a prompt beats a gauge
            yield from self.set_screen(0, True)
            runtime.show(run.output)
        terminal.has_prompted = False
        return is_flowing

    def _output_for(self, run: Run) -> Output:
        from ...runtime.dialogs.output import Output  # with the emulator, which is slow to import

        return Output(run.title, run.terminal, self._runtime.room_for_dialogs)

    def _relay(self, run: Run) -> bool:
        run.terminal.resize(*self._console.size)
        data = run.terminal.read(1 << 16)
        run.relayed = (run.relayed + data)[-MAX_CAPTURED:]
        self._console.write(data)
        if run.status is None and (typed := self._console.read()):
            run.terminal.write(typed)
        return bool(data)

    def _drain(self, run: Run) -> Step[None]:
        """Show what a block that has ended still had to print."""
        reads = 0
        while reads < _LAST_READS and (yield from self._pump(run)):
            if run.output and run.output.is_behind:
                yield Wait(seconds=0)
            else:
                reads += 1

    def _captured(self, code: Code, title: str) -> Step[list[str]]:
        """Run a block, and return its lines as a terminal would leave them, without their colours."""
        yield from self._run(code, title, "captured")
        text = stripped(self._shell.take_captured(MAX_CAPTURED))
        return [line.rstrip("\r").rpartition("\r")[2].expandtabs() for line in text.removesuffix("\n").split("\n")]

    # Blocks

    def _act(self, code: Code, title: str, reports_status: bool = True) -> Step[bool]:
        """Run a block, and show its result until Enter if it has one. Return whether it succeeded."""
        is_on_terminal = code.endwin and self._console.real
        run = yield from self._run(code, title or "Output", "terminal" if is_on_terminal else "pane")
        self._labels.clear()
        has_failed = bool(run.status and reports_status and not run.was_refused)
        if has_failed or (run.output and not run.output.is_empty):
            output = run.output or self._output_for(run)
            output.finish("Stopped" if run.was_stopped else f"Status {run.status}" if has_failed else "")
            if is_on_terminal:
                output.print(run.relayed.decode(errors="replace") or "It failed.")
            elif output.is_empty:
                output.print("It was stopped." if run.was_stopped else "It failed, and printed nothing.")
            yield from self.set_screen(0, True)
            yield from self._runtime.converse(output)
        return run.status == 0 and not run.was_stopped

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        menu = self.file.by_number[number]
        code = getattr(menu.items[line] if hook == "action" else menu, hook)
        is_watched = self._console.keeps_screen or not self._console.real
        if hook == "display" and not code.endwin:
            self._runtime.say("\n".join((yield from self._captured(code, menu.name))))
            self._labels.clear()
        elif hook == "exit" and code.endwin and is_watched and len(self._runtime.visits) == 1:
            run = yield from self._run(code, menu.name, "pane")  # what it prints on its way out is its result
            self._final_output = run.output.printed() if run.output else ""
        elif hook != "action":
            yield from self._act(code, menu.name, reports_status=False)
        elif not (yield from self._act(code, self._menus[number].label(line) or "")):
            return STAY
        return LEAVE if hook == "action" and menu.items[line].flags & OPT.EXIT else GO_ON

    def _drawn_by(self, code: Code) -> str:
        return self._labels[code]

    def describe(self, number: int) -> Step[Descriptor | None]:
        if not (menu := self.file.by_number.get(number)):
            return None
        for item in menu.items:
            if isinstance(item.label, Code) and item.label not in self._labels:
                self._labels[item.label] = (yield from self._captured(item.label, menu.name))[0]
        fresh = self._descriptor(menu)
        kept = self._menus.setdefault(number, fresh)
        kept.fits_exit_text = True
        kept.has_window = kept.has_window and kept.entries == fresh.entries
        kept.entries = fresh.entries
        return kept

    def attach(self, number: int, window: object) -> Step[None]:
        yield from ()
        self._menus[number].has_window = True

    # Dialogs

    def _converse(self, run: Run, request: Request, dialog: Dialog) -> Step[None]:
        """Show a script's dialog, and send it the answer."""
        yield from self.set_screen(0, True)
        if isinstance(dialog, Progress):
            self._runtime.show(dialog)
            return
        run.terminal.drop_input()
        run.was_refused = not (yield from self._runtime.converse(dialog))
        run.started = time.monotonic()
        yield from self.set_screen(0, run.destination != "terminal")
        if run.was_refused:
            request.reply(1, [])
        else:
            request.reply(0, dialog.answer)

    @contextmanager
    def _paused_for_menu(self, run: Run) -> Iterator[None]:
        """Take a run's window off the screen while a menu that it has opened is shown."""
        window = self._runtime.dialog
        run.is_in_menu = True
        self._runtime.show(None)
        self._labels.clear()
        yield
        run.is_in_menu = False
        run.started = time.monotonic()
        self._runtime.show(window)

    def _open_menu(self, run: Run, name: str) -> Step[None]:
        """Open the menu that a block has asked for, and let the block go on afterwards."""
        is_on_terminal = run.destination == "terminal"
        if name not in self.file.numbers:
            run.output = run.output or self._output_for(run)
            run.output.print("usage: menu NAME, with a menu of this file\r\n")
            self._shell.order("return", 2, is_on_terminal)
            return
        with self._paused_for_menu(run):
            yield self._runtime.process_menu(self.file.numbers[name])
        if run.status is None:
            yield from self.set_screen(0, not is_on_terminal)
            self._shell.order("return", 0, is_on_terminal)
