"""The keys, clicks and pastes that have not been served yet.

They are served in order. An event waits while an earlier one's search is still running. It also waits for input that
could change its effect, so that a result does not depend on how fast the input was read.
"""

from __future__ import annotations

from collections import deque

from ....core.engine import Engine, Pointer
from ....core.input.keymap import character
from ..search.matches import Job
from ..state.model import State
from ..words.loader import Loader
from .controller import Controller, Event
from .start import Starter

_GIVING_UP = frozenset(("erase", "erase-all", "cancel"))
_SEARCHING = _GIVING_UP | {"search", "search-prefix", "search-substring", "search-fuzzy"}
_IN_PLACE = frozenset(("accept", "toggle-tag", "tag", "untag", "untag-all", "mark", "unmark", "help", "repaint"))
_NEARBY = frozenset(("left", "right", "up", "down", "page-up", "page-down", "window-start", "window-end", "point"))


class EventQueue:
    """Holds events back, and hands each to the controller when its turn comes."""

    def __init__(self, engine: Engine, state: State, loader: Loader, starter: Starter, controller: Controller) -> None:
        self._engine = engine
        self._state = state
        self._loader = loader
        self._starter = starter
        self._controller = controller
        self._events: deque[Event] = deque()
        self.job: Job[None] | None = None
        """The work that has begun, and must end before the next event is served."""

    @property
    def is_empty(self) -> bool:
        return not self._events

    @property
    def typed_text(self) -> str:
        """The characters of the waiting keys."""
        return "".join(character(key) or "" for key in self._events if isinstance(key, str))

    def add(self, event: Event, now: float) -> None:
        """Queue an event, and serve it at once if it need not wait."""
        clock = self._controller.clock
        clock.now = now

        # The queued keys are waiting for a match that may never come, so erasing or cancelling drops them.
        is_stuck = self._state.search.awaited and self._loader.is_stalled
        if is_stuck and self._action_of(event) in _GIVING_UP:
            self._events.clear()
        self._events.append(event)

        if self._engine.ready:
            clock.restart_idle_timers()
        if self.job is None:
            self.serve()

    def serve(self) -> None:
        """Serve the queue until it is empty, or a job has scanned a block and has more to scan."""
        while self._engine.outcome is None and self.can_serve:
            self._state.take_over()
            if self.job is None:
                event = self._events.popleft()
                self.job = self._controller.handle(event, more_follow=self._is_typed_ahead)

            for _ in self.job:
                if not self._has_few_words:
                    return
            self.job = None

    @property
    def _has_few_words(self) -> bool:
        """Whether a whole search is quick enough to run between two frames."""
        return len(self._state.store.blocks) <= 2

    @property
    def _is_typed_ahead(self) -> bool:
        """Whether another character of the search is waiting, among so many words that skipping work matters."""
        if self._has_few_words or not self._events:
            return False

        following = self._events[0]
        if not isinstance(following, str) or self._action_of(following):
            return False
        typed = character(following)
        return typed is not None and typed.isprintable()

    def _action_of(self, event: Event) -> str | None:
        """Return an event's action. Typed and pasted text has none."""
        if isinstance(event, Pointer):
            return "point"
        if isinstance(event, str):
            return self._engine.keymap.action(event)
        return None

    # Waiting for input

    @property
    def can_serve(self) -> bool:
        """Whether there is a job to go on with, or an event that need not wait."""
        if self.job:
            return True
        if not (self._events and self._engine.ready):
            return False

        layout = self._state.window.layout
        if layout.keeps_lines and not layout.done:
            return False  # The widths of the columns are not known yet.
        return self._loader.done or not self._must_wait(self._action_of(self._events[0]))

    def _must_wait(self, action: str | None) -> bool:
        """Return whether an action must wait for more of the input."""
        search = self._state.search
        if action in ("quit", "suspend") or (action is None and search.typing):
            return False

        # A pipe may never end, so its keys wait only for a search to match.
        if not self._loader.source.finite:
            return bool(search.awaited) and action not in _GIVING_UP

        # In a file, a key waits whenever the unread part could change what it does.
        if search.awaited:
            return True
        if search.may_improve:
            return action not in _GIVING_UP
        if self._state.phase == "starting" and self._starter.is_open:
            return True
        if action == "accept" and self._state.options.keep_spaces:
            return True  # -k prints a word's padding, which a later word could widen.
        if action in _NEARBY:
            return self._move_must_wait(action)
        return action not in _SEARCHING | _IN_PLACE

    def _move_must_wait(self, action: str) -> bool:
        """Return whether a move of at most a page could still end on another word."""
        options = self._state.options
        window = self._state.window
        ahead = window.layout.words_in(window.layout.clamp(window.row + 2 * window.height)).stop

        # Numbers and tab mode's columns are as wide as the whole input makes them, and the rows follow from that.
        reflows = options.mode == "tab" or (options.mode == "flow" and options.numbering is not None)
        if reflows and action not in ("left", "right"):
            return True
        return self._state.store.selectable.find(1, ahead) < 0
