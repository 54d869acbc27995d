"""What clicks and the wheel mean to smenu."""

from __future__ import annotations

from ....core.display.scrollbar import Grip, Slider
from ....core.engine import Pointer
from ....core.records import NamedTuple
from ..display.view import Hit, View
from ..state.model import State


class _Drag(NamedTuple):
    """A scroll bar that is held."""

    grip: Grip
    is_vertical: bool
    origin: int
    """Where the bar's first cell is, along its own axis."""


_BUTTONS = {"left": 1, "middle": 2, "right": 3}


class Mouse:
    """Turns clicks and the wheel into moves of the cursor and names of actions."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._last_click = (-1, 0.0)
        self._drag: _Drag | None = None

    def forget_click(self) -> None:
        """Forget the last click, so that a key between two clicks makes them single ones."""
        self._last_click = (-1, 0.0)

    def point(self, pointer: Pointer, view: View, now: float) -> str | None:
        """Move the cursor to what was clicked, and name the action that is to follow, if any."""
        self._drag = None
        if pointer.button not in _BUTTONS:
            return pointer.button.replace("wheel-", "page-" if pointer.ctrl else "")
        selects, tags = (button == _BUTTONS[pointer.button] for button in self._state.options.buttons)
        hit = view.hit(pointer.x, pointer.y)
        if hit is None or not (selects or tags):
            return None
        self._state.end_search()
        if hit.part != "word":
            return self._scroll(pointer, hit, view) if selects else None
        if not self._state.store.selectable[hit.place]:
            return None
        self._state.window.jump(hit.place)
        if tags:
            return "tag-zone" if pointer.ctrl else "toggle-tag"
        if pointer.ctrl and self._state.options.tagging:
            return "unmark" if self._state.tags.mark == hit.place else "mark"
        last_word, last_time = self._last_click
        self._last_click = (hit.place, now)
        is_double = last_word == hit.place and now - last_time < self._state.options.timers.double_click
        return "accept" if is_double else None

    def drag(self, pointer: Pointer) -> None:
        """Scroll with the bar that is held, if any, until the button is released."""
        if pointer.phase == "release" or pointer.button == "none":
            self._drag = None
        if self._drag is None:
            return
        grip, is_vertical, origin = self._drag
        window = self._state.window
        if is_vertical:
            window.show_from_row(window.layout.clamp(grip.top(pointer.y - origin)))
            return
        column = grip.top(pointer.x - origin)
        if column + len(grip.slider.view) >= grip.slider.total:  # the last words may be wider than those first seen
            window.line_end()
        else:
            window.show_from_column(column)

    def _scroll(self, pointer: Pointer, hit: Hit, view: View) -> str | None:
        window = self._state.window
        vertical = hit.part == "vertical bar"
        if hit.part == "left":
            window.shift_left(hit.place)
        elif hit.part == "right":
            window.shift_right(hit.place)
        elif bar := view.vertical_bar() if vertical else view.horizontal_bar():
            if isinstance(bar, Slider):
                origin = (pointer.y if vertical else pointer.x) - hit.place
                self._drag = _Drag(bar.grab(hit.place), vertical, origin)
                self.drag(pointer)
                return None
            if hit.place >= bar.length - 1 and (bar.length > 1 or bar.more_after):
                return "down" if vertical else "right"
            if hit.place == 0:
                return "up" if vertical else "left"
            if vertical and hit.place - 1 in bar.thumb:
                return None
            if vertical:
                window.to_row(bar.position(hit.place, window.layout.rows))
            else:
                words = window.layout.words_in(window.row)
                window.jump(window.last_selectable(words[: bar.position(hit.place, len(words)) + 1]))
        return None
