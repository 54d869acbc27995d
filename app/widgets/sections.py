"""Headed lists of labelled texts, for the help and the inspector."""

from __future__ import annotations

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.style import Style
from rich.table import Table
from rich.text import Text
from textual.widget import Widget

from ..core.display.cells import visible, width
from ..core.explanation import Section
from .rowview import rich_style, roles_of

MAX_TEXT = 600


def styled(widget: Widget, text: str, role: str | None = None) -> Text:
    """Any text, made harmless, in one of the frame's roles."""
    shown = visible(text[:MAX_TEXT]) + "…" * (len(text) > MAX_TEXT)
    return Text(shown, rich_style(roles_of(widget, "frame")[role], Style()) if role else "")


class Sections(Widget):
    DEFAULT_CSS = "Sections { height: auto; }"

    def __init__(self, sections: Sequence[Section] = (), label_role: str = "muted", aligned: bool = False) -> None:
        """With `aligned`, the labels of all sections share one width."""
        super().__init__()
        self._sections = sections
        self._label_role = label_role
        self._aligned = aligned

    def update(self, sections: Sequence[Section]) -> None:
        if sections != self._sections:
            self._sections = sections
            self.refresh(layout=True)

    def render(self) -> RenderableType:
        parts: list[RenderableType] = []
        for section in self._sections:
            among = self._sections if self._aligned else [section]
            cells = min(max((width(label) for each in among for label, _ in each.entries), default=0), 22)
            table = Table.grid(padding=(0, 1), expand=True)
            if cells:
                table.add_column(width=cells, overflow="fold")
            table.add_column(ratio=1, overflow="fold")
            for label, text in section.entries:
                table.add_row(*[styled(self, label, self._label_role)] * bool(cells), styled(self, text))
            parts += [Text(), styled(self, section.heading, "heading"), table]
        return Group(*parts[1:])
