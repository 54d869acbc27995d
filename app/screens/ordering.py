"""Keeps keys in their order, however quickly they come.

Textual hands a key to the focused widget's queue and goes on to the next. A letter is inserted there, while Backspace
first bubbles up to its binding, and Tab or F3 to the screen, so the letters after those overtake them. Here, each key
waits until the one before has been all the way.
"""

from __future__ import annotations

import asyncio
from collections import deque
from typing import TYPE_CHECKING, Any

from textual import events
from textual.app import App
from textual.message_pump import MessagePump

from ..widgets.engineview import EngineView, key_of

_CHECK_SECONDS = 0.02

if TYPE_CHECKING:
    _App = App[Any]
else:
    _App = object


async def _drained(node: MessagePump) -> None:
    """Wait until a node has handled the messages that it has now, or has been removed."""
    reached = asyncio.get_running_loop().create_future()
    if node.call_later(reached.set_result, None):
        await asyncio.wait([reached], timeout=_CHECK_SECONDS)
        while not reached.done() and node.is_running:
            await asyncio.wait([reached], timeout=_CHECK_SECONDS)


class OrderedInput(_App):
    """A mixin for an app."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._held_input: deque[events.Event] = deque()
        self._key_on_its_way: asyncio.Task[None] | None = None

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.InputEvent | events.Paste) and not event.is_forwarded:
            self._held_input.append(event)
            await self._pass_input_on()
        else:
            await super().on_event(event)

    async def _pass_input_on(self) -> None:
        while self._held_input and self._key_on_its_way is None:
            event = self._held_input.popleft()
            may_be_overtaken = isinstance(event, events.Key) and not self._goes_to_an_engine(event)
            await super().on_event(event)
            if may_be_overtaken:
                self._key_on_its_way = asyncio.create_task(self._follow_key())

    def _goes_to_an_engine(self, event: events.Key) -> bool:
        return isinstance(self.focused, EngineView) and self.focused.takes(key_of(event))

    async def _follow_key(self) -> None:
        """Go the key's way twice: behind the key itself, and then behind the messages that it caused."""
        for _ in range(2):
            if self.screen_stack:
                await _drained(self.screen)  # a new screen has no focus until it is mounted
            for node in (self.focused or self.screen).ancestors_with_self if self.screen_stack else ():
                await _drained(node)
        self._key_on_its_way = None
        self.call_later(self._pass_input_on)
