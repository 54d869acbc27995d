"""The panel that a tour mounts on a system's screen. While the desk is open, it puts a workbench beside the system."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from textual import events
from textual.widget import Widget

from ...core.authoring.reference import Entry
from ...core.config import Config
from ...core.display.cells import width
from ...core.display.rows import row_text
from ...core.engine import Engine, Status
from ...core.errors import MenuError
from ...core.input.keymap import Binding, KeyMap
from ...core.input.keys import Key
from ...teaching.desk import NEXT_KEY, OPEN_KEY, RESULT, RUN_KEY, Desk
from ...teaching.panel import Panel
from ...teaching.progress import Progress
from ...teaching.tours import INSPECTOR_KEY
from ...widgets.bars import KeyFooter
from ...widgets.editor import Editor
from ...widgets.engineview import EngineView
from ...widgets.workbench import Workbench, error_status
from .. import keys
from ..base import stylesheet
from ..baseapp import BaseApp
from ..panel import ScreenPanel
from ..system import SystemScreen, screen_class


class TaskPanel(ScreenPanel):
    """The box that shows a task. A click on a key that it names presses that key."""

    DEFAULT_CSS = stylesheet("tour")

    app: BaseApp
    host: SystemScreen

    def __init__(self, progress: Progress) -> None:
        super().__init__()
        self.progress = progress
        self.hints: Mapping[str, str] = {}
        """This maps each clickable text in the last two rows to the key that it names."""
        self._workbench: Workbench | None = None

    def screen_for(self, engine: Engine) -> SystemScreen:
        """Return the system's ordinary screen, with this panel on it."""
        self.host = screen_class(engine.name)(engine, panel=self)
        self.host.view.border_title = "Result"
        return self.host

    @property
    def desk(self) -> Desk:
        return self.progress.desk

    @property
    def view(self) -> EngineView:
        return self.host.view

    @property
    def painter(self) -> Panel:
        assert self.app.suite_theme
        return Panel(self.app.suite_theme, self.app.size.width)

    @property
    def is_scripted(self) -> bool:
        """Whether the keys come from the tour just now, and not from a person."""
        return False

    def own_keymap(self) -> KeyMap:
        raise NotImplementedError

    def do_leave(self) -> None:
        raise NotImplementedError

    def edited(self) -> None:
        """Act on the user's change to a text."""
        self.desk.shows_preview = True

    def started(self) -> None:
        """Act on a new engine for the texts, which may be a preview."""
        self.progress.restarted()

    def adopt(self, engine: Engine) -> None:
        engine.rebind(Config())  # the tasks name the system's usual keys

    def system_changed(self) -> None:
        if self._workbench:
            self._workbench.mark_current_item()

    def status(self) -> Status | None:
        return error_status(self._desk_keymap()) if self.desk.error else None

    def on_click(self, event: events.Click) -> None:
        if not len(self.rows) - 2 <= event.y < len(self.rows):
            return
        text = row_text(self.rows[event.y])
        for hint, key in self.hints.items():
            before, found, _ = text.partition(hint)
            if found and 0 <= event.x - width(before) < width(hint):
                self.post_message(KeyFooter.Pressed(key))

    # Keys

    @property
    def shows_workbench(self) -> bool:
        return self.desk.is_open and not self.is_playing

    @property
    def holds_keys(self) -> bool:
        return self.is_playing or self.desk.is_editing

    def offered(self, usual: Sequence[str]) -> Sequence[str]:
        actions = [action for action in usual if action != "settings"]
        if not self.is_playing:
            actions += ["workbench", "reference"]
        return actions

    def _desk_keymap(self) -> KeyMap:
        """Return the workbench's keys that work now. While the system has the focus, only function keys do."""
        keymap = self.app.user_config.apply(keys.WORKBENCH).without(("save", "copy", "previous"))
        if not self.shows_workbench:
            return keymap.with_bindings(())
        if self.desk.is_editing:
            return keymap
        return keymap.without(("close", "go-to-error", "attribute")).rebound("next", (NEXT_KEY,))

    def keymaps(self) -> list[KeyMap]:
        if self.shows_workbench:
            return [self._desk_keymap(), self.own_keymap()]
        return [self.own_keymap()]

    def footer_keys(self, usual: Sequence[Binding]) -> Sequence[Binding]:
        desk = self.desk
        if self.is_playing:
            return self.own_keymap().bindings
        if not desk.is_open:
            return usual

        if not desk.is_editing:
            label = "to the text"
        elif desk.focus == desk.fields[-1]:
            label = "to the result"
        else:
            label = "next text"

        bindings = self._desk_keymap().bindings
        switch = [each._replace(label=label) for each in bindings if each.action == "next"]
        if not desk.is_editing:
            return [*switch, *usual]
        return [*switch, *(each for each in bindings if each.action == "run")]

    def play(self, key: str) -> None:
        """Act on a key as a tour's `play` means it."""
        if key == INSPECTOR_KEY:
            self.do_inspector()
            return

        self.catch_up()
        effect = self.desk.press(key)
        if effect == "for the system":
            self.view.press(Key(key, ""))
            return
        if effect != "none":
            self._build()
        self.show_desk()

    def do_quit(self) -> None:
        self.do_leave()

    def do_inspector(self) -> None:
        self.host.do_inspector()

    def do_workbench(self) -> None:
        self.catch_up()
        self.desk.is_open = not self.desk.is_open
        self.desk.focus = self.desk.fields[0]
        self.show_desk()

    do_close = do_workbench

    def do_next(self) -> None:
        self.play(NEXT_KEY)

    def do_run(self) -> None:
        self.play(RUN_KEY)
        if self.desk.error:  # running closed the workbench, where the error is shown
            self.desk.shows_preview = True
            self.play(OPEN_KEY)

    def do_go_to_error(self) -> None:
        if self._workbench:
            self._workbench.go_to_error()
            self._note_focus()

    def do_attribute(self) -> None:
        if self._workbench:
            self._workbench.choose_attribute()

    def do_reference(self) -> None:
        name = self._workbench.current.name_at_cursor if self._workbench else None
        self.app.open_reference(type(self.desk.setup), name, self.host.keymaps_for_help(), self._insert)

    def _insert(self, entry: Entry) -> None:
        def insert() -> None:
            if self._workbench:
                self._workbench.insert(entry)
                self._note_focus()

        if not self.desk.is_open:
            self.do_workbench()
        self.host.call_later(insert)  # by then a new workbench is mounted

    # The workbench

    @property
    def is_stale(self) -> bool:
        """Whether the result is still that of an earlier text."""
        return self._workbench is not None and self._workbench.is_stale

    def catch_up(self) -> None:
        if self._workbench:
            self._workbench.catch_up()

    def _build(self) -> MenuError | None:
        """Run the desk's texts. If they have an error, return it, and keep the last good result."""
        if engine := self.desk.engine():
            self.started()
            self.host.replace_engine(engine)
        self.host.update_frame()
        return self.desk.error

    def show_desk(self) -> None:
        """Make the workbench agree with the desk."""
        desk = self.desk
        self._replace_workbench()
        self.view.set_class(desk.is_open, "beside-desk")
        if self._workbench:
            for name, editor in self._workbench.editors.items():
                if name not in desk.setup.partial:
                    editor.area.read_only = self.is_scripted
                    editor.show(desk.texts[name], desk.cursors[name])
            self._workbench.show_error(desk.error)
        self.host.call_later(self._sync_focus)
        self.host.update_frame()

    def _replace_workbench(self) -> None:
        """Mount a workbench for the texts that the desk shows, unless the present one has just those."""
        desk = self.desk
        fields = [field for field in desk.setup.fields if desk.is_open and field.name in desk.fields]
        old = self._workbench
        if old and old.setup is desk.setup and list(old.editors) == [field.name for field in fields]:
            return
        if old:
            old.discard()
            self._workbench = None
        if not fields:
            return

        # Beside a task there are few lines, so each editor takes all that it can get, and shows all of each line.
        tall_fields = [field._replace(lines=None, wraps=True) for field in fields]
        # A step's facts and its played keys count on where the system stands, so the cursor must not move that.
        self._workbench = Workbench(desk.setup, tall_fields, self._build, self._preview, moves_result=False)
        self._workbench.after_edit = self.edited
        self._workbench.after_move = self._note_cursor
        for field in fields:
            self._workbench.editors[field.name].area.show_line_numbers = field.lines is None
        self.host.mount(self._workbench, before=self.view)

    def _preview(self) -> EngineView | None:
        is_preview = self.desk.shows_preview and self.desk.setup.system == self.view.engine.name
        return self.view if is_preview and not self.desk.error else None

    def _note_cursor(self, editor: Editor) -> None:
        if self._workbench and editor in self._workbench.editors.values():
            self.desk.cursors[editor.field.name] = editor.cursor

    def _sync_focus(self) -> None:
        editor = self._workbench.editors.get(self.desk.focus) if self._workbench else None
        self.host.set_focus(editor.area if editor else self.view, scroll_visible=False)

    def focus_moved(self, widget: Widget) -> None:
        """Follow a click. Any other change of the focus only follows the desk."""
        if widget is self.host.focused is self.app.mouse_over:
            self.catch_up()
            self._note_focus()

    def _note_focus(self) -> None:
        if self._workbench is None:
            return
        if editor := self._workbench.editor_of(self.host.focused):
            self.desk.focus = editor.field.name
        elif self.host.focused is self.view:
            self.desk.focus = RESULT
        self.host.update_frame()
