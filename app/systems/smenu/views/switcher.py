"""smenu with a view bar.

A change of view is a change of options. They are written as a command line and parsed like any other, and a new
engine reads the input again. So the command that is shown is the one that runs. The old engine stays on the screen,
and keys wait, until the new one has come to the words that the cursor and the tags were on.
"""

from __future__ import annotations

import os
import time
from collections import deque
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from ....core.display.attributes import Attr
from ....core.display.rows import Row
from ....core.engine import Engine, Pointer, PointerTracker, Status, Tool
from ....core.errors import MenuError
from ....core.files.source import Recording, Source
from ....core.input.keymap import KeyMap, character
from .. import keys
from ..engine import Smenu
from ..options import rcfile
from ..options.configure import configure
from ..options.grammar import Parser
from ..options.model import Options
from ..options.palette import palette
from . import offers, shape
from .choice import LAYOUTS, Choice, arguments

if TYPE_CHECKING:
    from ....core.config import Config
    from ....core.explanation import Facts, Section
    from .handover import Handover
    from .panel import Panel

REREAD_SECONDS = 0.1
"""How long one step of reading the input again may take. It can be long, since nothing new is drawn meanwhile."""
_DELIMITER_PROMPT = "Type it: any character, Tab, or Space for whitespace. Esc cancels."
_EMPTY_CELLS = "smenu skips empty cells; menuapp pick --csv keeps them"


class Switcher(Engine, PointerTracker):
    """Runs one `Smenu` at a time, and replaces it when the user changes the view."""

    name = "smenu"

    def __init__(self, options: Options, source: Source, file: str | None) -> None:
        """Start with the user's options. `file` is the input's name on a command line, if it has one."""
        super().__init__((*keys.KEYMAPS, keys.VIEWS))
        self.copy: Callable[[str], None] = lambda text: None
        """Puts a text on the clipboard."""
        self._given = options
        self._file = file
        self._recording = Recording(source)
        self._roles: Mapping[str, Attr] = {}
        self._size = (80, 24)

        # `smenu` is the newest engine and `_shown` is on the screen. They differ while the input is read again.
        self.smenu = self._shown = self._start(options)
        self.subject = self.smenu.subject
        self.unavailable = self.smenu.unavailable
        self._choice = self._last_good = Choice.of(options)
        self._handover: Handover | None = None
        self._changed_at = 0.0
        self._queue: deque[Callable[[float], None]] = deque()

        self._panel: Panel | None = None
        self._key_offer: offers.Offer | None = None  # for the last key, if that needed an option
        self._remark = ""
        self._asks_delimiter = False

        self._sampled = (-1, False)  # the size of the last sample, and whether the input had ended by then
        self._sample: list[str] = []
        self._shape = shape.Shape()

    def _start(self, options: Options) -> Smenu:
        """Return a new engine that reads the input from its start, and shares this one's keys, log and notices."""
        smenu = Smenu(options, self._recording.replay())
        smenu.keymaps = self.keymaps
        smenu.log = self.log
        smenu.keys_logged = self.keys_logged
        smenu.notices = self.notices
        smenu.restyle(self._roles)
        return smenu

    # What is shown

    @property
    def keymap(self) -> KeyMap:
        return self.smenu.keymap

    @property
    def views(self) -> KeyMap:
        """The view bar's keys."""
        return self.keymaps[keys.VIEWS.name]

    @property
    def has_changed(self) -> bool:
        return self._panel is not None

    @property
    def ready(self) -> bool:
        return self._shown.ready

    def rebind(self, config: Config) -> None:
        super().rebind(config)
        self.smenu.keymaps = self.keymaps

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self._roles = roles
        for smenu in {self.smenu, self._shown}:
            smenu.restyle(roles)

    def resize(self, width: int, height: int) -> None:
        self._size = (width, height)
        for smenu in {self.smenu, self._shown}:
            smenu.resize(width, height - len(self._panel_rows()))

    def _panel_rows(self) -> list[Row]:
        if self._panel is None:
            return []
        return self._panel.rows(palette(self._given, self._roles), self.views, *self._size)

    def rows(self) -> list[Row]:
        rows = self._shown.rows()
        if panel := self._panel_rows():
            rows += [[] for _ in range(self._size[1] - len(panel) - len(rows))]
        return rows + panel

    def tools(self) -> list[Tool]:
        choice = self._choice
        states = {action: mode == choice.mode for action, mode in LAYOUTS.items()}
        states |= {"tagging": choice.tagging, "numbers": choice.numbers}
        first_keys = {binding.action: binding.keys[0] for binding in self.views.bindings if binding.keys}
        first_keys["words"] = first_keys.get("next-layout", "")  # it stands before the four layouts
        return [
            Tool(action, action.capitalize(), is_on, first_keys.get(action, "")) for action, is_on in states.items()
        ]

    def status(self) -> Status:
        status = self._shown.status()
        if self._asks_delimiter:
            return status._replace(mode="delimiter", text="", notice=_DELIMITER_PROMPT)
        if self._is_rereading and "loading" not in status.counts:
            status = status._replace(counts=("loading", *status.counts))

        if self._key_offer:
            return status._replace(notice=self._key_offer.text(self.views))
        if self._remark:
            return status._replace(notice=self._remark)
        if not (status.mode or status.text) and (offer := self._offer()):
            return status._replace(text=offer.text(self.views))
        return status

    def _offer(self) -> offers.Offer | None:
        """Return the option that the last key needed or, until the first change, the view that fits the input."""
        if self._key_offer or self._panel or self._given.mode != "flow":
            return self._key_offer
        return offers.for_shape(self._input_shape().mode)

    def _input_shape(self) -> shape.Shape:
        loader = self._shown.loader
        sampled = (min(len(loader.head), shape.SAMPLE_BYTES), loader.done)
        if sampled != self._sampled and not self._given.verbatim:
            self._sampled = sampled
            self._sample = shape.sample(loader.head, loader.done, self._given.encoding)
            self._shape = shape.shape_of(self._sample)
        return self._shape

    def explain(self) -> list[Section]:
        return self._shown.explain()

    def facts(self) -> Facts:
        return self._shown.facts()

    # Work between keys

    @property
    def _is_rereading(self) -> bool:
        return self.smenu is not self._shown

    @property
    def _can_serve(self) -> bool:
        """Whether the next key may be served. Keys wait for the input to be read again, but not for a silent pipe."""
        smenu = self.smenu
        if not self._queue or (self._is_rereading and not smenu.loader.is_stalled):
            return False
        is_behind = smenu.can_serve or (smenu.busy and not smenu.takes_keys)
        return not is_behind

    @property
    def busy(self) -> bool:
        can_land = self._is_rereading and self.smenu.ready
        return self.outcome is None and (self.smenu.busy or can_land or self._can_serve)

    @property
    def waits_on(self) -> tuple[int, ...]:
        return self.smenu.waits_on

    @property
    def takes_keys(self) -> bool:
        return not self._queue and self.smenu.takes_keys

    @property
    def deadline(self) -> float | None:
        return self.smenu.deadline

    def work(self, now: float) -> None:
        try:
            if self._handover and self._is_rereading:
                self._reread(self._handover)
            else:
                self.smenu.work(now)
        except MenuError as error:
            # An error that a change of view has caused only undoes that change.
            if self._choice == self._last_good:
                raise
            self._change(self._last_good, now)
            self._remark = f"That view cannot be shown: {error}"

        if self.smenu.loader.done and not self.busy:
            self._last_good = self._choice
        self._serve(now)

    def _reread(self, handover: Handover) -> None:
        """Let the new engine read until it has the user's words, and then show it in place of the old one."""
        smenu = self.smenu
        end = time.monotonic() + REREAD_SECONDS
        while time.monotonic() < end:
            if handover.step():
                continue

            if not (smenu.ready and handover.has_found_all) and not smenu.loader.done:
                smenu.work(self._changed_at)  # time stands still, so that no timeout chooses a word on the way
                if not smenu.loader.is_stalled:
                    continue

            if smenu.ready:
                handover.land()
                self._shown = smenu
            return

    # Keys and the mouse

    def wants(self, key: str) -> bool:
        return super().wants(key) or self.views.action(key) is not None

    def chooses(self, key: str) -> bool:
        return self.smenu.chooses(key)

    def press(self, key: str, now: float) -> None:
        if self.keymap.action(key) == "interrupt":
            self.smenu.press(key, now)
            self._serve(now)
        else:
            self._enqueue(partial(self._press, key), now, is_change=self.views.action(key) is not None)

    def paste(self, text: str, now: float) -> None:
        self._enqueue(partial(self._paste, text), now)

    def point(self, pointer: Pointer, now: float) -> None:
        y = pointer.y - self._size[1] + len(self._panel_rows())
        if self._panel and y >= 0 and (pointer.phase, pointer.button) == ("press", "left"):
            self.run(self._panel.action_at(pointer.x, y), now)
        else:
            self._enqueue(lambda now: self.smenu.point(pointer, now), now)

    def run(self, action: str, now: float) -> None:
        """Run one of the view bar's actions, after the keys that came before it."""
        self._enqueue(partial(self._run, action), now, is_change=True)

    def _enqueue(self, event: Callable[[float], None], now: float, is_change: bool = False) -> None:
        """Queue a change, and all that follows one. Other events go to the engine, which has a queue of its own."""
        if is_change or self._queue or self._is_rereading:
            self._queue.append(event)
        else:
            event(now)
        self._serve(now)

    def _serve(self, now: float) -> None:
        """Serve what may be served, and take over what the engine has to tell."""
        while self.smenu.outcome is None and self._can_serve:
            self._queue.popleft()(now)

        smenu = self.smenu
        self.outcome = smenu.outcome
        self.unavailable = smenu.unavailable
        self._effects += smenu.take_effects()
        if self.keys_logged != smenu.keys_logged:
            self.keys_logged = smenu.keys_logged
            self._key_offer = offers.for_key(*self.log[-1], smenu.options)
            self._remark = ""

    def _press(self, key: str, now: float) -> None:
        is_smenus = self.keymap.action(key) or (self.smenu.state.search.typing and character(key))
        if self._asks_delimiter:
            self._take_delimiter("\t" if key == "tab" else character(key), now)
        elif not is_smenus and (action := self.views.action(key)):
            self.record(key, action)
            self.smenu.keys_logged = self.keys_logged
            self._run(action, now)
        else:
            self.smenu.press(key, now)

    def _paste(self, text: str, now: float) -> None:
        if self._asks_delimiter:
            is_one_character = len(text) == 1 and (text.isprintable() or text == "\t")
            self._take_delimiter(text if is_one_character else None, now)
        else:
            self.smenu.paste(text, now)

    # Changing the view

    def _run(self, action: str, now: float) -> None:
        choice = self._choice
        if action == "next-layout":
            action = self._next_layout()
        self._key_offer = None
        self._remark = ""
        self._asks_delimiter = False

        if action == "copy":
            self.copy((self._panel or self._panel_for(choice, self.smenu.options)).command)
            self._remark = "The command was sent to the terminal's clipboard."
        elif action == "delimiter" and self._given.verbatim:
            self._remark = "With --verbatim or --read0, nothing is split."
        elif action == "delimiter":
            self._asks_delimiter = True
        elif action == "tagging":
            self._change(choice._replace(tagging=not choice.tagging), now)
        elif action == "numbers":
            self._change(choice._replace(numbers=not choice.numbers), now)
        elif action == "columns" and not any(use.option.key == "-W" for use in self._given.given):
            self._show_columns(choice.delimiter or self._input_shape().delimiter, now)
        else:
            self._change(choice._replace(mode=LAYOUTS[action]), now)

    def _next_layout(self) -> str:
        """Return the layout that the status line offers, or else the next one in the bar."""
        offer = self._offer()
        if offer and offer.action in LAYOUTS:
            return offer.action
        place = list(LAYOUTS.values()).index(self._choice.mode)
        return list(LAYOUTS)[(place + 1) % len(LAYOUTS)]

    def _take_delimiter(self, delimiter: str | None, now: float) -> None:
        """Show columns with the character that the user has typed. None cancels the question."""
        self._asks_delimiter = False
        if delimiter == "\\":
            self._remark = "A backslash starts an escape, so it cannot be the delimiter."
        elif delimiter:
            self._show_columns(delimiter, now)

    def _show_columns(self, delimiter: str | None, now: float) -> None:
        self._input_shape()  # This brings the sample up to date.
        self._change(self._choice._replace(mode="column", delimiter=delimiter), now)
        if delimiter in shape.DELIMITERS and shape.has_empty_cells(self._sample, delimiter):
            self._remark = _EMPTY_CELLS

    def _panel_for(self, choice: Choice, options: Options) -> Panel:
        from .command import shell_words
        from .panel import Panel

        words, names_input = shell_words(arguments(choice, self._given.given), self._file, self._recording.source)
        return Panel(words, names_input, options)

    def _change(self, choice: Choice, now: float) -> None:
        from .handover import Handover

        if not self.ready:
            return
        try:
            command = Parser(arguments(choice, self._given.given)).parse()
            options = configure(command, rcfile.load_usual(), os.environ)._replace(file=self._given.file)
        except MenuError as error:
            self._remark = str(error)
            return

        self._panel = self._panel_for(choice, options)
        if choice != self._choice:
            self._choice = choice
            self._changed_at = now
            self.smenu = self._start(options)
            self._handover = Handover(self._shown, self.smenu, earlier=self._handover)
        self.resize(*self._size)
