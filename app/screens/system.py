"""The screen of a running system: its view alone, or inside the frame."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

from textual.app import ComposeResult
from textual.containers import Horizontal

from ..core.engine import Engine, Outcome
from ..core.errors import MenuError
from ..core.input.keymap import KeyMap
from ..core.input.keys import Key
from ..widgets.bars import StatusLine, TitleBar
from ..widgets.engineview import EngineView
from .base import SuiteScreen

if TYPE_CHECKING:
    from ..core.setup import Setup
    from ..widgets.inspector import Inspector


class SystemScreen(SuiteScreen[Outcome | MenuError]):
    def __init__(self, engine: Engine, setup: Callable[[], Setup] | None = None) -> None:
        """`setup` is asked for only if the workbench is opened."""
        super().__init__()
        self.view = EngineView(engine, reserved=self.reserves)
        self.inspector: Inspector | None = None
        self._setup = setup and cache(setup)
        self.title_bar = TitleBar(engine.name, engine.subject)
        self._status = StatusLine()

    @property
    def framed(self) -> bool:
        return self.app.display_mode == "framed"

    def compose(self) -> ComposeResult:
        self.view.styles.padding = (0, 0, 0, self.view.engine.margin * self.framed)
        if self.framed:
            yield from (self.title_bar, Horizontal(self.view), self._status, self.footer)
        else:
            yield self.view

    def on_mount(self) -> None:
        self.set_focus(self.view, scroll_visible=False)
        if not self.app.is_inline:  # waiting for the layout to say so would leave the first frame empty
            self.view.fit(*self.view.engine.room_in(*self.app.size, self.app.display_mode))
        self.update_frame()

    def on_unmount(self) -> None:
        self.app.retire(self.view.engine)

    # Keys

    def offers(self, action: str) -> bool:
        if not self.framed:
            return action == "help" and not self.app.is_inline and not self.view.engine.wants("f1")
        if action.startswith("inspector-"):
            return self.inspector is not None
        return {"workbench": self._setup is not None, "settings": self.app.has_settings}.get(action, True)

    def reserves(self, key: str) -> bool:
        """A key that the system binds is the system's."""
        return self.action_for(key) is not None and self.view.engine.keymap.action(key) is None

    def press(self, key: Key) -> bool:
        if self.reserves(key.name):
            return super().press(key)
        if self.view.engine.wants(key.name):
            self.view.press(key)
        return True

    def keymaps_for_help(self) -> list[KeyMap]:
        engine = self.view.engine
        others = [keymap for keymap in engine.keymaps.values() if keymap.name != engine.keymap.name]
        current, *others = (keymap.without(engine.unavailable) for keymap in (engine.keymap, *others))
        return [self.own_keymap(), current, self.suite_keymap(), *others]

    # The frame

    def update_footer(self) -> None:
        engine = self.view.engine
        suite = self.own_keymap().bindings + self.suite_keymap().bindings
        self.footer.update(engine.keymap.without(engine.unavailable).bindings, suite)

    def update_frame(self) -> None:
        if self.framed:
            engine = self.view.engine
            self.title_bar.update(engine.name, engine.subject)
            self._status.update(engine.status())
            self.update_footer()
            if self.inspector:
                self.inspector.update(engine)

    def on_engine_view_changed(self) -> None:
        self.update_frame()

    def do_inspector(self) -> None:
        from ..widgets.inspector import Inspector

        if self.inspector:
            self.inspector.remove()
            self.inspector = None
        else:
            self.inspector = Inspector()
            self.mount(self.inspector, after=self.view)
        self.update_frame()

    def do_inspector_up(self) -> None:
        if self.inspector:
            self.inspector.state.scroll_page_up(animate=False)

    def do_inspector_down(self) -> None:
        if self.inspector:
            self.inspector.state.scroll_page_down(animate=False)

    # Changing and ending

    def do_workbench(self) -> None:
        from .suite.workbench import WorkbenchScreen

        if self._setup:
            self.app.push_screen(WorkbenchScreen(self._setup(), self.view.engine), self.replace_engine)

    def replace_engine(self, engine: Engine | None) -> None:
        if engine is None:
            return
        if engine is not self.view.engine:
            retired = self.view.engine
            self.view.swap(self.app.adopt(engine))
            self.app.retire(retired)
            self.view.styles.padding = (0, 0, 0, engine.margin)
        self.view.restyle()

    def on_engine_view_ended(self, event: EngineView.Ended) -> None:
        if event.engine is self.view.engine:
            self.ended(self.app.result_of(event.engine, event.result))

    def ended(self, result: Outcome | MenuError) -> None:
        self.leave(result)

    def leave(self, result: Outcome | MenuError) -> None:
        if self is self.app.screen_stack[0]:
            self.app.exit(result)
        elif self in self.app.screen_stack:
            while self.app.screen is not self:  # a timeout can end a system while the help is over it
                self.app.pop_screen()
            self.dismiss(result)
