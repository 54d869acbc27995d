"""A menu file whose actions are compiled C, running in a child process."""

from __future__ import annotations

import os
import re
import signal
from collections.abc import Sequence
from enum import IntEnum

from ....core.errors import MenuError
from ....terminal.lender import Console
from ..language.project import Project
from ..language.source import Place
from ..runtime.canvas import Window
from ..runtime.descriptor import Descriptor, Entry
from ..runtime.process_menu import Hook, Program, Runtime, Step, Wait
from .curses_calls import CursesCalls
from .wire import Child, Message

PATIENCE = 0.01
"""Most orders are answered in microseconds. Waiting this long for them saves a turn of the event loop each."""
POLL_SECONDS = 0.2
_MESSAGES_PER_TURN = 200

Order = IntEnum("Order", "RETURN DESCRIBE STORE ATTACH RESUME ENDWIN EXPAND DISPLAY ACTION DRAW FREE EXIT ROW", start=0)


class ProgramEnded(Exception):
    def __init__(self, status: int) -> None:
        self.status = status


class ProgramFailed(MenuError):
    located = True

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


class NativeProgram(Program):
    _child: Child
    _runtime: Runtime
    _console: Console
    _curses: CursesCalls

    def __init__(self, project: Project, executable: str, arguments: Sequence[str] = ()) -> None:
        self.file = project.menus
        self._executable = executable
        self._arguments = [os.path.splitext(os.path.basename(self.file.name))[0], *arguments]
        self._environ = {"MENUAPP_START": str(project.first_menu()), "MENUAPP_PROGRAM": self._arguments[0]}
        self._running = self._finished = self._on_screen = False
        self._made_at: dict[int, str] = {}
        self._handles: dict[int, int] = {}
        self._entries: list[Entry] = []
        self._described: Descriptor | None = None
        self._messages = 0

    @property
    def fd(self) -> int | None:
        return self._child.fd if self._running and not self._child.hung_up else None

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime, self._console, self._curses = runtime, console, CursesCalls(runtime)
        try:
            self._child = Child(self._executable, self._arguments, self._environ, console.real)
        except OSError as error:
            raise MenuError(f"cannot run {self._executable}: {error.strerror}") from None
        self._running = True
        console.lend(self._child.group)
        while True:
            yield from self._serve()  # ends with ProgramEnded

    def close(self) -> None:
        if self._running:
            self._running = False
            output = self._child.take_output()
            self._child.close(spare_others=self._finished)
            self._console.release(output)

    def place_of(self, number: int, hook: Hook, line: int) -> Place | str:
        return self._made_at.get(number) or super().place_of(number, hook, line)

    # Orders to the child

    def _send(self, *numbers: int) -> None:
        self._child.send(*numbers, size=(self._runtime.canvas.height, self._runtime.canvas.width))

    def _order(self, order: Order, number: int, *fields: int) -> Step[int]:
        self._send(order, number, *fields)
        return (yield from self._serve())

    def describe(self, number: int) -> Step[Descriptor | None]:
        self._entries, self._described = [], None
        yield from self._order(Order.DESCRIBE, number)
        return self._described

    def store(self, number: int, menu: Descriptor) -> Step[None]:
        yield from self._order(Order.STORE, number, menu.cursor, menu.top, menu.h)

    def attach(self, number: int, window: Window | None) -> Step[None]:
        self._curses.windows.pop(self._handles.pop(number, 0), None)
        if window:
            self._handles[number] = self._curses.register(window)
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
        """Carry out its requests until it has done what it was told."""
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
                    file = re.sub(r".*/builds/new-\w+/", "", fields[1])  # tcc puts the build's folder in front
                    self._made_at[fields[0]] = f"{file}:{fields[2]}"
                case "process":
                    yield self._runtime.process_menu(fields[0])
                    self._send(Order.RETURN)
                case "endwin" if self._console.keeps_screen and not self._runtime.visits:
                    self._send(1)  # what it prints on its way out is its result
                case "resume" | "endwin":
                    self._switch_screen(name == "resume")
                    self._send(0)
                case "getch":
                    self._send((yield from self._curses.getch(fields[0])))
                case _:
                    if (answer := self._curses.call(name, fields)) is not None:
                        self._send(answer)

    def _switch_screen(self, on: bool) -> None:
        self._on_screen = on
        if on:
            self._console.reclaim()
        else:
            self._console.lend(self._child.group, self._child.take_output())

    def _receive(self) -> Step[Message]:
        self._messages += 1
        if self._messages % _MESSAGES_PER_TURN == 0:
            yield Wait(seconds=0)  # a program that draws without end must not shut Ctrl-C out
        patience, borrowed = PATIENCE, False
        while True:
            try:
                message = self._child.receive(patience)
            except ValueError:
                raise ProgramFailed(f"{self._runtime.whereabouts()} wrote to a file it does not own", 1) from None
            if message:
                if borrowed:
                    self._console.reclaim()
                return message
            if (status := self._child.status()) is not None:
                raise self._ending(status)
            if (stopped := self._child.stopped()) and self._on_screen and not borrowed:
                # It reached for the terminal without endwin(), as a bare getchar() does.
                self._console.lend(self._child.group, self._child.take_output())
                borrowed = True
            elif stopped:
                self._console.stop_with_borrower()
            patience = 0
            yield Wait(seconds=POLL_SECONDS)

    def _ending(self, status: int) -> Exception:
        if status >= 0:
            self._finished = True
            return ProgramEnded(status)
        what = "was interrupted" if -status == signal.SIGINT else f"crashed: {signal.strsignal(-status)}"
        return ProgramFailed(f"{self._runtime.whereabouts()} {what}", 128 - status)
