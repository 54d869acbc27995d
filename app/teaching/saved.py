"""Where each tour was left, with the student's edits: one file a tour, in the user's state folder."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Sequence
from typing import Any

from ..core.errors import MenuError
from ..core.files.places import state_folder
from ..core.files.tomlfile import field, read_toml
from ..core.files.writing import write_atomically
from .progress import Progress
from .tours import shipped_tours

FORMAT = 1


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

    def _table(self) -> dict[str, Any]:
        return read_toml(self.path) if os.path.exists(self.path) else {}

    def summary(self) -> str:
        """Return "done", or the solved steps as in "3/12", or nothing for a tour that was not begun."""
        try:
            table = self._table()
            solved = len(field(table, "solved", list, [], self.path))
            count = field(table, "steps", int, 0, self.path)
        except MenuError:
            return ""
        return "" if not count else "done" if solved >= count else f"{solved}/{count}"

    def restore(self, progress: Progress) -> None:
        """Go to where the tour was left. One that was finished, or has gained or lost steps, starts again."""
        table = self._table()
        count = len(progress.steps)
        if field(table, "steps", int, count, self.path) != count:
            os.replace(self.path, self.path + ".old")
            return
        for number in range(1, count + 1):
            if number in field(table, "solved", list, [], self.path):
                progress.marks[number - 1] = "solved"
            elif number in field(table, "skipped", list, [], self.path):
                progress.marks[number - 1] = "skipped"
        step = field(table, "step", int, 1, self.path)
        texts = field(table, "texts", dict, {}, self.path)
        if not 1 <= step <= count:
            return
        for at, each in enumerate(progress.steps):
            if own := field(texts, str(at + 1), dict, {}, self.path):
                progress.texts[at] = {**each.before, **{name: str(own[name]) for name in each.before if name in own}}
        progress.jump(step - 1)

    def save(self, progress: Progress) -> None:
        """Write the progress, with those texts that differ from the tour's own. Raises MenuError."""
        import tomli_w

        progress.keep_texts()
        edits = {}
        for at, texts in sorted(progress.texts.items()):
            own = progress.steps[min(at, len(progress.steps) - 1)].before
            if edited := [name for name, text in texts.items() if text != own[name]]:
                edits[str(at + 1)] = {name: texts[name].encode(errors="replace").decode() for name in edited}
        table = {
            "format": FORMAT,
            "steps": len(progress.steps),
            "step": progress.at + 1,
            "solved": sorted(at + 1 for at, mark in progress.marks.items() if mark == "solved"),
            "skipped": sorted(at + 1 for at, mark in progress.marks.items() if mark == "skipped"),
            "texts": edits,
        }
        write_atomically(self.path, tomli_w.dumps(table, multiline_strings=True), makes_folder=True)
