"""The screen of a running system: its view alone, or inside the frame."""

from __future__ import annotations

from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.screen import Screen

from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.keys import Key
from ..widgets.bars import KeyFooter, StatusLine, TitleBar
from ..widgets.engineview import EngineView

if TYPE_CHECKING:
    from .app import MenuApp


class SystemScreen(Screen[Outcome | MenuError], inherit_bindings=False):
    app: MenuApp

    def __init__(self, engine: Engine) -> None:
        super().__init__()
        self.view = EngineView(engine)
        self._title = TitleBar(engine.name, engine.subject)
        self._status = StatusLine()
        self._footer = KeyFooter()

    @property
    def framed(self) -> bool:
        return self.app.display_mode == "framed"

    def compose(self) -> ComposeResult:
        self.view.styles.padding = (0, 0, 0, self.view.engine.margin * self.framed)
        yield from (self._title, self.view, self._status, self._footer) if self.framed else (self.view,)

    def on_mount(self) -> None:
        self.set_focus(self.view, scroll_visible=False)
        self._update_frame()

    def _update_frame(self) -> None:
        engine = self.view.engine
        if self.framed:
            self._title.update(engine.subject)
            self._status.update(engine.status())
            self._footer.update(engine.keymap.without(engine.unavailable).bindings)

    def on_engine_view_changed(self) -> None:
        self._update_frame()

    def on_engine_view_ended(self, event: EngineView.Ended) -> None:
        self.app.exit(event.result)

    def on_key_footer_pressed(self, event: KeyFooter.Pressed) -> None:
        self.view.press(Key(event.key, ""))
