"""One text of the workbench, with its mistake under it."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.widget import Widget
from textual.widgets import Static, TextArea
from textual.widgets.text_area import Edit, EditResult

from ..core.display.cells import UNPRINTABLE, visible
from ..core.files.decoding import read_text
from ..core.files.places import shipped
from ..core.setup import MAX_EDITABLE, Field

# A TextArea would send control characters to the terminal, so they are edited as pictures, or as private characters.
_TO_PICTURES = {code: 0x2400 + code if code < 32 else 0xF0000 + code for code in UNPRINTABLE if chr(code) not in "\t\n"}
_FROM_PICTURES = {picture: code for code, picture in _TO_PICTURES.items()}


class _Area(TextArea):
    """A text area that keeps control characters out, and underlines a line that has a mistake."""

    wrong_line: int | None = None

    def edit(self, edit: Edit) -> EditResult:
        edit.text = edit.text.replace("\r\n", "\n").replace("\r", "\n").translate(_TO_PICTURES)
        return super().edit(edit)

    def get_line(self, line_index: int) -> Text:
        line = super().get_line(line_index)
        if line_index + 1 == self.wrong_line:
            line.stylize("underline red")
        return line


class Editor(Widget):
    """A labelled text area, with room for a message under it."""

    DEFAULT_CSS = read_text(shipped("styles", "editor.tcss"))

    def __init__(self, field: Field, text: str, partial: bool) -> None:
        super().__init__()
        self.field = field
        self.area = _Area(
            text[:MAX_EDITABLE].translate(_TO_PICTURES),
            read_only=partial,
            soft_wrap=field.wraps,
            show_line_numbers=field.lines is None,
            compact=True,
            highlight_cursor_line=False,
            placeholder=field.hint,
        )
        self.area.cursor_blink = False
        self.area.styles.height = field.lines or "1fr"
        self.styles.height = "auto" if field.lines else "1fr"
        self.border_title = f"{field.label} (too long to edit)" if partial else field.label
        self._mistake = Static()

    def compose(self) -> ComposeResult:
        if self.field.lines:
            self.area.move_cursor(self.area.document.end)
        yield from (self.area, self._mistake)

    @property
    def text(self) -> str:
        return self.area.text.translate(_FROM_PICTURES)

    @property
    def cursor(self) -> int:
        return len(self.area.get_text_range((0, 0), self.area.cursor_location))

    def show(self, text: str, cursor: int) -> None:
        """Set the text and the cursor. The change can be undone, unless it is the first text."""
        if text != self.text and self.is_mounted:
            self.area.replace(text, (0, 0), self.area.document.end)
        elif text != self.text:
            self.area.load_text(text.translate(_TO_PICTURES))
        above = text[:cursor].split("\n")
        self.area.move_cursor((len(above) - 1, len(above[-1])))

    def on_mount(self) -> None:
        self.call_after_refresh(self.area.scroll_cursor_visible)

    def show_mistake(self, message: str = "", line: int | None = None) -> None:
        self.set_class(bool(message), "wrong")
        self._mistake.update(Text("\n".join(map(visible, message.split("\n")[:6]))))
        if line != self.area.wrong_line:
            self.area.wrong_line = line
            self.area.notify_style_update()
            self.area.refresh()
