"""Keys and events in the order that they came, each waiting until what it acts on is known."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator

from ..catalogue import MAX_WAIT_SECONDS
from ..state import Chain, PickState
from .actions import ACTIONS, KNOWN_ACTIONS, Kind, kind_of
from .controls import Controls

PendingAction = Callable[[float], bool]
"""It is given the time, and returns False if it must be tried again when more is known."""
STEPS_AT_ONCE = 200
"""Events can cause one another without end. Between so many steps, the picker can still be cancelled."""
EVENTS_BEFORE_A_KEY = 20
"""After so many events in a row, a key that waits goes first."""


class Queue:
    """The keys and events that have not been served yet.

    With `foo`, Enter typed at once, the letters are served immediately. Enter needs the matches, so it waits at the
    head of the queue until the search is done, and any later key waits behind it.
    """

    def __init__(self, controls: Controls) -> None:
        self._controls = controls
        self._state = controls.state
        self._waiting: deque[PendingAction | Chain] = deque()
        self._events = Events(self._state) if self._state.options.bindings else None
        self._events_in_a_row = 0

    def __bool__(self) -> bool:
        return bool(self._waiting)

    @property
    def is_starting(self) -> bool:
        """Whether the actions of the start event are still being run."""
        return any(isinstance(each, Chain) and each.is_event and each.trigger == "start" for each in self._waiting)

    def is_stuck(self, now: float) -> bool:
        """Return whether the first key or event has taken longer than any of them waits for lines."""
        first = self._waiting[0] if self._waiting else None
        return isinstance(first, Chain) and now > first.started_at + MAX_WAIT_SECONDS

    def add(self, pending: PendingAction | Chain) -> None:
        self._waiting.append(pending)

    def add_first(self, pending: PendingAction | Chain) -> None:
        self._waiting.appendleft(pending)

    def run(self, now: float) -> None:
        """Do all that need not wait."""
        for _ in range(STEPS_AT_ONCE):
            self._state.follow_results()
            self._add_events(now)
            if self._state.outcome or not self._waiting:
                return

            # A chain stays at the head until it is empty, and a function until it returns True.
            first = self._waiting[0]
            if isinstance(first, Chain) and first.actions:
                if not self._step(first, now):
                    return
            elif isinstance(first, Chain) or first(now):
                self._waiting.popleft()
            else:
                return

    def _add_events(self, now: float) -> None:
        """Put new events ahead of the keys, but never in the middle of a chain."""
        first = self._waiting[0] if self._waiting else None
        if not self._events or (isinstance(first, Chain) and (first.has_begun or first.is_event)):
            return
        if first is None:
            self._events_in_a_row = 0
        elif self._events_in_a_row >= EVENTS_BEFORE_A_KEY:
            return

        for event in self._events.since_last_time():
            if actions := self._state.keys.actions(event):
                self._events_in_a_row += 1
                self._waiting.appendleft(Chain(event, actions, now, is_event=True))
                return

    def _step(self, chain: Chain, now: float) -> bool:
        """Run a chain's next action. Return False if that has to wait."""
        action = chain.actions[0]
        kind = kind_of(action, self._state.catalogue.shape.names)
        if self._awaits_its_line(chain, kind):
            if now < chain.started_at + MAX_WAIT_SECONDS:
                return False
            if kind.chooses:  # better no choice than a wrong one
                chain.actions.clear()
                self._state.perform("bell")
                return True
        if not self._can_run(chain, kind, now):
            return False

        is_new_key = not (chain.has_begun or chain.is_event)
        if is_new_key:
            self._begin_key(chain)
        chain.has_begun = True
        self._state.chain = chain

        chain.actions.popleft()  # first, since `transform` puts its own in front
        if kind.run(self._controls, action.argument) is False:
            chain.actions.appendleft(action)
            return False
        return True

    def _begin_key(self, chain: Chain) -> None:
        """Note that a key's turn has come, and take away the message of the one before."""
        self._state.last_key = chain.trigger
        self._events_in_a_row = 0
        if KNOWN_ACTIONS[chain.actions[0].name] not in (ACTIONS["accept"], ACTIONS["abort"]):
            self._state.report("")

    def _awaits_its_line(self, chain: Chain, kind: Kind) -> bool:
        """Return whether a key was meant for a line that has not come."""
        state = self._state
        if chain.is_event or kind.needs == "nothing":
            return False
        misses_line = kind.chooses and state.awaits_line and not state.catalogue.reader.ended
        return misses_line or state.input.is_awaited(chain.started_at)

    def _can_run(self, chain: Chain, kind: Kind, now: float) -> bool:
        if kind.needs == "nothing":
            return True
        if chain.is_event and kind.needs == "matches":
            return self._state.is_up_to_date

        # Lines that start tagged are all printed by Enter, so it must wait for the last of them.
        needs_preset_tags = kind is ACTIONS["accept"] and bool(self._state.starts_tagged)
        return self.is_answered(now, needs_all=kind.needs == "all matches" or needs_preset_tags)

    def is_answered(self, now: float, needs_all: bool) -> bool:
        """Return whether the list is the result of what was typed, as far as that is worth waiting for."""
        state = self._state
        may_change = needs_all or ((state.catalogue.query or state.options.tac) and not state.position.has_moved)
        return state.is_up_to_date and not (may_change and state.input.is_worth_waiting_for(now))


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

        # The other events describe the matches, so they wait until those are known.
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
