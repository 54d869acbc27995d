"""The two rows under an editor that explain the word at the cursor."""

from __future__ import annotations

from collections.abc import Callable

from rich.text import Text
from textual.widget import Widget

from ...core.authoring.reference import Entry
from ...core.display.attributes import Attr
from ...core.display.notations import in_words
from ...teaching.sections import sample
from ..sections import styled

_ROWS = 2


class Explanation(Widget):
    """An entry's form and sentences. On an attribute, the second row is its swatch, and a click opens the chooser."""

    def __init__(self, choose_attribute: Callable[[], object]) -> None:
        super().__init__()
        self.display = False
        self.styles.height = _ROWS
        self._choose_attribute = choose_attribute
        self._entry: Entry | None = None
        self._attr: Attr | None = None

    def show(self, entry: Entry | None, attr: Attr | None) -> None:
        """Explain something. Once shown, the rows stay, so that the text does not jump as the cursor moves."""
        if entry or attr:
            self.display = True
        if (entry, attr) != (self._entry, self._attr):
            self._entry = entry
            self._attr = attr
            self.refresh()

    def render(self) -> Text:
        rows = self._entry_rows(_ROWS - 1 if self._attr else _ROWS)
        if self._attr:
            rows.append(self._swatch_row(self._attr))
        return Text("\n").join(rows)

    def _entry_rows(self, count: int) -> list[Text]:
        if self._entry is None:
            return []

        # Where the room is short, the sentences matter more than the arguments.
        columns = max(self.size.width, 1)
        about = self._entry.about
        form = self._entry.forms[0]
        if len(form) + len(about) >= columns * count:
            form = self._entry.name

        text = Text.assemble(styled(self, form, "heading"), " ", styled(self, about))
        rows = list(text.wrap(self.app.console, columns))
        if len(rows) > count:
            last = rows[count - 1]
            last.rstrip()
            last.truncate(columns - 1)
            last.append("…")
        return rows[:count]

    def _swatch_row(self, attr: Attr) -> Text:
        theme = getattr(self.app, "suite_theme", None)
        link = styled(self, "Choose…", "key")
        link.stylize("underline")

        row = Text.assemble(sample(theme.as_shown(attr) if theme else attr), " ", in_words(attr))
        row.truncate(max(self.size.width - link.cell_len - 1, 1), overflow="ellipsis")
        return Text.assemble(row, " ", link)

    def on_click(self) -> None:
        if self._attr:
            self._choose_attribute()
