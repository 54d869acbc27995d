"""The launcher's screen: its keys, and the way to each system, tour and dialog."""

from __future__ import annotations

from textual.app import ComposeResult
from textual.containers import Horizontal

from ....core.display.cells import visible
from ....core.engine import Engine, Outcome, Status
from ....core.errors import MenuError
from ....core.input.keymap import key_label
from ....core.setup import Setup
from ....teaching.ownfiles import OwnFile
from ....teaching.progress import Progress
from ....teaching.saved import SavedProgress
from ....widgets.bars import StatusLine, TitleBar
from ... import keys
from ...base import UPRIGHT_SIZE, SuiteScreen, stylesheet
from ...system import screen_class
from .catalogue import Catalogue
from .details import Details, Printed, error_text
from .entries import ActionEntry, Entry, Group, SetupEntry, TourEntry

_STACKED_LINES = 34
"""A narrow screen needs this many lines to have the preview under the lists."""
_ABOUT_LINES = 22
"""With fewer lines, the preview gets the description's room."""
_WIDE_COLUMNS = 100


class LauncherScreen(SuiteScreen[None]):
    """The systems and the user's files, beside a preview of the current entry."""

    KEYMAP = keys.LAUNCHER
    OFFERS = ("help", "workbench", "settings")
    DEFAULT_CSS = stylesheet("launcher")
    SCOPED_CSS = False  # one rule depends on a class of the app

    def __init__(self) -> None:
        super().__init__()
        self._catalogue = Catalogue()
        self._details = Details()
        self._printed = Printed()
        self._status = StatusLine()

    def compose(self) -> ComposeResult:
        yield TitleBar("menuapp", "Four classic menu systems and a picker")
        yield Horizontal(self._catalogue, self._details)
        yield from (self._printed, self._status, self.footer)

    def on_mount(self) -> None:
        self._fit()
        self._reload()

        in_theme = self.app.suite_theme.problems if self.app.suite_theme else ()
        if problems := [*self.app.user_config.problems(keys.every_keymap(), are_all=True), *in_theme]:
            self._say("; ".join(problems))

    def on_resize(self) -> None:
        self._fit()

    def _fit(self) -> None:
        columns, lines = self.app.size
        self.set_class(columns < UPRIGHT_SIZE[0] and lines < _STACKED_LINES, "lists-only")
        self.set_class(lines < _ABOUT_LINES, "short")
        self.set_class(columns >= _WIDE_COLUMNS, "wide")

    def update_footer(self) -> None:
        super().update_footer()
        self._catalogue.name_keys(tour=self._key_for("tour"), files=self._key_for("files"))

    def _key_for(self, action: str) -> str:
        binding = self.own_keymap().binding(action)
        return key_label(binding.keys[0]) if binding and binding.keys else ""

    def _say(self, notice: str) -> None:
        """Show a notice in place of the command, until the next move."""
        self._status.update(Status(notice=visible(notice)))

    # Moving

    def _go_to(self, entry: Entry) -> None:
        self._catalogue.go_to(entry)
        try:
            command = self._details.show(entry)
        except MenuError as error:
            self._say(error_text(entry, error))
        else:
            self._status.update(Status("$", visible(command)) if command else Status())

    def _reload(self) -> None:
        self._catalogue.reload()
        self._go_to(self._catalogue.current)

    def do_down(self) -> None:
        self._go_to(self._catalogue.neighbour(1))

    def do_up(self) -> None:
        self._go_to(self._catalogue.neighbour(-1))

    def do_next_system(self) -> None:
        self._go_to(self._catalogue.next_section(1))

    def do_previous_system(self) -> None:
        self._go_to(self._catalogue.next_section(-1))

    def do_files(self) -> None:
        if self._catalogue.is_in_files:
            self._go_to(self._catalogue.group.examples[0])
        else:
            self._catalogue.reload()
            self._go_to(self._catalogue.first_file())

    def on_catalogue_clicked(self, event: Catalogue.Clicked) -> None:
        if event.runs:
            self.perform("open")
        else:
            self._go_to(event.entry)

    # Running

    def do_open(self) -> None:
        entry = self._catalogue.current
        if isinstance(entry, ActionEntry):
            self.perform(entry.action)
        elif isinstance(entry, TourEntry):
            self._start_tour(entry)
        elif isinstance(entry, SetupEntry):
            try:
                setup = entry.setup()
                self._run(setup, setup.start())
            except MenuError as error:
                self._returned(error)

    def _run(self, setup: Setup, engine: Engine | None) -> None:
        if engine:
            self.app.push_screen(screen_class(engine.name)(engine, lambda: setup), self._returned)
        else:
            self._returned(None)

    def _returned(self, result: Outcome | MenuError | None) -> None:
        if result is not None:
            entry = self._catalogue.current
            name = entry.title if self._catalogue.is_in_files else entry.system
            self._printed.show(name, result)
        self._reload()  # an example may have been edited, a file saved or a step solved

    def do_workbench(self) -> None:
        entry = self._catalogue.current
        if not isinstance(entry, SetupEntry):
            self._say("The workbench edits examples and menu files. Move to one first.")
            return
        try:
            setup = entry.setup()
        except MenuError as error:
            self._say(str(error))
        else:
            self.app.open_workbench(setup, None, lambda engine: self._run(setup, engine))

    # Tours

    @property
    def _group(self) -> Group:
        return self._catalogue.group_of(self._catalogue.current.system)

    def _start_tour(self, entry: TourEntry, playing: bool = False) -> None:
        from ...tours.guided import TourScreen

        def returned(result: Outcome | MenuError | None) -> None:
            self._returned(result if isinstance(result, MenuError) else None)

        try:
            progress = Progress(entry.steps(), playing=playing)
            saved = None
            if not playing:  # watching a tour leaves the student's progress alone
                saved = SavedProgress([entry.name])
                saved.restore(progress)
            self.app.push_screen(TourScreen(progress, saved=saved), returned)
        except MenuError as error:
            returned(error)

    def do_tour(self) -> None:
        self._start_tour(self._group.tour)

    def do_lesson(self) -> None:
        if self._group.lesson:
            self._start_tour(self._group.lesson)
        else:
            self._say(f"{self._group.system} has no lesson in writing, only a tour")

    def do_play(self) -> None:
        entry = self._catalogue.current
        if not isinstance(entry, TourEntry):
            entry = self._group.tour
        self._start_tour(entry, playing=True)

    # The user's files

    def do_open_file(self) -> None:
        from .dialogs import OpenDialog

        def chosen(file: OwnFile | None) -> None:
            if file:
                self._go_to(self._catalogue.add(file))

        self.app.push_screen(OpenDialog(), chosen)

    def do_new_file(self) -> None:
        from .dialogs import NewDialog

        def created(file: OwnFile | None) -> None:
            if file is None:
                return
            self._go_to(self._catalogue.add(file))
            if file.kind == "lesson":
                self._say(f"{file.path} is written. Change its steps in your editor.")
            else:
                self.do_workbench()

        self.app.push_screen(NewDialog(), created)

    # Leaving

    def do_suspend(self) -> None:
        if self.app.terminal:
            self.app.terminal.suspend()

    def do_quit(self) -> None:
        self.app.exit(Outcome())
