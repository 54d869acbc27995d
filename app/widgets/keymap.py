"""The key map: actions and their keys, grouped by purpose, under a line that narrows them."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from rich.segment import Segment
from rich.text import Text
from textual.app import ComposeResult
from textual.message import Message
from textual.reactive import var
from textual.strip import Strip
from textual.widget import Widget
from textual.widgets import OptionList, Static
from textual.widgets.option_list import Option

from ..core.display.cells import pad, visible, width
from ..core.input.editor import EDITING_KEYS, Editor
from ..core.input.keymap import Binding, KeyMap, character
from ..core.input.keysearch import by_purpose, keys_text
from .sections import styled

_EDITING = KeyMap("line", EDITING_KEYS)
_MOST_KEY_CELLS = 24


class Entry(NamedTuple):
    keymap: KeyMap
    binding: Binding


class _ActionList(OptionList):
    """A list whose cursor bar has one colour, since the keys' own would be unreadable on it."""

    def render_line(self, y: int) -> Strip:
        strip = super().render_line(y)
        shown = {segment.style.meta.get("option") for segment in strip if segment.style}
        if self.highlighted is None or self.highlighted not in shown:
            return strip
        cursor = self.get_visual_style("option-list--option", "option-list--option-highlighted").rich_style
        return Strip(Segment.apply_style(strip, post_style=cursor), strip.cell_length)


class KeyMapView(Widget):
    """Lists key maps. Its screen decides which keys are typing, and passes those to `type_key`."""

    DEFAULT_CSS = """
    KeyMapView {
        & > Static { height: 2; padding: 0 1; border-bottom: solid $panel; text-wrap: nowrap; }
        & > OptionList, & > OptionList:focus {
            height: 1fr;
            max-height: 100%;
            padding: 0 0 0 1;
            border: none;
            background: transparent;
            background-tint: transparent;
            scrollbar-size-vertical: 1;
            text-wrap: nowrap;
            text-overflow: ellipsis;
        }
    }
    """

    is_typing = var(True, init=False)
    """Whether the search line shows its cursor."""

    @dataclass
    class Chosen(Message):
        """An action was clicked."""

        entry: Entry

    @dataclass
    class Highlighted(Message):
        entry: Entry

    def __init__(self, keymaps: Sequence[KeyMap] = (), placeholder: str = "Type to search", wraps: bool = True) -> None:
        super().__init__()
        self.list = _ActionList()
        self._line = Static()
        self._editor = Editor()
        self._placeholder = placeholder
        self._wraps = wraps
        self._keymaps = keymaps
        self._usual: Mapping[str, KeyMap] = {}
        self._entries: list[Entry | None] = []
        """It has an entry for each option of the list, and None for a heading."""

    def compose(self) -> ComposeResult:
        yield from (self._line, self.list)

    @property
    def search(self) -> str:
        return self._editor.line.text

    @property
    def current(self) -> Entry | None:
        index = self.list.highlighted
        return None if index is None else self._entries[index]

    def show(self, keymaps: Sequence[KeyMap], usual: Mapping[str, KeyMap] | None = None) -> None:
        """List other key maps. An action is marked if its keys differ from those in the usual map of that name."""
        self._keymaps = keymaps
        self._usual = usual or {}
        self._refill()

    def type_key(self, key: str) -> bool:
        """Edit the search. Return whether the key is one that edits."""
        before = self.search
        if typed := character(key):
            self._editor.run("self-insert", typed)
        elif action := _EDITING.action(key):
            self._editor.run(action)
        else:
            return False

        if self.search != before:
            self._fill()
            self.list.scroll_home(animate=False, immediate=True)
            self.list.action_first()
        self._draw_line()
        return True

    def clear_search(self) -> None:
        self._editor = Editor()
        self._refill()
        self.list.scroll_to_highlight()

    def on_mount(self) -> None:
        self._refill()

    def on_resize(self) -> None:
        self._refill()

    def watch_is_typing(self) -> None:
        if self.is_mounted:
            self._draw_line()

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        event.stop()
        if self.current:
            self.post_message(self.Highlighted(self.current))
        if not any(self._entries[: event.option_index]):  # keep the first headings in view
            self.list.scroll_home(animate=False)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        if self.current:
            self.post_message(self.Chosen(self.current))

    def _draw_line(self) -> None:
        shown, cursor = self._editor.window(max(self.size.width - 5, 20))
        text = Text(shown + " ")
        if self.is_typing:
            at = next((index for index in range(len(shown)) if width(shown[:index]) >= cursor), len(shown))
            text.stylize("reverse", at, at + 1)
        if not shown:
            text += styled(self, "Type to search" if self.is_typing else self._placeholder, "muted")
        self._line.update(Text.assemble(styled(self, "> ", "key"), text))

    def _refill(self) -> None:
        """Fill the list again, and stay on the same action."""
        before = self.current
        scroll_y = self.list.scroll_y
        self._fill()
        self._draw_line()
        self.list.scroll_y = scroll_y
        if before is None:
            return

        wanted = (before.keymap.name, before.binding.action)
        for index, entry in enumerate(self._entries):
            if entry and (entry.keymap.name, entry.binding.action) == wanted:
                with self.list.prevent(OptionList.OptionHighlighted):
                    self.list.highlighted = index

    def _fill(self) -> None:
        rows = list(self._rows())
        if not rows:
            rows = [(styled(self, "No action matches. Backspace widens the search.", "muted"), None)]
        self._entries = [entry for _, entry in rows]
        self.list.set_options(Option(text, disabled=entry is None) for text, entry in rows)

    def _rows(self) -> Iterator[tuple[Text, Entry | None]]:
        widest = max((width(keys_text(binding)) for keymap in self._keymaps for binding in keymap.bindings), default=0)
        key_cells = min(widest, _MOST_KEY_CELLS, max(self.size.width // 3, 8))

        gap = ""
        for keymap in self._keymaps:
            groups = by_purpose(keymap, self.search)
            if groups:
                yield Text.assemble(gap, styled(self, keymap.title, "heading")), None
                gap = "\n"
            for group, bindings in groups.items():
                yield styled(self, group, "muted"), None
                for binding in bindings:
                    entry = Entry(keymap, binding)
                    yield self._prompt(entry, key_cells), entry

    def _prompt(self, entry: Entry, key_cells: int) -> Text:
        keymap, binding = entry
        usual = self._usual.get(keymap.name, keymap).binding(binding.action) or binding
        mark = "  " if usual.keys == binding.keys else "• "

        keys = textwrap.wrap(visible(keys_text(binding)), key_cells, break_on_hyphens=False)
        description = [visible(binding.description)]
        if self._wraps:
            # Six cells go to the padding, the mark, the gap between the columns and the scroll bar.
            description = textwrap.wrap(description[0], max(self.size.width - key_cells - 6, 10))

        lines = []
        for keys_part, description_part in zip_longest(keys, description, fillvalue=""):
            keys_column = styled(self, pad(keys_part, key_cells), "key" if binding.keys else "muted")
            lines.append(Text.assemble(mark, keys_column, "  ", description_part))
            mark = "  "
        return Text("\n").join(lines)
