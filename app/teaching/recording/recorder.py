"""Records a tour in the format that a file name's extension asks for."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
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
    """Describe a terminal with colours and UTF-8 in the environment, for the block's duration.

    The engines and the programs that they start read it there. The real terminal is not the one that a film is for.
    """
    wanted: dict[str, str | None] = {"NO_COLOR": None, "TERM": "xterm-256color"}
    if not locale_is_utf8(os.environ):
        wanted["LC_ALL"] = "C.UTF-8"
    before = {name: os.environ.get(name) for name in wanted}
    _set_variables(wanted)
    try:
        yield
    finally:
        _set_variables(before)


def _set_variables(values: Mapping[str, str | None]) -> None:
    """Set variables of the environment. None removes one."""
    for name, value in values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


def record(steps: Sequence[Step], writer: Writer, size: tuple[int, int], theme: Theme, pace: float = PACE) -> str:
    """Play a tour, and return the file's text. The page has the task beside the screen, and the others on it."""
    studio = Studio(steps, size, theme, shows_task=writer is not page.write)
    with as_on_a_modern_terminal():
        return writer(play(steps, studio, max(pace, LEAST_PACE)))
