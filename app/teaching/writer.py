"""Makes a tour's file from what a teacher does."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import tomli_w

from ..core.config import is_key
from ..core.explanation import Facts
from ..core.files.tomlfile import FORMAT
from ..core.files.writing import write_atomically
from ..core.input.keymap import character
from .desk import NEXT_KEY, Texts, changed_span

_TOO_EXACT = ("screen", "action", "ended", "ran", "mistake", "entries", "rules")
"""Facts that a student would bring about only by the very same keys, or that say what another says."""


def play_entries(keys: Sequence[str]) -> list[str]:
    """Return keys as `play` has them, with typed characters joined."""
    entries: list[str] = []
    for is_typed, group in groupby(keys, key=lambda key: character(key) is not None):
        names = list(group)
        text = "".join(character(key) or "" for key in names)
        if is_typed and len(text) > 1 and not is_key(text):
            entries.append(text)
        else:
            entries += names
    return entries


class TourWriter:
    """Collects steps, and writes the tour's file again after each."""

    def __init__(self, path: str, system: str, texts: Texts) -> None:
        self.path = path
        self.steps: list[dict[str, Any]] = []
        self.keys: list[str] = []
        """Those of the present step, since its last edit."""
        self._head: dict[str, Any] = {"format": FORMAT, "title": system, "system": system}
        self._setup: Texts | None = dict(texts)
        """The texts that the present step starts afresh with, if it does."""
        self._texts = dict(texts)
        self._facts: Facts = {}

    def start_afresh(self, texts: Texts) -> None:
        """Make these texts the present step's setup."""
        self._setup = dict(texts)
        self._texts = dict(texts)
        self.keys.clear()

    def starts_from(self, facts: Facts) -> None:
        """Note the facts before the step's first key."""
        if not self.keys:
            self._facts = facts

    def end_step(self, task: str, facts: Facts, texts: Texts) -> None:
        """Add a step, and write the file. Raises MenuError."""
        step: dict[str, Any] = {"task": task}
        until: dict[str, Any] = {name: value for name, value in facts.items() if self._is_worth_testing(name, value)}
        play = play_entries(self.keys)
        edited = [name for name, text in texts.items() if text != self._texts[name]]
        if len(edited) > 1:  # a step edits one text, so the others are given
            self._setup = {**texts, edited[0]: self._texts[edited[0]]}
        if edited:
            step |= {"edit": edited[0], "solution": texts[edited[0]]}
            until["text"] = {edited[0]: _test_of_edit(self._texts[edited[0]], texts[edited[0]])}
            play = [NEXT_KEY, *play] if play else []
        if facts["ended"] and "printed" not in until:
            until["ended"] = True
        if self.keys and not until and facts["action"]:
            until["action"] = facts["action"]
        head = self._head
        if self._setup is not None and self.steps:
            step["setup"] = dict(self._setup)
        elif self._setup is not None:
            head = head | {"setup": {name: text for name, text in self._setup.items() if text}}
        step |= {name: value for name, value in (("play", play), ("until", until)) if value}
        self._write(head, [*self.steps, step])
        self._head = head
        self._setup = None
        self._texts = dict(texts)
        self.steps.append(step)
        self.keys.clear()

    def _is_worth_testing(self, name: str, value: object) -> bool:
        is_changed = bool(self.keys) and value != self._facts.get(name)
        return is_changed and name not in _TOO_EXACT and not name.startswith("text.")

    def _write(self, head: dict[str, Any], steps: list[dict[str, Any]]) -> None:
        """Write the file. Each step is dumped by itself, or short ones would all be put on the lines of one list."""
        parts = [tomli_w.dumps(head, multiline_strings=True)]
        for step in steps:
            nested = tomli_w.dumps({"step": step}, multiline_strings=True)
            parts.append(nested.replace("[step]\n", "[[step]]\n", 1))
        write_atomically(self.path, "\n".join(parts))


def _test_of_edit(old: str, new: str) -> dict[str, str] | str:
    """Return a condition that tells an edited text from the one before."""
    start, old_end, new_end = changed_span(old, new)
    added = new[start:new_end].strip()
    removed = old[start:old_end].strip()
    if added and added not in old:
        return {"contains": added}
    return {"lacks": removed} if removed and removed not in new else new
