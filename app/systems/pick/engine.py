"""The picker: a query over a catalogue of lines, with a cursor, tags and a preview."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from ...core.display.attributes import Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.empty import EmptyState
from ...core.engine import Display, Effect, Engine, Outcome, Pointer, PointerTracker, Status
from ...core.files.places import shown_name
from ...core.files.source import FileSource, Source
from ...core.input.keymap import KeyMap, character
from . import keys
from .catalogue import QUIET_SECONDS
from .control.actions import ACTIONS, kind_of
from .control.bindings import EVENTS
from .control.controls import Controls
from .control.queue import PendingAction, Queue
from .options import MAX_QUERY, Action, Options
from .selection import preselector
from .state import Chain, PickState
from .unsupported import notice_of_ignored

if TYPE_CHECKING:
    from ...core.config import Config
    from ...core.explanation import Facts, Section
    from .control.mouse import MouseHandler
    from .input.store import LineBlock

RETRY_SECONDS = 0.01
"""How soon a key that waits in the queue is tried again."""
_AT_ONCE = ("suspend", "repaint")
"""These do not wait for the keys before them, since they discard none."""


class Pick(Engine, PointerTracker):
    """The picker's engine. It queues each key as a chain of actions, and reads and searches between keys.

    `state` holds the data, `controls` changes it, and `queue` decides when.
    """

    name = "pick"

    def __init__(self, options: Options, source: Source, display: Display = "framed") -> None:
        # The state comes first, since `Engine` sets `outcome` and `unavailable`, which are kept there.
        self.state = state = PickState(options, source, display)
        super().__init__([keys.KEYMAP])
        self.unavailable = keys.unavailable(options)
        self.notices = state.notices
        self.subject = visible(shown_name(source.name))

        self.controls = Controls(state)
        self.queue = Queue(self.controls)
        self.on_arrival: Callable[[range], None] = lambda places: None
        """Is called with the places of new lines, before any key acts on them."""
        self._is_framed = display == "framed"

        if options.preselect is not None:
            wanted = preselector(options.preselect)
            state.starts_tagged = lambda place, line: wanted(state.catalogue.shape.plain(line))
        if options.query:
            self.controls.prompt.search()

        # It is no error, since that would be printed over the shell's prompt after each Ctrl-R.
        state.report(notice_of_ignored(options.bindings, EVENTS), is_error=False)

    # The parts of the `Engine` contract that actions change

    @property
    def outcome(self) -> Outcome | None:
        return self.state.outcome

    @outcome.setter
    def outcome(self, outcome: Outcome | None) -> None:
        self.state.outcome = outcome

    @property
    def unavailable(self) -> frozenset[str]:
        return self.state.unavailable

    @unavailable.setter
    def unavailable(self, actions: frozenset[str]) -> None:
        self.state.unavailable = actions

    def take_effects(self) -> list[Effect]:
        effects = self.state.effects
        self.state.effects = []
        return effects

    def close(self) -> None:
        self.controls.close()

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        return self.state.keys.map

    def rebind(self, config: Config) -> None:
        super().rebind(config)
        self.state.keys.start_from(self.keymaps["pick"])

    def resize(self, width: int, height: int) -> None:
        self.state.view.size = (width, height)
        self._catch_up(self.state.now)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self.state.view.restyle(roles)

    def rows(self) -> list[Row]:
        self.state.view.empty = self._empty_state()
        return self.state.view.rows() if self.ready else []

    def _empty_state(self) -> EmptyState | None:
        if not self._is_framed or self.state.position.results.count or not self.state.catalogue.is_complete:
            return None
        if self.state.options.allow_new and self.state.query:
            return EmptyState.offering("No match.", self.keymap, "accept", "print the query")
        if self.state.query:
            return EmptyState.offering("No match.", self.keymap, "backward-kill-line", "clear the query")
        return EmptyState.offering("The list is empty.", self.keymap, "quit", "cancel")

    def hint_at(self, x: int, y: int) -> str | None:
        return self.state.view.hint_at(x, y) if self.state.options.mouse else None

    def cursor(self) -> tuple[int, int] | None:
        return self.state.view.caret

    def status(self) -> Status:
        notice = visible("; ".join(self.notices))
        return Status(notice=notice, counts=self.state.view.counts())

    def explain(self) -> list[Section]:
        from .explain import explain

        return explain(self.state.catalogue, self.state.position)

    def facts(self) -> Facts:
        place = self.state.position.place
        return {
            "query": self.state.query,
            "line": "" if place is None else self.state.catalogue.shape.plain(self.state.catalogue.store[place]),
            "matches": self.state.position.results.count,
            "tagged": len(self.state.tags.places),
        }

    # Work

    @property
    def ready(self) -> bool:
        return self.state.is_ready

    @property
    def busy(self) -> bool:
        return self.outcome is None and self.state.input.busy

    @property
    def waits_on(self) -> tuple[int, ...]:
        descriptors = self.state.input.waits_on
        if pane := self.state.view.pane:
            descriptors += pane.waits_on
        return descriptors

    @property
    def takes_keys(self) -> bool:
        return not self.queue

    @property
    def deadline(self) -> float | None:
        times = []
        if self.state.view.pane and self.state.view.pane.deadline is not None:
            times.append(self.state.view.pane.deadline)
        if self.state.catalogue.has_unindexed_blocks:
            times.append(self.state.now)
        if self.queue:
            times.append(max(self.state.input.arrived_at + QUIET_SECONDS, self.state.now + RETRY_SECONDS))
        return min(times, default=None)

    def work(self, now: float) -> None:
        known_blocks = len(self.state.catalogue.store.blocks)
        was_reloaded = self.state.input.step()
        if was_reloaded:
            known_blocks = 0
            self._show_reloaded()

        catalogue = self.state.catalogue
        failure = catalogue.take_failure()
        if failure and not self.state.input.is_reloading:  # it no longer matters if newer lines are on their way
            self.state.report(failure)

        if not catalogue.busy and catalogue.has_unindexed_blocks and not self.queue and self.state.is_up_to_date:
            catalogue.index_next_block()
        for block in catalogue.store.blocks[known_blocks:]:
            self.state.input.arrived_at = now
            self._take_new_lines(block)

        self.state.has_worked = True
        self._catch_up(now)
        if self.state.view.pane:
            self.state.view.pane.work(now)

    def _take_new_lines(self, block: LineBlock) -> None:
        """Tag those of a block's lines that start tagged, and announce them all."""
        if starts_tagged := self.state.starts_tagged:
            places = [place for place, line in enumerate(block.lines(), block.first) if starts_tagged(place, line)]
            self.state.tags.add(places)
            self.state.has_preset_tags |= bool(places)
        self.on_arrival(range(block.first, block.first + block.count))

    def _show_reloaded(self) -> None:
        self.state.tags.places.clear()
        self.state.has_preset_tags = False
        self.state.position.start_over(self.state.catalogue.results)
        self.state.view.show(self.state.catalogue)
        self.controls.prompt.search()

    def _catch_up(self, now: float) -> None:
        """Show the latest results if it is time to, and do what waited for them."""
        self.state.now = now
        self.queue.run(now)
        if self.outcome is None and not self.state.is_ready:
            self._decide_start()
        is_showing = self.state.is_ready and self.outcome is None
        if is_showing and self.state.view.pane and not self.state.catalogue.is_searching:
            self.controls.previewing.update(now)

    def _decide_start(self) -> None:
        """Set `ready` once there is something to show, or end at once under -1 and -0.

        A program that feeds the pipe keeps the terminal until its first line, since it may ask for a password.
        """
        catalogue = self.state.catalogue
        options = self.state.options
        count = catalogue.results.count
        may_end = (options.select_1 and count <= 1) or (options.exit_0 and count == 0)

        # -1, -0 and --sync can only be decided once the whole input is known.
        has_ended = catalogue.reader.ended and not self.state.input.is_reloading
        needs_more_input = (may_end or options.syncs) and not has_ended
        if not self.state.is_up_to_date or self.queue.is_starting or needs_more_input:
            return

        if may_end and (count or options.exit_0):
            self.state.accept()
            return

        has_begun = catalogue.store.count or catalogue.reader.ended or self.state.input.is_reloading
        self.state.is_ready = bool(has_begun) or type(catalogue.reader.source) is not FileSource

    # Keys

    def do(self, pending: PendingAction | Chain, now: float) -> None:
        """Queue an action behind the keys that are waiting, and run all that can run now."""
        self.queue.add(pending)
        self._catch_up(now)

    def ask(self, query: str, now: float) -> None:
        """Replace the query."""
        self.do(Chain("", [Action("clear-query")], now), now)
        self.paste(query, now)

    def go_to(self, place: int, now: float) -> None:
        """Put the cursor on a line of the input, if that is listed."""
        self.do(lambda now: self.queue.is_answered(now, needs_all=True) and self.controls.mover.go_to_line(place), now)

    def resume_at(self, place: int, row: int) -> None:
        """Put the cursor on the awaited line, at a row of the list, ahead of any keys that are waiting."""

        def resuming(now: float) -> bool:
            if not self.controls.mover.go_to_line(place):
                return False
            self.state.position.top = max(self.state.position.rank - row, 0)
            return True

        if self.state.awaits_line:
            self.state.awaits_line = False
            self.queue.add_first(resuming)

    def _actions(self, key: str) -> tuple[Action, ...]:
        """Return what a key runs. A character that is not bound is typed into the query, or is a hotkey."""
        actions = self.state.keys.actions(key)
        if key not in self.state.options.bindings and actions and actions[0].name in self.unavailable:
            actions = ()
        if not actions and character(key):
            return (Action("hotkey" if self.state.options.hotkeys else "self-insert"),)
        return actions

    def chooses(self, key: str) -> bool:
        return any(kind_of(action, self.state.catalogue.shape.names).chooses for action in self._actions(key))

    def has_use_for(self, key: str) -> bool:
        return bool(self._actions(key))

    def press(self, key: str, now: float) -> None:
        actions = self._actions(key)
        names = "+".join(map(str, actions))
        self.record(key, names or None)

        # Only Ctrl-C discards the keys before it. Whatever it is bound to, it gets out of a command that hangs.
        if key == "ctrl+c" and (names in ("quit", "abort") or self.queue.is_stuck(now)):
            self.state.abort()
        elif names in _AT_ONCE:
            ACTIONS[names].run(self.controls, "")
        elif actions:
            self.do(Chain(key, actions, now), now)

    def paste(self, text: str, now: float) -> None:
        if text and not self.state.options.hotkeys:
            self.do(Chain("", [Action("put", text[: 2 * MAX_QUERY])], now), now)

    @cached_property
    def _mouse(self) -> MouseHandler:
        from .control.mouse import MouseHandler

        return MouseHandler(self.controls, self.queue)

    def point(self, pointer: Pointer, now: float) -> None:
        if self.state.options.mouse:
            self._mouse.point(pointer, now)
            self._catch_up(now)
