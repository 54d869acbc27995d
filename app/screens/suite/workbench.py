"""F3: a system's texts beside their result."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.widgets import Static

from ...core.authoring.reference import Entry
from ...core.display.cells import visible
from ...core.engine import Engine, Status
from ...core.errors import MenuError
from ...core.input.keymap import KeyMap, is_function_key
from ...core.setup import Setup
from ...widgets.bars import StatusLine, TitleBar
from ...widgets.preview import Preview
from ...widgets.sections import styled
from ...widgets.workbench import Workbench, error_status
from .. import keys
from ..base import SuiteScreen, stylesheet
from .saving import SavingScreen


class WorkbenchScreen(SuiteScreen[Engine]):
    """The editors and their preview. Its result is the engine to run, if the user asked for one."""

    KEYMAP = keys.WORKBENCH
    OFFERS = ("help", "reference", "workbench")
    DEFAULT_CSS = stylesheet("workbench")
    AUTO_FOCUS = "TextArea"

    def __init__(self, setup: Setup, running: Engine | None = None) -> None:
        super().__init__()
        self._setup = setup
        self._running_engine = running
        self._workbench = Workbench(setup, setup.fields, self._build, preview=lambda: self._preview.view)
        self._preview = Preview(reserved=self._reserves)
        self._preview.border_title = "Result"
        self._command = Static(id="command")
        self._status = StatusLine()

    def suite_keymap(self) -> KeyMap:
        return keys.in_workbench(super().suite_keymap())

    def _reserves(self, key: str) -> bool:
        """Return whether a key is the workbench's even while the result has the focus."""
        action = self.action_for(key)
        if action in ("commands", "go-to-error") and self._preview.view:
            return self._preview.view.engine.keymap.action(key) is None
        return action is not None and is_function_key(key)

    def compose(self) -> ComposeResult:
        yield TitleBar(self._setup.system, "workbench")
        yield Horizontal(self._workbench, self._preview)
        yield from (self._command, self._status, self.footer)

    def on_mount(self) -> None:
        self._workbench.rebuild()

    def on_preview_changed(self) -> None:
        self._workbench.mark_current_item()

    def _build(self) -> MenuError | None:
        try:
            self._preview.show(self._setup)
            command = self._setup.command()
        except MenuError as error:
            self._status.update(error_status(self.own_keymap()))
            return error

        self._command.update(Text.assemble(styled(self, "$ ", "key"), styled(self, command)))
        unsaved = ", ".join(map(visible, self._setup.needs_saving()))
        if unsaved:
            self._status.update(Status(text=f"The command needs {unsaved} saved first."))
        else:
            self._status.update(Status())
        return None

    def _show_error(self, error: MenuError, consequence: str) -> None:
        self._workbench.show_error(error)
        self._status.update(error_status(self.own_keymap(), consequence))

    def do_reference(self) -> None:
        name = self._workbench.current.name_at_cursor
        self.app.open_reference(type(self._setup), name, self.keymaps_for_help(), self.insert)

    def insert(self, entry: Entry) -> None:
        self._workbench.insert(entry)

    def do_go_to_error(self) -> None:
        self._workbench.go_to_error()

    def do_attribute(self) -> None:
        self._workbench.choose_attribute()

    def do_close(self) -> None:
        self.dismiss()

    do_workbench = do_close

    def do_next(self) -> None:
        self._workbench.catch_up()
        self.focus_next()

    def do_previous(self) -> None:
        self._workbench.catch_up()
        self.focus_previous()

    def do_run(self) -> None:
        self._workbench.catch_up()  # a rebuild that came later would wipe out the error
        try:
            self._preview.show(self._setup)  # which finds any error while what is running is still whole
            self.dismiss(self._setup.start(self._running_engine))
        except MenuError as error:
            self._show_error(error, "nothing was run")

    def do_copy(self) -> None:
        try:
            self.app.copy_to_clipboard(self._setup.command().encode(errors="replace").decode())
        except MenuError as error:
            self._show_error(error, "nothing was copied")
        else:
            self._status.update(Status(text="The command was sent to the terminal's clipboard."))

    def do_save(self) -> None:
        setup = self._setup
        fields = [self._workbench.current.field, *setup.fields]
        if field := next((each for each in fields if each.file_name and each.name not in setup.partial), None):
            self.app.push_screen(SavingScreen(setup, field), lambda _: self._workbench.rebuild())
        else:
            self._status.update(Status(notice="Only the start of the text is here, so it cannot be saved."))
