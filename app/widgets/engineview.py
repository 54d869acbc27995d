"""The widget that runs an engine: it passes on keys, clicks and time, and shows the rows."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from textual import events
from textual.geometry import Region
from textual.keys import key_to_character
from textual.message import Message

from ..core.display.attributes import Attr
from ..core.engine import BUTTONS, Button, Effect, Engine, FocusTracker, Outcome, Phase, Pointer, PointerTracker
from ..core.errors import MenuError
from ..core.input.keys import Key
from ..terminal.driver import TypedKey
from ..terminal.runner import Runner
from ..terminal.textual_internals import EarlyEvents, forget_size
from ..terminal.tty import Terminal
from .bars import KeyFooter
from .rowview import RowView, roles_of


def key_of(event: events.Key) -> Key:
    """Return a key event under its name in the key maps, whichever driver it came from."""
    if isinstance(event, TypedKey):
        return event.typed
    *modifiers, name = event.key.split("+")
    if not modifiers and event.is_printable and event.character != " ":
        return Key(event.character or "", event.character or "")
    if modifiers in (["alt"], ["alt", "shift"]) and name != "space":
        char = key_to_character(name)
        if char and char.isprintable():  # alt+shift+a is alt+A, and alt+full_stop is alt+.
            return Key("alt+" + (char.upper() if "shift" in modifiers else char), "")
    return Key(event.key, "")


class EngineView(RowView, can_focus=True):
    """Runs an engine in Textual's event loop."""

    WORK_PAUSE_SECONDS = 0.001
    """The pause between two stretches of work, for Textual's own tasks."""
    KEY_PAUSE_SECONDS = 0.005
    """After a key, work pauses for so long, to let its frame be drawn first."""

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
        """Run an engine. Keys that are `reserved` bubble up, even if the engine would take them."""
        super().__init__()
        self._reserved = reserved or (lambda key: False)
        self._runner = self._runner_for(engine)
        self.after_drawing: Callable[[], None] = lambda: None
        """It is called after each drawing, in time for that frame, unlike `Changed`. It must not change the engine."""
        self.before_key: Callable[[str], None] = lambda key: None
        """It is called with each key that the engine is about to get."""
        self._ended = False
        self._engine_size: tuple[int, int] | None = None
        self._wake_timer: asyncio.TimerHandle | None = None
        self._watched_fds: tuple[int, ...] = ()

    def _runner_for(self, engine: Engine) -> Runner:
        return Runner(engine, self._draw, self._request)

    @property
    def engine(self) -> Engine:
        return self._runner.engine

    def on_mount(self) -> None:
        self._ended = self._runner.result is not None
        self.app.theme_changed_signal.subscribe(self, lambda _: self.restyle())
        self.restyle()

    def on_unmount(self) -> None:
        self._ended = True
        self._engine_size = None
        self._stop_waiting()
        forget_size(self)

    def on_resize(self) -> None:
        self.fit(*self.size)
        self._place_cursor()

    def fit(self, width: int, height: int) -> None:
        """Give the engine its space."""
        if self._engine_size != (width, height):
            self._engine_size = (width, height)
            self.drive(lambda _: self.engine.resize(max(width, 1), max(height, 1)))

    def roles(self) -> Mapping[str, Attr]:
        return roles_of(self, self.engine.name)

    def restyle(self) -> None:
        self.engine.restyle(self.roles())
        self.redraw()

    def redraw(self) -> None:
        """Draw again, after the engine was changed from outside."""
        if self._engine_size:
            self.drive(lambda _: None)

    def swap(self, engine: Engine) -> None:
        """Run another engine, or the same one again after it has ended."""
        self._stop_waiting()
        space = self._engine_size
        self._engine_size = None
        self._runner = self._runner_for(engine)
        self._ended = False
        if self.is_attached:
            self.restyle()
            if space:
                self.fit(*space)

    def takes(self, key: Key) -> bool:
        """Return whether a key goes to the engine. The others bubble up."""
        return self.engine.wants(key.name) and not self._reserved(key.name)

    def on_key(self, event: events.Key) -> None:
        key = key_of(event)
        if self.takes(key):
            event.stop()
            event.prevent_default()
            self.press(key)

    def press(self, key: Key) -> None:
        self.before_key(key.name)
        self.drive(lambda now: self.engine.press_raw(key, now))

    def on_paste(self, event: events.Paste) -> None:
        event.stop()
        self.drive(lambda now: self.engine.paste(event.text, now))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if event.button:
            self._point(event, BUTTONS[event.button])

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._point(event, "wheel-up")

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._point(event, "wheel-down")

    def _point(self, event: events.MouseEvent, button: Button, phase: Phase = "press") -> None:
        # Only a press must be inside the widget, since a drag may go on outside it.
        place = event.get_content_offset(self) if phase == "press" else event.get_content_offset_capture(self)
        if place is None:
            return

        event.stop()
        is_click = phase == "press" and button == "left"
        if is_click and (key := self.engine.hint_at(place.x, place.y)):
            self.hint_clicked(key)
        else:
            pointer = Pointer(place.x, place.y, button, ctrl=event.ctrl, phase=phase, shift=event.shift, alt=event.meta)
            self.drive(lambda now: self.engine.point(pointer, now))

    def hint_clicked(self, key: str) -> None:
        if self.takes(Key(key, "")):
            self.press(Key(key, ""))
        else:
            self.post_message(KeyFooter.Pressed(key))

    def drive(self, step: Callable[[float], object]) -> None:
        """Let something act on the engine, then show the result and arrange for whatever the engine awaits."""
        self._run_and_reschedule(lambda: self._runner.act(step), self.KEY_PAUSE_SECONDS)

    def _run_and_reschedule(self, turn: Callable[[], None], pause: float) -> None:
        if self._ended:
            return
        self._stop_waiting()
        turn()
        if self._runner.result is None:
            self._wait(pause)
        else:
            self._ended = True
            self.ended(self._runner.result)

    def ended(self, result: Outcome | MenuError) -> None:
        self.post_message(self.Ended(self.engine, result))

    def _draw(self) -> None:
        self.show(self.engine.rows())
        self._place_cursor()
        self.after_drawing()
        self.post_message(self.Changed())

    def _request(self, effect: Effect) -> None:
        self.post_message(self.Requested(effect))

    def _place_cursor(self) -> None:
        """Put the terminal's cursor where the engine wants it. Only this program's own driver can."""
        terminal = getattr(self.app, "terminal", None)
        cell = self.engine.cursor()
        if isinstance(terminal, Terminal) and self.is_mounted and self.can_focus and self.screen.is_active:
            place = None
            if cell and self.size and self.screen.focused is self:
                left, top = self.content_region.offset
                column, row = cell
                place = (left + column, top + row)
            if place != terminal.cursor:
                terminal.cursor = place
                self.refresh(Region(0, 0, 1, 1))  # the cursor is sent only with a frame

    def tell_focus(self, has_it: bool) -> None:
        if isinstance(self.engine, FocusTracker):
            self.engine.focus(has_it)

    def on_focus(self) -> None:
        self.tell_focus(True)
        self._place_cursor()

    def on_blur(self) -> None:
        self.tell_focus(False)
        terminal = getattr(self.app, "terminal", None)
        if isinstance(terminal, Terminal):
            terminal.cursor = None

    def _wait(self, pause: float) -> None:
        loop = asyncio.get_running_loop()
        self._watched_fds, seconds = self._runner.wait()
        if seconds is not None:
            self._wake_timer = loop.call_later(seconds or pause, self._wake)
        for fd in self._watched_fds:
            loop.add_reader(fd, self._wake)

    def _stop_waiting(self) -> None:
        if self._wake_timer:
            self._wake_timer.cancel()
        for fd in self._watched_fds:
            asyncio.get_running_loop().remove_reader(fd)
        self._wake_timer = None
        self._watched_fds = ()

    def _wake(self) -> None:
        """Let the engine work, by way of the message queue, where an error ends the app and is not just logged."""
        self._stop_waiting()
        self.call_later(self._run_and_reschedule, lambda: self._runner.work(), self.WORK_PAUSE_SECONDS)


class TrackingView(EngineView, EarlyEvents):
    """Also passes on releases and moves, to an engine that takes them."""

    def event_routed(self, event: events.Event) -> None:
        """Capture the mouse for a drag. In a handler, that would be too late for events that have come already."""
        if isinstance(event, events.MouseDown) and isinstance(self.engine, PointerTracker):
            self.capture_mouse()
        elif isinstance(event, events.MouseUp) or (isinstance(event, events.MouseMove) and not event.button):
            self.release_mouse()

    def on_mouse_up(self, event: events.MouseUp) -> None:
        if isinstance(self.engine, PointerTracker):
            self._point(event, BUTTONS[event.button], "release")

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if isinstance(self.engine, PointerTracker):
            self._point(event, BUTTONS[event.button], "move")
