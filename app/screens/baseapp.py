"""The application as its screens see it: a theme, the settings, the running engines and the terminal."""

from __future__ import annotations

import asyncio
import io
import os
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from rich.console import Console
from textual.app import App
from textual.filter import LineFilter, Monochrome, NoColor
from textual.screen import Screen

from ..core import collection
from ..core.config import Config
from ..core.display.colours import TRUE_COLOUR, colour_count
from ..core.display.theme import Theme
from ..core.engine import Display, Engine, Outcome
from ..core.errors import MenuError
from ..core.files.places import shipped
from ..core.input.keymap import Binding, KeyMap
from ..core.setup import Setup
from ..terminal.driver import TtyDriver, driver_for, new_event_loop
from ..terminal.textual_internals import ReliableTimers
from ..terminal.tty import Terminal
from ..widgets.engineview import EngineView
from ..widgets.nearest import NearestColours
from ..widgets.scrollbar import SliderBars
from .command import Command
from .ordering import OrderedInput
from .theming import ansi_theme, textual_theme

if TYPE_CHECKING:
    from ..core.authoring.reference import Entry


class BaseApp(ReliableTimers, SliderBars, OrderedInput, App[Outcome | MenuError], inherit_bindings=False):
    """The app that every screen runs in. Textual's keys are unbound, so each keeps its meaning in the original."""

    CSS_PATH = shipped("styles", "menuapp.tcss")
    TITLE = "menuapp"
    ENABLE_COMMAND_PALETTE = False  # it would take Ctrl-P from every system, so the screens open it themselves
    ALLOW_SELECT = False

    def __init__(
        self,
        first_screen: Callable[[], Screen[Any]],
        mode: Display = "framed",
        theme: Theme | None = None,
        terminal: Terminal | None = None,
        config: Config | None = None,
        has_settings: bool = False,
    ) -> None:
        super().__init__(driver_class=driver_for(terminal) if terminal else None)
        self.display_mode = mode
        self.terminal = terminal
        self.no_color = False
        self.suite_theme: Theme | None = None
        self.failure: Exception | None = None
        self._first_screen = first_screen
        self._themes_used = 0
        self.has_settings = has_settings
        self.user_config = config or Config()
        self.engines: list[Engine] = []
        """The engines that are running."""
        self.edited: list[Setup] = []
        """The setups that the workbench has been opened on."""

        if theme:
            self.use_theme(theme)
        else:
            self.theme = "ansi-dark"

        # Rich must not reduce colours by itself. `NearestColours` does that, by the first frame's rule.
        if terminal or not theme:
            self.console = Console(
                file=io.StringIO(),
                color_system="truecolor",
                force_terminal=True,
                highlight=False,
                emoji=False,
                safe_box=False,
            )

        # Without a theme, users' colours reach the terminal as they gave them, whatever COLORTERM says.
        count = colour_count(os.environ) if terminal and theme else TRUE_COLOUR
        self._last_filters: list[LineFilter] = []
        if count != TRUE_COLOUR:
            self._last_filters.append(NearestColours(count))

        self.stylesheet.set_variables(self.get_css_variables())
        self._styled_for = self.theme

    def refresh_css(self, animate: bool = True) -> None:
        """Restyle, but only for a new theme: setting the first one would otherwise lay everything out twice."""
        if self._styled_for != self.theme:
            self._styled_for = self.theme
            super().refresh_css(animate)

    def get_line_filters(self) -> Sequence[LineFilter]:
        """Return the filters, without Textual's for NO_COLOR, which draw black on black. The theme handles NO_COLOR."""
        own = (each for each in super().get_line_filters() if not isinstance(each, Monochrome | NoColor))
        return [*own, *self._last_filters]

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return {"muted": "ansi_bright_black"}

    def get_default_screen(self) -> Screen[Any]:
        return self._first_screen()

    def use_theme(self, theme: Theme) -> None:
        if self.terminal:
            theme = theme.for_terminal(os.environ)
            self.terminal.palette = theme.own_palette
        self.suite_theme = theme
        self.ansi_theme_dark = self.ansi_theme_light = ansi_theme(theme)
        self.set_class(theme.is_colourless, "colourless", update=False)
        self._themes_used += 1  # Textual restyles only for a new name, and a theme's file may have been edited
        name = f"menuapp-{self._themes_used}"
        self.register_theme(textual_theme(theme, name))
        self.theme = name

    def use_config(self, config: Config) -> None:
        self.user_config = config
        for engine in self.engines:
            engine.rebind(config)

    def open_help(self, keymaps: Sequence[KeyMap], run: Callable[[str, Binding], None]) -> None:
        """Open the help. `run` gets the key map's name and the binding, if the user chooses one there."""
        raise NotImplementedError

    def open_palette(self, commands: Sequence[Command]) -> None:
        raise NotImplementedError

    def open_reference(
        self, kind: type[Setup], name: str | None, keymaps: Sequence[KeyMap], insert: Callable[[Entry], None]
    ) -> None:
        """Open a system's reference on the entry of this name. `insert` gets the entry that the user chooses."""
        raise NotImplementedError

    def open_settings(self) -> None:
        raise NotImplementedError

    def open_workbench(self, setup: Setup, running: Engine | None, then: Callable[[Engine | None], None]) -> None:
        """Open the workbench. `then` gets the engine to run, if the user asked for one."""
        raise NotImplementedError

    def adopt(self, engine: Engine) -> None:
        """Apply the settings to an engine from now on, and close it at the end."""
        if engine not in self.engines:
            engine.rebind(self.user_config)
            self.engines.append(engine)

    def retire(self, engine: Engine) -> None:
        if engine in self.engines:
            self.engines.remove(engine)
            engine.close()

    def copy_to_clipboard(self, text: str) -> None:
        super().copy_to_clipboard(text)
        if self.running_driver:
            self.running_driver.flush()

    def run_on_terminal(self) -> Outcome | MenuError | None:
        """Run the app in an event loop of its own, which does not become the thread's, and return its result."""
        self.leave_output_uncaptured()
        with asyncio.Runner(loop_factory=new_event_loop) as runner:
            return runner.run(self.run_async())

    def on_ready(self) -> None:
        collection.resume()
        if isinstance(self.running_driver, TtyDriver):
            self.running_driver.listen()

    def on_engine_view_requested(self, event: EngineView.Requested) -> None:
        if self.terminal:
            self.terminal.perform(event.effect)

    def keep_error(self, error: Exception) -> bool:
        """Keep the first error for the caller. Textual would print a traceback while the terminal is still ours."""
        if self.terminal is None or os.environ.get("TEXTUAL"):
            return False
        self.failure = self.failure or error
        return True
