"""pick's screen."""

from __future__ import annotations

from ..widgets.engineview import BREATH_SECONDS, TrackingView
from .system import SystemScreen


class PickView(TrackingView):
    """The scroll bar can be dragged. Most searches end within a frame, so they do not wait for the key's echo."""

    ECHO_SECONDS = BREATH_SECONDS


class PickScreen(SystemScreen):
    VIEW = PickView


SCREEN = PickScreen
