"""The mouse. Whatever a button is pressed on keeps the drag, wherever that goes, until the release."""

from __future__ import annotations

from collections.abc import Callable

from ...core.display.scrollbar import Grip, ScrollBar, Slider
from ...core.engine import Pointer
from ...core.input.clicks import ClickCounter
from ...pane.selection import Selection
from .session import Session

SCROLL_SECONDS = 0.05
"""The pause between two rows of scrolling, while a selection is dragged beyond the pane."""
WHEEL_ROWS = 3


def _ignore(pointer: Pointer) -> None:
    pass


class PaneMouse:
    """The mouse over the pane. Its cells are counted from the pane's corner, and may lie outside it."""

    def __init__(self, session: Session, framed: bool) -> None:
        self._framed = framed
        self._session = session
        self._emulator = session.emulator
        self._scrollback = session.scrollback

        self.selection: Selection | None = None
        self.deadline: float | None = None
        """When the pane next scrolls under a selection that is dragged beyond it."""
        self._now = 0.0

        self._drag_handler: Callable[[Pointer], None] | None = None
        self._grip: Grip | None = None
        self._latest = Pointer(0, 0, "none")
        self._pressed = self._latest
        self._click_counter = ClickCounter()
        self._clicks = 0

    def scroll_bar(self) -> ScrollBar | Slider:
        depth = self._scrollback.depth
        position = depth - self._scrollback.back
        height = self._emulator.height
        if self._framed:
            return Slider(height, depth + height, range(position, position + height))
        return ScrollBar.at(height, position, depth + 1, range(position, position + 1))

    @property
    def is_held(self) -> bool:
        return self._drag_handler is not None

    def point(self, pointer: Pointer, now: float) -> None:
        self._now = now
        if pointer.button.startswith("wheel"):
            self._turn_wheel(pointer)
            return

        if self._drag_handler and pointer.button == "none":  # the release happened out of the terminal's sight
            self.point(self._latest._replace(button=self._pressed.button, phase="release"), now)
        if pointer.phase == "press" and (not self._drag_handler or pointer.button == self._pressed.button):
            self._note_press(pointer)
            self._drag_handler = self._handler_for(pointer)
            self.selection = None

        self._latest = pointer
        if handler := self._drag_handler:
            if pointer.phase == "release" and pointer.button == self._pressed.button:
                self._drag_handler = self.deadline = None
            handler(pointer)
        elif pointer.button == "none" and self._goes_to_program(pointer):
            self._emulator.point(pointer)

    def _note_press(self, pointer: Pointer) -> None:
        count = self._click_counter.click((pointer.x, pointer.y, pointer.button), self._now)
        self._clicks = (count - 1) % 3 + 1  # a fourth click is a single one again
        self._pressed = pointer

    def _clamped(self, pointer: Pointer) -> Pointer:
        """Return a pointer moved to the nearest cell of the pane."""
        columns, height = self._emulator.columns, self._emulator.height
        return pointer._replace(x=max(min(pointer.x, columns - 1), 0), y=max(min(pointer.y, height - 1), 0))

    def _goes_to_program(self, pointer: Pointer) -> bool:
        return self._emulator.wants_mouse and not self._scrollback.back and pointer == self._clamped(pointer)

    def _handler_for(self, pointer: Pointer) -> Callable[[Pointer], None]:
        """Return the handler for a press and its drag: the program, the selection or the scroll bar."""
        # Shift selects text even where the program wants the mouse, as in xterm.
        if self._goes_to_program(pointer) and not (pointer.shift and pointer.button == "left"):
            return lambda later: self._emulator.point(self._clamped(later))
        if pointer.button != "left" or pointer.y not in range(self._emulator.height):
            return _ignore
        if pointer.x < self._emulator.columns:
            return self._select
        return self._drag_scroll_bar

    def _turn_wheel(self, pointer: Pointer) -> None:
        up = pointer.button == "wheel-up"
        if self._goes_to_program(pointer):
            self._emulator.point(pointer)
        elif self._emulator.is_alternate:  # it has no history, so the wheel acts as the arrow keys
            self._emulator.key("\x1b[A" if up else "\x1b[B")
        else:
            self._scrollback.back += WHEEL_ROWS if up else -WHEEL_ROWS
            if self._drag_handler == self._select:
                self._select(self._latest._replace(phase="move"))

    def _drag_scroll_bar(self, pointer: Pointer) -> None:
        scrollback = self._scrollback
        bar = self.scroll_bar()

        if isinstance(bar, Slider):
            if pointer.phase == "press":
                self._grip = bar.grab(pointer.y)
            if self._grip and pointer.phase != "release":
                scrollback.back = scrollback.depth - self._grip.top(pointer.y)
        elif self._pressed.y in (0, bar.length - 1):  # the arrows at the bar's ends
            if pointer.phase == "press":
                scrollback.back += 1 if pointer.y == 0 else -1
        elif pointer.phase != "release":
            scrollback.back = scrollback.depth - bar.position(pointer.y, scrollback.depth + 1)

    def _select(self, pointer: Pointer) -> None:
        if pointer.button != "left":
            return

        clamped = self._clamped(pointer)
        place = self._scrollback.in_view[clamped.y], clamped.x

        if pointer.phase == "press":
            self.selection = Selection(self._scrollback, place, self._clicks)
        elif self.selection:
            self.selection.extend(place)
            if pointer.phase == "move" and clamped.y == pointer.y:
                self.deadline = None
            elif pointer.phase == "move":  # above or below the pane, which then scrolls
                self.deadline = self.deadline or self._now + SCROLL_SECONDS
            elif text := self.selection.text():
                self._session.outer.copy(text)

    def work(self, now: float) -> None:
        self._now = now
        if self.deadline is not None and self.deadline <= now:
            self.deadline = None
            self._scrollback.back += self._clamped(self._latest).y - self._latest.y
            self._select(self._latest)

        if self.selection and not self._drag_handler and self.selection.is_overwritten:
            self.selection = None
