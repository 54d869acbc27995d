"""From steps to a file, in the format that its name ends in."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from ...core.display.theme import Theme
from ...core.errors import MenuError
from ...core.files.decoding import locale_is_utf8
from ..progress import PACE
from ..tours import Step
from . import cast, page, svg
from .film import Film
from .player import play
from .studio import Studio

LEAST_PACE = 0.01

Writer = Callable[[Film], str]
_WRITERS: dict[str, Writer] = {".cast": cast.write, ".svg": svg.write, ".html": page.write}


def writer_for(path: str) -> Writer:
    if not (writer := _WRITERS.get(os.path.splitext(path)[1].lower())):
        raise MenuError(f"--record: {path} must end in .cast, .svg or .html")
    return writer


@contextmanager
def as_on_a_modern_terminal() -> Iterator[None]:
    """Whatever terminal there may be, it is not the one that the film is for."""
    before = dict(os.environ)
    os.environ.pop("NO_COLOR", None)
    os.environ["TERM"] = "xterm-256color"
    if not locale_is_utf8(os.environ):
        os.environ["LC_ALL"] = "C.UTF-8"
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def record(steps: Sequence[Step], writer: Writer, size: tuple[int, int], theme: Theme, pace: float = PACE) -> str:
    """The page has the task beside the screen, and the others on it."""
    studio = Studio(steps, size, theme, shows_task=writer is not page.write)
    with as_on_a_modern_terminal():
        return writer(play(steps, studio, max(pace, LEAST_PACE)))
