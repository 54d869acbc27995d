"""Headed lists of labelled texts, for the help and the inspector, and what the inspector says."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import islice

from rich.console import Group, RenderableType
from rich.style import Style
from rich.table import Table
from rich.text import Text

from ..core.display.cells import visible, width
from ..core.engine import Engine
from ..core.errors import MenuError
from ..core.explanation import Section
from ..core.input.keymap import key_label

MAX_TEXT = 600

Styles = Callable[[str], Style]
"""The style of each of the frame's roles."""


def harmless(text: str, style: Style | str = "") -> Text:
    return Text(visible(text[:MAX_TEXT]) + ("…" if len(text) > MAX_TEXT else ""), style)


def tabulated(sections: Sequence[Section], styles: Styles, label_role: str, aligned: bool = False) -> RenderableType:
    """Return sections as headed tables. With `aligned`, the labels of all share one width."""
    parts: list[RenderableType] = []
    for section in sections:
        among = sections if aligned else [section]
        cells = min(max((width(label) for each in among for label, _ in each.entries), default=0), 22)
        table = Table.grid(padding=(0, 1), expand=True)
        if cells:
            table.add_column(width=cells, overflow="fold")
        table.add_column(ratio=1, overflow="fold")
        for label, text in section.entries:
            table.add_row(*([harmless(label, styles(label_role))] if cells else []), harmless(text))
        parts += [Text(), harmless(section.heading, styles("heading")), table]
    return Group(*parts[1:])


def explanation(engine: Engine) -> list[Section]:
    try:
        return engine.explain()
    except MenuError as error:  # a pattern over its time limit
        return [Section("No explanation", [("", str(error))])]


def key_log(engine: Engine) -> list[Section]:
    keys = [(key_label(key), action or "not bound") for key, action in islice(reversed(engine.log), 20)]
    return [Section("Keys, the latest first", keys or [("", "None yet. F5 and F6 scroll.")])]
