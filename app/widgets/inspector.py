"""The side panel that explains an engine's state and logs its keys."""

from __future__ import annotations

from itertools import islice

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widget import Widget

from ..core.engine import Engine
from ..core.errors import MenuError
from ..core.explanation import Section
from ..core.input.keymap import key_label
from .sections import Sections


class Inspector(Widget):
    DEFAULT_CSS = """
    Inspector {
        width: 45%;
        max-width: 64;
        padding-left: 1;
        border-left: solid $muted;
        background: $surface;

        VerticalScroll { height: 1fr; scrollbar-size-vertical: 1; scrollbar-gutter: stable; }
        & > Sections { height: 25%; min-height: 5; border-top: solid $muted; }
    }
    """

    def __init__(self) -> None:
        super().__init__()
        self._sections, self._log = Sections(), Sections(label_role="key")
        self.state = VerticalScroll(self._sections, can_focus=False)

    def compose(self) -> ComposeResult:
        yield from (self.state, self._log)

    def update(self, engine: Engine) -> None:
        try:
            self._sections.update(engine.explain())
        except MenuError as error:  # a pattern over its time limit
            self._sections.update([Section("No explanation", [("", str(error))])])
        keys = [(key_label(key), action or "not bound") for key, action in islice(reversed(engine.log), 20)]
        self._log.update([Section("Keys, the latest first", keys or [("", "None yet. F5 and F6 scroll.")])])
