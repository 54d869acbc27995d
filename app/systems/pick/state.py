"""All that a picker knows: its lines, query, cursor and tags."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ...core.display.cells import visible
from ...core.engine import Display, Effect, Engine
from ...core.files.places import shown_name
from ...core.files.source import Source
from ...core.input.editor import Editor
from . import keys
from .catalogue import Catalogue
from .chain import Chain
from .display.view import View
from .keyboard import Keyboard
from .options import Options
from .selection import Cursor, Tags
from .supply import Supply

if TYPE_CHECKING:
    from .display.pane import Previewer
    from .input.history import History

OLD_RESULTS_SECONDS = 0.12
"""For so long the matches of the query before stay, in place of a list that fills up."""


class State(Engine):
    """The data of a picker. The code that changes it is in `control/`."""

    name = "pick"

    def __init__(self, options: Options, source: Source, display: Display) -> None:
        super().__init__([keys.KEYMAP])
        self.options = options
        self.subject = visible(shown_name(source.name))
        self.input = Supply(Catalogue(source, options, self.notices))
        self.editor = Editor(options.query, alnum_words=True)
        self.position = Cursor(self.catalogue.results, options)
        self.tags = Tags(options.most_tags)
        self.view = View(self.catalogue, self.editor, self.position, self.tags, display)
        self.keys = Keyboard(keys.KEYMAP, options)
        self.chosen: list[int] = []
        """The places of the chosen lines, once there is an outcome."""
        self.printed_first: list[str] = []
        self.starts_tagged: Callable[[int, str], bool] | None = None
        self.has_preset_tags = False
        """Whether some lines started tagged. Then Enter with no tags means none, and not the current line."""
        self.on_arrival: Callable[[range], None] = lambda places: None
        """Told of the places of new lines, before any key acts on them."""
        self.awaits_line = False
        """Whether the cursor belongs on a line that has not arrived yet. A move or an edit ends that."""
        self.unavailable = keys.unavailable(options)

        self.now = 0.0
        self._has_worked = False
        self.history: History | None = None
        self.chain = Chain("", (), 0)
        """What is left to do for the key or event that is being served."""
        self.last_key = ""
        self.last_error = ""
        """The error that is on the screen. It is printed if the picker ends, since it may not have been seen."""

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
        return self._has_worked and is_shown and not self.catalogue.is_searching

    def perform(self, effect: Effect) -> None:
        self._effects.append(effect)
