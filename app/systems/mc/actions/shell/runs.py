"""Runs blocks in the shell, and shows their output and their dialogs meanwhile."""

from __future__ import annotations

import math
import signal
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from .....terminal.lender import Console
from ...language.model import Code
from ...runtime.dialogs.base import Dialog, Progress
from ...runtime.process_menu import Runtime
from ...runtime.steps import QUICK_SECONDS, Step, Wait
from ..ending import ProgramEnded
from .commands import usage
from .process import Shell
from .requests import Request

if TYPE_CHECKING:
    from ...runtime.dialogs.output import Output

POLL_SECONDS = 0.05
PIPE_SECONDS = 0.1
"""How long output is waited for after a block, if the script sends it through a program such as tee."""
MAX_RELAYED = 1 << 16
_LAST_READS = 8
"""How often the terminal is read to catch up with a block. A background job could keep the output coming for ever."""

Destination = Literal["pane", "terminal", "captured"]


@dataclass(eq=False)
class Run:
    """One run of a block."""

    title: str
    destination: Destination
    modes_before: list[Any] | None
    """The terminal's modes, which are put back at the end."""
    started: float = field(default_factory=time.monotonic)
    output: Output | None = None
    """Its window, once it has printed something or has taken a while."""
    gauge: Progress | None = None
    relayed: bytes = b""
    """The end of what it printed on the real terminal."""
    is_in_menu: bool = False
    """Whether it has opened a menu, and waits for that."""
    was_refused: bool = False
    """Whether the user gave no answer to its last dialog."""
    was_stopped: bool = False
    status: int | None = None

    @property
    def printed_output(self) -> Output | None:
        """Its window, if that has any text."""
        return None if self.output is None or self.output.is_empty else self.output


class Runs:
    """The blocks that have not ended, the innermost last. The others wait for a menu that they have opened."""

    def __init__(self, shell: Shell, runtime: Runtime, console: Console, on_menu: Callable[[], None]) -> None:
        """`on_menu` is called when a block opens a menu."""
        self.shell = shell
        self.final_output = ""
        """What to print once the program has ended."""
        self._terminal = shell.terminal
        self._runtime = runtime
        self._console = console
        self._on_menu = on_menu
        self._stack: list[Run] = []
        self._on_screen = True

    @property
    def fds(self) -> tuple[int, ...]:
        return (*self.shell.fds, *self._console.relayed_fds) if self._is_running else ()

    @property
    def _is_running(self) -> bool:
        return bool(self._stack) and not self._stack[-1].is_in_menu

    def interrupt(self) -> None:
        if self._is_running:
            self._terminal.interrupt()

    def set_screen(self, on: bool) -> None:
        """Take the real terminal for the menus, or relay the shell's terminal to it."""
        if on and not self._on_screen:
            self._console.reclaim()
        elif self._on_screen and not on:
            self._console.relay()
        self._on_screen = on

    # Running a block

    def expect(self, title: str, destination: Destination) -> Run:
        """Prepare for whatever the shell is about to do, and return its run. That must be served to its end."""
        run = Run(title, destination, modes_before=self._terminal.modes())
        self._stack.append(run)
        self._terminal.set_discarding(False)
        if destination == "terminal":
            self.set_screen(False)
        self._fit_terminal()
        return run

    def start(self, code: Code, title: str, destination: Destination) -> Run:
        run = self.expect(title, destination)
        if destination == "terminal":
            self.shell.run_on_terminal(code)
        elif destination == "pane":
            self.shell.run_in_pane(code)
        else:
            self.shell.run_captured(code)
        return run

    def serve(self, run: Run, until: float = math.inf) -> Step[bool]:
        """Show a block's output and dialogs, and return whether it has ended. Raises ProgramEnded if the shell has.

        It returns early at the time `until`, unless the block has a window on the screen.
        """
        while run.status is None:
            exit_status = self.shell.process.status  # before the reads, so that nothing is missed
            report = self.shell.next_report()
            is_flowing = self._pump(run)

            if report:
                yield from self._take_report(run, *report)
            elif exit_status is not None:
                yield from self._catch_up(run)
                self.final_output += run.output.printed() if run.output else ""
                raise ProgramEnded(exit_status)
            else:
                yield from self._take_requests(run)
                if time.monotonic() >= until and self._runtime.dialog is None:
                    return False
                yield from self._wait(run, 0 if is_flowing else POLL_SECONDS)

        yield from self._catch_up(run)
        self._finish(run)
        return True

    def _finish(self, run: Run) -> None:
        """Leave the shell's terminal as the block found it."""
        self._stack.remove(run)
        self._terminal.drop_input()
        self._terminal.set_modes(run.modes_before)
        self._terminal.set_discarding(not self._is_running)
        self._runtime.show(None)

    def _wait(self, run: Run, seconds: float) -> Step[None]:
        """Wait for the action. Once it is seen to run, the keys are its own."""
        if not (self._runtime.dialog and self._on_screen):
            yield Wait(seconds=seconds)
        elif event := (yield Wait("mc-action", seconds)):
            self.output_of(run).take_while_running(event, reads_lines=self._terminal.reads_lines)

    def _take_report(self, run: Run, kind: str, *words: str) -> Step[None]:
        """Act on a report of the shell."""
        if kind == "menu":
            yield from self._open_menu(run, "".join(words))
        elif kind == "stopped":
            if run.destination == "terminal":
                self._console.stop_with_borrower()
            self._terminal.signal(signal.SIGCONT)
        else:
            # After a restart, the actions that opened this menu have ended too.
            ended = self._stack if kind == "restarted" else [run]
            for each in ended:
                each.status = int(words[0])
                each.was_stopped = "stopped" in words

            if "piped" in words and run.destination == "pane":
                yield from self._await_piped_output(run)

    def _await_piped_output(self, run: Run) -> Step[None]:
        until = time.monotonic() + PIPE_SECONDS
        while (left := until - time.monotonic()) > 0:
            yield Wait(seconds=0 if self._pump(run) else left)

    def _open_menu(self, run: Run, name: str) -> Step[None]:
        """Open the menu that a block has asked for, and let the block go on afterwards."""
        is_on_terminal = run.destination == "terminal"
        number = self._runtime.program.file.numbers.get(name)
        if number is None:
            self.output_of(run).print(f"{usage('menu')}, with a menu of this file\r\n")
            self.shell.order("return", 2, is_on_terminal)
            return

        yield from self._catch_up(run)
        run.is_in_menu = True
        self._terminal.set_discarding(True)
        self._runtime.show(None)
        self._on_menu()

        yield self._runtime.process_menu(number)
        yield from self._runtime.program.settle()

        run.is_in_menu = False
        run.started = time.monotonic()
        self._terminal.set_discarding(False)
        if run.status is None:
            self.set_screen(not is_on_terminal)
            self.shell.order("return", 0, is_on_terminal)

    # Output

    def output_of(self, run: Run) -> Output:
        """Return a run's window, which is made when it is first needed."""
        run.output = run.output or self._new_output(run)
        return run.output

    def _new_output(self, run: Run) -> Output:
        from ...runtime.dialogs.output import Output  # with the emulator, which is slow to import

        return Output(run.title, self._terminal, self._runtime.room_for_dialogs)

    def _fit_terminal(self) -> None:
        size = self._runtime.room_for_dialogs if self._on_screen else self._console.size
        self._terminal.resize(*size)

    def _pump(self, run: Run) -> bool:
        """Pass a little output on, and return whether there was any."""
        if run.destination != "terminal":
            self.set_screen(True)
        self._terminal.write()
        self._fit_terminal()
        if not self._on_screen:
            return self._relay(run)

        is_slow = time.monotonic() - run.started > QUICK_SECONDS
        if self._terminal.has_unread_output() or (is_slow and run.destination == "pane"):
            self.output_of(run)
        is_flowing = run.output is not None and run.output.pump()

        # A label has a window only for such things as a password prompt. A quick one would merely flash it.
        if run.status is None and (is_slow or run.destination != "captured"):
            if run.gauge:
                self._runtime.show(run.gauge, behind=run.printed_output)
            else:
                self._runtime.show(run.output)
        return is_flowing

    def _relay(self, run: Run) -> bool:
        data = self._terminal.read(1 << 16)
        run.relayed = (run.relayed + data)[-MAX_RELAYED:]
        self._console.write(data)
        if run.status is None and (typed := self._console.read()):
            self._terminal.write(typed)
        return bool(data)

    def _catch_up(self, run: Run) -> Step[None]:
        """Show all that a block has printed so far."""
        reads = 0
        while reads < _LAST_READS and self._pump(run):
            if run.output and run.output.is_behind:
                yield Wait(seconds=0)
            else:
                reads += 1

    # Dialogs

    def _take_requests(self, run: Run) -> Step[None]:
        for request, dialog in self.shell.listener.poll():
            if printed := request.take_printed():
                self.output_of(run).print(printed)

            if isinstance(dialog, Progress):
                yield from self._catch_up(run)
                self.set_screen(True)
                run.gauge = dialog
                self._pump(run)
            elif dialog:
                yield from self._converse(run, request, dialog)

    def _converse(self, run: Run, request: Request, dialog: Dialog) -> Step[None]:
        """Show a script's dialog under what the action has printed, and send it the answer."""
        yield from self._catch_up(run)
        behind = run.printed_output
        if run.relayed and not behind:  # it is on the real terminal, which the dialog's screen is about to hide
            copy = self._new_output(run)
            copy.finish("")
            copy.print(run.relayed.decode(errors="replace"))
            behind = None if copy.is_empty else copy

        self.set_screen(True)
        self._terminal.drop_input()
        run.was_refused = not (yield from self._runtime.converse(dialog, behind))
        run.started = time.monotonic()
        self.set_screen(run.destination != "terminal")

        if run.was_refused:
            request.reply(dialog.refusal_status, [])
        else:
            request.reply(0, dialog.answer)
