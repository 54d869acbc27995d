"""The screen that a tour starts with.

It makes a `session`, and opens the first system's screen with a `lesson` panel on it. That panel shows and checks
each task, and `autoplay` presses the keys whenever the student does not.
"""

from __future__ import annotations

from ...core.errors import MenuError
from ...teaching.progress import PACE, Progress
from ...teaching.saved import SavedProgress
from ..base import ResultScreen
from .lesson import LessonPanel
from .session import TourSession


class TourScreen(ResultScreen):
    """Holds a tour. It stays out of sight, under the screen of whichever system the tour has come to."""

    def __init__(self, progress: Progress, pace: float = PACE, saved: SavedProgress | None = None) -> None:
        super().__init__()
        self.progress = progress
        self._tour = TourSession(self, progress, pace, saved)

    def on_mount(self) -> None:
        try:
            engine = self.progress.new_engine()
        except MenuError as error:
            self.leave(error)
        else:
            self.app.push_screen(LessonPanel(self._tour).screen_for(engine))
