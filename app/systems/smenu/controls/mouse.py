"""What clicks and the wheel mean to smenu."""

from __future__ import annotations

from ....core.display.scrollbar import Grip, ScrollBar, Slider
from ....core.engine import Pointer
from ....core.input.clicks import ClickCounter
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


class MouseControls:
    """Turns clicks and the wheel into moves of the cursor and names of actions."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._clicks = ClickCounter(state.options.timers.double_click)
        self._drag: _Drag | None = None

    def forget_click(self) -> None:
        """Forget the last click, so that a key between two clicks makes them single ones."""
        self._clicks.reset()

    def point(self, pointer: Pointer, view: View, now: float) -> str | None:
        """Move the cursor to what was clicked, and name the action that is to follow, if any."""
        self._drag = None
        if pointer.button not in _BUTTONS:
            direction = pointer.button.removeprefix("wheel-")
            return f"page-{direction}" if pointer.ctrl else direction

        select_button, tag_button = self._state.options.buttons
        button = _BUTTONS[pointer.button]
        hit = view.hit(pointer.x, pointer.y)
        if hit is None or button not in (select_button, tag_button):
            return None

        self._state.end_search()
        if hit.part == "word":
            return self._click_word(hit.place, now, tags=button == tag_button, ctrl=pointer.ctrl)
        if button == select_button:
            return self._scroll(pointer, hit, view)
        return None

    def _click_word(self, word: int, now: float, tags: bool, ctrl: bool) -> str | None:
        if not self._state.store.selectable[word]:
            return None
        self._state.window.jump(word)

        if tags:
            return "tag-zone" if ctrl else "toggle-tag"
        if ctrl and self._state.options.tagging:
            return "unmark" if self._state.tags.mark == word else "mark"
        if self._clicks.click(word, now) > 1:
            return "accept"
        return None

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

        # The last words may be wider than those that sized the thumb, so its last position goes to the line's end.
        column = grip.top(pointer.x - origin)
        if column + len(grip.slider.view) >= grip.slider.total:
            window.line_end()
        else:
            window.show_from_column(column)

    def _scroll(self, pointer: Pointer, hit: Hit, view: View) -> str | None:
        """Handle a click on a scroll bar, or on the arrow at either end of a row."""
        window = self._state.window
        if hit.part == "left":
            window.shift_left(hit.place)
            return None
        if hit.part == "right":
            window.shift_right(hit.place)
            return None

        is_vertical = hit.part == "vertical bar"
        if is_vertical:
            bar = view.vertical_bar()
            origin = pointer.y - hit.place
        else:
            bar = view.horizontal_bar()
            origin = pointer.x - hit.place

        # The default display has sliders, which can be dragged. The others have the original's bars.
        if isinstance(bar, Slider):
            self._drag = _Drag(grip=bar.grab(hit.place), is_vertical=is_vertical, origin=origin)
            self.drag(pointer)
        elif bar:
            return self._click_bar(bar, hit.place, is_vertical)
        return None

    def _click_bar(self, bar: ScrollBar, cell: int, is_vertical: bool) -> str | None:
        """Step once for a click on either end of a bar, and jump for a click between the ends."""
        if cell >= bar.length - 1 and (bar.length > 1 or bar.more_after):
            return "down" if is_vertical else "right"
        if cell == 0:
            return "up" if is_vertical else "left"

        window = self._state.window
        if not is_vertical:
            words = window.layout.words_in(window.row)
            window.jump(window.last_selectable(words[: bar.position(cell, len(words)) + 1]))
        elif cell - 1 not in bar.thumb:
            window.to_row(bar.position(cell, window.layout.rows))
        return None
