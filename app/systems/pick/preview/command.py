"""Previews that are programs."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, NamedTuple

from ..state import PickState

if TYPE_CHECKING:
    from collections.abc import Mapping

    from ..display.pane import Job


class Command:
    """The preview of --preview."""

    def __init__(self, command: str, state: PickState) -> None:
        self._command = command
        self._state = state

    def subject(self, place: int | None) -> object:
        from ..shell.placeholder import subjects_of

        state = self._state
        subjects = subjects_of(self._command, state.catalogue.shape.names)
        uses_query = "query" in subjects or "FZF_QUERY" in self._command
        query = state.query if uses_query else ""
        tag_count = len(state.tags.places) if "tagged" in subjects else 0
        if place is None and not query and not tag_count:
            return None

        matches = None
        if "matches" in subjects:
            matches = (state.catalogue.searches, state.position.results.count)
        return state.catalogue, place, query, tag_count, matches

    def start(self, place: int | None, size: tuple[int, int]) -> Job:
        from ..shell.invocation import Invocation
        from ..shell.process import Process

        return Process(Invocation(self._state, self._command, size), shows_errors=True)


class _Program(NamedTuple):
    words: list[str]
    environ: Mapping[str, str]

    def close(self) -> None:
        """Do nothing: no file was made for it."""


class NamedFile:
    """The preview of --preview-file.

    It runs in a process too, since highlighting may take long and must be stoppable.
    """

    def __init__(self, state: PickState) -> None:
        self._state = state

    def subject(self, place: int | None) -> object:
        return None if place is None else (self._state.catalogue, place)

    def start(self, place: int | None, size: tuple[int, int]) -> Job:
        from ..shell.process import Process

        assert place is not None
        catalogue = self._state.catalogue
        path = catalogue.printed(place)
        if catalogue.options.index:  # then what is printed is a number
            path = catalogue.shape.plain(catalogue.store[place])

        words = [sys.executable, "-P", "-m", f"{__package__}.file", path.replace("\0", "")]
        return Process(_Program(words, os.environ), shows_errors=True)
