"""Where each tour was left, with the student's edits: one file a tour, in the user's state directory."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

from ..core.errors import MenuError
from ..core.files.locking import locked
from ..core.files.places import state_directory
from ..core.files.tomlfile import NewerFormatError, field, read_toml
from ..core.files.writing import backup_path, write_atomically
from .progress import Mark, Progress
from .renumbering import identities, new_numbers
from .tables import read_tour_table
from .tours import shipped_tours, tour_path

FORMAT = 1
_MARKS: tuple[Mark, ...] = ("skipped", "solved")

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")
_Edits = dict[str, dict[str, Any]]
"""The texts that differ from the tour's own, by the step's number and then by name."""


class _Record(NamedTuple):
    """What a progress file holds. Steps count from 1."""

    steps: int
    step: int
    marks: dict[int, Mark]
    edits: _Edits
    ids: list[str]
    """What each step is known by. A file need not have them."""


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
    ids = [str(each) for each in field(table, "ids", list, [], path)]
    return _Record(steps=steps, step=field(table, "step", int, 1, path), marks=marks, edits=edits, ids=ids)


def _write_record(path: str, record: _Record) -> None:
    import tomli_w

    table = {
        "format": FORMAT,
        "steps": record.steps,
        "step": record.step,
        "solved": sorted(number for number, mark in record.marks.items() if mark == "solved"),
        "skipped": sorted(number for number, mark in record.marks.items() if mark == "skipped"),
        "ids": record.ids,
        "texts": record.edits,
    }
    write_atomically(path, tomli_w.dumps(table, multiline_strings=True), makes_directory=True)


def _record_of(progress: Progress) -> _Record:
    edits = {}
    for at, texts in sorted(progress.texts.items()):
        own = progress.steps[min(at, len(progress.steps) - 1)].before
        if edited := [name for name, text in texts.items() if text != own[name]]:
            edits[str(at + 1)] = {name: texts[name].encode(errors="replace").decode() for name in edited}
    marks = {at + 1: mark for at, mark in progress.marks.items()}
    return _Record(
        steps=len(progress.steps), step=progress.at + 1, marks=marks, edits=edits, ids=identities(progress.steps)
    )


def _carried_over(record: _Record, ids: list[str]) -> _Record | None:
    """Return a record in the numbers of the tour as it is now, or None if the tour has lost steps."""
    if record.steps > len(ids):
        return None
    old_ids = record.ids if len(record.ids) == record.steps else [""] * record.steps
    numbers = new_numbers(old_ids, ids)

    # Whoever had finished goes on at the first step that is new.
    end = len(ids) + 1
    first_new = min(set(range(1, end + 1)) - set(numbers.values()))
    keys = {str(old): str(new) for old, new in numbers.items()} | {str(record.steps + 1): str(end)}
    return _Record(
        steps=len(ids),
        step=numbers.get(record.step, first_new),
        marks={numbers[number]: mark for number, mark in record.marks.items() if number in numbers},
        edits={keys[key]: texts for key, texts in record.edits.items() if key in keys},
        ids=ids,
    )


def _with_changes(
    stored: dict[_Key, _Value], before: dict[_Key, _Value], after: dict[_Key, _Value]
) -> dict[_Key, _Value]:
    """Return the stored edits or marks, with the changes that lead from `before` to `after`."""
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
        # Tours in different directories may have the same file name.
        if identity not in shipped:
            name += "-" + hashlib.sha256(os.fsencode(identity)).hexdigest()[:10]
        self.path = os.path.join(state_directory(), "progress", f"{name}.toml")

        self.notices: list[str] = []
        """What the student has yet to be told about the file."""
        self._edits_before: _Edits = {}
        """The edits as this process last read or saved them. It writes only those that have changed since."""
        self._marks_before: dict[int, Mark] = {}
        self._names = names

    def summary(self) -> str:
        """Return "done", or the solved steps as in "3/12", or nothing for a tour that was not begun."""
        try:
            record = _read_record(self.path)
        except MenuError:
            return ""
        if record is None:
            return ""
        solved = list(record.marks.values()).count("solved")
        steps = max(record.steps, self._present_step_count())
        return "done" if solved >= steps else f"{solved}/{steps}"

    def _present_step_count(self) -> int:
        """Return how many steps the tour has now, or 0 if it cannot be read."""
        try:
            return sum(len(field(read_tour_table(tour_path(name)), "step", list, [], name)) for name in self._names)
        except MenuError:
            return 0

    def restore(self, progress: Progress) -> None:
        """Go to where the tour was left. It starts again if it was finished, or if its file cannot be used."""
        count = len(progress.steps)
        try:
            with locked(self.path):
                record = self._read_or_set_aside(identities(progress.steps))
        except MenuError:
            return  # the file is still there, and the first save says why it cannot be written
        if record is None:
            return

        self._edits_before = record.edits
        self._marks_before = record.marks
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
            if stored := self._read_or_set_aside(ours.ids):
                marks = _with_changes(stored.marks, before=self._marks_before, after=ours.marks)
                # A solved step stays so when it is skipped later. Only a reset takes its mark away.
                solved = {number: mark for number, mark in stored.marks.items() if mark == "solved" and number in marks}
                edits = _with_changes(stored.edits, before=self._edits_before, after=ours.edits)
                merged = ours._replace(marks=marks | solved, edits=edits)
            _write_record(self.path, merged)

        self._edits_before = ours.edits
        self._marks_before = ours.marks

    def _read_or_set_aside(self, ids: list[str]) -> _Record | None:
        """Return the record for a tour of these steps. A file that cannot be used is renamed, with a notice.

        Raises MenuError for a file that must stay: a later release wrote it, or it cannot be renamed.
        """
        try:
            record = _read_record(self.path)
        except NewerFormatError:
            raise
        except MenuError:
            reason = "Your saved progress could not be read"
        else:
            if record is None:
                return None
            if carried := _carried_over(record, ids):
                return carried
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
