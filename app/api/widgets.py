"""The widgets for menu files, completion and the menu bar."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.geometry import Size
from textual.message import Message

from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..systems.mc.engine import Menus
from ..widgets.clipboard import AppClipboard
from .guestwidget import SystemWidget
from .menus import Actions, Path, python_program

TERMINAL_ROWS = 24


class _Restarting(SystemWidget):
    """A widget whose engine is closed when it is unmounted. If it is mounted again, it starts a new one."""

    def __init__(
        self, fresh: Callable[[], Engine], name: str | None, id: str | None, classes: str | None, disabled: bool
    ) -> None:
        super().__init__(fresh(), name, id, classes, disabled)
        self._fresh = fresh
        self._is_spent = False

    def compose(self) -> ComposeResult:
        # A widget can be mounted again, and then needs a new engine.
        if self._is_spent:
            self._view.swap(self._fresh())
        self._is_spent = True
        return super().compose()


class MenuFile(_Restarting):
    """A .mc file with Python actions. The arguments are those of `run_mc`."""

    @dataclass
    class Selected(Message):
        menu_file: MenuFile
        menu: str
        item: str

        @property
        def control(self) -> MenuFile:
            return self.menu_file

    @dataclass
    class Closed(Message):
        """The first menu was left."""

        menu_file: MenuFile

        @property
        def control(self) -> MenuFile:
            return self.menu_file

    def __init__(
        self,
        path: Path,
        actions: Actions | None = None,
        *,
        start: str | None = None,
        messages: Path | None = None,
        name: str | None = None,
        id: str | None = None,
        classes: str | None = None,
        disabled: bool = False,
    ) -> None:
        def fresh() -> Menus:
            program = python_program(path, actions or {}, start, messages)
            engine = Menus(program)
            engine.runtime.on_choice = lambda menu, item: self.post_message(self.Selected(self, menu, item))
            self._rows_needed = program.rows_needed
            return engine

        super().__init__(fresh, name, id, classes, disabled)

    def _most_rows(self, container: Size, viewport: Size) -> int:
        return min(self._rows_needed, super()._most_rows(container, viewport))

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Closed(self))


class Completer(SystemWidget):
    """A command line that completes from `matches`, or else from file names."""

    @dataclass
    class Selected(Message):
        """The user pressed Enter on the line. Its words are quoted for a shell. The completer then starts again."""

        completer: Completer
        line: str

        @property
        def control(self) -> Completer:
            return self.completer

    def __init__(
        self,
        matches: Iterable[str] | None = None,
        *,
        line: str = "",
        name: str | None = None,
        id: str | None = None,
        classes: str | None = None,
        disabled: bool = False,
    ) -> None:
        from ..systems.complist.engine import Complist
        from ..systems.complist.matching.matches import Candidate
        from ..systems.complist.matching.sources import Files, Listed
        from ..systems.complist.settings import Settings

        listed = Listed("matches")
        for match in filter(None, matches or ()):
            listed.add(Candidate(match))
        settings = Settings.from_environment(os.environ)._replace(line=line)
        self._fresh: Callable[[], Engine] = lambda: Complist(settings, Files(os.environ) if matches is None else listed)
        super().__init__(self._fresh(), name, id, classes, disabled)

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Selected(self, outcome.choices[0]))
        self._view.swap(self._fresh())


class MenuBarTerminal(_Restarting):
    """menubar: the bars of a menu file, over `command` or the user's shell."""

    @dataclass
    class Selected(Message):
        """The user chose an item, or one of the four arrows on the bar. `menu` is a path such as "File/Recent"."""

        terminal: MenuBarTerminal
        menu: str
        item: str

        @property
        def control(self) -> MenuBarTerminal:
            return self.terminal

    @dataclass
    class Closed(Message):
        """The program has ended."""

        terminal: MenuBarTerminal
        status: int

        @property
        def control(self) -> MenuBarTerminal:
            return self.terminal

    def __init__(
        self,
        path: Path,
        command: Sequence[str] = (),
        *,
        name: str | None = None,
        id: str | None = None,
        classes: str | None = None,
        disabled: bool = False,
    ) -> None:
        from ..systems.menubar.engine import MenuBar
        from ..systems.menubar.launch import load, new_session, shell

        if isinstance(command, str):
            raise TypeError("command is a list of strings, not one string")
        command = command or shell()
        if not shutil.which(command[0]):
            raise MenuError(f"{command[0]}: no such program")

        def fresh() -> MenuBar:
            session = new_session()
            session.outer = AppClipboard(self)
            session.report(load(session.interpreter, os.fspath(path)))
            engine = MenuBar(session, command, "plain")
            engine.on_choice = lambda menu, item: self.post_message(self.Selected(self, menu, item))
            return engine

        super().__init__(fresh, name, id, classes, disabled)

    def _most_rows(self, container: Size, viewport: Size) -> int:
        return min(TERMINAL_ROWS, super()._most_rows(container, viewport))

    def _has_use_for(self, key: str) -> bool:
        return self._view.engine.outcome is None and self._view.engine.has_use_for(key)

    def _ended(self, outcome: Outcome) -> None:
        self.post_message(self.Closed(self, outcome.status))
