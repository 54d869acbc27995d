"""Headed lists of labelled texts, as a widget."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from rich.console import RenderableType
from rich.style import Style
from rich.text import Text
from textual.widget import Widget

from ..core.explanation import Section
from ..teaching.sections import harmless, tabulated
from .rowview import rich_style, roles_of


def _style(widget: Widget, role: str) -> Style:
    return rich_style(roles_of(widget, "frame")[role], Style())


def styled(widget: Widget, text: str, role: str | None = None) -> Text:
    """Return any text, made harmless, in one of the frame's roles."""
    return harmless(text, _style(widget, role) if role else "")


class Sections(Widget):
    """Shows sections, one under another."""

    DEFAULT_CSS = "Sections { height: auto; }"

    def __init__(self, sections: Sequence[Section] = (), label_role: str = "muted") -> None:
        super().__init__()
        self._sections = sections
        self._label_role = label_role

    def update(self, sections: Sequence[Section]) -> None:
        if sections != self._sections:
            self._sections = sections
            self.refresh(layout=True)

    def render(self) -> RenderableType:
        return tabulated(self._sections, partial(_style, self), self._label_role)
