"""What the user has done in one view, on its way to the next: the cursor, the mark, the tags and the search."""

from __future__ import annotations

from ..engine import Smenu
from ..state.model import State
from .carry import Carry, Origin


def _picked(state: State) -> list[list[int]]:
    """Return the cursor, the mark and the tags, each as a list of words."""
    mark = state.tags.mark
    return [[state.window.cursor], [] if mark is None else [mark], state.tags.words(pinned=True)]


class Handover:
    """Waits until a new engine has read the words that the user was on, and then restores the user's place."""

    def __init__(self, old: Smenu, new: Smenu, earlier: Handover | None) -> None:
        """Start from the view that is shown.

        What the user has not touched since the `earlier` change is carried from where they picked it. So two tagged
        cells that one view joins into a word are two again in the next.
        """
        self._engine = new
        self._search = old.state.search
        origins = [Origin(old.state, words) for words in _picked(old.state)]
        if earlier:
            for place, carry in enumerate(earlier._carries):
                if not earlier.is_over or earlier._landed[place] == origins[place].words:
                    origins[place] = carry.origin
        self._carries: list[Carry] = [Carry(origin, new.state) for origin in origins]
        self._landed: list[list[int]] = []

    @property
    def is_over(self) -> bool:
        return bool(self._landed)

    @property
    def has_found_all(self) -> bool:
        return all(carry.done for carry in self._carries)

    def step(self) -> bool:
        """Do a little of the search. Return False if the engine must read on first."""
        return any(carry.step() for carry in self._carries)

    def land(self) -> None:
        """Give the new engine what has been found."""
        engine = self._engine
        state = engine.state
        cursor, mark, tags = (carry.words() for carry in self._carries)
        if self._search.query:
            engine.search_for(self._search.method, self._search.text, is_typing=False)
            if state.search.text != self._search.text:  # no word of this view matches all of it
                state.search.clear()

        # If the cursor's word has not been found, it lies beyond what has been read, so the last word is nearest.
        engine.go_to(cursor[0] if cursor else len(state.store))
        if engine.options.tagging:
            state.tags.add(dict.fromkeys(tags))
            state.tags.mark = mark[0] if mark else None
        self._landed = _picked(state)
