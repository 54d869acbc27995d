"""Notices the events that --bind can name."""

from __future__ import annotations

from collections.abc import Iterator

from ..state import PickState


class Events:
    """Compares the picker's state with what it was, and names the differences as fzf's events."""

    def __init__(self, state: PickState) -> None:
        self._state = state
        self._seen: dict[str, object] = {"change": state.query}

    def _is_new(self, event: str, value: object) -> bool:
        """Return whether the value behind an event has changed since the last call, and remember it."""
        is_new = self._seen.get(event) != value
        self._seen[event] = value
        return is_new

    def since_last_time(self) -> Iterator[str]:
        """Yield the events that have happened, in order. Those that are not asked for come the next time."""
        state = self._state
        if state.options.syncs and "start" not in self._seen and not state.catalogue.reader.ended:
            return
        if self._is_new("start", True):
            yield "start"
        if self._is_new("change", state.query):
            yield "change"
        if not state.is_up_to_date or state.input.is_reloading:
            return
        catalogue = state.catalogue
        results = state.position.results
        has_ended = catalogue.reader.ended
        if has_ended and self._is_new("load", catalogue):
            yield "load"
        search = (catalogue, catalogue.searches, catalogue.store.count, has_ended)
        if self._is_new("result", search):
            yield "result"
        if self._is_new("count", search) and has_ended and results.count < 2:
            yield "one" if results.count else "zero"
        if self._is_new("focus", (catalogue, state.position.place)):
            yield "focus"
