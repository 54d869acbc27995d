"""The launcher's two lists, the systems and the user's files, which share one cursor."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.content import Content
from textual.message import Message
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from ....core.display.cells import visible
from ....systems import SYSTEMS
from ....teaching.ownfiles import OwnFile, list_own_files
from .entries import FILE_ACTIONS, Entry, Group, TourEntry, file_entry

_BORDER_ROWS = 2
_FILE_ROWS = 8
"""The systems are all unfolded only if that leaves the files this many rows, or all that they need."""
_NAME_CELLS = max(map(len, SYSTEMS)) + 1

_Row = Group | Entry | str
"""A system's heading, an entry, or a remark that cannot be chosen."""


def _prompt(row: _Row, indent: str) -> Content:
    if isinstance(row, str):
        return Content(row)
    if isinstance(row, Group):
        return Content.assemble((row.system.ljust(_NAME_CELLS), "bold $primary"), (row.purpose, "bold"))
    if isinstance(row, TourEntry) and indent:
        indent = "▸ "
    return Content.assemble(indent, visible(row.title), (f" {row.remark}", "not bold dim"))


class EntryList(OptionList, can_focus=False):
    """A titled box of rows. The launcher's keys move its cursor, so it never takes the focus."""

    def __init__(self, title: str, indent: str = "") -> None:
        super().__init__()
        self.border_title = title
        self.rows: Sequence[_Row] = ()
        self._indent = indent

    def show(self, rows: Sequence[_Row], current: Entry) -> None:
        prompts = [_prompt(row, self._indent) for row in rows]
        if rows != self.rows or prompts != [option.prompt for option in self.options]:
            self.rows = rows
            pairs = zip(rows, prompts, strict=True)
            self.set_options(Option(prompt, disabled=isinstance(row, str)) for row, prompt in pairs)

        self.highlighted = rows.index(current) if current in rows else None
        self.set_class(current in rows, "current")
        self.call_after_refresh(self.scroll_to_highlight)  # the box may be about to change its size


class Catalogue(Vertical):
    """Every system has its heading. Where rows are short, only the current one shows its entries."""

    @dataclass
    class Clicked(Message):
        entry: Entry
        runs: bool
        """Whether the cursor was on it already."""

    def __init__(self) -> None:
        super().__init__()
        self._groups = [Group.load(system) for system in SYSTEMS]
        self.group = self._groups[0]
        """The system that the cursor is in, or was in last."""
        self.current: Entry = self.group.examples[0]
        self._opened: list[OwnFile] = []
        self._files: dict[OwnFile, Entry] = {}
        self._system_list = EntryList("Systems", indent="  ")
        self._file_list = EntryList("Your files")
        self._tour_hint = ""
        self._files_hint = ""

    def compose(self) -> ComposeResult:
        yield from (self._system_list, self._file_list)

    def on_resize(self) -> None:
        self._show()

    # What is listed

    @property
    def _file_entries(self) -> list[Entry]:
        return [*self._files.values(), *FILE_ACTIONS]

    @property
    def _entries(self) -> list[Entry]:
        return [*(entry for group in self._groups for entry in group.entries), *self._file_entries]

    @property
    def is_in_files(self) -> bool:
        return self.current not in self.group.entries

    def group_of(self, system: str) -> Group:
        """Return a system's group, or for any other name, the current one."""
        return next((group for group in self._groups if group.system == system), self.group)

    def reload(self) -> None:
        """Read the directory and the tours' progress again. A file that is still there keeps its entry."""
        listing = list_own_files()
        files = [*self._opened, *listing.files]
        self._files = {file: self._files.get(file) or file_entry(file) for file in files}
        self._file_list.border_subtitle = Content(listing.remark)

        for entry in self._entries:
            entry.refresh()
        if self.current not in self._entries:
            self.current = self._file_entries[0]
        self._show()

    def add(self, file: OwnFile) -> Entry:
        """List a file, wherever it is, and return its entry."""
        self.reload()
        for listed, entry in self._files.items():
            if os.path.realpath(listed.path) == os.path.realpath(file.path):
                return entry
        self._opened.insert(0, file)
        self.reload()
        return self._files[file]

    def name_keys(self, tour: str, files: str) -> None:
        """Say which keys the hints on the border name. An action with no key gets no hint."""
        self._tour_hint = f"New here? {tour} for a tour" if tour else ""
        self._files_hint = f"{files} files" if files else ""
        self._show()

    def _show(self) -> None:
        sizes = [len(group.entries) for group in self._groups]
        folded_height = len(sizes) + max(sizes) + _BORDER_ROWS
        unfolded_height = len(sizes) + sum(sizes) + _BORDER_ROWS
        file_rows: list[_Row] = [*self._file_entries]
        if not self._files:
            file_rows.insert(0, "No menu file or lesson here yet")

        height = self.size.height
        is_unfolded = height >= unfolded_height + min(len(file_rows), _FILE_ROWS) + _BORDER_ROWS
        system_rows: list[_Row] = []
        for group in self._groups:
            system_rows.append(group)
            if is_unfolded or group is self.group:
                system_rows += group.entries

        # A short screen has room only for the list that the cursor is in.
        shows_both = height > folded_height + _BORDER_ROWS
        self._system_list.display = shows_both or not self.is_in_files
        self._file_list.display = shows_both or self.is_in_files
        if shows_both:
            self._system_list.styles.height = unfolded_height if is_unfolded else folded_height
        else:
            self._system_list.styles.height = "1fr"

        self._system_list.border_subtitle = Content(self._hints(shows_both))
        self._system_list.show(system_rows, self.current)
        self._file_list.show(file_rows, self.current)

    def _hints(self, shows_files: bool) -> str:
        hints = []
        if not any(group.tour.remark for group in self._groups):
            hints.append(self._tour_hint)
        if not shows_files:
            hints.append(self._files_hint)
        return " · ".join(filter(None, hints))

    # Moving

    def go_to(self, entry: Entry) -> None:
        self.current = entry
        self.group = next((group for group in self._groups if entry in group.entries), self.group)
        self._show()

    def neighbour(self, direction: int) -> Entry:
        entries = self._entries
        return entries[(entries.index(self.current) + direction) % len(entries)]

    def first_file(self) -> Entry:
        return self._file_entries[0]

    def next_section(self, direction: int) -> Entry:
        """Return the first example of the next or previous system. The files come after the last."""
        starts = [*(group.examples[0] for group in self._groups), self.first_file()]
        at = len(self._groups) if self.is_in_files else self._groups.index(self.group)
        return starts[(at + direction) % len(starts)]

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        assert isinstance(event.option_list, EntryList)
        row = event.option_list.rows[event.option_index]
        if isinstance(row, Group):
            self.post_message(self.Clicked(row.examples[0], runs=False))
        elif isinstance(row, Entry):
            self.post_message(self.Clicked(row, runs=row is self.current))
