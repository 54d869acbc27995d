"""Runs an engine on the terminal, from its first frame to its outcome."""

from __future__ import annotations

import importlib
import os
import select
import time
from collections.abc import Callable
from contextlib import closing, suppress
from typing import TYPE_CHECKING, Any, NamedTuple

from ..core.config import Config, config_path, load_config
from ..core.display.rows import Row
from ..core.engine import Display, Engine, Outcome
from ..core.errors import MenuError
from ..core.input.keys import Key
from ..core.output import emit, say
from ..terminal.lender import Lender
from ..terminal.signals import cleaning_up
from ..terminal.tty import Terminal

if TYPE_CHECKING:
    from textual.screen import Screen

    from ..core.display.theme import Theme
    from ..core.setup import Setup
    from ..screens.app import MenuApp

POLL_SECONDS = 0.005


class Look(NamedTuple):
    """The options that stand before the subcommand."""

    display: Display = "framed"
    theme: str | None = None


class _Host:
    """The terminal and the user's settings, for one run."""

    def __init__(self, look: Look, has_settings: bool, mouse: bool = True) -> None:
        self.has_settings = has_settings
        self.display = look.display
        self.config = load_config()
        self.theme = _theme_for(look, self.config)
        self.terminal = Terminal(look.display, mouse)
        self.kept: list[Row] = []
        self.engines: list[Engine] = []

    def clean_up(self) -> None:
        for engine in self.engines:
            engine.close()
        self.terminal.leave(self.kept)

    def show(self, first_screen: Callable[[MenuApp], Screen[Any]]) -> Outcome:
        from ..screens.app import MenuApp

        app = MenuApp(first_screen, self.display, self.theme, self.terminal, self.config, self.has_settings)
        app.engines = self.engines
        result = app.run()
        if app.failure and result is None:  # Textual can trip over keys that arrive while it shuts down
            raise app.failure
        if isinstance(result, MenuError):
            raise result
        return result or Outcome(status=app.return_code or 0)


def run(
    engine: Engine,
    look: Look,
    setup: Callable[[], Setup] | None = None,
    has_settings: bool = False,
) -> Outcome:
    """Raises MenuError for bad input. However it ends, the terminal is restored and the engine closed."""
    host = _Host(look, has_settings, engine.uses_mouse)
    terminal = host.terminal
    engine.console = lender = Lender(terminal)
    engine.rebind(host.config)
    if host.config.keys:
        from ..screens.keys import KEYMAPS

        engine.notices += host.config.mistakes((*engine.keymaps.values(), *KEYMAPS), are_all=False)
    host.engines.append(engine)
    with closing(terminal), cleaning_up(host.clean_up):
        engine.resize(*engine.room_in(*terminal.size, look.display))
        _await_first_frame(engine)
        outcome = engine.outcome or _interact(engine, lender, host, setup)
        if terminal.inline and not engine.erases:
            host.kept += engine.rows()
        return outcome


def browse(first_screen: Callable[[MenuApp], Screen[Any]], look: Look, has_settings: bool = False) -> Outcome:
    """Show a screen that starts engines of its own."""
    host = _Host(look._replace(display="framed"), has_settings)
    with closing(host.terminal), cleaning_up(host.clean_up):
        host.terminal.enter()
        return host.show(first_screen)


def _theme_for(look: Look, config: Config) -> Theme | None:
    """Only the framed display has a theme."""
    if look.display != "framed":
        return None
    from ..core.display.capabilities import capabilities
    from ..core.display.theme import DEFAULT, TERMINAL, load_theme

    try:
        theme = load_theme(look.theme or config.theme or DEFAULT)
    except MenuError as error:
        raise error if look.theme or not config.theme else MenuError(f"{config_path()}: theme: {error}") from None
    return theme if capabilities(os.environ).colour else load_theme(TERMINAL)


def _await_first_frame(engine: Engine) -> None:
    """The terminal is left alone meanwhile: whatever produces the input may be asking for a password."""
    while not engine.ready and engine.outcome is None:
        if not engine.busy:
            patience = None if engine.deadline is None else max(engine.deadline - time.monotonic(), 0)
            select.select(engine.waits_on, [], [], patience)
        engine.work(time.monotonic())


def _interact(engine: Engine, lender: Lender, host: _Host, setup: Callable[[], Setup] | None) -> Outcome:
    terminal = lender.terminal
    if not lender.lent:
        terminal.enter(remember_prompt=engine.erases)
    _serve_typed_ahead(engine, terminal)
    if engine.outcome:
        return engine.outcome
    if host.display != "framed":
        _stand_in_for_textual(engine, terminal)
        if engine.outcome:
            return engine.outcome

    from ..screens.system import SystemScreen

    _serve_typed_ahead(engine, terminal)
    return engine.outcome or host.show(lambda app: SystemScreen(engine, setup))


def _stand_in_for_textual(engine: Engine, terminal: Terminal) -> None:
    """Draw, and answer keys, while Textual is imported: that takes several times longer than everything up to here."""

    def paint() -> None:
        terminal.cursor = engine.cursor()
        terminal.paint(engine.rows())

    paint()
    from threading import Thread

    def load() -> None:
        with suppress(Exception):  # the import that follows raises it again, in the right thread
            importlib.import_module("..screens.app", __package__)

    (loading := Thread(target=load, daemon=True)).start()
    while loading.is_alive() and not engine.outcome:
        if not _serve_typed_ahead(engine, terminal):
            loading.join(POLL_SECONDS)
        elif not engine.outcome:
            paint()


def _serve_typed_ahead(engine: Engine, terminal: Terminal) -> bool:
    """Read keys one by one, so that whatever follows the last one is left for the next program. Whether any came."""
    served = False
    while terminal.active and not terminal.unread and terminal.readable():
        if engine.outcome or not engine.takes_keys:
            break
        for typed in terminal.read(1):
            if isinstance(typed, Key) and engine.wants(typed.name) and not terminal.unread:
                engine.press_raw(typed, time.monotonic())
                served = True
            else:
                terminal.unread.append(typed)
    return served


def run_and_print(engine: Engine, look: Look, setup: Callable[[], Setup]) -> int:
    outcome = run(engine, look, setup, has_settings=True)
    if look.display != "framed":
        for notice in engine.notices:
            say(f"menuapp {engine.name}: {notice}")
    emit(outcome.output)
    return outcome.status
