"""What the mouse does."""

from __future__ import annotations

from ....core.display.scrollbar import Grip, ScrollBar, Slider
from ....core.engine import Pointer
from ....core.input.clicks import ClickCounter
from ..options import Action
from ..state import Chain
from .controls import Controls
from .queue import Queue

WHEEL_LINES = 3


class MouseHandler:
    """Turns clicks, drags and the wheel into entries of the queue."""

    def __init__(self, controls: Controls, queue: Queue) -> None:
        self._controls = controls
        self._state = controls.state
        self._queue = queue
        self._clicks = ClickCounter()
        self._is_dragging = False
        self._grip: Grip | None = None
        """Where the slider was grabbed. It is None for the other kind of scroll bar, which has no slider."""

    def point(self, pointer: Pointer, now: float) -> None:
        view = self._state.view
        box = view.list_box
        x = pointer.x - view.inner.x
        y = pointer.y - view.inner.y

        # Rows count from the best match, which may be at the bottom.
        row = y - box.y
        if self._state.options.is_upward:
            row = box.height - 1 - row

        if pointer.phase == "release" or pointer.button == "none":
            self._is_dragging = False
        elif pointer.button == "wheel-down":
            self._turn_wheel(x, y, step=1)
        elif pointer.button == "wheel-up":
            self._turn_wheel(x, y, step=-1)
        elif pointer.phase == "press" and box.has(x, y):
            bar = view.listing.bar
            self._is_dragging = bool(bar) and x == box.x + box.width - 1
            self._grip = bar.grab(row) if isinstance(bar, Slider) else None
            if not self._is_dragging:
                tags = pointer.button == "right" or pointer.ctrl
                self._click(self._state.position.top + row, tags=tags, now=now)

        if self._is_dragging:
            self._drag(row)

    def _turn_wheel(self, x: int, y: int, step: int) -> None:
        """Scroll the preview if the pointer is over it, or else move the cursor."""
        view = self._state.view
        if view.pane_box and view.pane_box.has(x, y):
            self._controls.previewing.scroll(WHEEL_LINES * step)
            return

        if self._state.options.is_upward:
            step = -step
        self._queue.add(lambda _: self._controls.mover.go_to(self._state.position.rank + step))

    def _drag(self, row: int) -> None:
        mover = self._controls.mover
        bar = self._state.view.listing.bar
        if self._grip:
            top = self._grip.top(row)
            self._queue.add(lambda _: mover.scroll_to(top))
        elif isinstance(bar, ScrollBar):
            rank = bar.position(row, self._state.position.results.count)
            self._queue.add(lambda _: mover.go_to(rank))

    def _click(self, rank: int, tags: bool, now: float) -> None:
        state = self._state

        # While keys are waiting, the list on the screen is about to change.
        if rank >= state.position.results.known or self._queue:
            return
        state.position.go_to(rank)
        state.awaits_line = False

        clicks = self._clicks.click(rank, now)
        actions: tuple[Action, ...] = ()
        if tags and state.options.most_tags:
            actions = (Action("toggle"),)
            self._clicks.reset()
        elif clicks > 1:
            actions = state.keys.actions("double-click") or state.options.bindings.get("enter") or (Action("accept"),)
        self._queue.add(Chain("double-click", actions, now))
