"""What each named action does to the state."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ..options.model import Method
from ..search.matches import Job
from ..state.model import State
from .tagging import Tagging

Action = Callable[[], Job[None] | None]
"""A quick action does its work at once. One that scans the words returns a job."""


class Actions:
    """The actions that need nothing but the state, and a way to ring the bell."""

    def __init__(self, state: State, ring: Callable[[], None]) -> None:
        self._state = state
        self._ring = ring
        window = state.window
        search = state.search
        tagging = Tagging(state)

        self.moves: dict[str, Action] = {
            "left": window.left,
            "right": window.right,
            "up": window.up,
            "down": window.down,
            "page-up": lambda: window.up(window.height),
            "page-down": lambda: window.down(window.height),
            "line-start": self._line_start,
            "line-end": self._line_end,
            "window-start": window.window_start,
            "window-end": window.window_end,
            "first": window.first,
            "last": window.last,
            "shift-left": window.shift_left,
            "shift-right": window.shift_right,
        }

        self.others: dict[str, Action] = {
            "search": partial(self._begin, state.options.search_method),
            "search-prefix": partial(self._begin, "prefix"),
            "search-substring": partial(self._begin, "substring"),
            "search-fuzzy": partial(self._begin, "fuzzy"),
            "erase": self._erase,
            "erase-all": search.erase_all,
            "complete": lambda: self._go(search.complete()),
            "only-starting": lambda: self._go(search.anchor("start")),
            "only-ending": lambda: self._go(search.anchor("end")),
            "next-match": partial(self._neighbour, forward=True, best=False),
            "previous-match": partial(self._neighbour, forward=False, best=False),
            "next-best": partial(self._neighbour, forward=True, best=True),
            "previous-best": partial(self._neighbour, forward=False, best=True),
            "cancel": self._cancel,
            "toggle-tag": tagging.toggle,
            "tag": tagging.tag,
            "untag": tagging.untag,
            "tag-matches": tagging.matches_or_range,
            "untag-matches": tagging.untag_matches_or_undo,
            "untag-all": state.tags.clear,
            "mark": tagging.mark,
            "unmark": tagging.unmark,
            "tag-column": tagging.column,
            "tag-row": tagging.row,
            "tag-column-range": tagging.column_range,
            "tag-row-range": tagging.row_range,
            "tag-zone": tagging.zone,
        }

    def run(self, action: str) -> Job[None]:
        if action in self.moves:
            self._state.end_search()
            job = self.moves[action]()
        else:
            job = self.others[action]()
        if job:
            yield from job

    def type(self, char: str, more_follow: bool = False) -> Job[None]:
        """Add a character to the search. If more follow at once, the closest match is not looked for yet."""
        search = self._state.search
        if more_follow:
            return self._go(search.type(char))
        return self._go_to_closest(search.type(char))

    def retry(self) -> Job[None]:
        """Try the characters that have matched nothing so far, now that there are more words."""
        return self._go_to_closest(self._state.search.retry())

    def improve(self) -> Job[None]:
        """Go to the closest match among the words that have come since the last look."""
        self._state.window.jump((yield from self._state.search.improve()))

    def _line_start(self) -> None:
        if self._state.window.layout.keeps_lines:
            self._state.window.line_start()

    def _line_end(self) -> None:
        if self._state.window.layout.keeps_lines:
            self._state.window.line_end()

    def _begin(self, method: Method) -> None:
        self._state.search.begin(method, keep=self._state.options.keep_search)

    def _cancel(self) -> None:
        self._state.search.clear()
        self._state.tags.mark = None

    def _found_by(self, step: Job[int | None]) -> Job[int | None]:
        """Run a step of the search, and return its word. Ring if there is none, and none can come."""
        word = yield from step
        if word is None and not self._state.search.awaited:
            self._ring()
        return word

    def _go(self, step: Job[int | None]) -> Job[None]:
        self._state.window.jump((yield from self._found_by(step)))

    def _go_to_closest(self, step: Job[int | None]) -> Job[None]:
        first = yield from self._found_by(step)
        closest = yield from self._state.search.improve()
        self._state.window.jump(first if closest is None else closest)

    def _erase(self) -> Job[None]:
        if not (self._state.search.text or self._state.search.awaited):
            self._ring()
        self._state.window.jump((yield from self._state.search.erase()))

    def _neighbour(self, forward: bool, best: bool) -> Job[None]:
        """Go to the next or the previous match. With `best`, matches without gaps are preferred."""
        search = self._state.search
        matches = search.matches
        if best:
            matches = yield from search.best()
        if not matches:
            return

        window = self._state.window
        if forward:
            word = yield from matches.after(window.cursor)
        else:
            word = yield from matches.before(window.cursor)
        window.jump(word)
