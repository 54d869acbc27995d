"""The picker: a query over a catalogue of lines, with a cursor, tags and a preview."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from ...core.display.attributes import Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.engine import DOUBLE_CLICK_SECONDS, Display, Engine, Outcome, Pointer, PointerTracker, Status
from ...core.files.places import shown_name
from ...core.files.source import FileSource, Source
from ...core.input.editor import Editor
from ...core.input.keymap import KeyMap, character
from . import keys
from .catalogue import Catalogue
from .display.view import View
from .options import MAX_QUERY, Options
from .selection import Cursor, Tags, preselector

if TYPE_CHECKING:
    from ...core.explanation import Facts, Section
    from .display.pane import Previewer

NO_MATCH, CANCELLED = 1, 130
OLD_RESULTS_SECONDS = 0.12
"""For so long the matches of the query before stay, in place of a list that fills up."""
PIPE_PATIENCE, PIPE_QUIET = 1.0, 0.1
"""A key that follows the query waits for a pipe's lines for so long at most, and only while they keep coming."""
RETRY_SECONDS = 0.01

Deed = Callable[[float], bool | None]
"""What a key does, given the time. False if it must be tried again when more is known."""


class Pick(Engine, PointerTracker):
    name = "pick"

    def __init__(self, options: Options, source: Source, display: Display = "framed") -> None:
        super().__init__([keys.KEYMAP.rebound("expect", tuple(options.expect)) if options.expect else keys.KEYMAP])
        self.options = options
        self.subject = visible(shown_name(source.name))
        self.catalogue = Catalogue(source, options, self.notices)
        self.editor = Editor(options.query)
        self.position = Cursor(self.catalogue.results)
        self.tags = Tags(options.most_tags)
        self.view = View(self.catalogue, self.editor, self.position, self.tags, display)
        self.chosen: list[int] = []
        """The places of the chosen lines, once there is an outcome."""
        self.starts_tagged: Callable[[int, str], bool] | None = None
        self.has_preset_tags = False
        """Whether some lines started tagged. Then Enter with no tags means none, and not the current line."""
        self.on_arrival: Callable[[range], None] = lambda places: None
        """Told of the places of new lines, before any key acts on them."""
        self.awaits_line = False
        """Whether the cursor belongs on a line that has not arrived yet. A move or an edit ends that."""
        if options.preselect is not None:
            wanted = preselector(options.preselect)
            self.starts_tagged = lambda place, line: wanted(self.catalogue.shape.plain(line))
        self.unavailable = keys.SCROLLING.union(
            () if options.most_tags else keys.TAGGING, keys.EDITS if options.hotkeys else ()
        )
        self._deeds: deque[Deed] = deque()
        self._has_looked = False
        self._is_ready = False
        self._is_dragging = False
        self._typed_at: float | None = None
        self._arrived_at = self._now = 0.0
        self._clicked = (-1, 0.0)
        if options.query:
            self.catalogue.ask(options.query)

    def preview_with(self, previewer: Previewer) -> None:
        from .display.pane import Pane

        self.view.pane = Pane(previewer, self.options.window.wraps)
        self.unavailable -= keys.SCROLLING

    @property
    def query(self) -> str:
        return self.editor.line.text

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        return self.keymaps["pick"]

    def resize(self, width: int, height: int) -> None:
        self.view.size = (width, height)
        self._catch_up(self._now)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self.view.restyle(roles)

    def rows(self) -> list[Row]:
        return self.view.rows() if self.ready else []

    def cursor(self) -> tuple[int, int] | None:
        return self.view.caret

    def status(self) -> Status:
        is_fruitless = self.catalogue.is_complete and not self.position.results.count
        remark = "Enter prints the query" if self.options.allow_new and self.query else "No match"
        notice = visible("; ".join(self.notices))
        return Status(text=remark if is_fruitless else "", notice=notice, counts=self.view.counts())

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
        return self.outcome is None and self.catalogue.busy

    @property
    def waits_on(self) -> tuple[int, ...]:
        return self.catalogue.waits_on + (self.view.pane.waits_on if self.view.pane else ())

    @property
    def takes_keys(self) -> bool:
        return not self._deeds

    @property
    def deadline(self) -> float | None:
        times = [self.view.pane.deadline if self.view.pane else None]
        times += [self._now] if self.catalogue.is_untidy else []
        times += [max(self._arrived_at + PIPE_QUIET, self._now + RETRY_SECONDS)] if self._deeds else []
        return min((time for time in times if time is not None), default=None)

    def work(self, now: float) -> None:
        catalogue, blocks = self.catalogue, len(self.catalogue.store.blocks)
        if not catalogue.is_complete:
            catalogue.step()
        if not catalogue.busy and catalogue.is_untidy and not self._deeds and self._is_up_to_date:
            catalogue.tidy()
        for block in catalogue.store.blocks[blocks:]:
            self._arrived_at = now
            if tagged := self.starts_tagged:
                places = [place for place, line in enumerate(block.lines(), block.first) if tagged(place, line)]
                self.tags.add(places)
                self.has_preset_tags |= bool(places)
            self.on_arrival(range(block.first, block.first + block.count))
        self._has_looked = True
        self._catch_up(now)
        if self.view.pane:
            self.view.pane.work(now)

    def close(self) -> None:
        if self.view.pane:
            self.view.pane.close()

    @property
    def _is_up_to_date(self) -> bool:
        return self.position.results is self.catalogue.results and not self.catalogue.is_searching

    def _catch_up(self, now: float) -> None:
        """Show the latest results if it is time to, and do what waited for them."""
        self._now = now
        while self.outcome is None:
            self._follow_results(now)
            if not self._is_ready:
                self._decide_start()
            if not self._deeds or self._deeds[0](now) is False:
                break
            self._deeds.popleft()
        if self.view.pane and self._is_ready and self.outcome is None and not self.catalogue.is_searching:
            self.view.lay_out()
            box = self.view.pane_box
            size = (box.width, box.height) if box else (0, 0)
            self.view.pane.show(self.position.place if box else None, self.query, self.tags.places, size, now)

    def _follow_results(self, now: float) -> None:
        latest, shown = self.catalogue.results, self.position.results
        is_overdue = now - (self._typed_at or 0) > OLD_RESULTS_SECONDS and latest.query_text != shown.query_text
        if latest is shown or is_overdue or not self.catalogue.is_searching:
            self.position.follow(latest)

    def _decide_start(self) -> None:
        """A program that feeds the pipe keeps the terminal until its first line: it may ask for a password."""
        catalogue, options, count = self.catalogue, self.options, self.catalogue.results.count
        if catalogue.is_searching or not self._has_looked:
            return
        if (options.select_1 and count <= 1) or (options.exit_0 and count == 0):
            if not catalogue.reader.ended:
                return
            if count or options.exit_0:
                self._finish("")
                return
        has_begun = catalogue.store.count or catalogue.reader.ended
        self._is_ready = bool(has_begun) or not isinstance(catalogue.reader.source, FileSource)

    def _is_answered(self, now: float, needs_all: bool = False) -> bool:
        """Whether the list is the result of what was typed, as far as that is worth waiting for."""
        reader, options = self.catalogue.reader, self.options
        if not self._is_up_to_date:
            return False
        may_change = needs_all or ((self.query or options.tac) and not self.position.has_moved)
        if reader.ended or not may_change:
            return True
        is_flowing = now < self._arrived_at + PIPE_QUIET and now < (self._typed_at or now) + PIPE_PATIENCE
        return not (reader.source.finite or (is_flowing and self._typed_at is not None))

    # Keys

    def _do(self, deed: Deed, now: float) -> None:
        self._deeds.append(deed)
        self._catch_up(now)

    def ask(self, query: str, now: float) -> None:
        """Replace the query."""
        self._do(partial(self._edit, "kill-whole-line", ""), now)
        self.paste(query, now)

    def go_to(self, place: int, now: float) -> None:
        """Put the cursor on a line of the input, if that is listed."""

        def going(now: float) -> bool:
            return self._has_looked and self._is_answered(now, needs_all=True) and self._move_to_line(place)

        self._do(going, now)

    def resume_at(self, place: int, row: int) -> None:
        """Put the cursor on the awaited line, at a row of the list, ahead of any keys that are waiting."""

        def resuming(now: float) -> bool:
            if not self._move_to_line(place):
                return False
            self.position.top = max(self.position.rank - row, 0)
            return True

        if self.awaits_line:
            self.awaits_line = False
            self._deeds.appendleft(resuming)

    def _move_to_line(self, place: int) -> bool:
        if not self._is_up_to_date:
            return False
        rank = self.position.results.rank_of(place)
        return self._knows(self.position.results.count) if rank is None else self._move(rank)

    def chooses(self, key: str) -> bool:
        action = self.keymap.action(key)
        is_hotkey = self.options.hotkeys and character(key) is not None
        return is_hotkey or action in ("accept", "expect") or action in keys.TAGGING

    def has_use_for(self, key: str) -> bool:
        return character(key) is not None or super().has_use_for(key)

    def press(self, key: str, now: float) -> None:
        action, char = self.keymap.action(key), character(key)
        action = None if action in self.unavailable else action
        if char and not action:
            action = "hotkey" if self.options.hotkeys else "self-insert"
        self.record(key, action)
        if action == "quit":
            self.outcome = Outcome(status=CANCELLED)
        elif action in ("suspend", "repaint"):
            self._effects.append("suspend" if action == "suspend" else "repaint")
        elif action == "self-insert" or action in keys.EDITS:
            self._do(partial(self._edit, action, char or ""), now)
        elif action:
            self._do(partial(self._act, action, key, now), now)

    def paste(self, text: str, now: float) -> None:
        if not self.options.hotkeys:
            self._do(partial(self._edit, "self-insert", " ".join(text[: 2 * MAX_QUERY].splitlines())), now)

    def _edit(self, widget: str, text: str, now: float) -> None:
        before = self.editor.line
        self.editor.run(widget, text)
        if len(self.query) > MAX_QUERY:
            self.editor.line = before
            self._effects.append("bell")
        elif self.query != before.text:
            self._typed_at, self.awaits_line = now, False
            self.catalogue.ask(self.query)

    def _act(self, action: str, key: str, pressed_at: float, now: float) -> bool:
        position, page = self.position, max(self.view.list_box.height - 1, 1)
        chooses = action in ("accept", "expect")
        if self.awaits_line and not self.catalogue.reader.ended and self.chooses(key):
            is_given_up = now > pressed_at + PIPE_PATIENCE
            self._effects += ["bell"] if is_given_up else []
            return is_given_up
        if not self._is_answered(now, needs_all=action == "tag-all" or (chooses and bool(self.starts_tagged))):
            return False
        steps = {"down": 1, "up": -1, "page-down": page, "page-up": -page, "tag-down": 1, "tag-up": -1}
        if action in steps:
            rank, count = position.rank + steps[action], position.results.count
            goes_round = self.options.cycle and count and action not in ("page-down", "page-up")
            return self._move(rank % count if goes_round else rank, tags=action in keys.TAGGING)
        if action == "tag-all":
            if not self._knows(position.results.count):
                return False
            self.tags.add(map(position.results.__getitem__, range(position.results.count)))
        elif action in keys.SCROLLING:
            self._scroll_preview(1 if action == "preview-down" else -1)
        elif action == "hotkey" and 0 <= (rank := keys.HOTKEYS.find(key)) < position.results.known:
            position.go_to(rank)
            self._finish("")
        elif chooses:
            self._finish(self.options.expect.get(key, ""), may_be_none=self.has_preset_tags)
        return True

    def _knows(self, ranks: int) -> bool:
        """If not, a deeper search has been started."""
        self.catalogue.deepen(min(ranks, self.position.results.count))
        return self._is_up_to_date

    def _move(self, rank: int, tags: bool = False) -> bool:
        if not self._is_up_to_date or not self._knows(rank + self.view.list_box.height):
            return False
        if tags and (place := self.position.place) is not None and not self.tags.toggle(place):
            self._effects.append("bell")
        else:
            self.position.go_to(rank)
            self.awaits_line = False
        return True

    def _scroll_preview(self, lines: int) -> None:
        if self.view.pane and self.view.pane_box:
            self.view.pane.scroll(lines, self.view.pane_box.height)

    def _finish(self, key: str, may_be_none: bool = False) -> None:
        options, place = self.options, self.position.place
        self.chosen = list(self.tags.places)
        if not self.chosen and place is not None and not may_be_none:
            self.chosen = [place]
        lines = list(map(self.catalogue.printed, self.chosen))
        if not lines and place is None and options.allow_new and self.query:
            lines = [self.query]
        before = ([self.query] if options.print_query else []) + ([key] if options.expect else [])
        status = 0 if lines or may_be_none else NO_MATCH
        self.outcome = Outcome(self.catalogue.output(before + lines), status, tuple(lines))

    # The mouse

    def point(self, pointer: Pointer, now: float) -> None:
        view, box = self.view, self.view.list_box
        if pointer.phase == "release" or pointer.button == "none":
            self._is_dragging = False
        elif pointer.button in ("wheel-up", "wheel-down"):
            step = 1 if pointer.button == "wheel-down" else -1
            if view.pane_box and view.pane_box.has(pointer.x, pointer.y):
                self._scroll_preview(3 * step)
            else:
                self._do(lambda _: self._move(self.position.rank + step), now)
        elif pointer.phase == "press" and box.has(pointer.x, pointer.y):
            self._is_dragging = bool(view.bar) and pointer.x == box.x + box.width - 1
            if not self._is_dragging:
                self._click(self.position.top + pointer.y - box.y, pointer.button == "right" or pointer.ctrl, now)
        if self._is_dragging and view.bar:
            rank = view.bar.position(pointer.y - box.y, self.position.results.count)
            self._do(lambda _: self._move(rank), now)

    def _click(self, rank: int, tags: bool, now: float) -> None:
        if rank >= self.position.results.known or self._deeds:
            return
        self.position.go_to(rank)
        self.awaits_line = False
        (before, then), self._clicked = self._clicked, (rank, now)
        if tags and self.options.most_tags:
            self.tags.toggle(self.position.results[rank])
            self._clicked = (-1, 0.0)
        elif before == rank and now - then < DOUBLE_CLICK_SECONDS:
            self._finish("")
        self._catch_up(now)
