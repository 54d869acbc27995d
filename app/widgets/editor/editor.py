"""One text of the workbench, with its explanation and its error under it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.geometry import Offset
from textual.timer import Timer
from textual.widget import Widget
from textual.widgets import Static

from ...core.authoring.language import AttributeSpan, Language
from ...core.authoring.reference import Reference
from ...core.display.cells import visible, width
from ...core.files.decoding import read_text
from ...core.files.places import shipped
from ...core.setup import Field
from ...terminal.textual_internals import ReliableTimers
from .area import SourceArea
from .chooser import AttributeChooser, read_attribute
from .completion import KEYS, CompletionList, useful_completion
from .explanation import Explanation

LONG_TEXT = 3000
"""With more characters than this, the language is asked only in a pause, so that it never delays a typed letter."""
_ASSIST_SECONDS = 0.05
_HIGHLIGHT_SECONDS = 0.3
_STEP_SECONDS = 0.001
_REST_OF_WORD = re.compile(r"\w*")


class Editor(ReliableTimers, Widget):
    """A labelled text area that colours, completes and explains its language."""

    DEFAULT_CSS = read_text(shipped("styles", "editor.tcss"))

    def __init__(
        self,
        field: Field,
        text: str,
        partial: bool,
        language: Language | None = None,
        reference: Reference | None = None,
    ) -> None:
        super().__init__()
        self.field = field
        self.area = SourceArea(field, text, read_only=partial, offer_key=self._offer_key)
        self.area.styles.height = field.lines or "1fr"
        self.styles.height = "auto" if field.lines else "1fr"
        self.border_title = f"{field.label} (too long to edit)" if partial else field.label

        self._language = language
        self._reference = reference
        self._completions = CompletionList(self._accept)
        self._explanation = Explanation(self.choose_attribute)
        self._error = Static(classes="error")
        self._message = ""
        self._assist_timer: Timer | None = None
        self._highlight_timer: Timer | None = None

    def compose(self) -> ComposeResult:
        if self.field.lines:
            self.area.move_cursor(self.area.document.end)
        yield from (self.area, self._explanation, self._error, self._completions)

    def on_mount(self) -> None:
        self.call_after_refresh(self.area.scroll_cursor_visible)
        self._highlight(delay=_STEP_SECONDS)

    @property
    def text(self) -> str:
        return self.area.source

    @property
    def cursor(self) -> int:
        return self.area.cursor

    @property
    def name_at_cursor(self) -> str | None:
        """The reference's name for the word at the cursor."""
        return self._language.name_at(self.text, self.cursor) if self._language else None

    def show(self, text: str, cursor: int) -> None:
        """Set the text and the cursor. The change can be undone, unless it is the first text."""
        if text != self.text and self.is_mounted:
            self.area.replace(text, (0, 0), self.area.document.end)
        elif text != self.text:
            self.area.load_text(text)
        if cursor != self.cursor:
            self.area.move_cursor(self.area.location_of(cursor))

    def insert(self, text: str) -> None:
        """Insert a text at the cursor. It finishes a word that is its prefix, and never splits or joins words."""
        if self.area.read_only or not text:
            return

        source = self.text
        end = self.cursor
        if source[end - 1 : end].strip() and (rest := _REST_OF_WORD.match(source, end)):
            end = rest.end()

        word = re.split(r"[\s,;:]", source[source.rfind("\n", 0, end) + 1 : end])[-1]
        start = end - len(word) if text.startswith(word) else end
        if _would_join(source[start - 1 : start], text):
            text = " " + text
        if _would_join(text[-1], source[end : end + 1]):
            text += " "
        self.area.replace_span(start, end, text)

    def mark(self, span: range | None) -> None:
        """Mark where the result's current item is written."""
        self.area.mark(span)

    def show_error(self, message: str = "", line: int | None = None, column: int | None = None) -> None:
        """Show an error, and mark its place. With no message, remove it. `line` and `column` count from 1."""
        if message != self._message:
            self._message = message
            self.set_class(bool(message), "wrong")
            self._error.update(Text("\n".join(map(visible, message.split("\n")[:6]))))
        self.area.mark_error(line, column)

    def go_to_error(self) -> bool:
        """Take the focus, and move the cursor to the error. Return whether there is one."""
        if not self._message:
            return False

        self.area.focus()
        if location := self.area.error_location:
            self.area.move_cursor(location)
        return True

    def choose_attribute(self) -> bool:
        """Open the chooser of colours and styles. Return whether an attribute can be written at the cursor."""
        span = self._attribute_span()
        if span is None or self.area.read_only:
            return False
        source = self.text

        def write(attribute: str | None) -> None:
            if attribute is not None and self.text == source:  # a lesson may have gone on meanwhile
                self.area.replace_span(span.start, span.end, attribute)

        self._close_completions()
        self.app.push_screen(AttributeChooser(source[span.start : span.end], span.notation), write)
        return True

    def _attribute_span(self) -> AttributeSpan | None:
        return self._language.attribute_at(self.text, self.cursor) if self._language else None

    def on_text_area_changed(self) -> None:
        self._highlight(delay=_HIGHLIGHT_SECONDS)
        self._assist_soon()

    def on_text_area_selection_changed(self) -> None:
        if not self.area.was_typed:  # or else the text has changed too
            self._assist_soon()

    def on_descendant_focus(self) -> None:
        self._assist_soon()

    def on_descendant_blur(self) -> None:
        self._close_completions()
        self._explanation.display = False

    def _highlight(self, delay: float) -> None:
        """Colour a short text now, and a long one in steps after a delay."""
        if self._highlight_timer:
            self._highlight_timer.stop()
        if self._language is None:
            return

        source = self.text
        steps = self.area.highlight(self._language)
        if len(source) > LONG_TEXT:
            self._highlight_timer = self.set_timer(delay, lambda: self._take_step(steps, source))
        else:
            list(steps)

    def _take_step(self, steps: Iterator[bool], source: str) -> None:
        if source == self.text and next(steps, False):
            self._highlight_timer = self.set_timer(_STEP_SECONDS, lambda: self._take_step(steps, source))

    def _assist_soon(self) -> None:
        if not self.area.was_typed:
            self._close_completions()
        if len(self.text) <= LONG_TEXT:
            self._assist()
            return

        if self._assist_timer:
            self._assist_timer.stop()
        self._assist_timer = self.set_timer(_ASSIST_SECONDS, self._assist)

    def _assist(self) -> None:
        """Bring the suggestions and the explanation up to date."""
        if self._assist_timer:
            self._assist_timer.stop()
        self._assist_timer = None

        if self._language and self.area.has_focus:
            self._suggest(self._language)
            self._explain()

    def _suggest(self, language: Language) -> None:
        completion = None
        if self.area.was_typed:
            completion = useful_completion(language, self.text, self.cursor)
        if completion is None:
            self._completions.display = False
            return

        typed = self.text[completion.start : self.cursor]
        word = self.area.cursor_screen_offset - Offset(width(typed), 0)
        self._completions.open(completion, word)

    def _explain(self) -> None:
        name = self.name_at_cursor
        entry = self._reference.find(name) if self._reference and name else None
        span = self._attribute_span()
        attr = read_attribute(self.text[span.start : span.end], span.notation) if span else None
        self._explanation.show(entry, attr)

    def _offer_key(self, event: events.Key) -> bool:
        if event.key not in KEYS:
            return False
        if self._assist_timer and self.area.was_typed and event.key != "enter":
            self._assist()  # so that a quick key does what a slow one would
        elif self._assist_timer:
            self._close_completions()

        is_used = self._completions.press(event.key)
        if not self._completions.display:
            self._close_completions()
        return is_used

    def _close_completions(self) -> None:
        self.area.was_typed = False
        self._completions.display = False

    def _accept(self, start: int, text: str) -> None:
        if not self.area.read_only:
            self.area.replace_span(start, self.cursor, text)


def _would_join(before: str, after: str) -> bool:
    """Return whether a character and the text after it need a space, to stay two words or two options."""
    if after.startswith("-"):
        return bool(before.strip())
    return before.isalnum() and after[:1].isalnum()
