"""Connects a pane to the real terminal around it: the clipboard, the title, the cursor's shape and the colours."""

from __future__ import annotations

import time
from base64 import b64encode

from ..core.display.colours import to_rgb, to_x11
from .sequences import FOCUS_REPORTS, POP_TITLE, PUSH_TITLE, cursor_style, osc, reset_modes, set_modes
from .tty import Terminal, is_system_console

COLOUR_SECONDS = 2.0
"""How long the answer to a colour query is cached, so that a stream of queries cannot delay the keys."""


class Outer:
    """The terminal around a pane. This base class does nothing, and is used where there is no terminal to reach."""

    def copy(self, text: str) -> None:
        """Put what the user selected on the clipboard."""

    def follow(self, title: str = "", cursor_shape: int = 0, wants_focus: bool = False) -> None:
        """Give the terminal the pane's title, which is printable, and its cursor and focus reports.

        Each default puts the terminal's own setting back.
        """

    def colour(self, subject: str) -> str | None:
        """Return the terminal's answer to a colour query (OSC `subject;?`), such as rgb:ffff/ffff/ffff."""
        return None


class OuterTerminal(Outer):
    """The real terminal around a pane."""

    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal
        self._is_system_console = is_system_console()
        self._colours: dict[str, tuple[float, str | None]] = {}
        terminal.track_motion()

    def copy(self, text: str) -> None:
        if not self._is_system_console:
            self._terminal.write(osc(f"52;c;{b64encode(text.encode()).decode()}"))

    def follow(self, title: str = "", cursor_shape: int = 0, wants_focus: bool = False) -> None:
        if self._is_system_console:
            return
        set_extra = self._terminal.set_extra
        # Where there is no stack of titles, an empty title brings the terminal's own back.
        set_extra("saved title", (PUSH_TITLE, osc("2;") + POP_TITLE) if title else None)
        set_extra("title", (osc(f"2;{title}"), "") if title else None)
        set_extra("cursor", (cursor_style(cursor_shape), cursor_style(0)) if cursor_shape else None)
        set_extra("focus", (set_modes([FOCUS_REPORTS]), reset_modes([FOCUS_REPORTS])) if wants_focus else None)

    def colour(self, subject: str) -> str | None:
        command, _, index = subject.partition(";")
        if self._terminal.palette and command == "4":  # the theme's colour is the one that will be drawn
            return to_x11(to_rgb(int(index), self._terminal.palette))
        if self._is_system_console:
            return None

        if subject in self._colours:
            answered_at, answer = self._colours[subject]
            if time.monotonic() - answered_at <= COLOUR_SECONDS:
                return answer

        answer = self._terminal.ask_colour(subject)
        self._colours[subject] = time.monotonic(), answer
        return answer
