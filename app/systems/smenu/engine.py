"""smenu as one state machine: input, keys and timers in; rows and the choice out."""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Mapping

from ...core.display.attributes import Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.engine import Display, Engine, Outcome, Pointer, PointerTracker, Status
from ...core.explanation import Facts, Section
from ...core.files.places import shown_name
from ...core.files.source import Source
from ...core.input.keymap import KeyMap, character
from ...core.input.keys import Paste
from . import keys
from .controls.actions import Actions
from .controls.mouse import Mouse
from .controls.patience import GIVING_UP, key_must_wait
from .controls.start import Starter
from .display.helppage import HelpPage
from .display.status import status, with_progress
from .display.view import View, header_height, wants_horizontal_bar
from .options.model import Method, Options
from .options.palette import palette
from .search.matches import Job
from .state.layout import Layout
from .state.model import State
from .words.loader import Loader

_Event = str | Pointer | Paste

INLINE_LINES = 5
FLASH_SECONDS = 0.12
MAX_PASTED = 1000
_HELP_SCROLLS = {"up": (-1, 0), "down": (1, 0), "page-up": (0, -1), "page-down": (0, 1)}  # rows and pages


class Smenu(Engine, PointerTracker):
    """smenu's engine. Keys wait in a queue while an earlier one is still being served, so that all count, in order."""

    name = "smenu"

    def __init__(self, options: Options, source: Source, display: Display = "framed") -> None:
        super().__init__(keys.KEYMAPS)
        self.subject = visible(shown_name(source.name))
        self.options = options
        self._display = display
        self.loader = Loader(options, source)
        self.state = State(options, self.loader, display == "framed")
        self._actions = Actions(self.state, self._ring)
        self._mouse = Mouse(self.state)
        self._palette = palette(options, {})
        self._height = 1
        self._help: HelpPage | None = None
        self._queue: deque[_Event] = deque()
        self._job: Job[None] | None = None
        self._now = 0.0
        self._timers: dict[str, float] = {}
        self._digits = ""
        self._digits_origin = 0
        self._ready = False
        self._has_had_input = False
        self._starter = Starter(self.state)
        if not options.tagging:
            self.unavailable = frozenset(binding.action for binding in keys.TAGGING)

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        return self.keymaps["smenu-search" if self.state.search.typing else "smenu"]

    @property
    def ready(self) -> bool:
        return self._ready

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self._palette = palette(self.options, roles)

    def resize(self, width: int, height: int) -> None:
        self._height = max(height, 1)
        self._fit(max(width, 1))

    def _lines(self, room: int) -> int:
        asked = self.options.height
        if asked is None and self._display == "inline":
            asked = INLINE_LINES
        return max(min(asked or room, room), 1)

    def _fit(self, width: int) -> None:
        """Bring the layout and the window up to date with the screen's size and with the words."""
        state = self.state
        window = self.state.window
        before = (window.layout, window.height)
        if width != window.layout.width or window.layout.outgrown:
            window.layout = Layout(state.store, self.options, width)
        if not self._ready:
            return
        window.layout.row_of(window.cursor)
        room = self._height - header_height(state, self._height)
        window.height = self._lines(room - 1 if wants_horizontal_bar(state) else room)
        if not self._has_had_input or before != (window.layout, window.height):
            window.shift = 0
            window.centre()
        window.jump(window.cursor)

    def _view(self) -> View:
        return View(self.state, self._palette, self._height, framed=self._display == "framed")

    def rows(self) -> list[Row]:
        if self._help:
            return self._help.rows(self._palette, self.state.window.layout.width, self._help_height)
        rows = self._view().rows() if self._ready else []
        if rows and self._display != "framed" and not (self.loader.done or self.outcome):
            return with_progress(rows, self.state, self._palette["bar"], self._height)
        return rows

    @property
    def _help_height(self) -> int:
        return min(max(self._lines(self._height), INLINE_LINES), self._height)

    def status(self) -> Status:
        queued = "".join(character(key) or "" for key in self._queue if isinstance(key, str))
        return status(self.state, self._ready, "; ".join(self.notices), queued, self._digits)

    def explain(self) -> list[Section]:
        from .display.explain import explain

        return explain(self.state, self._palette) if self._ready else []

    def facts(self) -> Facts:
        from .display.explain import facts

        return facts(self.state)

    # Work between keys

    @property
    def can_serve(self) -> bool:
        """Whether there is a job to go on with, or a key that need not wait."""
        if self._job:
            return True
        if not (self._queue and self._ready):
            return False
        if not self.state.window.layout.done and self.state.window.layout.keeps_lines:
            return False  # the columns' widths are not known yet
        event = self._queue[0]
        action = "point" if isinstance(event, Pointer) else self.keymap.action(str(event))
        start_is_open = self._starter.is_open and not self._has_had_input
        return self.loader.done or not key_must_wait(action, self.state, self.loader.source.finite, start_is_open)

    @property
    def _is_counting(self) -> bool:
        """Whether the status line's count of matches is still incomplete."""
        search = self.state.search
        if self._display != "framed" or not (search.matches and search.query):
            return False
        return search.matches.counted < len(self.state.store.blocks)

    @property
    def busy(self) -> bool:
        loading = not self.loader.done and not self.loader.is_stalled
        has_work_left = not self.state.window.layout.done or self._is_counting or not self.state.search.index.done
        return self.outcome is None and (loading or self.can_serve or has_work_left)

    @property
    def waits_on(self) -> tuple[int, ...]:
        fd = self.loader.source.fd
        return (fd,) if fd is not None and self.loader.is_stalled else ()

    @property
    def takes_keys(self) -> bool:
        return not self._queue

    @property
    def deadline(self) -> float | None:
        return min(self._timers.values(), default=None)

    def work(self, now: float) -> None:
        self._now = now
        for name, due in list(self._timers.items()):
            if due <= now and self.outcome is None:
                del self._timers[name]
                self._expire(name)
        layout = self.state.window.layout
        index = self.state.search.index
        if self.can_serve:
            self._serve()
            return
        if not layout.done:
            layout.step()
            self._fit(layout.width)
        elif not self.loader.done:
            self._load()
        if self._is_counting and not self._job and (matches := self.state.search.matches):
            matches.count_more()
        elif not index.done and (self.loader.done or self.loader.is_stalled):
            index.step()

    def _load(self) -> None:
        self.loader.step()
        self.notices += [notice for notice in self.loader.notices() if notice not in self.notices]
        if not self._has_had_input:
            self._place_cursor()
        self._fit(self.state.window.layout.width)
        if self.state.search.awaited and not self.loader.is_stalled:
            self._job = self._actions.retry()
        elif self.state.search.may_improve and not self.loader.is_stalled:
            self._job = self._actions.improve()

    def _place_cursor(self) -> None:
        """Follow -s through the words as they arrive, until a key takes over."""
        if (found := self._starter.word()) is None:
            return
        self.state.window.cursor = found
        if not self._ready:
            self._ready = True
            self._restart_idle_timers()

    # Timers

    def _restart_idle_timers(self) -> None:
        options = self.options
        if options.timers.forgotten:
            self._timers["forgotten"] = self._now + options.timers.forgotten
        if options.timeout:
            self._timers["timeout"] = self._now + options.timeout.seconds
            self._count_down()

    def _count_down(self) -> None:
        end = self._timers.get("timeout", self._now)
        self.state.countdown = left = math.ceil(round(end - self._now, 3))
        if left > 1 and self.options.timeout and self.options.timeout.shown:
            self._timers["countdown"] = end - left + 1

    def _expire(self, name: str) -> None:
        """Do what a timer was set for."""
        timeout = self.options.timeout
        match name:
            case "timeout" if timeout and timeout.kind == "current":
                self._choose()
            case "timeout" if timeout and timeout.kind == "word":
                self._finish([timeout.word])
            case "timeout" | "forgotten":
                self._finish([])
            case "countdown":
                self._count_down()
            case "search" if self.state.search.typing and not self.state.search.awaited:
                self._accept()
            case "help":
                self._help = None
            case "digits":
                self._digits = ""
            case "flash":
                self.state.flashing = False

    def _ring(self) -> None:
        if self.options.visual_bell:
            self.state.flashing = True
            self._timers["flash"] = self._now + FLASH_SECONDS
        else:
            self._effects.append("bell")

    # Keys and the mouse

    def go_to(self, word: int) -> None:
        """Put the cursor there, or on the nearest word that can be chosen."""
        store = self.state.store
        word = max(min(word, len(store) - 1), 0)
        found = store.selectable.find(1, word)
        self._has_had_input = True
        self.state.window.jump(store.selectable.rfind(1) if found < 0 else found)

    def search_for(self, method: Method, text: str, is_typing: bool) -> None:
        """Search at once, as if the text had been typed."""
        self.state.search.begin(method, keep=False)
        for char in text:
            for _ in self._actions.type(char):
                pass
        if not is_typing:
            self.state.end_search()
        self._has_had_input = True
        self._effects.clear()

    def has_use_for(self, key: str) -> bool:
        search = self.state.search
        action = self.keymap.action(key)
        typed = character(key)
        if action == "cancel":
            return bool(search.typing or search.matches or self._help) or self.state.tags.mark is not None
        if action == "erase-digit":
            return bool(self._digits)
        if action in ("next-match", "previous-match", "next-best", "previous-best"):
            return bool(search.matches)
        if typed and (search.typing or (typed.isdigit() and self.options.numbering)):
            return True
        return super().has_use_for(key)

    def chooses(self, key: str) -> bool:
        return self.keymap.action(key) in ("accept", *(binding.action for binding in keys.TAGGING))

    def press(self, key: str, now: float) -> None:
        if self.keymap.action(key) == "interrupt":
            output = self.options.interrupt_output
            self._finish([output] if output else [], 130 if output is None else 0)
        elif key.startswith("alt+") and not self.keymap.action(key):  # Esc and another key, in one burst
            self.press("escape", now)
            self.press(key.removeprefix("alt+"), now)
        else:
            self._enqueue(key, now)

    def paste(self, text: str, now: float) -> None:
        self._enqueue(Paste("".join(filter(str.isprintable, text))), now)

    def point(self, pointer: Pointer, now: float) -> None:
        is_drag = self._display == "framed" and pointer.button != "none"
        if self.options.mouse and (pointer.phase == "press" or is_drag):
            self._enqueue(pointer, now)

    def _enqueue(self, event: _Event, now: float) -> None:
        self._now = now
        if self.state.search.awaited and self.loader.is_stalled and self.keymap.action(str(event)) in GIVING_UP:
            self._queue.clear()  # those keys were waiting for a match that may never come
        self._queue.append(event)
        if self._ready:
            self._restart_idle_timers()
        if self._job is None:
            self._serve()

    @property
    def _has_few_words(self) -> bool:
        return len(self.state.store.blocks) <= 2

    def _serve(self) -> None:
        """Serve the queue until it is empty, or a job has scanned a block and has more to scan."""
        while self.outcome is None and self.can_serve:
            self._has_had_input = True
            if self._job is None:
                event = self._queue.popleft()
                self._job = self._paste(event.text) if isinstance(event, Paste) else self._handle(event)
            for _ in self._job:
                if not self._has_few_words:
                    return
            self._job = None

    def _paste(self, text: str) -> Job[None]:
        """Add pasted text to the search; it is never taken as commands. The default display starts a search for it."""
        if self._display == "framed" and not self.state.search.typing:
            self._help = None
            yield from self._actions.run("search")
        if not self.state.search.typing:
            self._ring()
            return
        for char in text[:MAX_PASTED]:
            yield from self._actions.type(char)

    def _handle(self, event: str | Pointer) -> Job[None]:
        search = self.state.search
        if isinstance(event, Pointer) and event.phase != "press":
            self._mouse.drag(event)
            return
        if isinstance(event, Pointer):
            on_help = self._help is not None and not event.button.startswith("wheel")
            is_number = False
            action = "cancel" if on_help else self._mouse.point(event, self._view(), self._now)
            typed = None
        else:
            self._mouse.forget_click()
            action = self.keymap.action(event)
            typed = character(event)
            is_number = bool(typed and typed in "0123456789" and self.options.numbering)
            self.record(event, action or ("type" if typed and search.typing else "go-to-number" if is_number else None))
        if action in self.unavailable or (self._help and self._handle_help(action)):
            return
        if action is not None:
            yield from self._run(action)
        elif typed and search.typing and typed.isprintable():
            yield from self._actions.type(typed, more_follow=self._is_typed_ahead)
        elif typed and is_number:
            self._go_to_number(self._digits + typed)
        if search.typing and self.options.timers.search and self._display != "framed":
            self._timers["search"] = self._now + self.options.timers.search
        else:
            self._timers.pop("search", None)

    @property
    def _is_typed_ahead(self) -> bool:
        """Whether another character of the search is waiting, among so many words that skipping work matters."""
        following = self._queue[0] if self._queue else None
        if self._has_few_words or not isinstance(following, str) or self.keymap.action(following):
            return False
        typed = character(following)
        return typed is not None and typed.isprintable()

    def _handle_help(self, action: str | None) -> bool:
        """Scroll or close the help. Return whether that is all the key does."""
        if self._help and action in _HELP_SCROLLS:
            rows, pages = _HELP_SCROLLS[action]
            self._help.scroll(rows + pages * self._help_height, self._help_height)
            self._timers["help"] = self._now + self.options.timers.help
            return True
        self._help = None
        self._timers.pop("help", None)
        return action in ("cancel", "help")

    def _run(self, action: str) -> Job[None]:
        if action != "erase-digit":
            self._digits = ""
        match action:
            case "accept":
                self._accept()
            case "quit":
                self._finish([])
            case "suspend" | "repaint":
                self._effects.append(action)
            case "erase-digit":
                if self._digits:
                    self._go_to_number(self._digits[:-1])
            case "help":
                keymap = self.keymap.without(self.unavailable)
                self._help = HelpPage(keymap, self.options.utf8, numbered=self.options.numbering is not None)
                self._timers["help"] = self._now + self.options.timers.help
            case _:
                yield from self._actions.run(action)

    def _go_to_number(self, digits: str) -> None:
        window = self.state.window
        if len(digits) > window.layout.digits:
            return
        if not self._digits:
            self._digits_origin = window.cursor
        self._digits = digits
        self._timers["digits"] = self._now + self.options.timers.direct_access
        found = self.state.store.numbered(int(digits))
        window.jump(self._digits_origin if found is None else found)

    # Endings

    def _accept(self) -> None:
        searching = self.state.search.typing
        self.state.end_search()
        if self.options.auto_validate or not searching:
            self._choose()

    def _choose(self) -> None:
        self._finish([self.state.printed(word) for word in self.state.chosen()])

    def _finish(self, choices: list[str], status: int = 0) -> None:
        self._help = None
        self.outcome = Outcome(self.state.joined(choices), status, tuple(choices))
