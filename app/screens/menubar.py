"""menubar's screen."""

from __future__ import annotations

from ..widgets.engineview import TrackingView
from .system import SystemScreen


class MenuBarScreen(SystemScreen):
    """Menus follow the pointer, and programs in the pane get drags."""

    VIEW = TrackingView


SCREEN = MenuBarScreen
