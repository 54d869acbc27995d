"""Copying from a pane where the terminal is Textual's alone, as in another program's app."""

from __future__ import annotations

from textual.widget import Widget

from ..terminal.outer import Outer


class AppClipboard(Outer):
    """Passes a pane's selection to the app's clipboard. The title and the cursor stay the app's."""

    def __init__(self, widget: Widget) -> None:
        self._widget = widget

    def copy(self, text: str) -> None:
        self._widget.app.copy_to_clipboard(text)
