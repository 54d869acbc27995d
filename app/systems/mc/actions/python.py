"""A menu file whose blocks call Python functions."""

from __future__ import annotations

import ast
import asyncio
import os
import re
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial

from ....terminal.lender import Console
from ..language.model import MC, OPT, Code, MenuDefinition
from ..language.project import Project
from ..language.source import Diagnostic, SourceError
from ..runtime.descriptor import Descriptor, Entry
from ..runtime.dialogs.base import Dialog, Progress
from ..runtime.process_menu import Runtime
from ..runtime.provider import GO_ON, LEAVE, Hook
from ..runtime.steps import Step, Wait
from .performer import Pending, Performer
from .static import STRING, StaticProgram

POLL_SECONDS = 0.02
PRINTED_LINES = 3
_CALL = re.compile(rf"\s*(?P<name>[A-Za-z_]\w*)\s*\((?P<arguments>(?:{STRING}|[^()\"])*)\)\s*(?:;|\Z)")


@dataclass(frozen=True)
class Item:
    """A line of a `Menu`. A function in place of the text is asked anew each time the menu is drawn."""

    text: str | Callable[[], str]
    action: Callable[[], object] | None = None
    exit: bool = False
    """Whether to leave the menu after the action."""


@dataclass(frozen=True)
class Menu:
    """A menu made at run time. An action opens it by returning it."""

    title: str
    items: Sequence[Item]
    exit_text: str | None = "Exit"
    """None for a menu without an exit line."""


_Call = Callable[[], object] | int
"""A function with its arguments, or the number of a menu to open."""


class PythonProgram(StaticProgram):
    """A program whose blocks are calls of Python functions."""

    drops_early_keys = True

    _runtime: Runtime
    _console: Console

    def __init__(self, project: Project, functions: Mapping[str, Callable[..., object]]) -> None:
        super().__init__(project)
        self._functions = functions
        self._made: dict[int, Menu] = {}
        self.performer = Performer()
        self._pending: Pending | None = None
        self._on_screen = True

        self._blocks: dict[Code, list[_Call]] = {}
        errors = []
        for code in (code for menu in self.file.menus.values() for code in menu.code()):
            try:
                self._blocks[code] = self._calls(code.text)
            except ValueError as error:
                errors.append(Diagnostic(code.place, str(error)))
        if errors:
            raise SourceError(errors)

    @property
    def rows_needed(self) -> int:
        """The height of the file's tallest menu, with a row for a message above it and one below."""
        return max(map(self._height, self.file.menus.values())) + 2

    def _height(self, menu: MenuDefinition) -> int:
        rows = len(menu.items) + 3  # with the exit line and the two borders
        if title := self._text(menu.settings.title):
            rows += title.count("\n") + 2  # with the empty row under it
        return rows

    def _calls(self, text: str) -> list[_Call]:
        """Read a block. Raises ValueError unless it holds only calls of known functions, with literal arguments."""
        # Remove the comments. Strings are matched too, so that a // inside one stays.
        text = re.sub(rf"({STRING})|/\*(?s:.*?)\*/|//.*", lambda found: found[1] or " ", text).rstrip()

        calls: list[_Call] = []
        at = 0
        while at < len(text):
            if not (found := _CALL.match(text, at)):
                raise ValueError('with Python actions, a block holds only calls, such as order("tea", 2);')
            calls.append(self._parse_call(found["name"], found["arguments"].strip()))
            at = found.end()
        return calls

    def _parse_call(self, name: str, arguments: str) -> _Call:
        menu = re.fullmatch(r"MENU_(\w+)(?:\s*,\s*\w+)?", arguments)
        if name == "process_menu" and menu and menu[1] in self.file.menus:
            return self.file.numbers[menu[1]]
        if name not in self._functions:
            raise ValueError("there is no such menu" if menu else f"there is no action named {name!r}")

        try:
            return partial(self._functions[name], *ast.literal_eval(f"[{arguments}]"))
        except (ValueError, SyntaxError, TypeError):
            raise ValueError(f"the arguments of {name} must be strings or numbers") from None

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime = runtime
        self._console = console
        yield runtime.process_menu(self._start)
        return 0

    def _drawn_by(self, code: Code) -> str:
        return "".join(str(self.performer.call(call)) for call in self._blocks[code] if callable(call))

    def describe(self, number: int) -> Step[Descriptor | None]:
        yield from ()
        if made := self._made.get(number):
            flags = MC.SCROLL | MC.SUBMENU
            if made.exit_text is None:
                flags |= MC.NOEXITOPT
            fresh = Descriptor(
                made.title, exit_text=made.exit_text, flags=flags, entries=[*map(self._entry, made.items)]
            )
        elif number in self.file.by_number:
            fresh = self._descriptor(self.file.by_number[number])
        else:
            return None

        # Keep the cursor from before, but take the new labels.
        menu = self._menus.setdefault(number, fresh)
        menu.entries = fresh.entries
        return menu

    def set_screen(self, number: int, on: bool) -> Step[None]:
        yield from ()
        if on and not self._on_screen:
            self._console.reclaim()
        elif self._on_screen and not on:
            self._console.lend(os.getpgrp())
        self._on_screen = on

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        if made := self._made.get(number):
            calls: list[_Call] = list(filter(None, [made.items[line].action]))
            leaves = made.items[line].exit
        else:
            menu = self.file.by_number[number]
            calls = self._blocks[menu.block(hook, line)]
            leaves = hook == "action" and bool(menu.items[line].flags & OPT.EXIT)

        for call in calls:
            if isinstance(call, int):
                yield self._runtime.process_menu(call)
                continue

            result = yield from self._run(call, number)
            if printed := self.performer.printed().rstrip():
                self._runtime.say("\n".join(printed.splitlines()[-PRINTED_LINES:]))

            if isinstance(result, Menu):
                yield from self._open(result)
            elif isinstance(result, str):
                self._runtime.say(result)
            else:
                leaves = leaves or result is True
        return LEAVE if leaves else GO_ON

    def _run(self, function: Callable[[], object], number: int) -> Step[object]:
        """Run a function to its end, serving its dialogs meanwhile, and return its result."""
        self._pending = pending = self.performer.start(function)
        while not pending.done():
            if self.performer.wants_terminal:
                yield from self.set_screen(number, False)
                self.performer.give_terminal()
            if asked := self.performer.next_dialog():
                yield from self._serve(number, *asked)
            else:
                yield Wait(seconds=POLL_SECONDS)
        self._runtime.show(None)
        return pending.result()

    def _serve(self, number: int, dialog: Dialog, answer: Future[bool]) -> Step[None]:
        yield from self.set_screen(number, True)
        if isinstance(dialog, Progress):
            self._runtime.show(dialog)
        else:
            answer.set_result((yield from self._runtime.converse(dialog)))

    def close(self) -> None:
        self.performer.is_over = True
        if isinstance(self._pending, asyncio.Future):
            self._pending.cancel()

    def _entry(self, item: Item) -> Entry:
        text = str(self.performer.call(item.text)) if callable(item.text) else item.text
        return Entry(text, flags=OPT.EXIT if item.exit else 0, has_action=item.action is not None)

    def _open(self, menu: Menu) -> Step[None]:
        number = len(self.file.numbers) + len(self._made) + 1
        self._made[number] = menu
        yield self._runtime.process_menu(number)
        del self._made[number], self._menus[number]
