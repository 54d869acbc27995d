"""The widget that runs an engine: it passes on keys, clicks and time, and shows the rows."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable
from dataclasses import dataclass

from textual import events
from textual.geometry import Region
from textual.message import Message

from ..core.engine import Button, Effect, Engine, Outcome, Phase, Pointer
from ..core.errors import MenuError
from ..core.input.keys import Key
from ..terminal.driver import TypedKey
from ..terminal.tty import Terminal
from .rowview import RowView, roles_of

WORK_SECONDS = 0.006
"""How long the engine may work before keys and frames get their turn."""
BREATH_SECONDS = 0.001
ECHO_SECONDS = 0.015
"""After a key, work pauses for so long, to let its frame be drawn first."""
PROGRESS_SECONDS = 0.05
"""How often work in progress is shown."""

_BUTTONS: tuple[Button, ...] = ("none", "left", "middle", "right")


def key_of(event: events.Key) -> Key:
    """A key event under its name in the key maps, whichever driver it came from."""
    if isinstance(event, TypedKey):
        return event.typed
    printable = event.is_printable and event.character != " " and "+" not in event.key
    return Key(event.character or "" if printable else event.key, event.character or "")


class EngineView(RowView, can_focus=True):
    class Changed(Message):
        """The engine's state may have changed."""

    @dataclass
    class Requested(Message):
        """The engine wants something of the terminal."""

        effect: Effect

    @dataclass
    class Ended(Message):
        engine: Engine
        result: Outcome | MenuError

    def __init__(self, engine: Engine, reserved: Callable[[str], bool] | None = None) -> None:
        """Keys that are `reserved` bubble up, even if the engine would take them."""
        super().__init__()
        self._reserved = reserved or (lambda key: False)
        self.engine = engine
        self._ended = False
        self._space: tuple[int, int] | None = None
        self._wake_up: asyncio.TimerHandle | None = None
        self._watched: tuple[int, ...] = ()
        self._shown_at = 0.0

    def on_mount(self) -> None:
        self.app.theme_changed_signal.subscribe(self, lambda _: self.restyle())
        self.restyle()
        if self.app.is_inline:
            self.fit(*self.app.size)

    def on_unmount(self) -> None:
        self._ended = True
        self._stop_waiting()

    def on_resize(self) -> None:
        if not self.app.is_inline:
            self.fit(*self.size)
            self._place_cursor()

    def fit(self, width: int, height: int) -> None:
        """Give the engine its space. Inline that is the terminal's, and the widget's own size follows the rows."""
        if self._space != (width, height):
            self._space = (width, height)
            self.drive(lambda _: self.engine.resize(max(width, 1), max(height, 1)))

    def restyle(self) -> None:
        self.engine.restyle(roles_of(self, self.engine.name))
        if self._space:
            self.drive(lambda _: None)

    def swap(self, engine: Engine) -> None:
        """Run another engine, or the same one again after it has ended."""
        self._stop_waiting()
        space, self._space, self.engine, self._ended = self._space, None, engine, False
        self.restyle()
        if space:
            self.fit(*space)

    def on_key(self, event: events.Key) -> None:
        key = key_of(event)
        if self.engine.wants(key.name) and not self._reserved(key.name):
            event.stop()
            event.prevent_default()
            self.press(key)

    def press(self, key: Key) -> None:
        self.drive(lambda now: self.engine.press_raw(key, now))

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.drive(lambda now: self.engine.paste(event.text, now))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.button:
            self._point(event, _BUTTONS[event.button])

    def on_mouse_up(self, event: events.MouseUp) -> None:
        if self.engine.tracks_pointer:
            self._point(event, _BUTTONS[event.button], "release")

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self.engine.tracks_pointer:
            self._point(event, _BUTTONS[event.button], "move")

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._point(event, "wheel-up")

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._point(event, "wheel-down")

    def _point(self, event: events.MouseEvent, button: Button, phase: Phase = "press") -> None:
        place = event.get_content_offset(self)
        if place is not None:
            event.stop()
            self.drive(lambda now: self.engine.point(Pointer(place.x, place.y, button, event.ctrl, phase), now))

    def drive(self, step: Callable[[float], object], progress: bool = False) -> None:
        """Let something act on the engine, then show the result and arrange for whatever the engine awaits."""
        if self._ended:
            return
        engine, now = self.engine, time.monotonic()
        self._stop_waiting()
        try:
            step(now)
            if not (progress and engine.busy) or now - self._shown_at > PROGRESS_SECONDS:
                self._shown_at = now
                self.show(engine.rows())
                self._place_cursor()
                self.post_message(self.Changed())
        except MenuError as error:
            self._end(error)
            return
        for effect in engine.take_effects():
            self.post_message(self.Requested(effect))
        if engine.outcome:
            self._end(engine.outcome)
        else:
            self._wait(BREATH_SECONDS if progress else ECHO_SECONDS)

    def _place_cursor(self) -> None:
        """Only this program's own driver can show the terminal's cursor."""
        terminal, cell = getattr(self.app, "terminal", None), self.engine.cursor()
        if isinstance(terminal, Terminal) and self.is_mounted and self.can_focus and self.screen.is_active:
            x, y = self.content_region.offset
            place = (x + cell[0], y + cell[1]) if cell and self.size and self.screen.focused is self else None
            if place != terminal.cursor:
                terminal.cursor = place
                self.refresh(Region(0, 0, 1, 1))

    def on_focus(self) -> None:
        self._place_cursor()

    def on_blur(self) -> None:
        if isinstance(terminal := getattr(self.app, "terminal", None), Terminal):
            terminal.cursor = None

    def _end(self, result: Outcome | MenuError) -> None:
        self._ended = True
        self.post_message(self.Ended(self.engine, result))

    def _wait(self, pause: float) -> None:
        engine, loop = self.engine, asyncio.get_running_loop()
        if engine.busy:
            self._wake_up = loop.call_later(pause, self._wake)
            return
        if engine.deadline is not None:
            self._wake_up = loop.call_later(engine.deadline - time.monotonic(), self._wake)
        self._watched = engine.waits_on
        for fd in self._watched:
            loop.add_reader(fd, self._wake)

    def _stop_waiting(self) -> None:
        if self._wake_up:
            self._wake_up.cancel()
        for fd in self._watched:
            asyncio.get_running_loop().remove_reader(fd)
        self._wake_up, self._watched = None, ()

    def _wake(self) -> None:
        """The work goes through the message queue, where an error ends the app instead of being logged."""
        self._stop_waiting()
        self.call_later(self.drive, self._work, progress=True)

    def _work(self, now: float) -> None:
        self.engine.work(now)
        while self.engine.busy and (later := time.monotonic()) - now < WORK_SECONDS:
            self.engine.work(later)
