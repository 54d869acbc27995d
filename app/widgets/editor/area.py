"""The text area itself: its characters, its colours and marks, and the keys that type."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Literal

from rich.style import Style
from rich.text import Text
from textual import events
from textual.geometry import Region
from textual.widgets import TextArea
from textual.widgets.text_area import Edit, EditResult, Location

from ...core.authoring.language import Language
from ...core.display.attributes import BOLD, UNDERLINE, Attr
from ...core.display.cells import UNPRINTABLE
from ...core.setup import MAX_EDITABLE, Field
from ..rowview import rich_style, roles_of, terminal_theme
from .spans import Spans, change_between

# A TextArea would send control characters to the terminal, so they are edited as pictures, or as private characters.
_TO_PICTURES = {code: 0x2400 + code if code < 32 else 0xF0000 + code for code in UNPRINTABLE if chr(code) not in "\t\n"}
_FROM_PICTURES = {picture: code for code, picture in _TO_PICTURES.items()}
_TOKENS_IN_A_STEP = 200
_WORD_OR_CHARACTER = re.compile(r"-*\w+|.")

Layer = Literal["syntax", "mark", "error"]


class SourceArea(TextArea):
    """A text area that keeps control characters out, draws spans over its text, and keeps the indentation."""

    def __init__(self, field: Field, text: str, read_only: bool, offer_key: Callable[[events.Key], bool]) -> None:
        """`offer_key` sees each key first, and returns whether it has used it."""
        super().__init__(
            text[:MAX_EDITABLE].translate(_TO_PICTURES),
            read_only=read_only,
            soft_wrap=field.wraps,
            show_line_numbers=field.lines is None,
            compact=True,
            highlight_cursor_line=False,
            placeholder=field.hint,
        )
        self.cursor_blink = False
        self.source = self.text.translate(_FROM_PICTURES)
        """The text with its control characters. An offset means the same in both."""
        self.was_typed = False
        """Whether the last change of the text or the cursor was a typed character, or Backspace."""
        self._offer_key = offer_key
        self._known_lines = list(self.document.lines)
        self._spans: dict[Layer, Spans] = {}

    @property
    def cursor(self) -> int:
        return self.offset_of(self.cursor_location)

    def offset_of(self, location: Location) -> int:
        row, column = location
        return sum(map(len, self.document.lines[:row])) + row + column

    def location_of(self, offset: int) -> Location:
        before = self.source[:offset]
        return before.count("\n"), len(before) - before.rfind("\n") - 1

    def load_text(self, text: str) -> None:
        super().load_text(text.translate(_TO_PICTURES))

    def edit(self, edit: Edit) -> EditResult:
        edit.text = edit.text.replace("\r\n", "\n").replace("\r", "\n").translate(_TO_PICTURES)
        return super().edit(edit)

    def replace_span(self, start: int, end: int, text: str) -> None:
        """Replace some text as one step of undo, and leave the cursor after it."""
        self.history.checkpoint()
        self.replace(text, self.location_of(start), self.location_of(end), maintain_selection_offset=False)
        self.history.checkpoint()

    def update_suggestion(self) -> None:
        """Follow a change of the text. TextArea calls this after each one, undo included, and before it draws."""
        lines = list(self.document.lines)
        change = change_between(self._known_lines, lines)
        for spans in self._spans.values():
            spans.follow(self._known_lines, lines, change)

        self._known_lines = lines
        self.source = self.text.translate(_FROM_PICTURES)
        self.was_typed = False

    def watch_selection(self) -> None:
        self.was_typed = False

    def on_key(self, event: events.Key) -> None:
        if not self.read_only and (self._offer_key(event) or self._type(event)):
            event.stop()
            event.prevent_default()

    def _type(self, event: events.Key) -> bool:
        """Insert what a key stands for, and return whether it stands for anything."""
        if event.key == "enter":
            self.replace("\n" + self._indentation(), *self.selection, maintain_selection_offset=False)
        elif event.is_printable and event.character:
            self.replace(event.character, *self.selection, maintain_selection_offset=False)
            self.was_typed = True
        else:
            return False
        return True

    def action_delete_left(self) -> None:
        """Delete a character. That goes on with a word that was being typed, but does not start one."""
        was_typed = self.was_typed
        super().action_delete_left()
        self.was_typed = was_typed

    def _indentation(self) -> str:
        row, column = min(self.selection)
        before = self.document[row][:column]
        return before.removesuffix(before.lstrip(" \t"))

    def on_resize(self) -> None:
        """Keep the cursor in view when a message or an explanation takes some of the rows."""
        if self.has_focus:
            self.call_after_refresh(self.scroll_cursor_visible)

    def highlight(self, language: Language) -> Iterator[bool]:
        """Colour the text, in short steps. Drop the iterator if the text changes before the last one."""
        spans = Spans(self._known_lines)
        for count, token in enumerate(language.tokens(self.source), start=1):
            spans.add(*token)
            if count % _TOKENS_IN_A_STEP == 0:
                yield True
        self._show_spans("syntax", spans)

    def mark(self, span: range | None) -> None:
        """Mark a span. It is scrolled into view, unless the user is working in this text."""
        if span is None:
            self._show_spans("mark", None)
            return

        spans = Spans(self._known_lines)
        spans.add(span.start, span.stop, "current")
        if self._show_spans("mark", spans) and not self.has_focus and self.size:
            x, y = self.wrapped_document.location_to_offset(self.location_of(span.start))
            self.scroll_to_region(Region(x, y, self.gutter_width + 1, 1), animate=False, force=True)

    def mark_error(self, line: int | None, column: int | None) -> None:
        """Mark the word at a column, or else a whole line. Both count from 1, and may lie past the end."""
        if line is None:
            self._show_spans("error", None)
            return

        if line > self.document.line_count:
            row, start = self.document.end
        else:
            row, start = self.clamp_visitable((line - 1, (column or 1) - 1))

        text = self.document[row]
        offset = self.offset_of((row, 0))
        spans = Spans(self._known_lines)
        if column is None:
            spans.add(offset + len(text) - len(text.lstrip()), offset + len(text), "line")
        else:
            word = _WORD_OR_CHARACTER.match(text, start)
            spans.add(offset + start, offset + (word.end() if word else start + 1), "place")
        self._show_spans("error", spans)

    @property
    def error_location(self) -> Location | None:
        return self._spans["error"].first_place() if "error" in self._spans else None

    def _show_spans(self, layer: Layer, spans: Spans | None) -> bool:
        """Replace a layer, and return whether that changed anything."""
        before = self._spans.pop(layer, None)
        if spans:
            self._spans[layer] = spans
        if (before and before.rows) == (spans and spans.rows):
            return False

        self.notify_style_update()  # which empties TextArea's cache of drawn lines
        self.refresh()
        return True

    def get_line(self, line_index: int) -> Text:
        line = super().get_line(line_index)
        for layer in ("syntax", "mark", "error"):
            if layer not in self._spans:
                continue
            for start, end, label in self._spans[layer].rows[line_index]:
                # What is missing at the end of a line is marked on the line's last character.
                if label == "place" and start == end:
                    start = max(end - 1, 0)
                line.stylize(rich_style(self._attr(label), Style.null()), start, end)
        return line

    def _attr(self, label: str) -> Attr:
        if label == "current":
            background = roles_of(self, "frame")["title"].bg
            if background is None:  # bold alone would be hard to see
                return Attr(styles=BOLD | UNDERLINE)
            return Attr(bg=background, styles=BOLD)
        if label == "line":
            return Attr(fg=roles_of(self, "frame")["bad"].fg, styles=UNDERLINE)
        if label == "place":
            return Attr(styles=UNDERLINE).over(roles_of(self, "frame")["bad"])

        # The plain display has no theme.
        roles = roles_of(self, "syntax") or terminal_theme().roles["syntax"]
        return roles[label]
