"""All that a picker knows: its lines, query, cursor and tags."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from ...core.display.cells import visible
from ...core.engine import INTERRUPTED, Display, Effect, Outcome
from ...core.errors import MenuError
from ...core.files.source import Source
from ...core.input.editor import Editor
from . import keys
from .catalogue import Catalogue, Supply
from .display.view import View
from .options import Action, Options
from .selection import Cursor, Tags

if TYPE_CHECKING:
    from .display.pane import Previewer
    from .input.history import History

NO_MATCH = 1
"""The exit status when there was nothing to choose."""
OLD_RESULTS_SECONDS = 0.12
"""How long the previous query's matches stay on the screen, so that the list does not flicker as it fills."""


class Chain:
    """What is left to do for one key or event."""

    def __init__(self, trigger: str, actions: Iterable[Action], started_at: float, is_event: bool = False) -> None:
        self.trigger = trigger
        self.actions = deque(actions)
        self.started_at = started_at
        self.is_event = is_event
        self.has_begun = False


class PickState:
    """The data of a running picker, and the ways in which it ends. The actions that change it are in `control/`."""

    def __init__(self, options: Options, source: Source, display: Display) -> None:
        self.options = options
        self.notices: list[str] = []
        self.input = Supply(Catalogue(source, options, self.notices))
        self.editor = Editor(options.query, alnum_words=True)
        self.position = Cursor(self.catalogue.results, options)
        self.tags = Tags(options.most_tags)
        self.view = View(self.catalogue, self.editor, self.position, self.tags, display)
        self.keys = keys.Keyboard(keys.KEYMAP, options)
        self.unavailable: frozenset[str] = frozenset()
        """The actions of the key map that do nothing in this picker."""
        self.history: History | None = None

        self.starts_tagged: Callable[[int, str], bool] | None = None
        """Given a new line's place and text, it returns whether that line starts tagged."""
        self.has_preset_tags = False
        """Whether some lines started tagged. Then Enter with no tags means none, and not the current line."""
        self.awaits_line = False
        """Whether the cursor belongs on a line that has not arrived yet. A move or an edit ends that."""

        self.now = 0.0
        self.has_worked = False
        """Whether any input has been looked for. Until then, an empty list says nothing about the matches."""
        self.is_ready = False
        """Whether there is a first frame. Until then, the picker has not taken the terminal."""

        self.chain = Chain("", (), started_at=0)
        """What is left to do for the key or event that is being served."""
        self.last_key = ""
        self.last_error = ""
        """The error that is on the screen. It is printed if the picker ends, since it may not have been seen."""
        self.effects: list[Effect] = []

        self.outcome: Outcome | None = None
        self.chosen: list[int] = []
        """The places of the chosen lines, once there is an outcome."""
        self.printed_first: list[str] = []
        """The texts of the `print` action, which come before the chosen lines."""

    def report(self, message: str, is_error: bool = True) -> None:
        """Show why a command did not run or failed, until the next key. An empty message removes the last one."""
        self.view.message = visible(" ".join(message.split()))
        self.last_error = self.view.message if is_error else ""

    def preview_with(self, previewer: Previewer) -> None:
        self.view.preview_with(previewer)
        self.unavailable -= keys.SCROLLING

    @property
    def catalogue(self) -> Catalogue:
        return self.input.catalogue

    @property
    def query(self) -> str:
        return self.editor.line.text

    def follow_results(self) -> None:
        """Show the latest results, once they are complete or the old ones have stayed long enough."""
        latest = self.catalogue.results
        shown = self.position.results
        is_overdue = self.now - (self.input.typed_at or 0) > OLD_RESULTS_SECONDS
        if latest is shown or (is_overdue and latest.query_text != shown.query_text) or not self.catalogue.is_searching:
            self.position.follow(latest)

    def close(self) -> None:
        self.input.close()
        if self.view.pane:
            self.view.pane.close()

    @property
    def is_up_to_date(self) -> bool:
        """Whether the list is the result of the query, over the lines that have come."""
        is_shown = self.position.results is self.catalogue.results
        return self.has_worked and is_shown and not self.catalogue.is_searching

    def perform(self, effect: Effect) -> None:
        self.effects.append(effect)

    # Ending

    @property
    def has_choice(self) -> bool:
        return bool(self.tags.places) or self.position.place is not None

    def accept(self, may_be_none: bool = False) -> None:
        """End with the tagged lines, or else the current one. With `may_be_none`, no tags means no lines."""
        options = self.options
        place = self.position.place
        self.chosen = list(self.tags.places)
        if not self.chosen and place is not None and not may_be_none:
            self.chosen = [place]

        lines = list(map(self.catalogue.printed, self.chosen))
        if not lines and place is None and options.allow_new and self.query:
            lines = [self.query]

        # Scripts rely on fzf's order: the query, the key, and then the lines.
        before = []
        if options.print_query:
            before.append(self.query)
        if options.expect:
            before.append(options.expect.get(self.chain.trigger, ""))

        output = self.catalogue.output([*before, *self.printed_first, *lines])
        status = 0 if lines or may_be_none else NO_MATCH
        self.finish(Outcome(output, status=status, choices=tuple(lines)))

    def accept_non_empty(self) -> None:
        """End as `accept` does, unless the query has left nothing to choose."""
        is_input_empty = self.catalogue.reader.ended and not self.catalogue.store.count
        if self.has_choice or is_input_empty:
            self.accept()

    def accept_or_print_query(self) -> None:
        if self.has_choice:
            self.accept()
        else:
            self.print_query()

    def print_query(self) -> None:
        self.finish(Outcome(self.catalogue.output([self.query])))

    def abort(self) -> None:
        self.outcome = Outcome(status=INTERRUPTED)

    def finish(self, outcome: Outcome) -> None:
        """End, and add the query to the history. If that cannot be written, the choice is still printed."""
        try:
            if self.history:
                self.history.add(self.query)
        except MenuError as error:
            outcome = outcome._replace(message=f"menuapp pick: --history: {error}")
        self.outcome = outcome
