"""The space that smenu draws in. It fits the window to that space, and shows either the words or the help."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ....core.display.attributes import Attr
from ....core.display.rows import Row
from ....core.engine import Display
from ....core.input.keymap import KeyMap
from ..options.palette import palette
from ..state.layout import Layout
from ..state.model import State
from .status import with_progress
from .view import View, header_height, wants_horizontal_bar

if TYPE_CHECKING:
    from .helppage import HelpPage

INLINE_LINES = 5
"""The height of the window under --inline, unless -n gives another."""


class Viewport:
    """Holds the height, the colours and the help page, if that is open."""

    def __init__(self, state: State, display: Display) -> None:
        self._state = state
        self._display = display
        self._height = 1
        self.framed = display == "framed"
        self.palette = palette(state.options, {})
        self.help: HelpPage | None = None

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self.palette = palette(self._state.options, roles)

    def resize(self, width: int, height: int) -> None:
        self._height = max(height, 1)
        self.fit(max(width, 1))

    def fit(self, width: int) -> None:
        """Bring the layout and the window up to date with the screen's size and with the words."""
        state = self._state
        window = state.window
        before = (window.layout, window.height)
        if width != window.layout.width or window.layout.outgrown:
            window.layout = Layout(state.store, state.options, width)
        if state.phase == "waiting":
            return

        # The rows up to the cursor are laid out first, since their width decides about the horizontal bar.
        window.layout.row_of(window.cursor)
        room = self._height - header_height(state, self._height)
        if wants_horizontal_bar(state):
            room -= 1
        window.height = self._window_height(room)

        # Once the user has moved, words that merely arrive must not scroll the window.
        if state.phase == "starting" or before != (window.layout, window.height):
            window.shift = 0
            window.centre()
        window.jump(window.cursor)

    def _window_height(self, room: int) -> int:
        asked = self._state.options.height
        if asked is None and self._display == "inline":
            asked = INLINE_LINES
        return max(min(asked or room, room), 1)

    def view(self) -> View:
        """Return the present frame of the words."""
        return View(self._state, self.palette, self._height, framed=self.framed)

    def rows(self, is_loading: bool) -> list[Row]:
        if self.help:
            return self.help.rows(self.palette, self._state.window.layout.width, self._help_height)
        if self._state.phase == "waiting":
            return []

        rows = self.view().rows()
        if rows and is_loading and not self.framed:
            return with_progress(rows, self._state, self.palette["bar"], self._height)
        return rows

    # The help page

    @property
    def _help_height(self) -> int:
        return min(max(self._window_height(self._height), INLINE_LINES), self._height)

    def open_help(self, keymap: KeyMap) -> None:
        from .helppage import HelpPage

        options = self._state.options
        self.help = HelpPage(keymap, utf8=options.utf8, numbered=options.numbering is not None)

    def scroll_help(self, action: str | None) -> bool:
        """Scroll the help if it is open and the action is a vertical move. Return whether both were so."""
        height = self._help_height
        distances = {"up": -1, "down": 1, "page-up": -height, "page-down": height}
        if self.help is None or action not in distances:
            return False
        self.help.scroll(distances[action], height)
        return True

    def close_help(self) -> None:
        self.help = None
