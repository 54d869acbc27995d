"""smenu's engine. It takes input, keys and the time, and gives rows and the choice."""

from __future__ import annotations

from collections.abc import Mapping

from ...core.display.attributes import Attr
from ...core.display.cells import visible
from ...core.display.rows import Row
from ...core.engine import INTERRUPTED, Display, Engine, Pointer, PointerTracker, Status
from ...core.explanation import Facts, Section
from ...core.files.places import shown_name
from ...core.files.source import Source
from ...core.input.keymap import KeyMap, character
from ...core.input.keys import Paste
from . import keys
from .controls.controller import Controller
from .controls.queue import EventQueue
from .controls.start import Starter
from .display.status import status
from .display.viewport import Viewport
from .options.model import Method, Options
from .state.model import State
from .words.loader import Loader


class Smenu(Engine, PointerTracker):
    """Connects smenu's parts, and decides which of them works next.

    The `Loader` reads words into the `State`. Keys and clicks wait in the `EventQueue` until the `Controller` can apply
    them to that state, and the `Viewport` draws it.
    """

    name = "smenu"

    def __init__(self, options: Options, source: Source, display: Display = "framed") -> None:
        super().__init__(keys.KEYMAPS)
        self.subject = visible(shown_name(source.name))
        self.options = options
        if not options.tagging:
            self.unavailable = frozenset(binding.action for binding in keys.TAGGING)

        self.loader = Loader(options, source)
        self.state = State(options, self.loader, framed=display == "framed")
        self._starter = Starter(self.state)
        self._viewport = Viewport(self.state, display)
        self._controller = Controller(self, self.state, self._viewport, effects=self._effects)
        self._queue = EventQueue(self, self.state, self.loader, self._starter, self._controller)

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        if self.state.search.typing:
            return self.keymaps[keys.SEARCHING.name]
        return self.keymaps[keys.BROWSING.name]

    @property
    def ready(self) -> bool:
        return self.state.phase != "waiting"

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self._viewport.restyle(roles)

    def resize(self, width: int, height: int) -> None:
        self._viewport.resize(width, height)

    def rows(self) -> list[Row]:
        return self._viewport.rows(is_loading=not (self.loader.done or self.outcome))

    def status(self) -> Status:
        return status(
            self.state,
            notice="; ".join(self.notices),
            queued=self._queue.typed_text,
            digits=self._controller.number.digits,
        )

    def explain(self) -> list[Section]:
        from .display.explain import explain

        if not self.ready:
            return []
        return explain(self.state, self._viewport.palette)

    def facts(self) -> Facts:
        from .display.explain import facts

        return facts(self.state)

    # Work between keys

    @property
    def can_serve(self) -> bool:
        """Whether there is a job to go on with, or a key that need not wait."""
        return self._queue.can_serve

    @property
    def _is_counting(self) -> bool:
        """Whether the status line's count of matches is still incomplete."""
        search = self.state.search
        if not (self._viewport.framed and search.matches and search.query):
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
        if fd is not None and self.loader.is_stalled:
            return (fd,)
        return ()

    @property
    def takes_keys(self) -> bool:
        return self._queue.is_empty

    @property
    def deadline(self) -> float | None:
        return self._controller.clock.deadline

    def work(self, now: float) -> None:
        self._controller.run_timers(now)
        if self.can_serve:
            self._queue.serve()
            return

        # What has been read is laid out before more is read, so that the window fills early.
        layout = self.state.window.layout
        if not layout.done:
            layout.step()
            self._viewport.fit(layout.width)
        elif not self.loader.done:
            self._load()

        # The index only speeds up later searches, so it waits until there is nothing to read.
        search = self.state.search
        if self._is_counting and not self._queue.job and search.matches:
            search.matches.count_more()
        elif not search.index.done and (self.loader.done or self.loader.is_stalled):
            search.index.step()

    def _load(self) -> None:
        """Read one block, and bring the cursor, the window and the search up to date with it."""
        self.loader.step()
        self.notices += [notice for notice in self.loader.notices() if notice not in self.notices]
        if self.state.phase != "interactive":
            self._place_cursor()
        self._viewport.fit(self.state.window.layout.width)

        if self.loader.is_stalled:
            return
        if self.state.search.awaited:
            self._queue.job = self._controller.actions.retry()
        elif self.state.search.may_improve:
            self._queue.job = self._controller.actions.improve()

    def _place_cursor(self) -> None:
        """Follow -s through the words as they arrive, until a key takes over."""
        word = self._starter.word()
        if word is None:
            return

        self.state.window.cursor = word
        if self.state.phase == "waiting":
            self.state.phase = "starting"
            self._controller.clock.restart_idle_timers()

    # Keys and the mouse

    def go_to(self, word: int) -> None:
        """Put the cursor on a word, or on the nearest one that can be chosen."""
        store = self.state.store
        word = max(min(word, len(store) - 1), 0)
        found = store.selectable.find(1, word)
        if found < 0:
            found = store.selectable.rfind(1)

        self.state.take_over()
        self.state.window.jump(found)

    def search_for(self, method: Method, text: str, is_typing: bool) -> None:
        """Search at once, as if the text had been typed."""
        self.state.search.begin(method, keep=False)
        for char in text:
            for _ in self._controller.actions.type(char):
                pass
        if not is_typing:
            self.state.end_search()

        self.state.take_over()
        self._effects.clear()  # Nobody typed these characters, so one that matches nothing rings no bell.

    def has_use_for(self, key: str) -> bool:
        search = self.state.search
        action = self.keymap.action(key)
        if action == "cancel":
            return bool(search.typing or search.matches or self._viewport.help) or self.state.tags.mark is not None
        if action == "erase-digit":
            return bool(self._controller.number.digits)
        if action in ("next-match", "previous-match", "next-best", "previous-best"):
            return bool(search.matches)

        typed = character(key)
        if typed and (search.typing or (typed.isdigit() and self.options.numbering)):
            return True
        return super().has_use_for(key)

    def chooses(self, key: str) -> bool:
        return self.keymap.action(key) in ("accept", *(binding.action for binding in keys.TAGGING))

    def press(self, key: str, now: float) -> None:
        action = self.keymap.action(key)
        if action == "interrupt":
            # Ctrl-C skips the queue, so that it works while earlier keys wait for input.
            self._interrupt()
        elif key.startswith("alt+") and not action:
            # Esc and another key look like one Alt key when they arrive together.
            self.press("escape", now)
            self.press(key.removeprefix("alt+"), now)
        else:
            self._queue.add(key, now)

    def _interrupt(self) -> None:
        """End as Ctrl-C does. With -!, that counts as a success and prints the option's text."""
        output = self.options.interrupt_output
        if output is None:
            self._controller.finish([], status=INTERRUPTED)
        elif output:
            self._controller.finish([output])
        else:
            self._controller.finish([])

    def paste(self, text: str, now: float) -> None:
        self._queue.add(Paste("".join(filter(str.isprintable, text))), now)

    def point(self, pointer: Pointer, now: float) -> None:
        is_drag = self._viewport.framed and pointer.button != "none"
        if self.options.mouse and (pointer.phase == "press" or is_drag):
            self._queue.add(pointer, now)
