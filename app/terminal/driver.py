"""A Textual driver on /dev/tty.

Textual's own drivers read standard input and draw on standard error, which a filter needs for its data.
This one runs in the event loop, with no thread.
"""

from __future__ import annotations

import asyncio
import selectors
from typing import TYPE_CHECKING, Any

from textual import events
from textual.driver import Driver
from textual.geometry import Size
from textual.message import Message

from ..core.files.waiting import CAN_POLL
from ..core.input.keymap import character
from ..core.input.keys import Focus, Input, Key, Mouse
from .signals import hang_up
from .tty import Dismissed, Terminal

if TYPE_CHECKING:
    from textual.app import App

_POINTER_SHAPE = "\x1b]22;"  # cannot be put back as it was
_WHEEL = (events.MouseScrollUp, events.MouseScrollDown, events.MouseScrollLeft, events.MouseScrollRight)


class TypedKey(events.Key):
    """A key that also knows its name in the key maps, and the bytes that were sent for it."""

    __slots__ = ("typed",)

    def __init__(self, typed: Key) -> None:
        name = "backspace" if typed.name == "ctrl+h" else typed.name
        super().__init__(name, character(typed.name))
        self.typed = typed


TypedKey.handler_name = events.Key.handler_name  # Message gives each subclass a handler name of its own


def driver_for(terminal: Terminal) -> type[TtyDriver]:
    """Textual takes a driver class and builds it itself."""
    return type("BoundDriver", (TtyDriver,), {"terminal": terminal})


class TtyDriver(Driver):
    terminal: Terminal

    def __init__(self, app: App[Any], **settings: Any) -> None:
        super().__init__(app, **settings)
        self._frame: list[str] = []
        self._escape_timer: asyncio.TimerHandle | None = None
        self._pointer = (0, 0)
        self._size = self.terminal.size

    def write(self, data: str) -> None:
        if not data.startswith(_POINTER_SHAPE):
            self._frame.append(data)

    def flush(self) -> None:
        frame, self._frame = "".join(self._frame), []
        if frame:
            self.terminal.draw(frame)

    def start_application_mode(self) -> None:
        self._loop.add_reader(self.terminal.signal_fd, self._attend_to_signals)
        self._report_size()

    def _attend_to_signals(self) -> None:
        try:
            self.terminal.attend_to_signals()
        except Dismissed:
            self._app.exit()

    def stop_application_mode(self) -> None:
        """The terminal stays as it is: whoever entered it also knows what to leave on it."""
        self.disable_input()
        self.terminal.on_change = self.terminal.on_unread = lambda: None
        self._loop.remove_reader(self.terminal.signal_fd)

    def listen(self) -> None:
        """Start reading keys. Until the first screen is ready for them, they wait in the terminal."""
        self.terminal.on_change, self.terminal.on_unread = self._changed, lambda: self._deliver([])
        if self._size != self.terminal.size:
            self._report_size()
        if self.terminal.listens:
            self._loop.add_reader(self.terminal.fd, self._read)
            self._deliver([])
            self._read()  # now, since a press that was read may lend the terminal out before its release is

    def _changed(self) -> None:
        self.disable_input()
        if self.terminal.active:
            self.listen()
            self._report_size()
            self._app.screen.refresh(layout=True)

    def disable_input(self) -> None:
        self._loop.remove_reader(self.terminal.fd)

    def _report_size(self) -> None:
        self._size = self.terminal.size
        size = Size(*self._size)
        self._post(events.Resize(size, size))

    def _post(self, message: Message) -> None:
        self._app.post_message(message.set_sender(self._app))

    def _read(self) -> None:
        try:
            if self.terminal.listens and self.terminal.readable():
                self._deliver(self.terminal.read())
        except EOFError:
            self.disable_input()
            self._app.exit(return_code=hang_up())

    def _deliver(self, inputs: list[Input]) -> None:
        terminal = self.terminal
        terminal.unread += inputs
        while terminal.unread:
            batch, terminal.unread = terminal.unread, []
            for each in batch:
                if isinstance(each, Mouse):
                    self._deliver_mouse(each)
                elif isinstance(each, Focus):
                    self._post(events.AppFocus() if each.is_gained else events.AppBlur())
                else:
                    self._post(TypedKey(each) if isinstance(each, Key) else events.Paste(each.text))
        if self._escape_timer:
            self._escape_timer.cancel()
        if terminal.keys.undecided:
            self._escape_timer = self._loop.call_later(terminal.escape_seconds, self._settle_escape)

    def _settle_escape(self) -> None:
        if not self.terminal.readable():
            self._deliver(self.terminal.keys.flush())

    def _deliver_mouse(self, mouse: Mouse) -> None:
        kind: type[events.MouseEvent]
        if mouse.is_wheel:
            kind = _WHEEL[mouse.button]
        elif mouse.is_move:
            kind = events.MouseMove
        else:
            kind = events.MouseDown if mouse.pressed else events.MouseUp
        x, y, button = mouse.x, mouse.y, 0 if mouse.is_wheel else mouse.button
        (last_x, last_y), self._pointer = self._pointer, (x, y)
        self._post(kind(None, x, y, x - last_x, y - last_y, button, *mouse.held, screen_x=x, screen_y=y))


def new_event_loop() -> asyncio.AbstractEventLoop:
    """asyncio's own choice on macOS is kqueue, which refuses /dev/tty."""
    return asyncio.SelectorEventLoop(selectors.PollSelector() if CAN_POLL else selectors.SelectSelector())
