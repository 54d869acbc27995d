"""The side panel that explains an engine's state and logs its keys."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widget import Widget

from ..core.engine import Engine
from ..teaching.sections import explanation, key_log
from .sections import Sections


class Inspector(Widget):
    """An engine's explanation above its latest keys."""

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
        self._sections = Sections()
        self._log = Sections(label_role="key")
        self.state = VerticalScroll(self._sections, can_focus=False)

    def compose(self) -> ComposeResult:
        yield from (self.state, self._log)

    def update(self, engine: Engine) -> None:
        self._sections.update(explanation(engine))
        self._log.update(key_log(engine))
