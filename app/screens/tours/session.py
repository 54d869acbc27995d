"""What lasts for a whole tour, while the screens of its systems come and go."""

from __future__ import annotations

from ...core.display.cells import visible
from ...core.engine import Outcome
from ...core.errors import MenuError
from ...teaching.progress import Progress
from ...teaching.saved import SavedProgress
from ..base import ResultScreen

_NOTICE_SECONDS = 10


class TourSession:
    """A tour's progress and pace, and the ways to save it and to leave it."""

    def __init__(self, screen: ResultScreen, progress: Progress, pace: float, saved: SavedProgress | None) -> None:
        """The tour ends when `screen` is left."""
        self.progress = progress
        self.pace = pace
        self.is_paused = False
        self._screen = screen
        self._saved = saved
        self._has_failed_to_save = False

    def save(self) -> None:
        """Save the progress. A failure is reported once, and each later save tries again."""
        if not self._saved:
            return
        try:
            self._saved.save(self.progress)
        except MenuError as error:
            if not self._has_failed_to_save:
                self._saved.notices.append(f"Your progress cannot be saved: {error}")
            self._has_failed_to_save = True

        while self._saved.notices:
            self._screen.app.notify(visible(self._saved.notices.pop(0)), markup=False, timeout=_NOTICE_SECONDS)

    def leave(self, result: Outcome | MenuError) -> None:
        self.save()
        self._screen.leave(result)
