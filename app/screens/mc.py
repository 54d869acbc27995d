"""mc's screen."""

from __future__ import annotations

from ..core.engine import Engine, Outcome
from ..systems.mc.engine import Menus
from ..terminal.lender import Lender
from .system import SystemScreen


class MenucScreen(SystemScreen):
    """Lends the terminal to actions. What a program prints on its way out becomes its result."""

    _menus: Menus

    def adopt(self, engine: Engine) -> None:
        assert isinstance(engine, Menus)
        super().adopt(engine)
        self._menus = engine
        if self.app.terminal and not engine.console.real:
            engine.console = Lender(self.app.terminal, keeps_screen=True)

    def completed(self, outcome: Outcome) -> Outcome:
        printed = self._menus.console.printed.decode(errors="surrogateescape")
        return outcome._replace(output=printed + outcome.output)


SCREEN = MenucScreen
