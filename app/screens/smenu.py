"""smenu's screen."""

from __future__ import annotations

from ..systems import SYSTEMS
from .system import SystemScreen


class SmenuScreen(SystemScreen):
    """In the frame, the words stand clear of the edge, in line with the title's text."""

    DEFAULT_CSS = f"SmenuScreen.framed EngineView {{ padding-left: {SYSTEMS['smenu'].margin}; }}"


SCREEN = SmenuScreen
