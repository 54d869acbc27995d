"""Edits the query, and has the catalogue searched for it."""

from __future__ import annotations

from ....core.input.keymap import character
from ....core.input.line import Line
from ..options import MAX_QUERY
from ..state import PickState


class Prompt:
    """The query's side of the actions."""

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
