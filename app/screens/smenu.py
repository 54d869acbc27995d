"""smenu's screen."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from textual import events
from textual.message import Message

from ..core.display.rows import Row
from ..core.engine import Engine, Tool
from ..core.frame import Roles, title_row, tool_at
from ..core.input.keymap import Binding, KeyMap
from ..systems import SYSTEMS
from ..systems.smenu import keys
from ..systems.smenu.engine import Smenu
from ..systems.smenu.setup import SmenuSetup
from ..systems.smenu.views.switcher import Switcher
from ..widgets.bars import TitleBar
from .command import Command
from .system import SystemScreen


class ViewBar(TitleBar):
    """The title, with the views at its right."""

    @dataclass
    class Chosen(Message):
        action: str

    _tools: Sequence[Tool] = ()

    def show_tools(self, tools: Sequence[Tool]) -> None:
        if tools != self._tools:
            self._tools = tools
            self.refresh()

    def row(self, roles: Roles) -> Row:
        return title_row(self._system, self._subject, roles, self.size.width, self._tools)

    def on_click(self, event: events.Click) -> None:
        if tool := tool_at(event.x, self._tools, self.size.width):
            self.post_message(self.Chosen(tool.action))


class SmenuScreen(SystemScreen):
    """Shows smenu. In the default display, the words are indented to line up with the title's text.

    The view can be changed wherever the workbench is offered. In a tour and for a Python caller, the options are fixed.
    """

    DEFAULT_CSS = f"SmenuScreen.framed EngineView {{ padding-left: {SYSTEMS['smenu'].margin}; }}"
    TITLE_BAR = ViewBar
    title_bar: ViewBar

    _known_smenu: Smenu | None = None
    """The engine whose options the workbench has been given."""

    def equipped(self, engine: Engine) -> Engine:
        """Return an engine with a view bar, in place of one that the launcher or the workbench has just made."""
        if not (self._setup and self.framed and isinstance(engine, Smenu)) or engine.loader.head:
            return engine
        setup = self._setup()
        assert isinstance(setup, SmenuSetup)
        return Switcher(engine.options, engine.loader.source, setup.input_file())

    def adopt(self, engine: Engine) -> None:
        super().adopt(engine)
        if isinstance(engine, Switcher):
            engine.copy = lambda text: self.app.copy_to_clipboard(text)

    def update_frame(self) -> None:
        super().update_frame()
        self.title_bar.show_tools(self.view.engine.tools())

    def do_workbench(self) -> None:
        engine = self.view.engine
        setup = self._setup() if self._setup else None

        # The workbench gets each change of view once, so that opening it again keeps what the user typed there.
        if (
            isinstance(engine, Switcher)
            and isinstance(setup, SmenuSetup)
            and engine.has_changed
            and engine.smenu is not self._known_smenu
        ):
            self._known_smenu = engine.smenu
            setup.take_options(engine.smenu.options)

        super().do_workbench()

    # The view bar's actions

    def _views(self) -> list[KeyMap]:
        engine = self.view.engine
        return [engine.views] if isinstance(engine, Switcher) else []

    def commands(self) -> list[Command]:
        views = [
            Command.of(binding, partial(self._run_view, binding.action), binding.label)
            for keymap in self._views()
            for binding in keymap.bindings
        ]
        return views + super().commands()

    def run_binding(self, keymap_name: str, binding: Binding) -> None:
        if keymap_name == keys.VIEWS.name:
            self._run_view(binding.action)
        else:
            super().run_binding(keymap_name, binding)

    def on_view_bar_chosen(self, event: ViewBar.Chosen) -> None:
        self._run_view(event.action)

    def _run_view(self, action: str) -> None:
        engine = self.view.engine
        if isinstance(engine, Switcher):
            self.view.drive(partial(engine.run, action))


SCREEN = SmenuScreen
