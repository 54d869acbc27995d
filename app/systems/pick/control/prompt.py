"""Edits the query, and has the catalogue searched for it."""

from __future__ import annotations

from ....core.input.keymap import character
from ....core.input.line import Line
from ..options import MAX_QUERY
from ..state import State


class Prompt:
    """The query's side of the actions."""

    def __init__(self, pick: State) -> None:
        self._pick = pick

    def search(self) -> None:
        if self._pick.options.searches:
            self._pick.catalogue.ask(self._pick.query)

    def set_searching(self, searches: bool) -> None:
        """Turn the search on, or off. Then the matches stay as they are."""
        self._pick.options.searches = searches
        self.search()

    def edit(self, widget: str, text: str = "") -> None:
        """Run one of the editor's widgets."""
        editor = self._pick.editor
        before = editor.line
        editor.run(widget, text)
        if widget == "backward-delete-char" and not before.text:
            self._pick.chain.actions.extend(self._pick.keys.actions("backward-eof"))
        self._after_edit(before)

    def insert(self, text: str) -> None:
        """Insert text, or else the character of the key that was pressed."""
        self.edit("self-insert", " ".join(text.splitlines()) or character(self._pick.chain.trigger) or "")

    def replace(self, text: str) -> None:
        editor = self._pick.editor
        before = editor.line
        editor.set(Line(text, len(text)))
        self._after_edit(before)

    def recall(self, step: int) -> None:
        if self._pick.history:
            self.replace(self._pick.history.recall(step, self._pick.query))

    def _after_edit(self, before: Line) -> None:
        """Act on an edit: undo one that makes the query too long, or else search for the new query."""
        pick = self._pick
        if len(pick.query) > MAX_QUERY:
            pick.editor.line = before
            pick.perform("bell")
        elif pick.query != before.text:
            pick.input.typed_at = pick.now
            pick.awaits_line = False
            if not (pick.options.searches or pick.options.as_fzf):
                pick.position.rewind()  # as a search would
            self.search()
