"""The helpers that actions call to move the cursor, set tags and edit the query."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.input.keymap import character
from ....core.input.line import Line
from ..options import MAX_QUERY
from ..selection import lines_in
from ..state import PickState
from .previewing import Previewing

if TYPE_CHECKING:
    from .programs import Programs


class Controls:
    """What an action is given: the picker's state, and the helpers that change it."""

    def __init__(self, state: PickState) -> None:
        self.state = state
        self.mover = Mover(state)
        self.prompt = Prompt(state)
        self.previewing = Previewing(state)
        self._programs: Programs | None = None

    @property
    def programs(self) -> Programs:
        """What runs commands. It is made on first use: most pickers run none, and should not wait for its imports."""
        if self._programs is None:
            from .programs import Programs

            self._programs = Programs(self.state, self.previewing)
        return self._programs

    def close(self) -> None:
        self.state.close()
        if self._programs:
            self._programs.close()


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
        if state.options.is_upward:
            distance = -distance

        rank = state.position.rank + distance
        count = state.position.results.count
        if state.options.cycle and count and not pages:
            rank %= count
        return self.go_to(rank, tags=tags and bool(state.options.most_tags))

    def tag(self, wanted: bool | None, every_match: bool) -> bool:
        """Tag (True), untag (False) or toggle (None) the current line, or every match."""
        position = self._state.position
        tags = self._state.tags
        if every_match and not self._ensure_ranked(position.results.count):
            return False

        places = []
        if every_match:
            places = [position.results[rank] for rank in range(position.results.count)]
        elif position.place is not None:
            places = [position.place]

        # A toggle does both: it removes the tags that there are, and adds those that were missing.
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


class Prompt:
    """Edits the query, and starts the search for it."""

    def __init__(self, state: PickState) -> None:
        self._state = state

    def search(self) -> None:
        if self._state.options.searches:
            self._state.catalogue.ask(self._state.query)

    def set_searching(self, searches: bool) -> None:
        """Turn the search on, or off. Then the matches stay as they are."""
        self._state.options.searches = searches
        self.search()

    def edit(self, widget: str, text: str = "") -> None:
        """Run one of the editor's widgets."""
        editor = self._state.editor
        before = editor.line
        editor.run(widget, text)
        if widget == "backward-delete-char" and not before.text:
            self._state.chain.actions.extend(self._state.keys.actions("backward-eof"))
        self._after_edit(before)

    def insert(self, text: str) -> None:
        """Insert text, or else the character of the key that was pressed."""
        self.edit("self-insert", " ".join(text.splitlines()) or character(self._state.chain.trigger) or "")

    def replace(self, text: str) -> None:
        editor = self._state.editor
        before = editor.line
        editor.set(Line(text, len(text)))
        self._after_edit(before)

    def recall(self, step: int) -> None:
        if self._state.history:
            self.replace(self._state.history.recall(step, self._state.query))

    def _after_edit(self, before: Line) -> None:
        """Act on an edit: undo one that makes the query too long, or else search for the new query."""
        state = self._state
        if len(state.query) > MAX_QUERY:
            state.editor.line = before
            state.perform("bell")
        elif state.query != before.text:
            state.input.typed_at = state.now
            state.awaits_line = False
            if not (state.options.searches or state.options.as_fzf):
                state.position.rewind()  # as a search would
            self.search()
