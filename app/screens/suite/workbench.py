"""F3: a system's texts beside their result."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Static, TextArea

from ...core.display.cells import visible
from ...core.engine import Engine, Status
from ...core.errors import MenuError
from ...core.input.keymap import is_function_key
from ...core.setup import Mistake, Setup
from ...widgets.bars import StatusLine, TitleBar
from ...widgets.editor import Editor
from ...widgets.preview import Preview
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet
from .saving import SavingScreen

_REBUILD_SECONDS = 0.01


class WorkbenchScreen(SuiteScreen[Engine]):
    """The editors and their preview. Its result is the engine to run, if the user asked for one."""

    KEYMAP = keys.WORKBENCH
    OFFERS = ("help", "workbench")
    DEFAULT_CSS = stylesheet("workbench")
    AUTO_FOCUS = "TextArea"

    def __init__(self, setup: Setup, running: Engine | None = None) -> None:
        super().__init__()
        self._setup = setup
        self._running_engine = running
        self._editors = [Editor(each, setup.texts[each.name], each.name in setup.partial) for each in setup.fields]
        self._preview = Preview(reserved=self._reserves)
        self._preview.border_title = "Result"
        self._command = Static(id="command")
        self._status = StatusLine()
        self._stale = False

    def _reserves(self, key: str) -> bool:
        """Return whether a key is the workbench's even while the result has the focus."""
        action = self.action_for(key)
        if action == "commands" and self._preview.view:
            return self._preview.view.engine.keymap.action(key) is None
        return action is not None and is_function_key(key)

    def compose(self) -> ComposeResult:
        yield TitleBar(self._setup.system, "workbench")
        yield Horizontal(Vertical(*self._editors), self._preview)
        yield from (self._command, self._status, self.footer)

    def on_mount(self) -> None:
        self._rebuild()

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        editor = next(editor for editor in self._editors if editor.area is event.text_area)
        self._setup.texts[editor.field.name] = editor.text
        if not self._stale:  # a burst of keys is one rebuild
            self._stale = True
            self.set_timer(_REBUILD_SECONDS, self._catch_up)

    def _catch_up(self) -> None:
        if self._stale:
            self._rebuild()

    def _rebuild(self) -> None:
        self._stale = False
        try:
            self._preview.show(self._setup)
            command = self._setup.command()
        except MenuError as error:
            self._show_mistake(error, "the result is the last good one")
            return
        for editor in self._editors:
            editor.show_mistake()
        self._command.update(Text.assemble(styled(self, "$ ", "key"), styled(self, command)))
        unsaved = ", ".join(map(visible, self._setup.needs_saving()))
        self._status.update(Status(text=f"The command needs {unsaved} saved first." if unsaved else ""))

    def _show_mistake(self, error: MenuError, consequence: str) -> None:
        field, line = (error.field, error.line) if isinstance(error, Mistake) else (self._setup.fields[0].name, None)
        for editor in self._editors:
            if editor.field.name == field:
                editor.show_mistake(str(error), line)
            else:
                editor.show_mistake()
        self._status.update(Status("mistake", consequence))

    def do_close(self) -> None:
        self.dismiss()

    do_workbench = do_close

    def do_next(self) -> None:
        self._catch_up()  # the next key may be for the result
        self.focus_next()

    def do_previous(self) -> None:
        self._catch_up()
        self.focus_previous()

    def do_run(self) -> None:
        try:
            self._preview.show(self._setup)  # which finds any mistake while what is running is still whole
            self.dismiss(self._setup.start(self._running_engine))
        except MenuError as error:
            self._show_mistake(error, "nothing was run")

    def do_copy(self) -> None:
        try:
            self.app.copy_to_clipboard(self._setup.command().encode(errors="replace").decode())
        except MenuError as error:
            self._show_mistake(error, "nothing was copied")
        else:
            self._status.update(Status(text="The command was sent to the terminal's clipboard."))

    def do_save(self) -> None:
        setup = self._setup
        editors = [each for each in self._editors if each.field.file_name and each.field.name not in setup.partial]
        if editor := next((each for each in editors if each.area.has_focus), editors[0] if editors else None):
            self.app.push_screen(SavingScreen(setup, editor.field), lambda _: self._rebuild())
        else:
            self._status.update(Status(notice="Only the start of the text is here, so it cannot be saved."))
