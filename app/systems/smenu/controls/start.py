"""Where the cursor starts: -s, followed through the words as they arrive."""

from __future__ import annotations

from ..search.matches import Matches, start_matches
from ..state.model import State


class Starter:
    """Finds the word that the cursor starts on."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._start = state.options.start
        self._scanned = 0
        self._found: int | None = None

        self._matches: Matches | None = None
        if self._start and self._start.kind not in ("index", "last"):
            self._matches = start_matches(state.store, self._start)

    @property
    def is_open(self) -> bool:
        """Whether later words could still move the cursor."""
        return self._start is not None and self._found is None

    def word(self) -> int | None:
        """Return the word to start on, or None until there is one that can be chosen."""
        window = self._state.window
        store = self._state.store
        start = self._start
        everything = range(len(store))
        first = window.first_selectable(everything)
        if first is None or start is None:
            return first

        # `-s #N` and `-s #last` name a position, and need no search.
        if start.kind == "index":
            return window.last_selectable(everything[: start.place + 1]) or first
        if self._matches is None:
            return window.last_selectable(everything) or first

        while self._found is None and self._scanned < len(store.blocks):
            self._found = next(self._matches.in_block(self._scanned), None)
            self._scanned += 1
        if self._found is None:
            return first

        # The matches are kept, so that `n` goes on to the next one.
        self._state.search.matches = self._matches
        return self._found
