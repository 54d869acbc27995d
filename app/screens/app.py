"""The application. It alone knows the way to the suite's screens, and imports each when it is first opened."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..core.engine import Engine
from ..core.input.keymap import KeyMap
from ..core.setup import Setup
from .baseapp import BaseApp


class MenuApp(BaseApp, inherit_bindings=False):
    """The app, with the way to the help, the settings and the workbench."""

    def open_help(self, keymaps: Sequence[KeyMap]) -> None:
        from .suite.help import HelpScreen

        self.push_screen(HelpScreen(keymaps))

    def open_settings(self) -> None:
        from .suite.settings import SettingsScreen

        self.push_screen(SettingsScreen())

    def open_workbench(self, setup: Setup, running: Engine | None, then: Callable[[Engine | None], None]) -> None:
        from .suite.workbench import WorkbenchScreen

        if setup not in self.edited:
            self.edited.append(setup)
        self.push_screen(WorkbenchScreen(setup, running), then)
