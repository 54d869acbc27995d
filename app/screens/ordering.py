"""Keeps keys in their order, however quickly they come.

Textual hands a key to the focused widget's queue and goes on to the next. A letter is inserted there, while Backspace
first bubbles up to its binding, and Tab or F3 to the screen, so the letters after those overtake them. Here, each key
waits until the one before has been handled completely.
"""

from __future__ import annotations

import asyncio
from collections import deque
from typing import TYPE_CHECKING, Any

from textual import events
from textual.app import App
from textual.command import CommandPalette
from textual.message_pump import MessagePump
from textual.widget import Widget

from ..widgets.bars import Bar
from ..widgets.engineview import EngineView, key_of

_CHECK_SECONDS = 0.02

if TYPE_CHECKING:
    _App = App[Any]
else:
    _App = object


async def _wait_until_drained(node: MessagePump) -> None:
    """Wait until a node has handled the messages that it has now, or has been removed."""
    reached = asyncio.get_running_loop().create_future()
    if node.call_later(reached.set_result, None):
        await asyncio.wait([reached], timeout=_CHECK_SECONDS)
        while not reached.done() and node.is_running:
            await asyncio.wait([reached], timeout=_CHECK_SECONDS)


class OrderedInput(_App):
    """A mixin that holds input back while an earlier key is still being handled."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._held_input: deque[events.Event] = deque()
        self._key_in_flight: asyncio.Task[None] | None = None

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.InputEvent | events.Paste) and not event.is_forwarded:
            self._held_input.append(event)
            await self._dispatch_held_input()
        else:
            await super().on_event(event)

    async def _dispatch_held_input(self) -> None:
        while self._held_input and self._key_in_flight is None:
            event = self._held_input.popleft()
            may_be_overtaken = isinstance(event, events.Key) and not self._goes_to_an_engine(event)
            await super().on_event(event)
            if bar := self._clicked_bar(event):  # it may open a screen
                self._key_in_flight = asyncio.create_task(self._wait_for_key(bar))
            elif may_be_overtaken:
                self._key_in_flight = asyncio.create_task(self._wait_for_key())

    def _clicked_bar(self, event: events.Event) -> Widget | None:
        if not (isinstance(event, events.MouseUp) and self.screen_stack):
            return None
        return next((bar for bar in self.screen.query(Bar) if bar.region.contains_point(event.screen_offset)), None)

    def _goes_to_an_engine(self, event: events.Key) -> bool:
        return isinstance(self.focused, EngineView) and self.focused.takes(key_of(event))

    async def _wait_for_key(self, clicked: Widget | None = None) -> None:
        """Wait for each queue from the focused widget up, twice: for the key, and then for the messages it caused."""
        if clicked:
            for node in clicked.ancestors_with_self:
                await _wait_until_drained(node)

        for _ in range(2):
            if self.screen_stack:
                await _wait_until_drained(self.screen)  # a new screen has no focus until it is mounted
            if self.screen_stack:  # the app may have ended during that wait
                for node in (self.focused or self.screen).ancestors_with_self:
                    await _wait_until_drained(node)

        await self._wait_for_palette()
        self._key_in_flight = None
        self.call_later(self._dispatch_held_input)

    async def _wait_for_palette(self) -> None:
        """Wait for the palette's search, or an early Enter would run a command of the list before."""
        while self.screen_stack and isinstance(self.screen, CommandPalette):
            following = self._held_input[0] if self._held_input else None
            is_typing = isinstance(following, events.Key) and following.is_printable
            is_searching = any(worker.node is self.screen and not worker.is_finished for worker in self.workers)
            if not is_searching or (is_typing and self.screen.has_class("-ready")):
                return
            await asyncio.sleep(_CHECK_SECONDS / 4)
