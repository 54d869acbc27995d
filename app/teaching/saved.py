"""Where each tour was left, with the student's edits: one file a tour, in the user's state folder."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..core.errors import MenuError
from ..core.files.locking import locked
from ..core.files.places import state_folder
from ..core.files.tomlfile import NewerFormatError, field, read_toml
from ..core.files.writing import backup_path, write_atomically
from .progress import Mark, Progress
from .tours import shipped_tours

FORMAT = 1
_MARKS: tuple[Mark, ...] = ("skipped", "solved")

_Edits = dict[str, dict[str, Any]]
"""The texts that differ from the tour's own, by the step's number and then by name."""


class _Record(NamedTuple):
    """What a progress file holds. Steps count from 1."""

    steps: int
    step: int
    marks: dict[int, Mark]
    edits: _Edits


def _read_record(path: str) -> _Record | None:
    """Return a file's record, or None if the file is missing or empty. Raises MenuError."""
    if not os.path.exists(path):
        return None
    if not os.path.isfile(path):
        raise MenuError(f"{path}: not a regular file")
    table = read_toml(path)
    if not table:
        return None

    marks: dict[int, Mark] = {}
    for mark in _MARKS:
        for number in field(table, mark, list, [], path):
            if type(number) is not int:
                raise MenuError(f"{path}: {mark} must be a list of whole numbers")
            marks[number] = mark

    steps = field(table, "steps", int, 0, path)
    if steps < 1:
        raise MenuError(f"{path}: the number of steps is missing")
    texts = field(table, "texts", dict, {}, path)
    edits = {number: field(texts, number, dict, {}, path) for number in texts}
    return _Record(steps=steps, step=field(table, "step", int, 1, path), marks=marks, edits=edits)


def _write_record(path: str, record: _Record) -> None:
    import tomli_w

    table = {
        "format": FORMAT,
        "steps": record.steps,
        "step": record.step,
        "solved": sorted(number for number, mark in record.marks.items() if mark == "solved"),
        "skipped": sorted(number for number, mark in record.marks.items() if mark == "skipped"),
        "texts": record.edits,
    }
    write_atomically(path, tomli_w.dumps(table, multiline_strings=True), makes_folder=True)


def _record_of(progress: Progress) -> _Record:
    edits = {}
    for at, texts in sorted(progress.texts.items()):
        own = progress.steps[min(at, len(progress.steps) - 1)].before
        if edited := [name for name, text in texts.items() if text != own[name]]:
            edits[str(at + 1)] = {name: texts[name].encode(errors="replace").decode() for name in edited}
    marks = {at + 1: mark for at, mark in progress.marks.items()}
    return _Record(steps=len(progress.steps), step=progress.at + 1, marks=marks, edits=edits)


def _with_changes(stored: _Edits, before: _Edits, after: _Edits) -> _Edits:
    """Return the stored edits, with the changes that lead from `before` to `after`."""
    removed = before.keys() - after.keys()
    kept = {key: value for key, value in stored.items() if key not in removed}
    changed = {key: value for key, value in after.items() if value != before.get(key)}
    return kept | changed


class SavedProgress:
    """The file in which one tour's progress is kept."""

    def __init__(self, names: Sequence[str]) -> None:
        """Find the file for these tours, which are taken in a row. A tour's own file is known by its whole path."""
        shipped = shipped_tours()
        identity = "\0".join(name if name in shipped else os.path.realpath(name) for name in names)
        name = re.sub(r"[^\w-]", "-", os.path.splitext(os.path.basename(names[0]))[0])[:40]
        if identity not in shipped:
            name += "-" + hashlib.sha256(os.fsencode(identity)).hexdigest()[:10]
        self.path = os.path.join(state_folder(), "progress", f"{name}.toml")
        self.notices: list[str] = []
        """What the student has yet to be told about the file."""
        self._edits_before: _Edits = {}
        """The edits as this process last read or saved them. It writes only those that have changed since."""

    def summary(self) -> str:
        """Return "done", or the solved steps as in "3/12", or nothing for a tour that was not begun."""
        try:
            record = _read_record(self.path)
        except MenuError:
            return ""
        if record is None:
            return ""
        solved = list(record.marks.values()).count("solved")
        return "done" if solved >= record.steps else f"{solved}/{record.steps}"

    def restore(self, progress: Progress) -> None:
        """Go to where the tour was left. It starts again if it was finished, or if its file cannot be used."""
        count = len(progress.steps)
        try:
            with locked(self.path):
                record = self._read_or_set_aside(count)
        except MenuError:
            return  # the file is still there, and the first save says why it cannot be written
        if record is None:
            return

        self._edits_before = record.edits
        progress.marks.update({number - 1: mark for number, mark in record.marks.items() if 1 <= number <= count})
        if not 1 <= record.step <= count:
            return
        for at, each in enumerate(progress.steps):
            if own := record.edits.get(str(at + 1)):
                progress.texts[at] = {**each.before, **{name: str(own[name]) for name in each.before if name in own}}
        progress.jump(record.step - 1)

    def save(self, progress: Progress) -> None:
        """Write the progress, and keep what the same tour in another terminal has saved. Raises MenuError."""
        progress.keep_texts()
        ours = _record_of(progress)
        with locked(self.path):
            merged = ours
            if stored := self._read_or_set_aside(ours.steps):
                solved = {number: mark for number, mark in stored.marks.items() if mark == "solved"}
                edits = _with_changes(stored.edits, before=self._edits_before, after=ours.edits)
                merged = ours._replace(marks=stored.marks | ours.marks | solved, edits=edits)
            _write_record(self.path, merged)
        self._edits_before = ours.edits

    def _read_or_set_aside(self, steps: int) -> _Record | None:
        """Return the record for a tour of so many steps. Any other file is renamed, with a notice.

        Raises MenuError for a file that must stay: a later release wrote it, or it cannot be renamed.
        """
        try:
            record = _read_record(self.path)
        except NewerFormatError:
            raise
        except MenuError:
            reason = "Your saved progress could not be read"
        else:
            if record is None or record.steps == steps:
                return record
            reason = "The tour has changed since your progress was saved"

        backup = self.path + ".old"
        if os.path.lexists(backup):
            backup = backup_path(self.path)
        try:
            os.rename(self.path, backup)
        except OSError as error:
            raise MenuError(f"{self.path}: {error.strerror}") from None
        self.notices.append(f"{reason}. The file was set aside as {backup}")
        return None
