"""mc's screen."""

from __future__ import annotations

from ..core.engine import Engine
from ..systems.mc.engine import Menus
from ..terminal.lender import Lender
from .system import SystemScreen


class MenucScreen(SystemScreen):
    """Lends the terminal to actions."""

    def adopt(self, engine: Engine) -> None:
        assert isinstance(engine, Menus)
        super().adopt(engine)
        if self.app.terminal and not engine.console.real:
            engine.console = Lender(self.app.terminal, keeps_screen=True)


SCREEN = MenucScreen
