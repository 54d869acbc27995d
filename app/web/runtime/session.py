"""A visit: one app after another on the page's terminal, with the visitor's files."""

from __future__ import annotations

import asyncio
import errno
import json
import os
import shutil
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ...teaching.examples import example_files
from ...teaching.saved import SavedProgress
from . import NO_PROGRAMS
from .driver import Page
from .pageapp import PageApp
from .setups import use_browser_setups
from .storage import Home


def _refuse_process(*_arguments: object, **_settings: object) -> None:
    raise OSError(errno.ENOTSUP, NO_PROGRAMS.lower())


def prepare() -> None:
    """Make Pyodide look like a user's machine: the working directory has the examples' files."""
    use_browser_setups()
    os.environ.update(TERM="xterm-256color", COLORTERM="truecolor")
    time.thread_time = time.monotonic  # Pyodide lacks it, and has just one thread
    subprocess.Popen = _refuse_process  # type: ignore[assignment,misc]  # Pyodide's own refusal names Emscripten
    directory = Path.home() / "examples"
    directory.mkdir(exist_ok=True)
    for example in example_files():
        shutil.copyfile(example, directory / example.name)
    os.chdir(directory)


class Visit:
    """What worker.js talks to."""

    def __init__(self, page: Page, stored: Mapping[str, str], store: Callable[[str, str | None], object]) -> None:
        self.page = page
        self._home = Home(Path.home(), stored, store)
        self._app: PageApp | None = None
        self._to_reopen: Sequence[str] = []

    async def run(self, tours: Sequence[str], linked: str | None) -> None:
        """Run the site's tours or its launcher, after the tour that the link names. It ends only by an error.

        A page has nothing to quit to, so a tour that is left opens again, unless there is a launcher.
        """
        storing = asyncio.create_task(self._home.keep_storing())
        try:
            await self._run_app([linked] if linked else tours)
            while True:
                await self._run_app([linked] if linked and tours else tours)
        finally:
            storing.cancel()
            self._home.store_changes()

    async def _run_app(self, tours: Sequence[str]) -> None:
        self._app = PageApp(self.page, tours)
        await self._app.run_to_its_end()

        while self._to_reopen:
            self._app = PageApp(self.page, self._to_reopen)
            self._to_reopen = []
            await self._app.run_to_its_end()

    def perform(self, action: str) -> None:
        """Run a button's action, if an app is ready for it."""
        if self._app and self.page.is_attached:
            self._app.call_later(self._app.perform, action)

    def take_files(self, changed: str) -> None:
        """Take, as JSON, the files that another tab has changed. If it has moved on in this tour, go on from there."""
        paths = self._home.take(json.loads(changed))
        tours = self._app.open_tours if self._app else []
        if self._app and tours and Path(SavedProgress(tours).path) in paths:
            self._to_reopen = tours
            self.page.detach()
            self._app.exit()
