"""Bare `menuapp`.

`entries` is what can be chosen, `catalogue` lists it, `details` describes it, and `screen` runs it.
"""

from .screen import LauncherScreen

__all__ = ["LauncherScreen"]
