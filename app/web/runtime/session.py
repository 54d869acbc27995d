"""A visit: the launcher or some tours, on the page's terminal."""

from __future__ import annotations

import asyncio
import errno
import os
import shutil
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from textual.screen import Screen

from ...core.config import load_config
from ...core.display.theme import DEFAULT, load_theme
from ...core.errors import MenuError
from ...screens.app import MenuApp
from ...teaching.examples import example_files
from . import NO_PROGRAMS
from .driver import Page, driver_for
from .setups import use_browser_setups
from .storage import Home

TOURS = "/app/tours"
"""The tours that a site was written with."""


def site_tour(name: str) -> str:
    """Return what `load_tour` takes for a tour of this site: a path, or a shipped tour's name."""
    path = f"{TOURS}/{name}.toml"
    return path if os.path.exists(path) else name


def _launcher() -> Screen[Any]:
    from ...screens.suite.launcher import LauncherScreen

    class EndlessLauncher(LauncherScreen):
        def do_quit(self) -> None:
            self.notify("To leave, close this tab. Your progress is kept.")

    return EndlessLauncher()


def _tour_screen(tours: Sequence[str]) -> Screen[Any]:
    from ...screens.tours.guided import TourScreen
    from ...teaching.progress import Progress
    from ...teaching.saved import SavedProgress
    from ...teaching.tours import load_tour

    paths = [site_tour(name) for name in tours]
    progress = Progress([step for path in paths for step in load_tour(path)])
    saved = SavedProgress(paths)
    saved.restore(progress)
    return TourScreen(progress, saved=saved)


class PageApp(MenuApp, inherit_bindings=False):
    """The app on a page. It takes these tours in a row, or with none, opens the launcher."""

    def __init__(self, page: Page, tours: Sequence[str]) -> None:
        config = load_config()
        theme = load_theme(config.theme or DEFAULT)
        first_screen = partial(_tour_screen, tours) if tours else _launcher
        super().__init__(first_screen, theme=theme, config=config, has_settings=not tours)
        self.driver_class = driver_for(page)
        self._page = page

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


def _refuse_process(*_arguments: object, **_settings: object) -> None:
    raise OSError(errno.ENOTSUP, NO_PROGRAMS.lower())


def prepare() -> None:
    """Make Pyodide look like a user's machine: the working folder has the examples' files."""
    use_browser_setups()
    os.environ.update(TERM="xterm-256color", COLORTERM="truecolor")
    time.thread_time = time.monotonic  # Pyodide lacks it, and has just one thread
    subprocess.Popen = _refuse_process  # type: ignore[assignment,misc]  # Pyodide's own refusal names Emscripten
    folder = Path.home() / "examples"
    folder.mkdir(exist_ok=True)
    for example in example_files():
        shutil.copyfile(example, folder / example.name)
    os.chdir(folder)


async def run(
    page: Page,
    tours: Sequence[str],
    linked: str | None,
    stored: Mapping[str, str],
    store: Callable[[str, str | None], object],
) -> None:
    """Run the site's tours or its launcher, after the tour that the link names. It ends only by an error.

    A page has nothing to quit to, so a tour that is left opens again, unless there is a launcher.
    """
    prepare()
    home = Home(Path.home(), stored, store)
    storing = asyncio.create_task(home.keep_storing())
    try:
        await PageApp(page, [linked] if linked else tours).run_to_its_end()
        while True:
            await PageApp(page, [linked] if linked and tours else tours).run_to_its_end()
    finally:
        storing.cancel()
        home.store_changes()
