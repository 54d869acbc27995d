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
from ..core.input.keys import Focus, Input, Key, MouseReport
from .signals import Dismissed, hang_up
from .tty import Terminal

if TYPE_CHECKING:
    from textual.app import App

_POINTER_SHAPE = "\x1b]22;"  # OSC 22 sets the pointer's shape, which could not be put back
_WHEEL = (events.MouseScrollUp, events.MouseScrollDown, events.MouseScrollLeft, events.MouseScrollRight)


class TypedKey(events.Key):
    """A key that also knows its name in the key maps, and the bytes that were sent for it."""

    __slots__ = ("typed",)

    def __init__(self, typed: Key) -> None:
        name = typed.name
        if name == "ctrl+h":  # some terminals send this for Backspace
            name = "backspace"
        super().__init__(name, character(typed.name))
        self.typed = typed


TypedKey.handler_name = events.Key.handler_name  # Message gives each subclass a handler name of its own


class InputEvents:
    """Turns what a terminal sends into Textual's events."""

    def __init__(self) -> None:
        self._pointer = (0, 0)

    def of(self, typed: Input) -> events.Event:
        if isinstance(typed, MouseReport):
            return self._of_mouse(typed)
        if isinstance(typed, Focus):
            return events.AppFocus() if typed.is_gained else events.AppBlur()
        if isinstance(typed, Key):
            return TypedKey(typed)
        return events.Paste(typed.text)

    def _of_mouse(self, mouse: MouseReport) -> events.MouseEvent:
        kind: type[events.MouseEvent]
        if mouse.is_wheel:
            kind = _WHEEL[mouse.button]
        elif mouse.is_move:
            kind = events.MouseMove
        elif mouse.pressed:
            kind = events.MouseDown
        else:
            kind = events.MouseUp

        last_x, last_y = self._pointer
        self._pointer = (mouse.x, mouse.y)
        return kind(
            widget=None,
            x=mouse.x,
            y=mouse.y,
            delta_x=mouse.x - last_x,
            delta_y=mouse.y - last_y,
            button=0 if mouse.is_wheel else mouse.button,
            shift=mouse.shift,
            meta=mouse.alt,
            ctrl=mouse.ctrl,
            screen_x=mouse.x,
            screen_y=mouse.y,
        )


def driver_for(terminal: Terminal) -> type[TtyDriver]:
    """Return a driver class that is bound to a terminal. Textual takes a class, and builds the driver itself."""
    return type("BoundDriver", (TtyDriver,), {"terminal": terminal})


class TtyDriver(Driver):
    """Draws Textual's frames on a `Terminal`, and posts its keys and signals to the app."""

    terminal: Terminal

    def __init__(self, app: App[Any], **settings: Any) -> None:
        super().__init__(app, **settings)
        self._application = app
        self._event_loop = asyncio.get_running_loop()
        self._frame: list[str] = []
        self._escape_timer: asyncio.TimerHandle | None = None
        self._events = InputEvents()
        self._reported_size = self.terminal.size

    def write(self, data: str) -> None:
        if not data.startswith(_POINTER_SHAPE):
            self._frame.append(data)

    def flush(self) -> None:
        frame = "".join(self._frame)
        self._frame = []
        if frame:
            self.terminal.draw(frame)

    def start_application_mode(self) -> None:
        self._event_loop.add_reader(self.terminal.signals.fd, self._handle_signals)
        self._report_size()

    def _handle_signals(self) -> None:
        try:
            self.terminal.handle_signals()
        except Dismissed:
            self._application.exit()

    def stop_application_mode(self) -> None:
        """Stop reading. The terminal stays as it is: whoever entered it also knows what to leave on it."""
        self.disable_input()
        self.terminal.on_change = self.terminal.on_unread = lambda: None
        self._event_loop.remove_reader(self.terminal.signals.fd)

    def listen(self) -> None:
        """Start reading keys. Until the first screen is ready for them, they wait in the terminal."""
        self.terminal.on_unread = lambda: self._deliver([])
        self.terminal.on_change = self._changed
        if self._reported_size != self.terminal.size:
            self._report_size()
        if self.terminal.listens:
            self._event_loop.add_reader(self.terminal.fd, self._read)
            self._deliver([])
            # Read at once: a mouse press may lend the terminal to a child, which would then get the release.
            self._read()

    def _changed(self) -> None:
        self.disable_input()
        if self.terminal.active:
            self.listen()
            self._report_size()
            self._application.screen.refresh(layout=True)

    def disable_input(self) -> None:
        self._event_loop.remove_reader(self.terminal.fd)

    def _report_size(self) -> None:
        self._reported_size = self.terminal.size
        size = Size(*self._reported_size)
        self._post(events.Resize(size, size))

    def _post(self, message: Message) -> None:
        self._application.post_message(message.set_sender(self._application))

    def _read(self) -> None:
        try:
            if self.terminal.listens and self.terminal.readable():
                self._deliver(self.terminal.read())
        except EOFError:
            self.disable_input()
            self._application.exit(return_code=hang_up())

    def _deliver(self, inputs: list[Input]) -> None:
        terminal = self.terminal
        terminal.unread += inputs
        while terminal.unread:
            batch = terminal.unread
            terminal.unread = []
            for each in batch:
                self._post(self._events.of(each))

        # A lone Esc counts as a key only if nothing follows it in time.
        if self._escape_timer:
            self._escape_timer.cancel()
        if terminal.keys.undecided:
            self._escape_timer = self._event_loop.call_later(terminal.escape_seconds, self._settle_escape)

    def _settle_escape(self) -> None:
        if not self.terminal.readable():
            self._deliver(self.terminal.keys.flush())


def new_event_loop() -> asyncio.AbstractEventLoop:
    """Return a loop that can watch a terminal. asyncio's own choice on macOS is kqueue, which refuses /dev/tty."""
    return asyncio.SelectorEventLoop(selectors.PollSelector() if CAN_POLL else selectors.SelectSelector())
