"""What clicks and the wheel mean to smenu."""

from __future__ import annotations

from ....core.engine import Pointer
from ..display.view import Hit, View
from ..state.model import State

_BUTTONS = {"left": 1, "middle": 2, "right": 3}


class Mouse:
    """Turns clicks and the wheel into moves of the cursor and names of actions."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._last_click = (-1, 0.0)

    def forget_click(self) -> None:
        """Forget the last click, so that a key between two clicks makes them single ones."""
        self._last_click = (-1, 0.0)

    def point(self, pointer: Pointer, view: View, now: float) -> str | None:
        """Move the cursor to what was clicked, and name the action that is to follow, if any."""
        if pointer.button not in _BUTTONS:
            return pointer.button.replace("wheel-", "page-" if pointer.ctrl else "")
        selects, tags = (button == _BUTTONS[pointer.button] for button in self._state.options.buttons)
        hit = view.hit(pointer.x, pointer.y)
        if hit is None or not (selects or tags):
            return None
        self._state.end_search()
        if hit.part != "word":
            return self._scroll(hit, view) if selects else None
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

    def _scroll(self, hit: Hit, view: View) -> str | None:
        window = self._state.window
        vertical = hit.part == "vertical bar"
        if hit.part == "left":
            window.shift_left(hit.place)
        elif hit.part == "right":
            window.shift_right(hit.place)
        elif bar := view.vertical_bar() if vertical else view.horizontal_bar():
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
