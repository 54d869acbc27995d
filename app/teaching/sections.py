"""Headed lists of labelled texts, and what the inspector says."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import islice

from rich.ansi import AnsiDecoder
from rich.console import Group, RenderableType
from rich.style import Style
from rich.table import Table
from rich.text import Text

from ..core.display.attributes import Attr, to_sgr
from ..core.display.cells import visible, width
from ..core.display.notations import in_words, notations
from ..core.engine import Engine
from ..core.errors import MenuError
from ..core.explanation import Section
from ..core.input.keymap import key_label

MAX_TEXT = 600

Styles = Callable[[str], Style]
"""The style of each of the frame's roles."""


def harmless(text: str, style: Style | str = "") -> Text:
    """Return a text that is cut to `MAX_TEXT` characters, has no control characters, and is never read as markup."""
    return Text(visible(text[:MAX_TEXT]) + ("…" if len(text) > MAX_TEXT else ""), style)


def sample(attr: Attr) -> Text:
    """Return a few letters in an attribute."""
    return AnsiDecoder().decode_line(to_sgr(attr) + " Sample ")


def _swatch_rows(attr: Attr) -> list[tuple[str, Text]]:
    look = Text.assemble(sample(attr), " ", in_words(attr))
    return [("looks", look), *((name, Text(written)) for name, written in notations(attr))]


def _table(section: Section, label_style: Style) -> Table:
    rows = [(label, harmless(text)) for label, text in section.entries]
    if section.swatch is not None:
        rows += _swatch_rows(section.swatch)

    cells = min(max((width(label) for label, _ in rows), default=0), 22)
    table = Table.grid(padding=(0, 1), expand=True)
    if cells:
        table.add_column(width=cells, overflow="fold")
    table.add_column(ratio=1, overflow="fold")
    for label, text in rows:
        if cells:
            table.add_row(harmless(label, label_style), text)
        else:
            table.add_row(text)
    return table


def tabulated(sections: Sequence[Section], styles: Styles, label_role: str) -> RenderableType:
    """Return sections as tables, each under its heading if it has one."""
    parts: list[RenderableType] = []
    for section in sections:
        if parts:
            parts.append(Text())
        if section.heading:
            parts.append(harmless(section.heading, styles("heading")))
        parts.append(_table(section, styles(label_role)))
    return Group(*parts)


def explanation(engine: Engine) -> list[Section]:
    try:
        return engine.explain()
    except MenuError as error:  # a pattern over its time limit
        return [Section("No explanation", [("", str(error))])]


def key_log(engine: Engine) -> list[Section]:
    keys = [(key_label(key), action or "not bound") for key, action in islice(reversed(engine.log), 20)]
    return [Section("Keys, the latest first", keys or [("", "None yet. F5 and F6 scroll.")])]
