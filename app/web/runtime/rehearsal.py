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
from string import ascii_lowercase

import tomli_w

from ... import screens
from ...core.authoring.highlighting import pygments_tokens
from ...teaching.checking import failing_steps
from ...teaching.tables import read_tour_table
from ...teaching.tours import Step, load_tour, shipped_tours, tour_path
from . import NO_PROGRAMS
from .driver import Page
from .pageapp import PageApp, site_tour
from .session import prepare

SIZES = ((48, 20), (80, 24), (110, 34))
"""A first screen is drawn at each of these. The page shows the largest that fits."""
_QUIET_SECONDS = 0.06
_LEXERS = ("c", "sh", "json")
"""The workbench uses these lexers of Pygments. Any other is compiled in the browser, if it is needed."""


def _advice_on_keys(step: Step) -> list[str]:
    """Return a sentence for each of the step's keys that a browser may take. `keys.js` has the way around."""
    pressed = {key for group in step.play for key in group}
    letters = [letter.upper() for letter in "ntvw" if f"ctrl+{letter}" in pressed]
    advice = [f"A browser may take Ctrl-{letter} for itself, so press Ctrl-Alt-{letter}." for letter in letters]

    letters = [letter.upper() for letter in ascii_lowercase if f"alt+{letter}" in pressed]
    return advice + [f"On a Mac, press Ctrl-Option-{letter} for Alt-{letter.lower()}." for letter in letters]


def _adapt(name: str) -> list[str]:
    """Play a tour, rewrite its steps to say what differs in a browser, and return a warning for each that fails."""
    path = tour_path(site_tour(name))
    steps = load_tour(path)
    failing = list(failing_steps(steps))
    table = read_tour_table(path)

    for at, (step, written) in enumerate(zip(steps, table["step"], strict=True)):
        remarks = _advice_on_keys(step)
        if at in failing:
            remarks = [f"{NO_PROGRAMS}, so this step cannot be done here. Go on to the next."]
            for key in ("until", "wrong", "right"):
                written.pop(key, None)
        written["task"] = "\n\n".join([written["task"].rstrip(), *remarks])

    Path(path).write_text(tomli_w.dumps(table))
    return [f"{name}: step {at + 1} cannot be done in a browser, which runs no programs" for at in failing]


async def _first_screens(tours: Sequence[str]) -> list[dict[str, object]]:
    """Return what the app draws at its start, at each size."""
    drawn: list[str] = []
    page = Page(drawn.append, lambda: None, lambda _task: None, *SIZES[0])
    app = PageApp(page, tours)
    running = asyncio.create_task(app.run_to_its_end())

    frames: list[dict[str, object]] = []
    for columns, lines in SIZES:
        page.resize(columns, lines)
        count = 0
        # Wait until something has been drawn, and then nothing more for a moment.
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
    warnings = [warning for name in names for warning in _adapt(name)]
    first_screens = {"": await _first_screens(tours)}
    for name in names:
        first_screens[name] = await _first_screens([name])

    # Import what a visitor may open later, so that it has bytecode too.
    for module in pkgutil.walk_packages(screens.__path__, f"{screens.__name__}."):
        importlib.import_module(module.name)
    for language in _LEXERS:
        list(pygments_tokens(language, ""))
    return json.dumps({"warnings": warnings, "screens": first_screens})
