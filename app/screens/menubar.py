"""menubar's screen."""

from __future__ import annotations

from ..core.engine import Engine
from ..systems.menubar.engine import MenuBar
from ..terminal.outer import Outer, OuterTerminal
from ..widgets.clipboard import AppClipboard
from ..widgets.engineview import TrackingView
from .system import SystemScreen


class MenuBarScreen(SystemScreen):
    """Menus follow the pointer. The pane's program gets drags, and a say in the terminal's title and cursor."""

    VIEW = TrackingView

    _outer = Outer()

    def adopt(self, engine: Engine) -> None:
        assert isinstance(engine, MenuBar)
        super().adopt(engine)
        self._outer = OuterTerminal(self.app.terminal) if self.app.terminal else AppClipboard(self)
        engine.session.outer = self._outer

    def on_unmount(self) -> None:
        self._outer.follow()


SCREEN = MenuBarScreen
