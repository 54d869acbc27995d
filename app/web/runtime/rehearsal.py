"""Runs once in Pyodide under Node, while a site is written. It changes only the site's copy of the packages.

It plays each tour to find the steps that need a program, and draws the first screens. Python leaves bytecode for all
that this imports, which spares each visitor the compiling.
"""

from __future__ import annotations

import asyncio
import importlib
import json
import pkgutil
from collections.abc import Sequence
from pathlib import Path

import tomli_w

from ... import screens
from ...core.files.tomlfile import read_toml
from ...teaching.checking import failing_steps
from ...teaching.tours import load_tour, shipped_tours, tour_path
from . import NO_PROGRAMS
from .driver import Page
from .session import PageApp, prepare, site_tour

SIZES = ((48, 24), (80, 24), (120, 36))
"""A first screen is drawn at each of these. The page shows the largest that fits."""
_QUIET_SECONDS = 0.06


def _excuse(path: str, numbers: Sequence[int]) -> None:
    """Rewrite a tour so that these steps, counted from 1, are only read, and say why."""
    table = read_toml(path)
    for number in numbers:
        step = table["step"][number - 1]
        step["task"] = f"{step['task'].rstrip()}\n\n{NO_PROGRAMS}, so this step cannot be done here. Go on to the next."
        step.pop("until", None)
    Path(path).write_text(tomli_w.dumps(table))


def _check(name: str) -> list[str]:
    """Play a tour, excuse the steps that fail, and return a warning for each."""
    path = tour_path(site_tour(name))
    numbers = [at + 1 for at in failing_steps(load_tour(path))]
    if numbers:
        _excuse(path, numbers)
    return [f"{name}: step {number} cannot be done in a browser, which runs no programs" for number in numbers]


async def _first_screens(tours: Sequence[str]) -> list[dict[str, object]]:
    """Return what the app draws at its start, at each size."""
    drawn: list[str] = []
    page = Page(drawn.append, lambda: None, *SIZES[0])
    app = PageApp(page, tours)
    running = asyncio.create_task(app.run_to_its_end())
    frames: list[dict[str, object]] = []
    for columns, lines in SIZES:
        page.resize(columns, lines)
        count = 0
        while not running.done() and (not drawn or len(drawn) > count):
            count = len(drawn)
            await asyncio.sleep(_QUIET_SECONDS)
        frames.append({"columns": columns, "lines": lines, "text": "".join(drawn)})
        drawn.clear()
    app.exit()
    await running
    return frames


async def rehearse(tours: Sequence[str]) -> str:
    """Return, as JSON, the warnings, and the first screens by the name that a link gives. No name is the site's own."""
    prepare()
    names = list(tours or shipped_tours())
    warnings = [warning for name in names for warning in _check(name)]
    first_screens = {"": await _first_screens(tours)}
    for name in names:
        first_screens[name] = await _first_screens([name])
    for module in pkgutil.walk_packages(screens.__path__, f"{screens.__name__}."):
        importlib.import_module(module.name)
    return json.dumps({"warnings": warnings, "screens": first_screens})
