"""pick's screen."""

from __future__ import annotations

from ..widgets.engineview import TrackingView
from .system import SystemScreen

FRAME_SECONDS = 0.004
"""Most searches take less time than Textual would wait for its next frame."""


class PickView(TrackingView):
    """The scroll bar can be dragged, and a search never pauses."""

    BREATH_SECONDS = ECHO_SECONDS = 0


class PickScreen(SystemScreen):
    VIEW = PickView

    def on_mount(self) -> None:
        self._update_timer._interval = FRAME_SECONDS
        self.view.after_drawing = self.update_status


SCREEN = PickScreen
