"""Where matches come from."""

from __future__ import annotations

import contextlib
import os
import pwd
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import NamedTuple, Protocol

from ....core.display.cells import visible
from ....core.errors import MenuError
from ....core.shell.words import Stem, Word
from .matches import Candidate, Group

Fitting = Callable[[Word, Iterable[str], str], Iterable[str]]
"""Chooses the names that fit a text which was typed in a word."""


class Found(NamedTuple):
    groups: list[Group]
    problem: str = ""


class MatchSource(Protocol):
    """Something that completes words."""

    name: str

    def complete(self, word: Word) -> Found:
        """Return the matches that begin with the word. A group may be empty."""


class Files:
    """Completes the names of files."""

    name = "files"
    heading: str | None = None

    def __init__(self, environ: Mapping[str, str], root: str = "") -> None:
        self.environ = environ
        self._root = root

    def complete(self, word: Word, fitting: Fitting = Word.fitting) -> Found:
        """Return the files that a word may become. One may really be called `a=b`, so the whole word is tried first."""
        tries = [self._in_directory(word, stem, fitting) for stem in word.stems(self.environ)]
        return next((found for found in tries if any(found.groups)), tries[-1])

    def _in_directory(self, word: Word, stem: Stem, fitting: Fitting) -> Found:
        directory = os.path.join(self._root, stem.directory)
        try:
            names = os.listdir(directory or ".")
        except (FileNotFoundError, NotADirectoryError, ValueError):
            return Found([])
        except OSError as error:
            return Found([], f"{visible(stem.directory or '.')}: {error.strerror}")

        # Files that start with a dot are listed only once the dot is typed.
        wanted = fitting(word, names, stem.name) if stem.name else [name for name in names if name[0] != "."]

        group_name = "default" if self.heading is None else "files"
        return Found([Group.of_words(group_name, self.heading, wanted, stem, directory)])


class Shell(Files):
    """Files, and also commands, variables and users."""

    name = "files, commands, $variables and ~users"
    heading = "files"

    @cached_property
    def _commands(self) -> set[str]:
        found: set[str] = set()
        for directory in set(filter(None, self.environ.get("PATH", "").split(os.pathsep))):
            with contextlib.suppress(OSError), os.scandir(directory) as entries:
                found.update(e.name for e in entries if os.access(e.path, os.X_OK) and not os.path.isdir(e.path))
        return found

    def complete(self, word: Word, fitting: Fitting = Word.fitting) -> Found:
        if re.fullmatch(r"\$\w*", word.raw):
            names = (name for name in fitting(word, self.environ, word.raw[1:]) if name.isidentifier())
            return Found([Group.of_words("variables", "variables", names, Stem("$"))])

        if re.fullmatch(r"~[\w.-]*", word.raw):
            logins = fitting(word, {entry.pw_name for entry in pwd.getpwall()}, word.raw[1:])
            users = Group.of_words("users", "users", logins, Stem("~"))
            users.all_directories = True
            return Found([users])

        files = super().complete(word, fitting)
        if not word.is_command or "/" in word.value:
            return files
        commands = Group.of_words("commands", "commands", fitting(word, self._commands, word.value), word.whole())

        # Before a letter is typed, thousands of commands would bury the files.
        if not word.value:
            return files._replace(groups=[*files.groups, commands])
        return files._replace(groups=[commands, *files.groups])


class BadMatch(MenuError):
    """An error in JSON matches, at a character of their text."""

    def __init__(self, message: str, offset: int) -> None:
        super().__init__(message)
        self.offset = offset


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
        """Read matches from JSON Lines, or from one JSON array."""
        import json

        from .written import json_values

        source = cls(name)
        is_array = text.lstrip().startswith("[")
        parts = [text] if is_array else text.split("\n")

        offset = 0
        for number, part in enumerate(parts, 1):
            where = f"{name}:{number}"
            place = 0
            try:
                if is_array:
                    for place, entry in enumerate(json.loads(part), 1):
                        where = f"{name}: entry {place}"
                        source.add(*_entry({"word": entry} if isinstance(entry, str) else entry))
                elif part.strip():
                    source.add(*_entry(json.loads(part)))
            except json.JSONDecodeError as error:
                line = number + error.lineno - 1
                message = f"{name}:{line}: not JSON: {error.msg} at column {error.colno}"
                raise BadMatch(message, offset + error.pos) from None
            except (ValueError, RecursionError) as error:
                if is_array and place:
                    offset = [span.start for span, _ in json_values(text)][place - 1]
                raise BadMatch(f"{where}: {error}", offset) from None
            offset += len(part) + 1
        return source

    def complete(self, word: Word) -> Found:
        groups = []
        for name, group in self._groups.items():
            wanted = set(word.fitting((each.word for each in group), word.value))
            fitting = (each for each in group if each.word in wanted)
            groups.append(Group.of_candidates(name, self._headings.get(name), fitting, word.whole()))
        return Found(groups)


JSON_FIELDS: dict[str, type] = {
    **dict.fromkeys(("word", "display", "group", "heading", "description", "suffix"), str),
    **dict.fromkeys(("hidden", "file"), bool),
}


def _entry(entry: object) -> tuple[Candidate, str, str | None]:
    """Return a JSON object's match, group and heading. Raises ValueError for a malformed one."""
    if not isinstance(entry, dict) or not entry.get("word"):
        raise ValueError('expected an object with a word, such as {"word": "apple"}')
    for key, kind in JSON_FIELDS.items():
        if entry.get(key) is not None and not isinstance(entry[key], kind):
            raise ValueError(f'"{key}" must be {"true or false" if kind is bool else "a string"}')

    word = entry["word"]
    word.encode(errors="surrogateescape")  # refuses half a surrogate pair, which could not be printed
    candidate = Candidate(
        word,
        display=entry.get("display"),
        hidden=bool(entry.get("hidden")),
        description=entry.get("description") or "",
        suffix=entry.get("suffix"),
        path=word if entry.get("file") else None,
    )
    return candidate, entry.get("group") or "default", entry.get("heading")
