"""A menu file whose actions are compiled C, running in a child process."""

from __future__ import annotations

import os
import re
import signal
from collections.abc import Sequence
from enum import IntEnum
from typing import Literal

from ....terminal.lender import Console
from ..compiler.build import Build
from ..language.project import Project
from ..language.source import Place
from ..runtime.descriptor import Descriptor, Entry
from ..runtime.process_menu import Runtime
from ..runtime.provider import Hook
from ..runtime.steps import Step, Wait
from ..runtime.window import Window
from .curses_calls import INTERRUPTED, CursesCalls
from .ending import ProgramEnded, ProgramFailed
from .program import Program
from .wire import Message, Wire

REPLY_SECONDS = 0.01
"""Most orders are answered in microseconds. Waiting this long for them saves a turn of the event loop each."""
POLL_SECONDS = 0.05
_MESSAGES_PER_TURN = 200

Order = IntEnum(
    "Order", "RETURN DESCRIBE STORE ATTACH RESUME ENDWIN EXPAND DISPLAY ACTION DRAW FREE EXIT ROW NOTHING", start=0
)


class NativeProgram(Program):
    """The compiled actions. A program that was built with the real curses sends no message, and keeps the terminal."""

    can_always_go_back = False  # its code may rely on a choice having been made

    _wire: Wire
    _runtime: Runtime
    _console: Console
    _curses: CursesCalls

    def __init__(self, project: Project, build: Build, arguments: Sequence[str] = ()) -> None:
        self.file = project.menus
        self.notices = () if build.has_real_curses else build.notices
        self._build = build
        self._arguments = [os.path.splitext(os.path.basename(self.file.name))[0], *arguments]
        self._environ = {"MENUAPP_START": str(project.first_menu()), "MENUAPP_PROGRAM": self._arguments[0]}

        self._life: Literal["unstarted", "running", "exited", "closed"] = "unstarted"
        self._on_screen = False
        self._was_idle = False
        """Whether the last Ctrl-C came while the program only waited for a key."""

        self._made_at: dict[int, str] = {}
        """The file and line of the new_menu() call that made each dynamic menu."""
        self._handles: dict[int, int] = {}
        """For each open menu, the number under which the C code knows its window."""
        self._entries: list[Entry] = []
        self._described: Descriptor | None = None
        self._messages = 0

    @property
    def _has_child(self) -> bool:
        return self._life in ("running", "exited")

    @property
    def fds(self) -> tuple[int, ...]:
        return (self._wire.fd,) if self._has_child and not self._wire.hung_up else ()

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime = runtime
        self._console = console
        self._curses = CursesCalls(runtime)

        if self._build.has_real_curses:
            console.lend(os.getpgrp(), "".join(f"menuapp mc: {each}\n" for each in self._build.notices).encode())
        self._wire = Wire(self._build.executable, self._arguments, self._environ, console.real)
        self._life = "running"
        console.lend(self._wire.child.group)

        while True:
            yield from self._serve()  # ends with ProgramEnded

    def close(self) -> None:
        if self._has_child:
            has_exited = self._life == "exited"
            self._life = "closed"
            output = self._wire.take_output()
            if not has_exited:  # a program that has exited may have left background jobs on purpose
                self._wire.child.hang_up()
            self._wire.child.reap_in_background()
            self._wire.close()
            self._console.release(output)
        self._build.discard()

    def interrupt(self) -> bool:
        """Send the program SIGINT. Its own handler decides what follows, if it has one."""
        if self._has_child:
            self._wire.child.signal(signal.SIGINT)
        return self._has_child

    def notice_interrupt(self) -> Step[None]:
        """Let the program take the signal.

        It holds that back while it waits for an order, so that a handler can call curses.
        """
        self._was_idle = True
        yield from self._order(Order.NOTHING, 0)
        self._was_idle = False

    def place_of(self, number: int, hook: Hook, line: int) -> Place | str:
        return self._made_at.get(number) or super().place_of(number, hook, line)

    # Orders to the child

    def _send(self, *numbers: int) -> None:
        self._wire.send(*numbers, size=(self._runtime.canvas.height, self._runtime.canvas.width))

    def _order(self, order: Order, number: int, *fields: int) -> Step[int]:
        """Send an order about a menu, and return its result."""
        self._send(order, number, *fields)
        return (yield from self._serve())

    def describe(self, number: int) -> Step[Descriptor | None]:
        self._entries = []
        self._described = None
        yield from self._order(Order.DESCRIBE, number)
        return self._described

    def store(self, number: int, menu: Descriptor) -> Step[None]:
        yield from self._order(Order.STORE, number, menu.cursor, menu.top, menu.h)

    def attach(self, number: int, window: Window | None) -> Step[None]:
        self._curses.windows.pop(self._handles.pop(number, 0), None)
        if window:
            self._handles[number] = self._curses.register(window, has_keypad=True)
        yield from self._order(Order.ATTACH, number, self._handles.get(number, 0))

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        return self._order(Order[hook.upper()], number, line)

    def free_expanded(self, number: int) -> Step[None]:
        yield from self._order(Order.FREE, number)

    def set_screen(self, number: int, on: bool) -> Step[None]:
        if on != self._on_screen:
            yield from self._order(Order.RESUME if on else Order.ENDWIN, number)

    def message_row(self, number: int) -> Step[int]:
        return self._order(Order.ROW, number)

    # Requests from the child

    def _serve(self) -> Step[int]:
        """Carry out the child's requests until it has done what it was told, and return its result."""
        while True:
            name, fields = yield from self._receive()

            match name:
                case "done":
                    return int(fields[0])
                case "item":
                    self._entries.append(Entry(*fields))
                case "menu":
                    self._described = Descriptor(*fields)
                    self._described.entries = self._entries
                case "made":
                    number, path, line = fields
                    file = re.sub(r".*/new-\w+/hosted/", "", path)  # tcc puts the build's directory in front
                    self._made_at[number] = f"{file}:{line}"
                case "process":
                    yield self._runtime.process_menu(fields[0])
                    self._send(Order.RETURN)
                case "endwin" if self._console.keeps_screen and not self._runtime.visits:
                    self._send(1)  # what it prints on its way out is its result
                case "resume" | "endwin":
                    self._switch_screen(name == "resume")
                    self._send(0)
                case "getch":
                    key = yield from self._curses.getch(*fields)
                    self._send(key)
                    self._was_idle = key == INTERRUPTED
                case _:
                    self._send(*self._curses.call(name, fields))

    def _switch_screen(self, on: bool) -> None:
        self._on_screen = on
        if on:
            self._console.reclaim()
        else:
            self._console.lend(self._wire.child.group, self._wire.take_output())

    def _receive(self) -> Step[Message]:
        """Wait for the child's next message. Raises ProgramEnded or ProgramFailed if it has ended."""
        self._messages += 1
        if self._messages % _MESSAGES_PER_TURN == 0:
            yield Wait(seconds=0)  # a program that draws without end must not shut Ctrl-C out

        wire = self._wire
        seconds = REPLY_SECONDS
        borrowed = False
        while True:
            try:
                message = wire.receive(seconds)
            except ValueError:
                raise ProgramFailed(f"{self._runtime.whereabouts()} wrote to a file it does not own", 1) from None
            if message:
                if borrowed:
                    self._console.reclaim()
                return message

            # A child that has closed the pipe is about to end, so that is worth a short wait.
            if (status := wire.child.status(2 * REPLY_SECONDS if wire.hung_up else 0)) is not None:
                raise self._ending(status)
            if (stop := wire.child.stop_signal()) and self._on_screen and not borrowed:
                self._lend_unasked(stop)
                borrowed = True
            elif stop:
                self._console.stop_with_borrower()

            seconds = 0
            yield Wait(seconds=POLL_SECONDS)

    def _lend_unasked(self, stop: int) -> None:
        """Lend the terminal to a child that was stopped for using it without endwin().

        A bare getchar() wants only a key, under the screen as it is.
        """
        if (printed := self._wire.take_output()) or stop != signal.SIGTTIN:
            self._console.lend(self._wire.child.group, printed)
        else:
            self._console.share(self._wire.child.group)

    def _ending(self, status: int) -> Exception:
        """Return the exception for a child that has ended with this status. A negative one is a signal's number."""
        if status >= 0:
            self._life = "exited"
            return ProgramEnded(status)
        if -status == signal.SIGINT and (self._was_idle or self._build.has_real_curses):
            return ProgramEnded(128 - status)
        if -status == signal.SIGINT:
            return ProgramFailed(f"{self._runtime.whereabouts()} was interrupted", 128 - status)
        crash = f"{self._runtime.whereabouts()} crashed: {signal.strsignal(-status)}"
        return ProgramFailed("\n".join([crash, *self.notices]), 128 - status)
