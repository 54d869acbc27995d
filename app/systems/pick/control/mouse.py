"""What the mouse does."""

from __future__ import annotations

from ....core.display.scrollbar import Grip, ScrollBar, Slider
from ....core.engine import DOUBLE_CLICK_SECONDS, Pointer
from ..chain import Action, Chain
from .controls import Controls
from .queue import Queue

WHEEL_LINES = 3
_NO_CLICK = (-1, 0.0)


class Mouse:
    """Turns clicks, drags and the wheel into entries of the queue."""

    def __init__(self, pick: Controls, queue: Queue) -> None:
        self._pick = pick
        self._queue = queue
        self._is_dragging = False
        self._grip: Grip | None = None
        self._clicked = _NO_CLICK

    def point(self, pointer: Pointer, now: float) -> None:
        pick = self._pick
        view = self._pick.view
        box = view.list_box
        x, y = pointer.x - view.inner.x, pointer.y - view.inner.y
        row = box.y + box.height - 1 - y if view.is_upward else y - box.y
        if pointer.phase == "release" or pointer.button == "none":
            self._is_dragging = False
        elif pointer.button in ("wheel-up", "wheel-down"):
            step = 1 if pointer.button == "wheel-down" else -1
            if view.pane_box and view.pane_box.has(x, y):
                pick.previewing.scroll(WHEEL_LINES * step)
            else:
                rank_step = -step if view.is_upward else step
                self._queue.add(lambda _: pick.mover.go_to(pick.position.rank + rank_step))
        elif pointer.phase == "press" and box.has(x, y):
            self._is_dragging = bool(view.listing.bar) and x == box.x + box.width - 1
            self._grip = view.listing.bar.grab(row) if isinstance(view.listing.bar, Slider) else None
            if not self._is_dragging:
                self._click(pick.position.top + row, pointer.button == "right" or pointer.ctrl, now)
        if self._is_dragging:
            self._drag(row)

    def _drag(self, row: int) -> None:
        pick = self._pick
        bar = pick.view.listing.bar
        if self._grip:
            top = self._grip.top(row)
            self._queue.add(lambda _: pick.mover.scroll_to(top))
        elif isinstance(bar, ScrollBar):
            rank = bar.position(row, pick.position.results.count)
            self._queue.add(lambda _: pick.mover.go_to(rank))

    def _click(self, rank: int, tags: bool, now: float) -> None:
        pick = self._pick
        if rank >= pick.position.results.known or self._queue:
            return
        pick.position.go_to(rank)
        pick.awaits_line = False
        last_rank, last_time = self._clicked
        self._clicked = (rank, now)
        actions: tuple[Action, ...] = ()
        if tags and pick.options.most_tags:
            actions = (Action("toggle"),)
            self._clicked = _NO_CLICK
        elif last_rank == rank and now - last_time < DOUBLE_CLICK_SECONDS:
            actions = pick.keys.actions("double-click") or pick.options.bindings.get("enter") or (Action("accept"),)
        self._queue.add(Chain("double-click", actions, now))
