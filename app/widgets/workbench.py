"""The workbench's editors, and what keeps a result in step with them. F3 and the lessons both use it."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.timer import Timer
from textual.widget import Widget
from textual.widgets import TextArea

from ..core.authoring.reference import Entry
from ..core.engine import Status
from ..core.errors import MenuError
from ..core.input.keymap import KeyMap, key_label
from ..core.setup import Field, Setup
from ..teaching.desk import locate_error
from ..terminal.textual_internals import ReliableTimers
from .editor import Editor
from .engineview import EngineView

_SHORTEST_DELAY = 0.01
_LONGEST_DELAY = 1.0
_DELAY_PER_COST = 4
"""Work that last took 0.1 s waits for a pause of 0.4 s, which is longer than that between two typed letters."""


def error_status(keymap: KeyMap, consequence: str = "the result is the last good one") -> Status:
    """Return the status line for an error. It names the key that goes there, if the key map has one."""
    binding = keymap.binding("go-to-error")
    if binding and binding.keys:
        consequence += f" · {key_label(binding.keys[0])} goes to the error"
    return Status("error", consequence)


class _DelayedWork:
    """Work that waits for a pause in the keys. The longer it took last time, the longer the pause must be."""

    def __init__(self, widget: Widget, work: Callable[[], None]) -> None:
        self._widget = widget
        self._work = work
        self._timer: Timer | None = None
        self._cost = 0.0

    @property
    def is_pending(self) -> bool:
        return self._timer is not None

    def schedule(self) -> None:
        self.cancel()
        delay = max(min(self._cost * _DELAY_PER_COST, _LONGEST_DELAY), _SHORTEST_DELAY)
        # Waiting for the refresh puts the last key on the screen first, however short the delay is.
        self._timer = self._widget.set_timer(delay, lambda: self._widget.call_after_refresh(self.flush))

    def cancel(self) -> None:
        if self._timer:
            self._timer.stop()
        self._timer = None

    def flush(self) -> None:
        if self.is_pending:
            self.run()

    def run(self) -> None:
        self.cancel()
        start = time.monotonic()
        self._work()
        self._cost = time.monotonic() - start


class Workbench(ReliableTimers, Vertical):
    """A column of editors for a setup's texts. Its owner puts the result beside it."""

    def __init__(
        self,
        setup: Setup,
        fields: Sequence[Field],
        build: Callable[[], MenuError | None],
        preview: Callable[[], EngineView | None],
        moves_result: bool = True,
    ) -> None:
        """Edit some of a setup's texts, in place.

        `build` makes the result anew, and returns the error that prevents that. `preview` returns the result's view,
        if that runs a preview. With `moves_result`, the result shows whatever the cursor is in.
        """
        super().__init__()
        self.setup = setup
        self._languages = {field.name: setup.language(field.name) for field in fields}
        self.editors = {field.name: self._editor_for(field) for field in fields}
        self.current = self.editors[fields[0].name]
        """The editor that has the focus, or had it last."""
        self.after_edit: Callable[[], None] = lambda: None
        """It is called as soon as the user has changed a text, before the result is rebuilt."""
        self.after_move: Callable[[Editor], None] = lambda editor: None
        """It is called when the user has moved an editor's cursor."""

        self._build = build
        self._preview = preview
        self._moves_result = moves_result
        self._error: MenuError | None = None
        self._rebuilding = _DelayedWork(self, self._rebuild)
        self._revealing = _DelayedWork(self, self._reveal)

    def _editor_for(self, field: Field) -> Editor:
        return Editor(
            field,
            self.setup.texts[field.name],
            partial=field.name in self.setup.partial,
            language=self._languages[field.name],
            reference=self.setup.reference(),
        )

    def compose(self) -> ComposeResult:
        yield from self.editors.values()

    # The editors

    def editor_of(self, area: Widget | None) -> Editor | None:
        return next((editor for editor in self.editors.values() if editor.area is area), None)

    def focus_editor(self, editor: Editor) -> None:
        self.current = editor
        self.screen.set_focus(editor.area, scroll_visible=False)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        self.current = self.editor_of(event.widget) or self.current

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        editor = self.editor_of(event.text_area)
        if editor is None or editor.area.read_only:
            return

        text = editor.text
        if text != self.setup.texts[editor.field.name]:
            self.setup.texts[editor.field.name] = text
            self._rebuilding.schedule()
            self.after_edit()

    def on_text_area_selection_changed(self, event: TextArea.SelectionChanged) -> None:
        editor = self.editor_of(event.text_area)
        if editor is None or editor.area.read_only:
            return

        self.after_move(editor)
        if editor is self.current:
            self._revealing.schedule()

    def insert(self, entry: Entry) -> None:
        """Insert an entry of the reference at the cursor of the text that it belongs in."""
        name = entry.field or self.setup.fields[0].name
        editor = self.editors.get(name)
        if editor is None or editor.area.read_only:
            label = next(field.label for field in self.setup.fields if field.name == name)
            self.notify(f"{entry.name} belongs under {label}, which cannot be edited here.", markup=False)
        else:
            self.focus_editor(editor)
            lead_in = self.setup.language(name).lead_in(editor.text, editor.cursor, entry.insert)
            editor.insert(lead_in + entry.insert)

    def choose_attribute(self) -> None:
        self.focus_editor(self.current)
        if not self.current.choose_attribute():
            self.notify("Move the cursor to where a colour is written, or to an option that takes one.")

    # Rebuilding

    @property
    def is_stale(self) -> bool:
        """Whether the result is still that of an earlier text."""
        return self._rebuilding.is_pending

    def rebuild(self) -> None:
        self._rebuilding.run()

    def catch_up(self) -> None:
        """Do at once what is waiting for a pause, since the next key may be for the result."""
        self._rebuilding.flush()
        self._revealing.flush()

    def discard(self) -> None:
        """Remove the workbench, and drop the work that is waiting."""
        self._rebuilding.cancel()
        self._revealing.cancel()
        self.remove()

    def _rebuild(self) -> None:
        self.show_error(self._build())
        self._revealing.run()

    # Errors

    def show_error(self, error: MenuError | None) -> None:
        """Show an error under its text, in place of the last one."""
        self._error = error
        place = locate_error(error, list(self.editors)) if error else None
        for name, editor in self.editors.items():
            if place and place.field == name:
                editor.show_error(str(error), place.line, place.column)
            else:
                editor.show_error()
        self.mark_current_item()

    def go_to_error(self) -> None:
        self.catch_up()
        if self._error is None:
            self.notify("There is no error.")
            return

        editor = self.editors[locate_error(self._error, list(self.editors)).field]
        self.focus_editor(editor)
        editor.go_to_error()

    # The source and the result follow each other

    def _matching_preview(self) -> EngineView | None:
        """Return the result's view if it shows the texts as they are now. Otherwise their places do not agree."""
        if self.is_stale or self._error:
            return None
        return self._preview()

    def _reveal(self) -> None:
        view = self._matching_preview()
        if view and self._moves_result:
            name = self.current.field.name
            self._languages[name].reveal(view.engine, self.setup.texts[name], self.current.cursor)
            view.redraw()

    def mark_current_item(self) -> None:
        """Mark where the result's current item is written. The owner calls this whenever the result has changed."""
        view = self._matching_preview()
        for name, editor in self.editors.items():
            span = None
            if view:
                span = self._languages[name].current_span(view.engine, self.setup.texts[name])
            editor.mark(span)
