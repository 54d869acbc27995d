"""Menu selection: a list with a mark, the line that follows the mark, and the modes within."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ....core.input.line import Line
from ....core.shell.lexer import word_at
from ..display.grid import Grid
from ..matching.matches import Match, unambiguous
from . import mark as marks
from .isearch import Search
from .mark import Mark

_MOVES: dict[str, Callable[[Grid, Mark], Mark]] = {
    "down-line-or-history": marks.down,
    "up-line-or-history": marks.up,
    "forward-char": marks.right,
    "backward-char": marks.left,
    "vi-forward-blank-word": marks.next_group,
    "vi-backward-blank-word": marks.previous_group,
    "beginning-of-history": marks.first_line,
    "end-of-history": marks.last_line,
    "beginning-of-line": marks.leftmost,
    "end-of-line": marks.rightmost,
    "complete-word": marks.following,
    "reverse-menu-complete": marks.preceding,
}
_SEARCH_BACKWARD = "history-incremental-search-backward"
_SEARCHES = ("history-incremental-search-forward", _SEARCH_BACKWARD)
MOVING_WIDGETS = frozenset((*_MOVES, *_SEARCHES, "forward-word", "backward-word"))


def with_match(line: Line, match: Match, accepted: bool = False) -> Line:
    """Return the line with a match in place of its word."""
    word = word_at(line.text, line.cursor)
    suffix = ""
    if match.is_directory:
        suffix = "/"
    elif accepted:
        suffix = match.ending
    return line.replaced(word.start, word.end, match.inserted, suffix)


class Level(NamedTuple):
    """One state of a menu. Undo goes back to an earlier one."""

    typed: Line
    """The line without the marked match."""
    origin: Line
    """What send-break puts back."""
    grid: Grid
    mark: Mark = Mark()
    top: int = 0
    hint: str | None = None
    """In interactive mode, the text for its status row."""


class SelectionMenu:
    """One run of menu selection, with the earlier levels that undo returns to."""

    def __init__(self, line: Line, grid: Grid, complete: Callable[[Line], Grid], last_search: str = "") -> None:
        self.level = Level(typed=line, origin=line, grid=grid)
        self.search: Search | None = None
        self.last_search = last_search
        self._complete = complete
        self._earlier: list[Level] = []

    @property
    def match(self) -> Match | None:
        return self.level.grid[self.level.mark.number] if self.level.grid.count else None

    @property
    def interactive(self) -> bool:
        return self.level.hint is not None

    @property
    def line(self) -> Line:
        if self.match is None or self.interactive:
            return self.level.typed
        return with_match(self.level.typed, self.match)

    @property
    def accepted(self) -> Line:
        """The line as it is when the menu is left for any other widget."""
        if self.match is None:
            return self.level.typed
        return with_match(self.level.typed, self.match, accepted=True)

    @property
    def status(self) -> str | None:
        if self.search:
            return str(self.search)
        if self.interactive:
            return f"interactive: {self.level.hint}[]"
        return None

    def move_to(self, mark: Mark) -> None:
        self.search = None
        self.level = self.level._replace(mark=mark, hint=None)

    def run(self, widget: str, text: str, screenful: int) -> bool:
        """Run a widget, given under its first name. Return False if the menu has no use for it, and so ends."""
        if self.search and self._run_in_search(self.search, widget, text):
            return True
        self.search = None

        level = self.level
        if widget == "undo" or (self.interactive and widget == "backward-delete-char"):
            if not self._earlier:
                return False
            self.level = self._earlier.pop()
            return True

        if self.interactive and widget == "self-insert":
            self._earlier.append(level)
            self._narrow(level.typed.typed(text))
        elif self.match is None:
            return False
        elif self.interactive and widget == "complete-word":
            word = word_at(level.typed.text, level.typed.cursor)
            self._narrow(level.typed.replaced(word.start, word.end, _common_prefix(level.grid, word.raw)))
        elif widget in _MOVES:
            self.move_to(_MOVES[widget](level.grid, level.mark))
        elif widget == "forward-word":
            self.move_to(marks.screenful(level.grid, level.mark, screenful))
        elif widget == "backward-word":
            self.move_to(marks.screenful(level.grid, level.mark, -screenful))
        elif widget == "vi-insert":
            self.level = level._replace(hint=None if self.interactive else "")
        elif widget in _SEARCHES:
            self.move_to(level.mark)
            self.search = Search(level.mark, backward=widget == _SEARCH_BACKWARD)
        elif widget == "accept-and-hold":
            self._hold(self.match)
        elif widget == "accept-and-infer-next-history":
            self._earlier.append(level)
            line = with_match(level.typed, self.match).kept()
            self.level = Level(typed=line, origin=line, grid=self._complete(line))
        else:
            return False
        return True

    def _hold(self, match: Match) -> None:
        """Keep the marked match on the line, and move the mark on to choose another."""
        level = self.level
        self._earlier.append(level)

        # Between braces, the comma already separates the words.
        held = self.accepted.kept() if match.ending == "," else self.accepted.trimmed().typed(" ")
        self.level = level._replace(
            typed=_with_space_after_cursor(held), mark=marks.following(level.grid, level.mark), hint=None
        )

    def _narrow(self, line: Line) -> None:
        grid = self._complete(line)
        hint = _common_prefix(grid, word_at(line.text, line.cursor).raw)
        self.level = Level(typed=line, origin=line, grid=grid, hint=hint)

    def _run_in_search(self, search: Search, widget: str, text: str) -> bool:
        """Run a widget in the incremental search. Return False if it is not one of the search's own."""
        if widget == "self-insert":
            search = search.extended(self.level.grid, text)
            self.last_search = search.text
        elif widget in _SEARCHES:
            search = search.repeated(self.level.grid, widget == _SEARCH_BACKWARD, self.last_search)
        elif widget == "backward-delete-char":
            search = search.before or search
        elif widget == "accept-line":
            self.search = None
            return True
        else:
            return False

        self.level = self.level._replace(mark=search.mark)
        self.search = search
        return True


def _common_prefix(grid: Grid, typed: str) -> str:
    """Return the matches' common prefix, or what was typed if that is longer, as when they differ in case."""
    agreed = unambiguous([block.group for block in grid.blocks]) if grid.count else ""
    return max(agreed, typed, key=len)


def _with_space_after_cursor(line: Line) -> Line:
    """Return the line with a space after the cursor, so that the next match does not replace whatever follows."""
    rest = line.text[line.cursor :]
    if not rest or rest[0].isspace():
        return line
    return line._replace(text=line.text[: line.cursor] + " " + rest)
