"""The picker: a query over a catalogue of lines, with a cursor, tags and a preview."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from ...core.display.attributes import Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.empty import EmptyState
from ...core.engine import Display, Pointer, PointerTracker, Status
from ...core.files.source import FileSource, Source
from ...core.input.keymap import KeyMap, character
from .chain import Action, Chain
from .control.actions import ACTIONS, kind_of
from .control.bindings import EVENTS
from .control.controls import Controls
from .control.ending import abort, accept
from .control.queue import PendingAction, Queue
from .options import MAX_QUERY, Options
from .selection import preselector
from .supply import QUIET_SECONDS
from .unsupported import notice_of_ignored

if TYPE_CHECKING:
    from ...core.config import Config
    from ...core.explanation import Facts, Section
    from .control.mouse import Mouse
    from .input.store import Block

RETRY_SECONDS = 0.01
_AT_ONCE = ("suspend", "repaint")
"""These do not wait for the keys before them, since they discard none."""


class Pick(Controls, PointerTracker):
    """The picker's engine. It queues each key as a chain of actions, and reads and searches between keys."""

    def __init__(self, options: Options, source: Source, display: Display = "framed") -> None:
        super().__init__(options, source, display)
        self.queue = Queue(self)
        self._is_ready = False
        self._is_framed = display == "framed"
        if options.preselect is not None:
            wanted = preselector(options.preselect)
            self.starts_tagged = lambda place, line: wanted(self.catalogue.shape.plain(line))
        if options.query:
            self.prompt.search()

        # It is no error, since that would be printed over the shell's prompt after each Ctrl-R.
        self.report(notice_of_ignored(options.bindings, EVENTS), is_error=False)

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        return self.keys.map

    def rebind(self, config: Config) -> None:
        super().rebind(config)
        self.keys.start_from(self.keymaps["pick"])

    def resize(self, width: int, height: int) -> None:
        self.view.size = (width, height)
        self._catch_up(self.now)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self.view.restyle(roles)

    def rows(self) -> list[Row]:
        self.view.empty = self._empty_state()
        return self.view.rows() if self.ready else []

    def _empty_state(self) -> EmptyState | None:
        if not self._is_framed or self.position.results.count or not self.catalogue.is_complete:
            return None
        if self.options.allow_new and self.query:
            return EmptyState.offering("No match.", self.keymap, "accept", "print the query")
        if self.query:
            return EmptyState.offering("No match.", self.keymap, "backward-kill-line", "clear the query")
        return EmptyState.offering("The list is empty.", self.keymap, "quit", "cancel")

    def hint_at(self, x: int, y: int) -> str | None:
        return self.view.hint_at(x, y) if self.options.mouse else None

    def cursor(self) -> tuple[int, int] | None:
        return self.view.caret

    def status(self) -> Status:
        notice = visible("; ".join(self.notices))
        return Status(notice=notice, counts=self.view.counts())

    def explain(self) -> list[Section]:
        from .explain import explain

        return explain(self.catalogue, self.position)

    def facts(self) -> Facts:
        place = self.position.place
        return {
            "query": self.query,
            "line": "" if place is None else self.catalogue.shape.plain(self.catalogue.store[place]),
            "matches": self.position.results.count,
            "tagged": len(self.tags.places),
        }

    # Work

    @property
    def ready(self) -> bool:
        return self._is_ready

    @property
    def busy(self) -> bool:
        return self.outcome is None and self.input.busy

    @property
    def waits_on(self) -> tuple[int, ...]:
        return self.input.waits_on + (self.view.pane.waits_on if self.view.pane else ())

    @property
    def takes_keys(self) -> bool:
        return not self.queue

    @property
    def deadline(self) -> float | None:
        times = []
        if self.view.pane and self.view.pane.deadline is not None:
            times.append(self.view.pane.deadline)
        if self.catalogue.has_unindexed_blocks:
            times.append(self.now)
        if self.queue:
            times.append(max(self.input.arrived_at + QUIET_SECONDS, self.now + RETRY_SECONDS))
        return min(times, default=None)

    def work(self, now: float) -> None:
        known_blocks = len(self.catalogue.store.blocks)
        was_reloaded = self.input.step()
        if was_reloaded:
            known_blocks = 0
            self._show_reloaded()

        catalogue = self.catalogue
        failure = catalogue.take_failure()
        if failure and not self.input.is_reloading:  # it no longer matters if newer lines are on their way
            self.report(failure)

        if not catalogue.busy and catalogue.has_unindexed_blocks and not self.queue and self.is_up_to_date:
            catalogue.index_next_block()
        for block in catalogue.store.blocks[known_blocks:]:
            self.input.arrived_at = now
            self._take_new_lines(block)

        self._has_worked = True
        self._catch_up(now)
        if self.view.pane:
            self.view.pane.work(now)

    def _take_new_lines(self, block: Block) -> None:
        """Tag those of a block's lines that start tagged, and announce them all."""
        if starts_tagged := self.starts_tagged:
            places = [place for place, line in enumerate(block.lines(), block.first) if starts_tagged(place, line)]
            self.tags.add(places)
            self.has_preset_tags |= bool(places)
        self.on_arrival(range(block.first, block.first + block.count))

    def _show_reloaded(self) -> None:
        self.tags.places.clear()
        self.has_preset_tags = False
        self.position.start_over(self.catalogue.results)
        self.view.show(self.catalogue)
        self.prompt.search()

    def _catch_up(self, now: float) -> None:
        """Show the latest results if it is time to, and do what waited for them."""
        self.now = now
        self.queue.run(now)
        if self.outcome is None and not self._is_ready:
            self._decide_start()
        if self._is_ready and self.outcome is None and not self.catalogue.is_searching:
            self.previewing.update(now)

    def _decide_start(self) -> None:
        """Set `ready` once there is something to show, or end at once under -1 and -0.

        A program that feeds the pipe keeps the terminal until its first line, since it may ask for a password.
        """
        catalogue = self.catalogue
        options = self.options
        count = self.catalogue.results.count
        may_end = (options.select_1 and count <= 1) or (options.exit_0 and count == 0)
        has_ended = catalogue.reader.ended and not self.input.is_reloading
        if not self.is_up_to_date or self.queue.is_starting or ((may_end or options.syncs) and not has_ended):
            return
        if may_end and (count or options.exit_0):
            accept(self)
            return
        has_begun = catalogue.store.count or catalogue.reader.ended or self.input.is_reloading
        self._is_ready = bool(has_begun) or type(catalogue.reader.source) is not FileSource

    # Keys

    def do(self, pending: PendingAction | Chain, now: float) -> None:
        """Do something, after whatever is waiting."""
        self.queue.add(pending)
        self._catch_up(now)

    def ask(self, query: str, now: float) -> None:
        """Replace the query."""
        self.do(Chain("", [Action("clear-query")], now), now)
        self.paste(query, now)

    def go_to(self, place: int, now: float) -> None:
        """Put the cursor on a line of the input, if that is listed."""
        self.do(lambda now: self.queue.is_answered(now, needs_all=True) and self.mover.go_to_line(place), now)

    def resume_at(self, place: int, row: int) -> None:
        """Put the cursor on the awaited line, at a row of the list, ahead of any keys that are waiting."""

        def resuming(now: float) -> bool:
            if not self.mover.go_to_line(place):
                return False
            self.position.top = max(self.position.rank - row, 0)
            return True

        if self.awaits_line:
            self.awaits_line = False
            self.queue.add_first(resuming)

    def _actions(self, key: str) -> tuple[Action, ...]:
        actions = self.keys.actions(key)
        if key not in self.options.bindings and actions and actions[0].name in self.unavailable:
            actions = ()
        if not actions and character(key):
            return (Action("hotkey" if self.options.hotkeys else "self-insert"),)
        return actions

    def chooses(self, key: str) -> bool:
        return any(kind_of(action, self.catalogue.shape.names).chooses for action in self._actions(key))

    def has_use_for(self, key: str) -> bool:
        return bool(self._actions(key))

    def press(self, key: str, now: float) -> None:
        actions = self._actions(key)
        names = "+".join(map(str, actions))
        self.record(key, names or None)

        # Only Ctrl-C discards the keys before it. Whatever it is bound to, it gets out of a command that hangs.
        if key == "ctrl+c" and (names in ("quit", "abort") or self.queue.is_stuck(now)):
            abort(self)
        elif names in _AT_ONCE:
            ACTIONS[names].run(self, "")
        elif actions:
            self.do(Chain(key, actions, now), now)

    def paste(self, text: str, now: float) -> None:
        if text and not self.options.hotkeys:
            self.do(Chain("", [Action("put", text[: 2 * MAX_QUERY])], now), now)

    @cached_property
    def _mouse(self) -> Mouse:
        from .control.mouse import Mouse

        return Mouse(self, self.queue)

    def point(self, pointer: Pointer, now: float) -> None:
        if self.options.mouse:
            self._mouse.point(pointer, now)
            self._catch_up(now)
