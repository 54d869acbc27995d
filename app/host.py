"""Runs an engine on the terminal, from its first frame to its outcome."""

from __future__ import annotations

import os
import select
import time
from typing import TYPE_CHECKING, NamedTuple

from .core.engine import Display, Engine, Outcome
from .core.errors import MenuError
from .core.keys import Key
from .core.rows import Row
from .terminal.lender import Lender
from .terminal.signals import cleaning_up
from .terminal.tty import Terminal

if TYPE_CHECKING:
    from .core.theme import Theme

FRAME_ROWS = 3
HEAD_START_STEPS = 4
"""Steps of work before the first frame: enough for any small input to be shown whole."""


class Look(NamedTuple):
    """The options that stand before the subcommand."""

    display: Display = "framed"
    theme: str | None = None


def run(engine: Engine, look: Look) -> Outcome:
    """Raises MenuError for bad input. However it ends, the terminal is restored and the engine closed."""
    theme = theme_for(look)
    terminal = Terminal(look.display, mouse=engine.uses_mouse)
    engine.console = lender = Lender(terminal)
    kept: list[Row] = []

    def clean_up() -> None:
        engine.close()
        terminal.leave(kept)

    try:
        with cleaning_up(clean_up):
            columns, lines = terminal.size
            framed = look.display == "framed"
            engine.resize(max(columns - framed * engine.margin, 1), max(lines - framed * FRAME_ROWS, 1))
            _await_first_frame(engine)
            outcome = engine.outcome or _interact(engine, lender, look.display, theme)
            if terminal.inline and not engine.erases:
                kept += engine.rows()
            return outcome
    finally:
        terminal.close()


def theme_for(look: Look) -> Theme | None:
    """Only the framed display has a theme."""
    if look.display != "framed":
        return None
    from .core.capabilities import capabilities
    from .core.theme import DEFAULT, TERMINAL, load_theme

    theme = load_theme(look.theme or DEFAULT)
    return theme if capabilities(os.environ).colour else load_theme(TERMINAL)


def _await_first_frame(engine: Engine) -> None:
    """The terminal is left alone meanwhile: whatever produces the input may be asking for a password."""
    while not engine.ready and engine.outcome is None:
        if not engine.busy:
            patience = None if engine.deadline is None else max(engine.deadline - time.monotonic(), 0)
            select.select(engine.waits_on, [], [], patience)
        engine.work(time.monotonic())
    for _ in range(HEAD_START_STEPS):
        if engine.busy:
            engine.work(time.monotonic())


def _interact(engine: Engine, lender: Lender, display: Display, theme: Theme | None) -> Outcome:
    terminal = lender.terminal
    if not lender.lent:
        terminal.enter(remember_prompt=engine.erases)
    _serve_typed_ahead(engine, terminal)
    if engine.outcome:
        return engine.outcome
    if display != "framed":
        terminal.cursor = engine.cursor()
        terminal.paint(engine.rows())  # importing Textual takes several times longer than everything up to here

    from .screens.app import MenuApp
    from .screens.system import SystemScreen

    _serve_typed_ahead(engine, terminal)
    if engine.outcome:
        return engine.outcome
    app = MenuApp(lambda: SystemScreen(engine), display, theme, terminal)
    result = app.run()
    if app.failure:
        raise app.failure
    if isinstance(result, MenuError):
        raise result
    return result or Outcome(status=app.return_code or 0)


def _serve_typed_ahead(engine: Engine, terminal: Terminal) -> None:
    """Read keys one by one, so that whatever follows the last one is left for the next program."""
    while terminal.active and not terminal.unread and terminal.readable():
        if engine.outcome or engine.busy or engine.waits_on:
            return
        for typed in terminal.read(1):
            if isinstance(typed, Key) and engine.wants(typed.name) and not terminal.unread:
                engine.press_raw(typed, time.monotonic())
            else:
                terminal.unread.append(typed)
