"""The cursor's moves, and tagging."""

from __future__ import annotations

from ..display.layout import lines_in
from ..state import PickState


class Mover:
    """Moves the cursor and sets tags.

    A method that returns False has started a deeper search, and must be called again.
    """

    def __init__(self, state: PickState) -> None:
        self._state = state

    def _ensure_ranked(self, ranks: int) -> bool:
        """Return whether so many of the best matches are ranked. If not, start a deeper search."""
        state = self._state
        if state.is_up_to_date:
            state.catalogue.deepen(min(ranks, state.position.results.count))
        return state.is_up_to_date

    def go_to(self, rank: int, tags: bool = False) -> bool:
        """Go to a rank, perhaps after tagging or untagging the current line."""
        state = self._state
        if not self._ensure_ranked(rank + state.view.list_box.height):
            return False
        if tags and (place := state.position.place) is not None and not state.tags.toggle(place):
            state.perform("bell")
        else:
            state.position.go_to(rank)
            state.awaits_line = False
        return True

    def scroll_to(self, top: int) -> bool:
        """Show the list from a rank on. A cursor that would leave the view goes to the nearest line in it."""
        position = self._state.position
        last = top + self._state.view.list_box.height - 1
        if not self.go_to(max(min(position.rank, last), top)):
            return False
        position.top = top
        return True

    def go_to_first(self) -> None:
        """Go to the best match, whichever that comes to be."""
        self._state.position.rewind()

    def go_to_line(self, place: int) -> bool:
        """Go to a line of the input, if that is listed."""
        if not self._state.is_up_to_date:
            return False
        results = self._state.position.results
        rank = results.rank_of(place)
        return self._ensure_ranked(results.count) if rank is None else self.go_to(rank)

    def step(self, lines: int, pages: float = 0, tags: bool = False) -> bool:
        """Go down the screen by lines and pages, or up for negative amounts."""
        state = self._state
        distance = lines + lines_in(pages, state.view.list_box.height)
        rank = state.position.rank + (-distance if state.view.is_upward else distance)
        count = state.position.results.count
        if state.options.cycle and count and not pages:
            rank %= count
        return self.go_to(rank, tags and bool(state.options.most_tags))

    def tag(self, wanted: bool | None, every_match: bool) -> bool:
        """Tag (True), untag (False) or toggle (None) the current line, or every match."""
        position = self._state.position
        tags = self._state.tags
        if every_match and not self._ensure_ranked(position.results.count):
            return False
        current = [] if position.place is None else [position.place]
        places = [position.results[rank] for rank in range(position.results.count)] if every_match else current
        untagged = [place for place in places if place not in tags.places]
        if not wanted:
            tags.remove(places)
        if wanted is not False:
            tags.add(untagged)
        return True

    def exclude(self) -> None:
        """Take the current line out of the list."""
        if (place := self._state.position.place) is not None:
            self._state.tags.remove([place])
            self._state.catalogue.exclude(place)
