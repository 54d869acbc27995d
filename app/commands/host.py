"""Runs an engine on the terminal, from its first frame to its outcome.

On the full screen, the engine is handed over to Textual while it runs:

    1. `terminal.loop` takes the terminal, paints the first frame and answers keys.
    2. Once the engine is idle, or a key needs Textual, a thread imports it.
    3. When that thread has ended, the loop stops between two waits. Unhandled input stays in `Terminal.unread`.
    4. The app starts on the same terminal and the same engine, and draws the same cells.
"""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from typing import TYPE_CHECKING, Any

from ..core.config import Config, config_path, load_config
from ..core.display.rows import Row
from ..core.engine import Display, Engine, Outcome
from ..core.errors import MenuError
from ..core.files.waiting import readable
from ..core.output import emit, say, say_notices
from ..core.records import NamedTuple
from ..terminal.loop import Loop, Stage
from ..terminal.signals import handling_signals, hang_up
from ..terminal.tty import Terminal

if TYPE_CHECKING:
    from threading import Thread

    from textual.screen import Screen

    from ..core.display.theme import Theme
    from ..core.setup import Setup

POLL_SECONDS = 0.005
MAX_IMPORT_DELAY = 2.0
"""The most seconds that importing Textual is put off for a busy engine, which it would slow down."""


class Look(NamedTuple):
    """The options that every subcommand shares: --inline, --plain and --theme."""

    display: Display = "framed"
    theme: str | None = None


class Host:
    """The terminal and the user's settings, for one run. However that ends, the terminal is restored."""

    def __init__(
        self,
        look: Look,
        *,
        mouse: bool = True,
        erases: bool = False,
        has_settings: bool = True,
        waiting_since: float | None = None,
    ) -> None:
        """Load the settings and open the terminal. `waiting_since` is for a caller that has kept the user waiting."""
        self._display = look.display
        self._config = load_config()
        self._theme = _theme_for(look, self._config)
        self._has_settings = has_settings

        self._engines: list[Engine] = []
        self._kept: list[Row] = []
        """The rows that stay on the screen after an inline window."""
        self._waiting_since = waiting_since or time.monotonic()
        self._edited: list[Setup] = []
        """The setups that the workbench has opened, which may have unsaved edits."""
        self.importer: Thread | None = None

        self.terminal = Terminal(look.display, mouse=mouse, erases=erases)
        self.terminal.palette = self._theme.own_palette if self._theme else None

    def run(self, engine: Engine, setup: Callable[[], Setup] | None = None) -> Outcome:
        """Run an engine to its outcome. `setup` is for the workbench. Raises MenuError for bad input."""
        with self._owning_terminal():
            return self.run_without_clean_up(engine, setup)

    def run_without_clean_up(self, engine: Engine, setup: Callable[[], Setup] | None = None) -> Outcome:
        """Run an engine in any thread, for a caller that handles signals, `clean_up` and closing the terminal."""
        self._engines.append(engine)
        self._apply_settings(engine)
        try:
            if self._display == "inline":
                return self._run_inline(engine)
            return self._run_on_full_screen(engine, setup)
        except EOFError:
            return Outcome(status=hang_up())

    def run_and_print(self, engine: Engine, setup: Callable[[], Setup] | None) -> int:
        """Run an engine, print its outcome, and return the exit status."""
        outcome = self.run(engine, setup)
        if self._display != "framed":
            say_notices(engine.name, engine.notices)
        if outcome.message:
            say(outcome.message)
        emit(outcome.output)
        return outcome.status

    def browse(self, first_screen: Callable[[], Screen[Any]]) -> Outcome:
        """Show a screen that starts engines of its own."""
        with self._owning_terminal():
            self.terminal.enter()
            return self._show(first_screen)

    @contextmanager
    def _owning_terminal(self) -> Iterator[None]:
        with closing(self.terminal), handling_signals(self.terminal.signals, self.clean_up):
            yield

    def clean_up(self) -> None:
        """Close the engines, restore the terminal, and keep the workbench's unsaved edits."""
        self.terminal.on_change = lambda: None
        for engine in self._engines:
            engine.close()
        self.terminal.leave(self._kept)
        while self._edited:
            from ..core.unsaved import keep_unsaved

            for message in keep_unsaved(self._edited.pop()):
                say(f"menuapp: {message}")

    def _apply_settings(self, engine: Engine) -> None:
        engine.rebind(self._config)
        if self._theme:
            engine.notices += self._theme.problems
        if self._config.keys or self._config.unknown:
            from ..screens.keys import KEYMAPS

            engine.notices += self._config.problems((*engine.keymaps.values(), *KEYMAPS), are_all=False)

    def _run_inline(self, engine: Engine) -> Outcome:
        loop = Loop(Stage(engine), self.terminal, self._waiting_since)
        for wait in loop:
            readable(*wait)
        outcome = loop.outcome
        assert outcome
        if not self.terminal.erases:
            self._kept = engine.rows()
        return outcome

    def _run_on_full_screen(self, engine: Engine, setup: Callable[[], Setup] | None) -> Outcome:
        from ..screens.firstframe import FramedStage, PlainStage
        from ..screens.keys import offered_over, suite_keymap

        offered = offered_over(engine, self._display, bool(setup), self._has_settings)
        suite = suite_keymap(self._config, offered, engine)
        # Only the default display has a theme.
        stage = FramedStage(engine, suite, self._theme) if self._theme else PlainStage(engine, suite)

        loop = Loop(stage, self.terminal, self._waiting_since)
        if outcome := self._run_until_textual_is_imported(loop, engine):
            return outcome

        from ..screens.system import screen_class

        return self._show(lambda: screen_class(engine.name)(engine, setup))

    def _run_until_textual_is_imported(self, loop: Loop, engine: Engine) -> Outcome | None:
        """Draw, and answer keys, until Textual has been imported: that takes many times longer than all the rest."""
        import_by = time.monotonic() + MAX_IMPORT_DELAY
        for wait in loop:
            if self.importer is None and engine.ready:
                if not engine.busy or loop.is_deferring or time.monotonic() > import_by:
                    self.importer = _import_in_background("app", engine.name)
            elif self.importer and not self.importer.is_alive():
                return None

            if self.importer:  # no file can be read when the thread ends, so it is polled
                wait = wait.at_most(POLL_SECONDS)
            readable(*wait)
        return loop.outcome

    def _show(self, first_screen: Callable[[], Screen[Any]]) -> Outcome:
        from ..screens.app import MenuApp

        app = MenuApp(
            first_screen,
            self._display,
            self._theme,
            terminal=self.terminal,
            config=self._config,
            has_settings=self._has_settings,
        )
        app.engines = self._engines
        app.edited = self._edited

        result = app.run_on_terminal()
        if app.failure and result is None:  # Textual can trip over keys that arrive while it shuts down
            raise app.failure
        if isinstance(result, MenuError):
            raise result
        return result or Outcome(status=app.return_code or 0)


def _theme_for(look: Look, config: Config) -> Theme | None:
    """Return the theme to use, or None for a display that has none."""
    if look.display != "framed":
        return None
    from ..core.display.capabilities import capabilities
    from ..core.display.theme import DEFAULT, TERMINAL, load_theme

    try:
        theme = load_theme(look.theme or config.theme or DEFAULT)
    except MenuError as error:
        if look.theme or not config.theme:
            raise
        # The name came from the settings, so the message must lead the user there.
        raise MenuError(f"{config_path()}: theme: {error}") from None

    if not capabilities(os.environ).colour:
        return load_theme(TERMINAL).colourless()
    return theme.for_terminal(os.environ)


def _import_in_background(*screens: str) -> Thread:
    from importlib import import_module
    from threading import Thread

    def load() -> None:
        with suppress(Exception):  # the import that follows raises it again, in the right thread
            for name in screens:
                import_module(f"..screens.{name}", __package__)

    loading = Thread(target=load, daemon=True)
    loading.start()
    return loading
