"""The app on a page: the launcher, or some tours in a row."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from functools import partial
from typing import Any

from textual.screen import Screen

from ...core.config import load_config
from ...core.display.theme import DEFAULT, load_theme
from ...core.errors import MenuError
from ...screens.app import MenuApp
from ...screens.base import SuiteScreen
from ...screens.suite.launcher import LauncherScreen
from ...screens.suite.launcher.entries import TourEntry
from ...screens.tours.guided import TourScreen
from ...screens.tours.lesson import LessonPanel
from ...teaching.progress import Progress
from ...teaching.saved import SavedProgress
from ...teaching.tours import load_tour
from .driver import Page, driver_for
from .tasks import describe

TOURS = "/app/tours"
"""The tours that a site was written with."""


def site_tour(name: str) -> str:
    """Return what `load_tour` takes for a tour of this site: a path, or a shipped tour's name."""
    path = f"{TOURS}/{name}.toml"
    return path if os.path.exists(path) else name


class PageLauncher(LauncherScreen):
    """A launcher that cannot be left."""

    tour_name = ""
    """The tour that it started last."""

    def _start_tour(self, entry: TourEntry, playing: bool = False) -> None:
        self.tour_name = entry.name
        super()._start_tour(entry, playing)

    def do_quit(self) -> None:
        self.notify("To leave, close this tab. Your progress is kept.")


def _tour_screen(paths: Sequence[str]) -> Screen[Any]:
    progress = Progress([step for path in paths for step in load_tour(path)])
    saved = SavedProgress(paths)
    saved.restore(progress)
    return TourScreen(progress, saved=saved)


class PageApp(MenuApp, inherit_bindings=False):
    """Takes these tours in a row, or with none, opens the launcher."""

    CSS = "LessonPanel { display: none; }"  # the page shows the task

    def __init__(self, page: Page, tours: Sequence[str]) -> None:
        self._tours = [site_tour(name) for name in tours]
        config = load_config()
        theme = load_theme(config.theme or DEFAULT)
        first_screen = partial(_tour_screen, self._tours) if tours else PageLauncher
        super().__init__(first_screen, theme=theme, config=config, has_settings=not tours)
        self.driver_class = driver_for(page)
        self._page = page
        self._task_shown: dict[str, object] | None = {}

    def on_ready(self) -> None:
        self._page.attach(self)

    def keep_error(self, error: Exception) -> bool:
        self.failure = self.failure or error
        return True

    async def run_to_its_end(self) -> None:
        """Run the app. Raises whatever ended it, if that was an error."""
        self.leave_output_uncaptured()
        result = await self.run_async(size=self._page.size)
        if self.failure:
            raise self.failure
        if isinstance(result, MenuError):
            raise result

    # The tour

    @property
    def _panel(self) -> LessonPanel | None:
        panels = (getattr(screen, "panel", None) for screen in self.screen_stack)
        return next((panel for panel in panels if isinstance(panel, LessonPanel)), None)

    @property
    def open_tours(self) -> Sequence[str]:
        """The tours whose progress the app is saving now."""
        if self._panel is None or self._panel.is_playing:
            return []
        first = self.screen_stack[0]
        return [first.tour_name] if isinstance(first, PageLauncher) else self._tours

    def on_task_changed(self) -> None:
        self._show_task()

    def post_display_hook(self) -> None:
        self._show_task()  # no message says that a tour was left, or what its system printed

    def _show_task(self) -> None:
        if panel := self._panel:
            task = describe(panel.progress, panel.own_keymap())
        elif any(isinstance(screen, TourScreen) for screen in self.screen_stack):
            return  # the tour is between two systems
        else:
            task = None

        if task != self._task_shown:
            self._task_shown = task
            self._page.show_task(json.dumps(task))

    async def perform(self, action: str) -> None:
        """Run the action of one of the page's buttons. A tour's action first closes whatever is over the tour."""
        if action == "commands":
            if isinstance(self.screen, SuiteScreen):
                self.screen.perform(action)
        elif panel := self._panel:
            while self.screen is not panel.host:
                await self.pop_screen()
            if panel.own_keymap().binding(action):
                panel.host.perform(action)
