"""What the launcher lists: examples, tours, the user's files, and the ways to open or start one."""

from __future__ import annotations

from typing import NamedTuple

from ....core.errors import MenuError
from ....core.setup import MAX_EDITABLE, Setup, as_operand
from ....core.shell.quoting import join
from ....teaching.examples import Example, load_examples, load_purpose
from ....teaching.ownfiles import Outline, OwnFile, read_menu_file, read_outline, regular_size
from ....teaching.saved import SavedProgress
from ....teaching.tours import Step, lesson_name, load_tour, shipped_tours, tour_path

_TOUR = "Start here. Short tasks teach the keys of {}, with a hint for each. It resumes where you leave it."
_LESSON = "Lesson: learn to write for {}, a step at a time, with the result beside your text."
_OWN_LESSON = "Your lesson. Enter starts it. A lesson can run programs, so trust it as you would a script."
_OWN_MENUS = "Your menu file. This preview runs none of its code. Enter runs it, and the workbench edits it."


class Entry:
    """A line of the launcher."""

    def __init__(self, title: str, about: str, system: str = "") -> None:
        self.title = title
        self.about = about
        self.system = system
        self.remark = ""
        """A word or two after the title."""

    @property
    def heading(self) -> str:
        return f"{self.system}: {self.title}" if self.system else self.title

    def refresh(self) -> None:
        """Read again what another screen may have changed."""

    def check_previewable(self) -> None:
        """Raise MenuError if a preview would hold up the cursor."""


class ActionEntry(Entry):
    """One of the launcher's own actions."""

    def __init__(self, title: str, about: str, action: str, page: str) -> None:
        super().__init__(title, about)
        self.action = action
        self.page = page


class SetupEntry(Entry):
    """Something that a system runs, and the workbench edits."""

    def setup(self) -> Setup:
        raise NotImplementedError


class ExampleEntry(SetupEntry):
    def __init__(self, example: Example) -> None:
        super().__init__(example.title, example.about, example.setup.system)
        self._setup = example.setup

    def setup(self) -> Setup:
        return self._setup


def _check_size(path: str) -> None:
    if regular_size(path) > MAX_EDITABLE:
        raise MenuError(f"{path} is too large for a preview. Enter runs it.")


class MenuFileEntry(SetupEntry):
    def __init__(self, file: OwnFile) -> None:
        super().__init__(file.path, _OWN_MENUS, system=file.kind)
        if not file.path.endswith((".mc", ".menu")):
            self.remark = f"({file.kind})"
        self._file = file
        self._setup: Setup | None = None

    def check_previewable(self) -> None:
        _check_size(self._file.path)

    def setup(self) -> Setup:
        """Return the file as it is now, unless the workbench has edits to it that are not saved."""
        if self._setup is None or not self._setup.unsaved_edits():
            self._setup = read_menu_file(self._file)
        return self._setup


class TourEntry(Entry):
    """A tour or a lesson. `name` is a shipped one's name, or a path."""

    def __init__(self, title: str, about: str, name: str, system: str = "") -> None:
        super().__init__(title, about, system)
        self.name = name
        self.refresh()

    def refresh(self) -> None:
        self.remark = SavedProgress([self.name]).summary()

    def outline(self) -> Outline:
        return read_outline(tour_path(self.name))

    def steps(self) -> list[Step]:
        for path in self.outline().named_files:
            regular_size(path)  # a pipe would freeze the screen
        return load_tour(self.name)

    def command(self) -> str:
        return join(["menuapp", "tour", as_operand(self.name)])


class LessonFileEntry(TourEntry):
    def __init__(self, file: OwnFile) -> None:
        super().__init__(file.path, _OWN_LESSON, name=file.path)

    def refresh(self) -> None:
        super().refresh()
        self.remark = f"(lesson) {self.remark}".strip()

    def check_previewable(self) -> None:
        _check_size(self.name)


def file_entry(file: OwnFile) -> Entry:
    return LessonFileEntry(file) if file.kind == "lesson" else MenuFileEntry(file)


class Group(NamedTuple):
    """A system and its entries."""

    system: str
    purpose: str
    tour: TourEntry
    lesson: TourEntry | None
    examples: list[ExampleEntry]

    @classmethod
    def load(cls, system: str) -> Group:
        lesson = None
        if lesson_name(system) in shipped_tours():
            lesson = TourEntry("Take the lesson", _LESSON.format(system), name=lesson_name(system), system=system)
        return cls(
            system=system,
            purpose=load_purpose(system),
            tour=TourEntry("Take the tour", _TOUR.format(system), name=system, system=system),
            lesson=lesson,
            examples=[ExampleEntry(example) for example in load_examples(system)],
        )

    @property
    def entries(self) -> list[Entry]:
        return [entry for entry in (self.tour, self.lesson, *self.examples) if entry]


FILE_ACTIONS = (
    ActionEntry(
        "Open a file…",
        about="Type the path of a file in any directory. You see its preview before anything runs.",
        action="open-file",
        page="It can be:\n\n.mc    menus for mc\n#!     scripts for mc\n.menu  bars for menubar\n.toml  lessons",
    ),
    ActionEntry(
        "New file…",
        about="Start from a small template that already works. No file is ever replaced.",
        action="new-file",
        page="There are templates for:\n\n.mc    a menu of shell commands\n.menu  a menu bar\n.toml  a lesson",
    ),
)
