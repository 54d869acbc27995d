"""pick's screen."""

from __future__ import annotations

from ..core.engine import Engine
from ..systems import SYSTEMS
from ..systems.pick.engine import Pick
from ..terminal.lender import Lender
from ..widgets.engineview import TrackingView
from .system import SystemScreen


class PickView(TrackingView):
    """A view in which the scroll bar can be dragged, and a search never pauses."""

    WORK_PAUSE_SECONDS = KEY_PAUSE_SECONDS = 0


class PickScreen(SystemScreen):
    """Lends the terminal to the commands of --bind, and keeps the status line in step with the list."""

    DEFAULT_CSS = f"PickScreen.framed EngineView {{ padding-left: {SYSTEMS['pick'].margin}; }}"
    VIEW = PickView

    def adopt(self, engine: Engine) -> None:
        assert isinstance(engine, Pick)
        super().adopt(engine)
        if self.app.terminal and engine.state.options.bindings and not engine.controls.programs.console.real:
            engine.controls.programs.console = Lender(self.app.terminal, keeps_screen=True)

    def on_mount(self) -> None:
        self.view.after_drawing = self.update_status


SCREEN = PickScreen
