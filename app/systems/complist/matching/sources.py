"""Where matches come from."""

from __future__ import annotations

import contextlib
import json
import os
import pwd
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, Protocol

from ....core.display.cells import visible
from ....core.errors import MenuError
from .matches import Candidate, Group
from .quoting import Word


class Found(NamedTuple):
    groups: list[Group]
    problem: str = ""


class MatchSource(Protocol):
    name: str

    def complete(self, word: Word) -> Found:
        """The matches that begin with the word. A group may be empty."""


def _starting(names: Iterable[str], prefix: str) -> Iterable[str]:
    return [name for name in names if name.startswith(prefix)] if prefix else names


def expanded(word: Word, folder: str, environ: Mapping[str, str]) -> str:
    """A word's folder as the shell would read it. `~` and `$NAME` count only where the line has them unquoted."""

    def variable(found: re.Match[str]) -> str:
        live = re.search(rf"(?<!\\){re.escape(found[0])}", re.sub(r"'[^']*'?", "", word.raw))
        return environ.get(found[1] or found[2], "") if live else found[0]

    folder = re.sub(r"\$(?:(\w+)|\{(\w+)\})", variable, folder)
    return os.path.expanduser(folder) if word.raw.startswith("~") else folder


class Files:
    name = "files"
    heading: str | None = None

    def __init__(self, environ: Mapping[str, str], root: str = "") -> None:
        self._environ = environ
        self._root = root

    def complete(self, word: Word) -> Found:
        head, slash, stem = word.value.rpartition("/")
        try:
            folder = os.path.join(self._root, expanded(word, head + slash, self._environ))
            names = os.listdir(folder or ".")
        except (FileNotFoundError, NotADirectoryError, ValueError):
            return Found([])
        except OSError as error:
            return Found([], f"{visible(head + slash or '.')}: {error.strerror}")
        wanted = _starting(names, stem) if stem else [name for name in names if name[0] != "."]
        return Found(
            [Group.of_words("default" if self.heading is None else "files", self.heading, wanted, word.folder, folder)]
        )


class Shell(Files):
    """Files, and also commands, variables and users."""

    name = "files, commands, $variables and ~users"
    heading = "files"

    @cached_property
    def _commands(self) -> set[str]:
        found: set[str] = set()
        for folder in set(filter(None, self._environ.get("PATH", "").split(os.pathsep))):
            with contextlib.suppress(OSError), os.scandir(folder) as entries:
                found.update(e.name for e in entries if os.access(e.path, os.X_OK) and not os.path.isdir(e.path))
        return found

    def complete(self, word: Word) -> Found:
        if re.fullmatch(r"\$\w*", word.raw):
            names = (name for name in _starting(self._environ, word.raw[1:]) if name.isidentifier())
            return Found([Group.of_words("variables", "variables", names, "$")])
        if re.fullmatch(r"~[\w.-]*", word.raw):
            users = set(_starting([entry.pw_name for entry in pwd.getpwall()], word.raw[1:]))
            return Found([replace(Group.of_words("users", "users", users, "~"), all_folders=True)])
        files = super().complete(word)
        if not word.is_command or "/" in word.value:
            return files
        commands = Group.of_words("commands", "commands", _starting(self._commands, word.value))
        # Before a letter is typed, thousands of commands would bury the files.
        return files._replace(groups=[commands, *files.groups] if word.value else [*files.groups, commands])


class Listed:
    """A fixed list: JSON Lines, or plain lines."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._groups: dict[str, list[Candidate]] = {}
        self._headings: dict[str, str] = {}

    def add(self, candidate: Candidate, group: str = "default", heading: str | None = None) -> None:
        self._groups.setdefault(group, []).append(candidate)
        if heading is not None:
            self._headings.setdefault(group, heading)

    @classmethod
    def from_lines(cls, text: str, name: str) -> Listed:
        source = cls(name)
        source._groups["default"] = [Candidate(line) for line in text.split("\n") if line.strip()]
        return source

    @classmethod
    def from_json_lines(cls, text: str, name: str) -> Listed:
        source = cls(name)
        for number, line in enumerate(text.split("\n"), 1):
            try:
                if line.strip():
                    source.add(*_entry(line))
            except json.JSONDecodeError as error:
                raise MenuError(f"{name}:{number}: not JSON: {error.msg} at column {error.colno}") from None
            except (ValueError, RecursionError) as error:
                raise MenuError(f"{name}:{number}: {error}") from None
        return source

    def complete(self, word: Word) -> Found:
        return Found(
            [
                Group.of_candidates(name, self._headings.get(name), (c for c in group if c.word.startswith(word.value)))
                for name, group in self._groups.items()
            ]
        )


_FIELDS = {"word": str, "display": str, "group": str, "heading": str, "hidden": bool}


def _entry(line: str) -> tuple[Candidate, str, str | None]:
    entry = json.loads(line)
    if not isinstance(entry, dict) or not entry.get("word"):
        raise ValueError('expected an object with a word, such as {"word": "apple"}')
    for key, value in entry.items():
        if key in _FIELDS and value is not None and not isinstance(value, _FIELDS[key]):
            raise ValueError(f'"{key}" must be {"true or false" if key == "hidden" else "a string"}')
    entry["word"].encode(errors="surrogateescape")  # refuses half a surrogate pair, which could not be printed
    candidate = Candidate(entry["word"], entry.get("display"), bool(entry.get("hidden")))
    return candidate, entry.get("group") or "default", entry.get("heading")
