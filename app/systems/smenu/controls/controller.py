"""What one key, click, paste or timer does. The actions that only change the state are in `actions`."""

from __future__ import annotations

from ....core.engine import Effect, Engine, Outcome, Pointer
from ....core.input.keymap import character
from ....core.input.keys import Paste
from ..display.viewport import Viewport
from ..search.matches import Job
from ..state.model import State
from .actions import Actions
from .clock import Clock, TimerName
from .mouse import MouseControls

Event = str | Pointer | Paste
"""A key's name, a mouse event or pasted text."""

FLASH_SECONDS = 0.12
MAX_PASTED = 1000
"""The most characters that one paste adds to a search."""


class NumberEntry:
    """The number of a word, while it is being typed. The cursor follows each digit."""

    def __init__(self, state: State, clock: Clock) -> None:
        self._state = state
        self._clock = clock
        self.digits = ""
        self._origin = 0
        """Where the cursor was before the first digit. It goes back there if the digits name no word."""

    def add(self, digit: str) -> None:
        self._go_to(self.digits + digit)

    def erase(self) -> None:
        if self.digits:
            self._go_to(self.digits[:-1])

    def clear(self) -> None:
        self.digits = ""

    def _go_to(self, digits: str) -> None:
        window = self._state.window
        if len(digits) > window.layout.digits:
            return
        if not self.digits:
            self._origin = window.cursor
        self.digits = digits
        self._clock.start("digits", self._state.options.timers.direct_access)

        word = None
        if digits:
            word = self._state.store.numbered(int(digits))
        if word is None:
            word = self._origin
        window.jump(word)


class Controller:
    """Applies events to the state. It reads the engine's key map, and sets the engine's outcome."""

    def __init__(self, engine: Engine, state: State, viewport: Viewport, effects: list[Effect]) -> None:
        """Start with no timer running. Requests to the terminal, such as the bell, are appended to `effects`."""
        self._engine = engine
        self._state = state
        self._viewport = viewport
        self._effects = effects
        self._mouse = MouseControls(state)
        self.clock = Clock(state)
        self.actions = Actions(state, ring=self._ring)
        self.number = NumberEntry(state, self.clock)

    # Events

    def handle(self, event: Event, more_follow: bool) -> Job[None]:
        """Return the job that serves an event. `more_follow` says that another character of the search is waiting."""
        if isinstance(event, Paste):
            return self._paste(event.text)
        if isinstance(event, Pointer):
            return self._point(event)
        return self._press(event, more_follow)

    def _press(self, key: str, more_follow: bool) -> Job[None]:
        self._mouse.forget_click()
        action = self._engine.keymap.action(key)
        typed = character(key) or ""
        unbound_action = self._unbound_action(typed)
        self._engine.record(key, action or unbound_action)
        if self._is_swallowed(action):
            return

        if action is not None:
            yield from self._run(action)
        elif unbound_action == "type" and typed.isprintable():
            yield from self.actions.type(typed, more_follow=more_follow)
        elif unbound_action == "go-to-number":
            self.number.add(typed)
        self._restart_search_timer()

    def _unbound_action(self, typed: str) -> str | None:
        """Return what a character does if the key map has no action for it."""
        if not typed:
            return None
        if self._state.search.typing:
            return "type"
        if typed in "0123456789" and self._state.options.numbering:
            return "go-to-number"
        return None

    def _point(self, pointer: Pointer) -> Job[None]:
        if pointer.phase != "press":
            self._mouse.drag(pointer)
            return

        action: str | None
        if self._viewport.help and not pointer.button.startswith("wheel"):
            action = "cancel"  # The help hides the words, so a click only closes it.
        else:
            action = self._mouse.point(pointer, self._viewport.view(), self.clock.now)
        if self._is_swallowed(action):
            return

        if action is not None:
            yield from self._run(action)
        self._restart_search_timer()

    def _paste(self, text: str) -> Job[None]:
        """Add pasted text to the search; it is never taken as commands. The default display starts a search for it."""
        search = self._state.search
        if self._viewport.framed and not search.typing:
            self._viewport.close_help()
            yield from self.actions.run("search")
        if not search.typing:
            self._ring()
            return

        for char in text[:MAX_PASTED]:
            yield from self.actions.type(char)

    def _is_swallowed(self, action: str | None) -> bool:
        """Return whether an action goes no further, because it is turned off or because the open help has used it."""
        if action in self._engine.unavailable:
            return True
        if not self._viewport.help:
            return False
        if self._viewport.scroll_help(action):
            self.clock.start("help", self._state.options.timers.help)
            return True

        # Any other key closes the help. Most keys then have their usual effect too.
        self._viewport.close_help()
        self.clock.stop("help")
        return action in ("cancel", "help")

    def _run(self, action: str) -> Job[None]:
        if action == "erase-digit":
            self.number.erase()
            return
        self.number.clear()

        match action:
            case "accept":
                self._accept()
            case "quit":
                self.finish([])
            case "suspend" | "repaint":
                self._effects.append(action)
            case "help":
                self._viewport.open_help(self._engine.keymap.without(self._engine.unavailable))
                self.clock.start("help", self._state.options.timers.help)
            case _:
                yield from self.actions.run(action)

    def _ring(self) -> None:
        if self._state.options.visual_bell:
            self._state.flashing = True
            self.clock.start("flash", FLASH_SECONDS)
        else:
            self._effects.append("bell")

    # Timers

    def _restart_search_timer(self) -> None:
        """Restart the timer that ends a search after a pause. The default display lets a search wait for ever."""
        seconds = self._state.options.timers.search
        if self._state.search.typing and seconds and not self._viewport.framed:
            self.clock.start("search", seconds)
        else:
            self.clock.stop("search")

    def run_timers(self, now: float) -> None:
        self.clock.now = now
        for name in self.clock.expired():
            if self._engine.outcome is None:
                self.clock.stop(name)
                self._expire(name)

    def _expire(self, name: TimerName) -> None:
        """Do what a timer was set for."""
        timeout = self._state.options.timeout
        search = self._state.search

        match name:
            case "timeout" if timeout and timeout.kind == "current":
                self._choose()
            case "timeout" if timeout and timeout.kind == "word":
                self.finish([timeout.word])
            case "timeout" | "forgotten":
                self.finish([])
            case "countdown":
                self.clock.count_down()
            case "search" if search.typing and not search.awaited:
                self._accept()
            case "help":
                self._viewport.close_help()
            case "digits":
                self.number.clear()
            case "flash":
                self._state.flashing = False

    # The outcome

    def _accept(self) -> None:
        """Do what Enter does. During a search it only ends the search, unless -r was given."""
        was_searching = self._state.search.typing
        self._state.end_search()
        if self._state.options.auto_validate or not was_searching:
            self._choose()

    def _choose(self) -> None:
        self.finish([self._state.printed(word) for word in self._state.chosen()])

    def finish(self, choices: list[str], status: int = 0) -> None:
        self._viewport.close_help()
        self._engine.outcome = Outcome(output=self._state.joined(choices), status=status, choices=tuple(choices))
