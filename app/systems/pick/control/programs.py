"""The commands that actions run."""

from __future__ import annotations

import os
import re
import signal
import subprocess
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from ....core.engine import INTERRUPTED, Outcome
from ....core.errors import MenuError
from ....terminal.lender import Console
from ..catalogue import Catalogue
from ..errors import NoLine, Refused, why_not_started
from ..shell.invocation import Invocation, missing_line
from ..shell.process import Process, describe_failure
from ..state import PickState
from .previewing import Previewing

MAX_OUTPUT = 1 << 20
_QUOTING = re.compile(r"""[\\'"]""")
_HARMLESS = re.compile(r"[\w@%+=:,./ -]*")


class Programs:
    """Runs the commands of reload, execute, become and transform.

    A method that returns False has a command running, and must be called again.
    """

    def __init__(self, state: PickState, previewing: Previewing) -> None:
        self._state = state
        self._previewing = previewing
        self.console = Console()
        self._awaited: Process | None = None
        self._output = b""
        self._was_given_shell_syntax = False
        """Whether the awaited command was given a line that has a meaning to the shell."""

    def close(self) -> None:
        """End the command that is waited for. One of execute-silent is left to finish."""
        if self._awaited and self._awaited.is_read:
            self._awaited.close()
        self._awaited = None

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Report a command that does not run. If it is refused or cannot start, drop the actions that follow it."""
        state = self._state
        try:
            yield
        except NoLine as error:
            if not state.chain.is_event:  # events come all the time, and nobody waits for their answer
                state.report(str(error), is_error=False)
        except (OSError, MenuError) as error:
            if isinstance(error, OSError):
                state.report(f"Not run: {why_not_started(error)}.")
            else:
                state.report(str(error))
            state.perform("bell")
            state.chain.actions.clear()

    # In the background

    def reload(self, command: str, syncs: bool) -> None:
        state = self._state
        chain = self._state.chain
        with self._reporting():
            is_routine = chain.is_event and chain.trigger != "start"  # such as a grep for each new query
            process = Process(Invocation(state, command), allows_status_1=is_routine)
            catalogue = Catalogue(process, state.options, [])
            was_asked_for = not chain.is_event or chain.trigger in ("start", "change")
            state.input.reload(catalogue, syncs=syncs, asked_at=state.now if was_asked_for else None)

    def preview(self, command: str, once: bool = False) -> None:
        """Change the preview's command, for good or until the cursor moves."""
        from ..preview.command import Command

        state = self._state
        if once:
            pane = state.view.pane or state.view.preview_with(None)
            pane.show_once(Command(command, state), state.position.place)
            self._previewing.show(True)
        else:
            state.preview_with(Command(command, state))

    def execute_silently(self, command: str) -> bool:
        return self._await(command, use=None)

    def capture(self, command: str, use: Callable[[str], None], is_empty_without_line: bool = False) -> bool:
        """Run a command to its end, and use what it printed.

        With `is_empty_without_line`, one that is skipped for lack of a line counts as having printed nothing.
        """
        if is_empty_without_line and not self._awaited and missing_line(self._state, command):
            use("")
        return self._await(command, use)

    def _await(self, command: str, use: Callable[[str], None] | None) -> bool:
        """Start a command, or look at it again. Return whether it has ended; `use` then gets its output."""
        with self._reporting():
            if not self._awaited:
                invocation = Invocation(self._state, command)
                self._was_given_shell_syntax = not all(map(_HARMLESS.fullmatch, invocation.lines))
                allows_status_1 = bool(use) or self._state.chain.is_event
                self._awaited = Process(invocation, is_read=bool(use), allows_status_1=allows_status_1)
                self._output = b""
            if not self._has_ended(self._awaited):
                return False

            if failure := self._awaited.failure():
                self._state.report(failure)
            self._awaited.close()
            self._awaited = None
            if use:
                use(self._output.decode(errors="surrogateescape"))
        return True

    def _has_ended(self, process: Process) -> bool:
        is_running = process.is_running  # asked first: it may print its last between the two
        while process.is_read and len(self._output) < MAX_OUTPUT and (data := process.read(1 << 16)):
            self._output += data
        return not is_running or len(self._output) >= MAX_OUTPUT

    def check_printed_commands(self, printed: list[str], printer: str) -> None:
        """Raise Refused if a line's text may have become part of the commands that `transform` printed.

        A command is safe if the printer got only harmless lines, or has it in its own text.
        """
        own_text = _QUOTING.sub("", re.sub(r"(?<!\\)\{", "\0", printer))
        if self._was_given_shell_syntax and not all(_QUOTING.sub("", command) in own_text for command in printed):
            raise Refused("Not run: transform may have put this line into a command. Have it print \\{} instead.")

    # On the terminal

    def execute(self, command: str) -> None:
        """Run a command on the terminal, and go on afterwards."""
        with self._reporting(), Invocation(self._state, command) as invocation:
            try:
                status = self._run_on_terminal(invocation, keeps_output=False)
            finally:
                self.console.reclaim()
                self._previewing.refresh()

            # What it printed is hidden again by now. The user knows of an interrupt already.
            if status not in (0, -signal.SIGINT, INTERRUPTED):
                self._state.report(describe_failure(status))

    def become(self, command: str) -> None:
        """End the picker with a command's output and status in place of its own."""
        state = self._state
        with self._reporting(), Invocation(state, command) as invocation:
            state.close()
            self.close()
            try:
                status = self._run_on_terminal(invocation, keeps_output=True)
            except OSError as error:
                state.finish(Outcome(status=126, message=f"menuapp pick: become: {why_not_started(error)}"))
            else:
                if status < 0:  # a shell reports a signal as 128 plus its number
                    status = 128 - status
                state.finish(Outcome(status=status))
            self.console.release()

    def _run_on_terminal(self, invocation: Invocation, keeps_output: bool) -> int:
        """Return the status. The command is part of this job, so that Ctrl-Z stops both."""
        self.console.lend(os.getpgrp())
        with ExitStack() as stack:
            terminal: int | None = subprocess.DEVNULL
            if self.console.real or not self._state.is_ready:
                with suppress(OSError):
                    terminal = stack.enter_context(open("/dev/tty", "r+b", buffering=0)).fileno()
            stack.enter_context(_leaving_signals_to_the_child())
            output = None if keeps_output else terminal
            return subprocess.run(invocation.words, stdin=terminal, stdout=output, env=invocation.environ).returncode


@contextmanager
def _leaving_signals_to_the_child() -> Iterator[None]:
    """Let Ctrl-C and Ctrl-\\ pass the picker by. An ignored signal would be inherited, so they get a handler."""
    before = {}
    with suppress(ValueError):  # only the main thread can handle signals
        before = {number: signal.signal(number, lambda *_: None) for number in (signal.SIGINT, signal.SIGQUIT)}
        before[signal.SIGTSTP] = signal.signal(signal.SIGTSTP, signal.SIG_DFL)
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
