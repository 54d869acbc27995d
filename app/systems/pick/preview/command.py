"""Previews that are programs."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, NamedTuple

from ..state import State

if TYPE_CHECKING:
    from collections.abc import Mapping

    from ..display.pane import Job


class Command:
    """The preview of --preview."""

    def __init__(self, command: str, pick: State) -> None:
        self._command = command
        self._pick = pick

    def subject(self, place: int | None) -> object:
        from ..shell.placeholder import subjects_of

        pick = self._pick
        subjects = subjects_of(self._command, pick.catalogue.shape.names)
        uses_query = "query" in subjects or "FZF_QUERY" in self._command
        query = pick.query if uses_query else ""
        tag_count = len(pick.tags.places) if "tagged" in subjects else 0
        if place is None and not query and not tag_count:
            return None

        matches = (pick.catalogue.searches, pick.position.results.count) if "matches" in subjects else None
        return pick.catalogue, place, query, tag_count, matches

    def start(self, place: int | None, size: tuple[int, int]) -> Job:
        from ..shell.invocation import Invocation
        from ..shell.process import Process

        return Process(Invocation(self._pick, self._command, size), shows_errors=True)


class _Program(NamedTuple):
    words: list[str]
    environ: Mapping[str, str]

    def close(self) -> None:
        """Do nothing: no file was made for it."""


class NamedFile:
    """The preview of --preview-file.

    It runs in a process too, since highlighting may take long and must be stoppable.
    """

    def __init__(self, pick: State) -> None:
        self._pick = pick

    def subject(self, place: int | None) -> object:
        return None if place is None else (self._pick.catalogue, place)

    def start(self, place: int | None, size: tuple[int, int]) -> Job:
        from ..shell.process import Process

        assert place is not None
        catalogue = self._pick.catalogue
        path = catalogue.shape.plain(catalogue.store[place]) if catalogue.options.index else catalogue.printed(place)
        words = [sys.executable, "-P", "-m", f"{__package__}.file", path.replace("\0", "")]
        return Process(_Program(words, os.environ), shows_errors=True)
