"""The matches for what is typed in the browser."""

from __future__ import annotations

from collections.abc import Iterable

from ....core.shell.words import Word
from ..matching.sources import Found, Shell


class Narrowing:
    """Finds matches as the Tab menu does: by prefix, or else anywhere in the name. Lower case matches either case."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self.name = shell.name

    def complete(self, word: Word) -> Found:
        word.ignores_case = word.ignores_case or word.value.rpartition("/")[2].islower()
        found = self._shell.complete(word)
        if not any(found.groups):
            found = self._shell.complete(word, fitting=_containing)

        # Files stay above the commands, where they were before a letter was typed.
        return found._replace(groups=sorted(found.groups, key=lambda group: group.name == "commands"))


def _containing(word: Word, names: Iterable[str], text: str) -> Iterable[str]:
    fold = str.casefold if word.ignores_case else str
    wanted = fold(text)
    shows_dot_files = text.startswith(".")
    return [name for name in names if wanted in fold(name) and (shows_dot_files or not name.startswith("."))]
