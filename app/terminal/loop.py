"""Runs an engine without Textual: inline to its end, or on the full screen until Textual is ready."""

from __future__ import annotations

import time
from collections.abc import Iterator

from ..core.display.rows import Row
from ..core.engine import BUTTONS, Button, Engine, Outcome, Pointer
from ..core.errors import MenuError
from ..core.files.waiting import readable
from ..core.input.keys import Input, Key, MouseReport, Paste
from .runner import PROGRESS_SECONDS, Runner, Wait
from .tty import Terminal

HOLD_SECONDS = 0.3
"""How long keys stay unread while the engine is busy with earlier ones. They may be meant for the next program."""
QUICK_START_SECONDS = 1.0
"""If the first frame takes longer than this, keys that were typed ahead of it cannot choose anything."""

_WHEEL: tuple[Button, ...] = ("wheel-up", "wheel-down", "none", "none")


class Stage:
    """Draws whatever surrounds an engine's rows. This base class is for the inline display, and adds nothing."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine

    def room(self, columns: int, lines: int) -> tuple[int, int]:
        return columns, lines

    def rows(self, columns: int, lines: int) -> list[Row]:
        return self.engine.rows()

    def cursor(self) -> tuple[int, int] | None:
        return self.engine.cursor()

    def defers(self, typed: Input) -> bool:
        """Return whether this input, and all after it, must be left for Textual."""
        return False


class Loop:
    """Runs an engine on the terminal.

    Iterating gives each wait in turn, so the caller chooses how to wait, and may stop between any two.
    """

    def __init__(self, stage: Stage, terminal: Terminal, waiting_since: float) -> None:
        """Prepare to run a stage's engine. `waiting_since` is when the user began to wait for the first frame."""
        self._waiting_since = waiting_since
        self._stage = stage
        self._engine = stage.engine
        self._terminal = terminal
        self._runner = Runner(stage.engine, self._draw, terminal.perform)
        self._size = (0, 0)
        self._is_stale = True
        self._started = False
        self._read_at = 0.0
        self._answered_at = 0.0
        """When the engine was last seen to have handled every key."""

    @property
    def outcome(self) -> Outcome | None:
        """The engine's outcome, once it has one. If the engine ended with a MenuError, that is raised."""
        if isinstance(self._runner.result, MenuError):
            raise self._runner.result
        return self._runner.result

    @property
    def is_deferring(self) -> bool:
        """Whether some input is waiting that the stage cannot serve."""
        return bool(self._terminal.unread) and self._stage.defers(self._terminal.unread[0])

    def __iter__(self) -> Iterator[Wait]:
        terminal = self._terminal
        runner = self._runner
        terminal.on_change = self._mark_stale
        while True:
            if self._is_stale:
                runner.act(self._fit)
            if runner.result is not None:
                return
            if self._engine.ready and not self._started:
                self._start()
                continue

            work = runner.wait()
            work_at = None
            if work.seconds is not None:
                work_at = time.monotonic() + work.seconds
            yield self._with_input(work)

            # The caller has waited. Find out what ended the wait.
            ready = readable([terminal.signals.fd, *work.fds])
            if terminal.signals.fd in ready:
                terminal.handle_signals()
                continue  # nothing may be drawn at the old size
            if self._has_input():
                runner.act(self._serve)
            if ready or (work_at is not None and work_at <= time.monotonic()):
                runner.work()

    def _start(self) -> None:
        """Take the terminal over for the first frame.

        Until now it was left alone, since whatever produces the input may be asking for a password.
        """
        self._started = self._is_stale = True
        if not self._terminal.lent:
            self._terminal.enter()
        self._answered_at = time.monotonic()
        if self._terminal.listens and self._answered_at - self._waiting_since > QUICK_START_SECONDS:
            self._drop_blind_choices()
        self._runner.act(self._serve)

    def _drop_blind_choices(self) -> None:
        """Drop the keys typed so far that would choose what nobody has seen."""
        for typed in self._terminal.read_typed_ahead():
            if not (isinstance(typed, Key) and self._engine.chooses(typed.name)):
                self._terminal.unread.append(typed)

    # Output

    def _mark_stale(self) -> None:
        self._is_stale = True

    def _fit(self, now: float) -> None:
        self._is_stale = False
        if self._size != (size := self._terminal.size):
            self._size = size
            self._engine.resize(*self._stage.room(*size))

    def _draw(self) -> None:
        if self._started and self._engine.outcome is None:
            self._terminal.paint(self._stage.rows(*self._size), self._stage.cursor())

    # Input

    @property
    def _is_listening(self) -> bool:
        return self._started and self._terminal.listens and self._engine.outcome is None and not self.is_deferring

    @property
    def _hold_left(self) -> float:
        """How much longer keys stay unread, while the engine is still busy with earlier ones."""
        if self._engine.takes_keys or self._terminal.keys.undecided:
            return 0
        return self._answered_at + HOLD_SECONDS - time.monotonic()

    @property
    def _escape_left(self) -> float | None:
        """How much longer a lone Esc waits for the rest of a sequence."""
        terminal = self._terminal
        if not terminal.keys.undecided:
            return None
        return self._read_at + terminal.escape_seconds - time.monotonic()

    def _with_input(self, work: Wait) -> Wait:
        """Return the engine's wait, with the terminal's signals and keys added."""
        terminal = self._terminal
        wait = work._replace(fds=(*work.fds, terminal.signals.fd))
        if not self._is_listening:
            return wait
        if terminal.unread:
            return wait.at_most(0)
        if (hold := self._hold_left) > 0:
            return wait.at_most(hold)
        return wait._replace(fds=(*wait.fds, terminal.fd)).at_most(self._escape_left)

    def _has_input(self) -> bool:
        if not self._is_listening:
            return False
        escape_left = self._escape_left
        escape_is_due = escape_left is not None and escape_left <= 0
        return bool(self._terminal.unread) or escape_is_due or (self._hold_left <= 0 and self._terminal.readable())

    def _serve(self, start: float) -> None:
        """Hand the waiting input to the engine.

        It is read a byte at a time, so that whatever follows the last key is left for the next program.
        """
        terminal = self._terminal
        while self._has_input() and time.monotonic() - start < PROGRESS_SECONDS:
            if terminal.unread:
                self._handle(terminal.unread.pop(0), time.monotonic())
            elif terminal.readable():
                self._read_at = time.monotonic()
                if self._engine.takes_keys:
                    self._answered_at = self._read_at
                terminal.unread += terminal.read(4096 if terminal.keys.in_paste else 1)
            else:  # nothing has followed an Esc in time
                terminal.unread += terminal.keys.flush()

    def _handle(self, typed: Input, now: float) -> None:
        engine = self._engine
        if isinstance(typed, Paste):
            engine.paste(typed.text, now)
        elif isinstance(typed, Key) and engine.wants(typed.name):
            engine.press_raw(typed, now)
        elif isinstance(typed, MouseReport) and typed.pressed and not typed.is_move:
            buttons = _WHEEL if typed.is_wheel else BUTTONS
            button = buttons[typed.button]
            y = typed.y - self._terminal.window_top()
            if button != "none" and 0 <= y < len(engine.rows()):
                engine.point(Pointer(typed.x, y, button, ctrl=typed.ctrl), now)
