"""A lesson's file, to which steps are added. Its comments, layout and line ends stay as they are."""

from __future__ import annotations

import os
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import tomli_w
import tomlkit

from ..core.errors import MenuError
from ..core.files.decoding import read_text
from ..core.files.writing import write_atomically
from .tours import Step, load_tour, parse_tour

NEW_FORMAT = 2
Table = dict[str, Any]


def _with_value(text: str, key: str, value: object) -> str:
    """Return a TOML text with a top-level key set."""
    document = tomlkit.parse(text)
    if key not in document:  # tomlkit misplaces additions among dotted keys
        return tomli_w.dumps({key: value}) + text
    document[key] = value
    return tomlkit.dumps(document)


def _with_step(text: str, step: Table) -> str:
    """Return a lesson's text with one more step."""
    document = tomlkit.parse(text)
    steps = document.get("step")
    if isinstance(steps, tomlkit.items.Array):  # `step = [...]`, which no [[step]] may follow
        steps.append(step)
        return tomlkit.dumps(document)

    # The step is dumped as a plain table, or a short one would be put on the line of a list.
    added = tomli_w.dumps({"step": step}, multiline_strings=True).replace("[step]\n", "[[step]]\n", 1)
    return text.removesuffix("\n") + "\n\n" + added


class LessonFile:
    """A lesson that is being written. The file is read again for each change, since it may be open in an editor."""

    def __init__(self, path: str, text: str) -> None:
        self.path = path
        self._text = text
        self.table: Table = tomllib.loads(text)

    @classmethod
    def new(cls, path: str, system: str) -> LessonFile:
        """Return a lesson with no step. Its file is written with the first."""
        return cls(path, tomli_w.dumps({"format": NEW_FORMAT, "title": system, "system": system}))

    @classmethod
    def read(cls, path: str) -> LessonFile:
        """Return the lesson in a file. Raises MenuError unless it is a valid one."""
        if os.path.dirname(path) or "." in path:
            load_tour(path)
        else:  # a bare name could be taken for a shipped tour's
            load_tour(os.path.join(os.curdir, path))
        return cls(path, read_text(path))

    @property
    def system(self) -> str:
        return str(self.table["system"]).lower()

    @property
    def title(self) -> str:
        return str(self.table.get("title", self.system))

    @property
    def step_count(self) -> int:
        return len(self.table.get("step", []))

    @property
    def keeps_format_1(self) -> bool:
        """Whether it is of format 1 and has backticks, which format 2 would show as inline code."""
        texts = (step.get(key, "") for step in self.table.get("step", []) for key in ("task", "hint"))
        return self.table.get("format", 1) < NEW_FORMAT and any("`" in text for text in texts)

    def steps_and_next(self) -> list[Step]:
        """Return the steps, and after them an empty one that starts where they end."""
        return parse_tour(self.table | {"step": [*self.table["step"], {"task": "The next step"}]}, self.path)

    def add_step(self, step: Table, head: Mapping[str, object]) -> None:
        """Add a step, set the top-level keys of `head`, and write the file. Raises MenuError."""
        self._read_again()
        if not self.keeps_format_1:
            head = {"format": NEW_FORMAT, **head}
        self._write(head, step)

    def set_title(self, title: str) -> None:
        self._read_again()
        self._write({"title": title}, step=None)

    def _read_again(self) -> None:
        if not os.path.exists(self.path):
            return
        present = LessonFile.read(self.path)
        if present.system != self.system:
            raise MenuError(f"{self.path} is now a lesson for {present.system}, so it was left as it is")
        self._text = present._text
        self.table = present.table

    def _write(self, head: Mapping[str, object], step: Table | None) -> None:
        wanted = {**self.table, **head}
        if step:
            wanted["step"] = [*self.table.get("step", []), step]
        parse_tour(wanted, self.path)  # a file that could not be played is never written

        text = self._changed_text(head, step)
        if text is None or tomllib.loads(text) != wanted:
            raise MenuError(f"{self.path}: its layout cannot be kept, so it was left as it is")
        write_atomically(self.path, text, keeps_form=True)
        self._text = text
        self.table = wanted

    def _changed_text(self, head: Mapping[str, object], step: Table | None) -> str | None:
        """Return the text with the changes, or None if that is not valid TOML."""
        text = self._text
        with suppress(ValueError, tomlkit.exceptions.TOMLKitError):
            for key, value in head.items():
                if isinstance(value, dict):  # a new lesson's setup
                    text += "\n" + tomli_w.dumps({key: value}, multiline_strings=True)
                elif value != self.table.get(key):
                    text = _with_value(text, key, value)

            if step:
                text = _with_step(text, step)
            tomllib.loads(text)
            return text
        return None
