"""complist's screen."""

from __future__ import annotations

from ..systems import SYSTEMS
from .system import SystemScreen


class ComplistScreen(SystemScreen):
    """In the frame, the line and its list stand clear of the edge, in line with the title's text."""

    DEFAULT_CSS = f"ComplistScreen.framed EngineView {{ padding-left: {SYSTEMS['complist'].margin}; }}"


SCREEN = ComplistScreen
