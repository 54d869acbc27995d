"""The menus of a file whose blocks are shell: which block runs when, and what its result means."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

from .....core.display.ansi import stripped
from .....core.errors import MenuError
from .....terminal.lender import Console
from ...language.model import OPT, Code
from ...language.project import Project
from ...runtime.descriptor import Descriptor
from ...runtime.process_menu import Runtime
from ...runtime.provider import GO_ON, LEAVE, STAY, Hook
from ...runtime.steps import Step
from ..static import StaticProgram
from .process import Shell
from .runs import Destination, Run, Runs
from .syntax import check_syntax

MAX_CAPTURED = 1 << 16
UNKNOWN_LABEL = "…"


class _LabelRun(NamedTuple):
    code: Code
    run: Run


class ShellProgram(StaticProgram):
    """A program whose blocks are shell."""

    drops_early_keys = drops_keys_before_questions = True

    _runtime: Runtime
    _console: Console

    def __init__(self, project: Project, arguments: Sequence[str] = ()) -> None:
        super().__init__(project)
        check_syntax(project)
        self._project = project
        self._arguments = arguments
        self._started_runs: Runs | None = None
        self._labels: dict[Code, str] = {}
        self._slow_label: _LabelRun | None = None
        """A label that is still running while the menu is shown."""
        self._was_label_stopped = False

    @property
    def _runs(self) -> Runs:
        assert self._started_runs
        return self._started_runs

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime = runtime
        self._console = console
        try:
            shell = Shell(self._project, self._arguments, runtime.room_for_dialogs, shares_streams=console.real)
        except OSError as error:
            raise MenuError(f"cannot start the shell: {error}") from None
        self._started_runs = Runs(shell, runtime, console, on_menu=self._labels.clear)

        opening = self._runs.expect(self.file.shown_name, "pane")
        yield from self._runs.serve(opening)
        yield from self._show_result(opening, reports_status=False)

        yield runtime.process_menu(self._start)
        yield from self._end_shell("exit")
        return 0

    def _end_shell(self, order: str) -> Step[None]:
        """Wait for the script's traps, and raise ProgramEnded."""
        self._runs.interrupt()  # nobody needs a slow label any more
        yield from self.settle()
        run = self._runs.expect("Ending", "captured")
        self._runs.shell.order(order)
        yield from self._runs.serve(run)

    @property
    def fds(self) -> tuple[int, ...]:
        return self._started_runs.fds if self._started_runs else ()

    def close(self) -> None:
        if runs := self._started_runs:
            self._started_runs = None
            runs.shell.close()
            self._console.release(runs.final_output.encode())

    def interrupt(self) -> bool:
        if self._started_runs:
            self._started_runs.interrupt()
        return True

    def notice_interrupt(self) -> Step[None]:
        yield from self._end_shell("interrupt")

    def set_screen(self, number: int, on: bool) -> Step[None]:
        if not on:
            yield from self.settle()
        self._runs.set_screen(on)

    # Blocks

    def _run(self, code: Code, title: str, destination: Destination) -> Step[Run]:
        """Run a block to its end, and return the run."""
        yield from self.settle()
        run = self._runs.start(code, title, destination)
        yield from self._runs.serve(run)
        self._labels.clear()
        return run

    def _captured_lines(self) -> list[str]:
        """Return the lines of a captured block as a terminal would leave them, without their colours."""
        text = stripped(self._runs.shell.take_captured(MAX_CAPTURED))
        return [line.rstrip("\r").rpartition("\r")[2].expandtabs() for line in text.removesuffix("\n").split("\n")]

    def _act(self, code: Code, title: str, reports_status: bool = True) -> Step[bool]:
        """Run a block and show its result. Return whether it succeeded."""
        is_on_terminal = code.endwin and self._console.real
        run = yield from self._run(code, title or "Output", "terminal" if is_on_terminal else "pane")
        yield from self._show_result(run, reports_status)
        return run.status == 0 and not run.was_stopped

    def _show_result(self, run: Run, reports_status: bool) -> Step[None]:
        """Show a block's window until Enter, if it has printed something there or has failed."""
        has_failed = bool(run.status and reports_status and not run.was_refused)
        if not (has_failed or run.printed_output):
            return

        output = self._runs.output_of(run)
        if run.was_stopped:
            output.finish("Stopped")
        elif has_failed:
            output.finish(f"Status {run.status}")
        else:
            output.finish("")

        if output.is_empty and run.destination == "terminal":
            output.print(run.relayed.decode(errors="replace") or "It failed.")
        elif output.is_empty:
            output.print("It was stopped." if run.was_stopped else "It failed, and printed nothing.")
        self._runs.set_screen(True)
        yield from self._runtime.converse(output)

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        menu = self.file.by_number[number]
        code = menu.block(hook, line)
        is_watched = self._console.keeps_screen or not self._console.real

        yield from self.settle()
        if hook == "action" and self._was_label_stopped:  # that Ctrl-C was meant for the action, which was waiting
            return STAY

        if hook == "display" and not code.endwin:
            yield from self._run(code, menu.name, "captured")
            self._runtime.say("\n".join(self._captured_lines()))
        elif hook == "exit" and code.endwin and is_watched and len(self._runtime.visits) == 1:
            run = yield from self._run(code, menu.name, "pane")  # what it prints on its way out is its result
            self._runs.final_output = run.output.printed() if run.output else ""
        elif hook != "action":
            yield from self._act(code, menu.name, reports_status=False)
        elif not (yield from self._act(code, self._menus[number].label(line) or "")):
            return STAY
        elif menu.items[line].flags & OPT.EXIT:
            return LEAVE
        return GO_ON

    # Labels

    def fill_labels(self, number: int, seconds: float) -> Step[bool]:
        menu = self.file.by_number[number]
        until = time.monotonic() + seconds
        self._was_label_stopped = False
        if not (yield from self._serve_label(until)):
            return False

        for item in menu.items:
            if isinstance(item.label, Code) and item.label not in self._labels:
                self._slow_label = _LabelRun(item.label, self._runs.start(item.label, menu.name, "captured"))
                if not (yield from self._serve_label(until)):
                    return False
        return True

    def settle(self) -> Step[None]:
        """Wait for a slow label, since the shell runs one block at a time."""
        yield from self._serve_label(until=math.inf)

    def _serve_label(self, until: float) -> Step[bool]:
        """Serve the label that is running until a time, and return whether none is running any more."""
        label, self._slow_label = self._slow_label, None
        if label is None:
            return True
        if not (yield from self._runs.serve(label.run, until)):
            self._slow_label = label
            return False

        self._was_label_stopped = label.run.was_stopped
        text = self._captured_lines()[0]
        if not label.run.was_stopped:
            self._labels[label.code] = text
        return True

    def _drawn_by(self, code: Code) -> str:
        return self._labels.get(code, UNKNOWN_LABEL)

    def describe(self, number: int) -> Step[Descriptor | None]:
        yield from ()
        if not (menu := self.file.by_number.get(number)):
            return None

        # Keep the cursor from before. New labels may need another width, and so a new window.
        fresh = self._descriptor(menu)
        kept = self._menus.setdefault(number, fresh)
        kept.fits_exit_text = True
        kept.has_window = kept.has_window and kept.entries == fresh.entries
        kept.entries = fresh.entries
        return kept

    def attach(self, number: int, window: object) -> Step[None]:
        yield from ()
        self._menus[number].has_window = True
