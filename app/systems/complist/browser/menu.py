"""The browser's menu, in which typing narrows the list and directories are entered and left."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping

from ....core.input.line import Line
from ....core.shell.lexer import word_at
from ....core.shell.quoting import quote
from ....core.shell.words import Stem, Word
from ..display.grid import Grid
from ..selection import mark as marks
from ..selection.menu import MOVING_WIDGETS, Level, SelectionMenu, with_match

_UNQUOTED = "$~/="
"""These keep their meaning to the shell when they are typed. Any other character is part of a name."""


class BrowserMenu(SelectionMenu):
    """A menu that stays in interactive mode while the mark moves.

    The line shows what was typed until the mark is moved, and then follows the mark. A level's `hint` tells which.
    """

    def __init__(
        self,
        line: Line,
        grid: Grid,
        complete: Callable[[Line], Grid],
        last_search: str,
        environ: Mapping[str, str],
    ) -> None:
        super().__init__(line, grid, complete, last_search)
        self.level = self.level._replace(hint="")
        self._environ = environ
        self._narrows = True

    @property
    def interactive(self) -> bool:
        return self._narrows

    @property
    def line(self) -> Line:
        if self.match is None or (self._narrows and not self._has_moved):
            return self.level.typed
        return with_match(self.level.typed, self.match)

    @property
    def status(self) -> str | None:
        return str(self.search) if self.search else None

    @property
    def typed_name(self) -> str:
        """What narrows the list: the word after its last slash."""
        return self._word.value.rpartition("/")[2]

    @property
    def _has_moved(self) -> bool:
        return self.level.hint is None

    @property
    def _word(self) -> Word:
        return word_at(self.level.typed.text, self.level.typed.cursor)

    @property
    def _stem(self) -> Stem:
        return self._word.stems(self._environ)[0]

    def run(self, widget: str, text: str, screenful: int) -> bool:
        if self.search and self._run_in_search(self.search, widget, text):
            return True
        self.search = None

        if widget == "vi-insert":
            self._narrows = not self._narrows
        elif widget == "enter-directory":
            self._enter()
        elif widget == "parent-directory":
            self._go_back()
        elif widget == "self-insert" and self._narrows:
            return self._type(text)
        elif widget == "backward-delete-char" and self._narrows:
            self._erase()
        elif widget == "complete-word" and self.match:
            self.move_to(marks.following(self.level.grid, self.level.mark))
        elif widget == "accept-and-hold" and self.match:
            # The next word starts in the same directory, so that typing narrows the list that is shown.
            directory = self._stem.kept
            super().run(widget, text, screenful)
            self.level = self.level._replace(typed=self.level.typed.typed(directory))
        elif self.match or widget not in MOVING_WIDGETS:  # in an empty list, a move must not end the menu
            return super().run(widget, text, screenful)
        return True

    def _show(self, line: Line, marked_name: str | None = None) -> None:
        """List the matches of a line. The mark goes to the one with this name, or else with the typed name."""
        grid = self._complete(line)
        self._earlier.append(self.level)
        self.level = Level(typed=line, origin=line, grid=grid, hint="")

        name = marked_name or self.typed_name
        for block in grid.blocks:
            if name in block.group.words:
                self.level = self.level._replace(mark=marks.on(grid, block.first + block.group.words.index(name)))
                break

    def _show_word(self, text: str, marked_name: str | None = None) -> None:
        word = self._word
        self._show(self.level.typed.replaced(word.start, word.end, text), marked_name)

    def _type(self, text: str) -> bool:
        """Narrow the list. Return False for a space that ends the word, which accepts the match."""
        if text == " " and not self._continues_with_space():
            return False
        if text == "/" and self._slash_enters_match():
            self._enter()
            return True

        inside = self._word.inside
        quoted = "".join(char if char in _UNQUOTED else quote(char, inside) for char in text)
        self._show(self.level.typed.typed(quoted))
        return True

    def _continues_with_space(self) -> bool:
        if self._has_moved or not self.typed_name:
            return False
        prefix = self.typed_name.casefold() + " "
        return any(name.casefold().startswith(prefix) for group in self.level.grid.groups for name in group.words)

    def _slash_enters_match(self) -> bool:
        """Return whether a slash enters the marked directory. In a path that is typed in full, it is only a slash."""
        if not (self.match and self.match.is_directory):
            return False
        if self._has_moved:
            return True
        return bool(self.typed_name) and not os.path.isdir(self._word.path(self._environ))

    def _enter(self) -> None:
        if self.match and self.match.is_directory:
            self._show(with_match(self.level.typed, self.match).kept())

    def _go_back(self) -> None:
        """Drop the typed name. If there is none, list the parent directory, with the mark on the one that was left."""
        stem = self._stem
        if self.typed_name:
            self._show_word(stem.kept, self.match.word if self.match else None)
            return

        directory = os.path.abspath(stem.directory)
        if not directory.strip("/"):
            return

        # Where the word's last directory cannot simply be cut off, `../` is added instead.
        parent, slash, name = stem.kept.removesuffix("/").rpartition("/")
        if name in ("", ".", "..") or name.startswith(("~", "$")) or stem.inside:
            self._show_word(stem.kept + "../", os.path.basename(directory))
        else:
            self._show_word(parent + slash, os.path.basename(directory))

    def _erase(self) -> None:
        """Take back the last step. With none left, delete a character of the word that the menu started with."""
        word = self._word
        if self._earlier:
            self.level = self._earlier.pop()
        elif word.chars:
            end = word.chars[-2].end if len(word.chars) > 1 else word.start
            self._show(self.level.typed.replaced(end, word.end, ""))
            self._earlier.clear()
