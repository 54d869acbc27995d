"""A system's screen with a panel above it, and the workbench's editors beside it while the desk is open."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache
from typing import TypeVar

from textual import events
from textual.containers import Vertical
from textual.timer import Timer
from textual.widgets import TextArea

from ...core.config import Config
from ...core.display.cells import width
from ...core.display.rows import row_text
from ...core.engine import Engine, Status
from ...core.input.keymap import Binding, KeyMap
from ...core.input.keys import Key
from ...core.setup import Field
from ...teaching.desk import NEXT_KEY, OPEN_KEY, RESULT, RUN_KEY, Desk
from ...teaching.panel import Panel
from ...teaching.tours import INSPECTOR_KEY
from ...widgets.bars import KeyFooter
from ...widgets.editor import Editor
from ...widgets.rowview import RowView
from .. import keys
from ..base import SuiteScreen, stylesheet
from ..system import SystemScreen, screen_class

_REBUILD_SECONDS = 0.01
_Mixin = TypeVar("_Mixin", bound="DeskScreen")


def mixed_into(system: str, mixin: type[_Mixin]) -> type[_Mixin]:
    """Return a system's screen class with a tour's behaviour mixed in."""
    return _mixed(screen_class(system), mixin)


@cache
def _mixed(screen: type[SystemScreen], mixin: type) -> type:
    return type("TourScreen", (screen, mixin), {})  # styles come from the first base alone


def _editor_for(field: Field) -> Editor:
    """Return an editor that takes all the height it is given, and shows all of each line."""
    editor = Editor(field._replace(lines=None, wraps=True), "", partial=False)
    editor.area.show_line_numbers = field.lines is None
    return editor


class TaskPanel(RowView):
    """The box above the system that shows the task. A click on a key that it names presses that key."""

    DEFAULT_CSS = stylesheet("tour")

    hints: Mapping[str, str] = {}
    """The keys, by the text that names each in the last two rows."""

    def on_click(self, event: events.Click) -> None:
        if not len(self.rows) - 2 <= event.y < len(self.rows):
            return
        text = row_text(self.rows[event.y])
        for hint, key in self.hints.items():
            before, found, _ = text.partition(hint)
            if found and 0 <= event.x - width(before) < width(hint):
                self.post_message(KeyFooter.Pressed(key))


class DeskScreen(SystemScreen):
    """A system's screen with a task panel and editors. The system has its usual keys, since the tasks name them."""

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self.task_panel = TaskPanel()
        self._editors: list[Editor] = []
        self._column: Vertical | None = None
        self._rebuild_timer: Timer | None = None
        self.view.border_title = "Result"

    @property
    def desk(self) -> Desk:
        raise NotImplementedError

    def show_panel(self) -> None:
        raise NotImplementedError

    def edited(self) -> None:
        """Act on a change to a text."""

    def started(self, engine: Engine) -> None:
        """Act on a new engine for the texts, which may be a preview."""

    def on_mount(self) -> None:
        self.mount(self.task_panel, after=self.title_bar)
        self.show_desk()

    def on_resize(self) -> None:
        self.show_panel()

    def adopt(self, engine: Engine) -> None:
        super().adopt(engine)
        engine.rebind(Config())

    @property
    def panel(self) -> Panel:
        assert self.app.suite_theme
        return Panel(self.app.suite_theme, self.app.size.width)

    # Keys

    def offered(self) -> Sequence[str]:
        return [*(action for action in super().offered() if action != "settings"), "workbench"]

    @property
    def _desk_keymap(self) -> KeyMap:
        """The workbench's keys that work here. Esc and Tab are the system's while that has the focus."""
        keymap = self.app.user_config.apply(keys.WORKBENCH).without(("save", "copy", "previous"))
        if self.desk.is_editing:
            return keymap
        return keymap.without(["close"]).rebound("next", (NEXT_KEY,))

    def live_keymaps(self) -> list[KeyMap]:
        keymaps = super().live_keymaps()
        return [self._desk_keymap, *keymaps] if self.desk.is_open else keymaps

    def run_binding(self, keymap_name: str, binding: Binding) -> None:
        if keymap_name == keys.WORKBENCH.name:
            self.perform(f"desk-{binding.action}")
        else:
            super().run_binding(keymap_name, binding)

    def action_for(self, key: str) -> str | None:
        on_desk = self._desk_keymap.action(key) if self.desk.is_open else None
        return f"desk-{on_desk}" if on_desk else super().action_for(key)

    def reserves(self, key: str) -> bool:
        return (self.desk.is_editing and self.action_for(key) is not None) or super().reserves(key)

    def press(self, key: Key) -> bool:
        return SuiteScreen.press(self, key) if self.desk.is_editing else super().press(key)

    def keymaps_for_help(self) -> list[KeyMap]:
        own, *others = super().keymaps_for_help()
        return [own, self._desk_keymap, *others] if self.desk.is_open else [own, *others]

    def update_footer(self) -> None:
        if not self.desk.is_open:
            super().update_footer()
            return
        engine = self.view.engine
        own = [] if self.desk.is_editing else engine.keymap.without(engine.unavailable).bindings
        if [self.desk.focus] == self.desk.fields[-1:]:
            label = "to the result"
        elif own:
            label = "to the text"
        else:
            label = "next text"
        turn = [each._replace(label=label) for each in self._desk_keymap.bindings if each.action == "next"]
        others = [each for each in self._desk_keymap.bindings if each.action == "run" and not own]
        self.footer.update([*turn, *others, *own], self.suite_keymap().bindings)

    def update_status(self) -> None:
        if self.desk.mistake:
            self._status.update(Status("mistake", "the result is the last good one"))
        else:
            super().update_status()

    def play(self, key: str) -> None:
        """Act on a key as a tour's `play` means it."""
        if key == INSPECTOR_KEY:
            self.do_inspector()
            return
        effect = self.desk.press(key)
        if effect == "for the system":
            self.view.press(Key(key, ""))
            return
        if effect != "none" or self.is_stale:  # the next key may be for the result
            self.rebuild()
        self.show_desk()

    def do_quit(self) -> None:
        self.perform("leave")

    def do_workbench(self) -> None:
        self.desk.is_open = not self.desk.is_open
        self.desk.focus = self.desk.fields[0]
        self.show_desk()

    do_desk_close = do_workbench

    def do_desk_next(self) -> None:
        self.play(NEXT_KEY)

    def do_desk_run(self) -> None:
        self.play(RUN_KEY)
        if self.desk.mistake:
            self.desk.shows_preview = True
            self.play(OPEN_KEY)

    # The editors

    def show_desk(self) -> None:
        """Make the editors agree with the desk."""
        desk = self.desk
        fields = [each for each in desk.setup.fields if desk.is_open and each.name in desk.fields]
        if [editor.field.name for editor in self._editors] != [each.name for each in fields]:
            if self._column:
                self._column.remove()
            self._editors = [_editor_for(each) for each in fields]
            self._column = Vertical(*self._editors, classes="desk") if fields else None
            if self._column:
                self.mount(self._column, before=self.view)
        self.view.set_class(desk.is_open, "beside-desk")
        for editor in self._editors:
            name = editor.field.name
            editor.area.read_only = self.is_playing
            editor.show(desk.texts[name], desk.cursors[name])
            editor.show_mistake(*desk.mistake_in(name))
        self.call_later(self._sync_focus)
        self.update_frame()

    @property
    def is_playing(self) -> bool:
        """Whether the keys come from the tour, and not from a person."""
        return False

    def _sync_focus(self) -> None:
        areas = (editor.area for editor in self._editors if editor.field.name == self.desk.focus)
        self.set_focus(next(areas, self.view), scroll_visible=False)

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        """Follow a click. Any other change of the focus only follows the desk."""
        if self.desk.is_open and event.widget is self.focused is self.app.mouse_over:
            self.desk.focus = next((each.field.name for each in self._editors if each.area is self.focused), RESULT)
            self.update_frame()

    def _editor_of(self, area: TextArea) -> Editor | None:
        return next((editor for editor in self._editors if editor.area is area), None)

    def on_text_area_selection_changed(self, event: TextArea.SelectionChanged) -> None:
        if (editor := self._editor_of(event.text_area)) and editor.text == self.desk.texts[editor.field.name]:
            self.desk.cursors[editor.field.name] = editor.cursor

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        editor = self._editor_of(event.text_area)
        if editor and not self.is_playing and self.desk.edit(editor.field.name, editor.text, editor.cursor) == "edited":
            self.edited()
            self._rebuild_timer = self._rebuild_timer or self.set_timer(_REBUILD_SECONDS, self.rebuild)

    @property
    def is_stale(self) -> bool:
        """Whether the result is still that of an earlier text."""
        return self._rebuild_timer is not None

    def rebuild(self) -> None:
        if self._rebuild_timer:
            self._rebuild_timer.stop()
        self._rebuild_timer = None
        if engine := self.desk.engine():
            self.started(engine)
            self.replace_engine(engine)
        for editor in self._editors:
            editor.show_mistake(*self.desk.mistake_in(editor.field.name))
        self.update_frame()
