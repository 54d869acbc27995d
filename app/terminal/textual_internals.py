"""Every use of Textual's private names. It has no public way to do these things; a test fails if a name goes."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from textual import events
from textual.app import App
from textual.driver import Driver
from textual.geometry import Size
from textual.message_pump import MessagePump
from textual.screen import Screen
from textual.timer import Timer, TimerCallback
from textual.widget import Widget

if TYPE_CHECKING:
    _App = App[Any]
else:
    _App = object


class ReliableTimers(MessagePump):
    """Makes sure that `set_timer` fires.

    Textual skips a tick that is overdue when its timer starts, even if it is the only one. So a short timer is lost if
    the process loses the processor just then: a played tour would stand still, and the app would miss a resize.
    """

    def set_timer(
        self, delay: float, callback: TimerCallback | None = None, *, name: str | None = None, pause: bool = False
    ) -> Timer:
        timer = super().set_timer(delay, callback, name=name, pause=True)
        timer._skip = False
        if not pause:
            timer.resume()
        return timer


class AppInternals(_App):
    """A mixin that gives an app its driver, its own output streams, and a say in what an error does."""

    @property
    def running_driver(self) -> Driver | None:
        return self._driver

    def leave_output_uncaptured(self) -> None:
        """Let `print` reach the process's own streams while the app runs."""
        self._capture_stdout = sys.stdout  # type: ignore[assignment]
        self._capture_stderr = sys.stderr  # type: ignore[assignment]

    def widget_starting(self, widget: Widget) -> None:
        """Take note of any new widget. That includes scroll bars, which Textual announces in no public way."""

    def _start_widget(self, parent: Widget, widget: Widget) -> None:
        self.widget_starting(widget)
        super()._start_widget(parent, widget)

    def keep_error(self, error: Exception) -> bool:
        """Return whether the app reports this error itself. It then ends without Textual's traceback."""
        return False

    def _handle_exception(self, error: Exception) -> None:
        if self.keep_error(error):
            self._close_messages_no_wait()
        else:
            super()._handle_exception(error)


class EarlyEvents(Widget):
    """A mixin that shows a widget each event as the screen routes it, before the widget's queue has come to it."""

    def event_routed(self, event: events.Event) -> None:
        """Take note of an event that has just been sent here."""

    def _forward_event(self, event: events.Event) -> None:
        super()._forward_event(event)
        self.event_routed(event)


def set_frame_interval(screen: Screen[Any], seconds: float) -> None:
    """Set how long a mounted screen waits before it draws what has changed."""
    screen._update_timer._interval = seconds


def forget_size(widget: Widget) -> None:
    """Have a widget get a Resize event when it is next mounted, even at the same size."""
    widget._size = Size()
