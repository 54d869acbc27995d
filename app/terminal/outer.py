"""What a terminal within the terminal passes on to the outer one, and asks of it."""

from __future__ import annotations

import time
from base64 import b64encode

from .tty import Terminal, is_simple

COLOUR_SECONDS = 2.0
"""For so long an answer is given again, so that a stream of questions cannot hold the keys up."""


class Outer:
    """This one stands in where there is no terminal to reach."""

    def copy(self, text: str) -> None:
        """Put what the user selected on the clipboard."""

    def follow(self, title: str = "", cursor_shape: int = 0, wants_focus: bool = False) -> None:
        """The title is printable. Each default puts the terminal's own back."""

    def colour(self, subject: str) -> str | None:
        """The terminal's answer to `ESC ] subject ; ?`, such as rgb:ffff/ffff/ffff."""
        return None


class OuterTerminal(Outer):
    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal
        self._is_simple = is_simple()
        self._colours: dict[str, tuple[float, str | None]] = {}
        terminal.track_motion()

    def copy(self, text: str) -> None:
        if not self._is_simple:
            self._terminal.write(f"\x1b]52;c;{b64encode(text.encode()).decode()}\a")

    def follow(self, title: str = "", cursor_shape: int = 0, wants_focus: bool = False) -> None:
        if self._is_simple:
            return
        set_extra = self._terminal.set_extra
        # Where there is no stack of titles, an empty title brings the terminal's own back.
        set_extra("saved title", ("\x1b[22;2t", "\x1b]2;\a\x1b[23;2t") if title else None)
        set_extra("title", (f"\x1b]2;{title}\a", "") if title else None)
        set_extra("cursor", (f"\x1b[{cursor_shape} q", "\x1b[0 q") if cursor_shape else None)
        set_extra("focus", ("\x1b[?1004h", "\x1b[?1004l") if wants_focus else None)

    def colour(self, subject: str) -> str | None:
        if self._is_simple:
            return None
        if subject not in self._colours or time.monotonic() - self._colours[subject][0] > COLOUR_SECONDS:
            answer = self._terminal.ask_colour(subject)
            self._colours[subject] = time.monotonic(), answer
        return self._colours[subject][1]
