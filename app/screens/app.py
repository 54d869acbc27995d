"""The application. It alone knows the way to the suite's screens, and imports each when it is first opened."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ..core.display.cells import visible
from ..core.display.theme import load_theme, theme_files
from ..core.engine import Engine
from ..core.errors import MenuError
from ..core.input.keymap import Binding, KeyMap
from ..core.setup import Setup
from .baseapp import BaseApp
from .command import Command

if TYPE_CHECKING:
    from ..core.authoring.reference import Entry


class MenuApp(BaseApp, inherit_bindings=False):
    """The app, with the way to the help, the command palette, the settings and the workbench."""

    def open_help(self, keymaps: Sequence[KeyMap], run: Callable[[str, Binding], None]) -> None:
        from .suite.help import HelpScreen

        def closed(chosen: tuple[str, Binding] | None) -> None:
            if chosen:
                run(*chosen)

        self.push_screen(HelpScreen(keymaps), closed)

    def open_palette(self, commands: Sequence[Command]) -> None:
        from .suite.palette import Palette

        self.push_screen(Palette([*commands, *self._theme_commands()]))

    def _theme_commands(self) -> list[Command]:
        if self.suite_theme is None or self.suite_theme.is_colourless:
            return []
        return [
            Command(f"Theme: {name}", partial(self._try_theme, name), about="for this run") for name in theme_files()
        ]

    def _try_theme(self, name: str) -> None:
        try:
            self.use_theme(load_theme(name))
        except MenuError as error:
            self.notify(visible(str(error)), markup=False, severity="error")

    def open_reference(
        self, kind: type[Setup], name: str | None, keymaps: Sequence[KeyMap], insert: Callable[[Entry], None]
    ) -> None:
        from .suite.reference import ReferenceScreen

        def closed(entry: Entry | None) -> None:
            if entry:
                insert(entry)

        self.push_screen(ReferenceScreen(kind, name, keymaps), closed)

    def open_settings(self) -> None:
        from .suite.settings import SettingsScreen

        self.push_screen(SettingsScreen())

    def open_workbench(self, setup: Setup, running: Engine | None, then: Callable[[Engine | None], None]) -> None:
        from .suite.workbench import WorkbenchScreen

        if setup not in self.edited:
            self.edited.append(setup)
        self.push_screen(WorkbenchScreen(setup, running), then)
