"""The application: one screen stack, a theme, and the terminal's effects."""

from __future__ import annotations

import io
import os
from collections.abc import Callable, Sequence
from typing import Any

from rich.console import Console
from textual import events
from textual.app import App
from textual.filter import LineFilter
from textual.screen import Screen
from textual.theme import BUILTIN_THEMES
from textual.theme import Theme as TextualTheme

from ..core import collection
from ..core.config import Config
from ..core.display.attributes import COLOUR_NAMES, Colour
from ..core.display.theme import Theme
from ..core.engine import Display, Engine, Outcome
from ..core.errors import MenuError
from ..core.files.places import shipped
from ..terminal.driver import TtyDriver, driver_for
from ..terminal.lender import Lender
from ..terminal.tty import Terminal
from ..widgets.engineview import EngineView
from ..widgets.nearest import NearestColours
from .timers import SureTimers

_TEXTUAL_COLOURS = "primary secondary accent success warning error foreground background surface panel"


def _css_colour(colour: Colour | None) -> str:
    if colour is None:
        return "ansi_default"
    if isinstance(colour, tuple):
        return "#" + bytes(colour).hex()
    if colour < 16:
        return f"ansi_{'bright_' * (colour > 7)}{COLOUR_NAMES[colour % 8]}"
    from rich.color import Color

    return Color.from_ansi(colour).get_truecolor().hex


def textual_theme(theme: Theme, name: str) -> TextualTheme:
    colours: dict[str, Any] = {key: _css_colour(theme.colours[key]) for key in _TEXTUAL_COLOURS.split()}
    native = theme.colours["background"] is None
    variables = BUILTIN_THEMES["ansi-dark"].variables if native else {}
    muted = dict.fromkeys(
        ("muted", "scrollbar", "scrollbar-hover", "scrollbar-active"), _css_colour(theme.colours["muted"])
    )
    if not native:
        muted |= {"block-cursor-foreground": colours["background"], "scrollbar-background": colours["panel"]}
    return TextualTheme(name, dark=theme.dark, ansi=native, variables=variables | muted, **colours)


class MenuApp(SureTimers, App[Outcome | MenuError], inherit_bindings=False):
    """Textual's own keys are all unbound, so that every key keeps the meaning it has in the original."""

    CSS_PATH = shipped("styles", "menuapp.tcss")
    TITLE = "menuapp"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False
    INLINE_PADDING = 0

    def __init__(
        self,
        first_screen: Callable[[MenuApp], Screen[Any]],
        mode: Display = "framed",
        theme: Theme | None = None,
        terminal: Terminal | None = None,
        config: Config | None = None,
        has_settings: bool = False,
    ) -> None:
        super().__init__(driver_class=driver_for(terminal) if terminal else None)
        self.display_mode = mode
        self.terminal = terminal
        self.suite_theme: Theme | None = None
        self.failure: Exception | None = None
        self._first_screen = first_screen
        self._themes_used = 0
        self.has_settings = has_settings
        self.user_config = config or Config()
        self.engines: list[Engine] = []
        """Those that are running."""
        if theme:
            self.use_theme(theme)
        else:
            self.theme = "ansi-dark"
            # Users' colours reach the terminal as they gave them, whatever COLORTERM says.
            self.console = Console(file=io.StringIO(), color_system="truecolor", force_terminal=True)
        self._last_filters = [NearestColours()] if terminal and self.console.color_system == "256" else []
        self.stylesheet.set_variables(self.get_css_variables())
        self._styled_for = self.theme

    def refresh_css(self, animate: bool = True) -> None:
        """Choosing the first theme asks for this too, which would parse and lay out everything twice at the start."""
        if self._styled_for != self.theme:
            self._styled_for = self.theme
            super().refresh_css(animate)

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *self._last_filters]

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return {"muted": "ansi_bright_black"}

    def get_default_screen(self) -> Screen[Any]:
        return self._first_screen(self)

    def use_theme(self, theme: Theme) -> None:
        self.suite_theme = theme
        self._themes_used += 1  # Textual restyles only for a new name, and a theme's file may have been edited
        name = f"menuapp-{self._themes_used}"
        self.register_theme(textual_theme(theme, name))
        self.theme = name

    def use_config(self, config: Config) -> None:
        self.user_config = config
        for engine in self.engines:
            engine.rebind(config)

    def adopt(self, engine: Engine) -> Engine:
        """Fit out an engine that starts while the application is running."""
        engine.rebind(self.user_config)
        if self.terminal:
            engine.console = Lender(self.terminal, keeps_screen=True)
        self.engines.append(engine)
        return engine

    def retire(self, engine: Engine) -> None:
        if engine in self.engines:
            self.engines.remove(engine)
            engine.close()

    def result_of(self, engine: Engine, result: Outcome | MenuError) -> Outcome | MenuError:
        """An engine's result, with whatever its child printed for the application to keep."""
        self.retire(engine)
        if isinstance(result, MenuError):
            return result
        return result._replace(output=engine.console.printed.decode(errors="surrogateescape") + result.output)

    def copy_to_clipboard(self, text: str) -> None:
        super().copy_to_clipboard(text)
        if self._driver:
            self._driver.flush()

    def on_ready(self) -> None:
        collection.resume()
        if isinstance(self._driver, TtyDriver):
            self._driver.listen()

    def on_resize(self, event: events.Resize) -> None:
        if self.is_inline:
            for view in self.screen.query(EngineView):
                view.fit(*event.size)

    def on_engine_view_requested(self, event: EngineView.Requested) -> None:
        driver = self._driver
        if not isinstance(driver, TtyDriver):
            return
        if event.effect == "bell":
            driver.terminal.write("\a")
        elif event.effect == "suspend":
            driver.terminal.suspend()
        else:
            driver.repaint()

    def _handle_exception(self, error: Exception) -> None:
        """Keep the error for the caller. Textual would print a traceback while the terminal is still ours."""
        if self.terminal is None or os.environ.get("TEXTUAL"):
            super()._handle_exception(error)
        elif self.failure is None:
            self.failure = error
            self._close_messages_no_wait()
