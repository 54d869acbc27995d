"""--once: only the menu, for a shell that has its own line and has found the matches itself."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ...core.display.attributes import DIM, PLAIN, Attr
from ...core.display.cells import common_prefix, visible
from ...core.display.marking import cut_around
from ...core.display.rows import Row
from ...core.engine import INTERRUPTED, Outcome
from ...core.input.keymap import character
from ...core.input.line import Line
from ...core.shell.words import Stem
from . import keys
from .display.grid import Grid
from .engine import Complist
from .layout import Frame, menu_rows
from .matching.matches import Candidate, Group
from .matching.sources import Listed
from .selection import mark
from .selection.menu import SelectionMenu
from .settings import Settings

DESCENDED = 3
"""The exit status after going into a directory."""
HEIGHT = 10


class OneShot(Complist):
    """A menu that opens at once, narrows as letters are typed, and ends with its choice."""

    def __init__(self, settings: Settings, candidates: Sequence[Candidate]) -> None:
        super().__init__(settings._replace(height=settings.height or HEIGHT), Listed("matches"), "inline")
        self.chosen: list[Candidate] = []
        self._all = candidates
        self._listed = candidates
        self._typed = ""
        self._taken: list[Candidate] = []
        """The matches that accept-and-hold has chosen so far."""

        # What the first and the last name in sorted order share, all of them share.
        names = [each.display or "" for each in candidates]
        self._common_prefix = common_prefix(min(names), max(names))

    def _start(self) -> None:
        self._narrow("")

    def _narrow(self, typed: str) -> None:
        """List the matches that fit what is typed."""
        self._listed = self._fitting(typed) if typed else self._all
        self._typed = typed
        grid = Grid([Group.in_order("default", None, self._listed, Stem())], self.state.list_width)
        self.state.menu = SelectionMenu(Line(), grid, lambda line: grid)

    def _fitting(self, typed: str) -> list[Candidate]:
        """Return the matches in which the text follows the common prefix, or else all that contain it."""
        fold = str.casefold if self.state.settings.ignores_case or typed.islower() else str
        names = [(each, fold(each.display or "")) for each in self._all]
        starting = [each for each, name in names if name.startswith(fold(self._common_prefix + typed))]
        return starting or [each for each, name in names if fold(typed) in name]

    def _escape(self) -> None:
        self.outcome = Outcome(status=INTERRUPTED)

    def chooses(self, key: str) -> bool:
        return key == "space" or super().chooses(key)

    def paste(self, text: str, now: float) -> None:
        self._frame = None
        self._narrow(self._typed + "".join(filter(str.isprintable, text)))

    def _run(self, key: str, widget: str, found_in: str) -> None:
        menu = self.state.menu
        widget = keys.MEANINGS["menuselect"].get(widget, widget)
        assert menu
        self.record(key, widget)

        typed = ""
        if widget == "self-insert":
            typed = character(key) or ""

        if menu.search and (typed or widget in ("backward-delete-char", "accept-line")):
            menu.run(widget, typed, screenful=1)
        elif widget == "send-break" or not self._act(menu, widget, typed):
            self._escape()
        self._laid_out()

    def _act(self, menu: SelectionMenu, widget: str, typed: str) -> bool:
        """Run a widget. Return False if it cancels the menu."""
        current = self._listed[menu.level.mark.number] if self._listed else None

        if current and (typed == "/" or widget == "accept-and-infer-next-history") and _is_directory(current):
            self._finish(current, DESCENDED)
        elif widget == "accept-line" or (typed == " " and not self._continues_with_space()):
            self._finish(current, 0)
        elif typed:
            self._narrow(self._typed + typed)
        elif widget in ("backward-delete-char", "undo"):
            return self._take_back()
        elif current and widget == "accept-and-hold":
            if current not in self._taken:
                self._taken.append(current)
            menu.move_to(mark.following(menu.level.grid, menu.level.mark))
        elif widget == "redisplay":
            self._effects.append("repaint")
        elif widget != "vi-insert":  # typing always narrows
            menu.run(widget, "", screenful=max(self.state.height - 1, 1))
        return True

    def _continues_with_space(self) -> bool:
        start = (self._common_prefix + self._typed + " ").casefold()
        return any((each.display or "").casefold().startswith(start) for each in self._listed)

    def _take_back(self) -> bool:
        """Undo the last typed letter, or else the last taken match. Return False if there is neither."""
        if self._typed:
            self._narrow(self._typed[:-1])
            return True
        if not self._taken:
            return False
        self._taken.pop()
        return True

    def _finish(self, current: Candidate | None, status: int) -> None:
        chosen = list(self._taken)
        if current:
            chosen.append(current)
        self.chosen = list(dict.fromkeys(chosen))

        words = tuple(each.word + (each.suffix or "") for each in self.chosen)
        self.outcome = Outcome("".join(word + "\n" for word in words), status if words else INTERRUPTED, words)

    def _with_line(self) -> Frame:
        """Return the frame. There is no line: only what has been taken and typed stands above the list."""
        state = self.state
        menu = self.state.menu
        assert menu

        above = self._remark_rows(menu)[: state.height - 1]
        space = state.height - len(above)

        # Without MENUPROMPT, a long list gets a last row that counts the matches.
        is_long = menu.level.grid.lines > space > 1 and state.settings.menu_prompt is None
        view, rows = menu_rows(state, menu, space - 1 if is_long else space)
        if is_long:
            rows.append([(f"{menu.level.mark.number + 1:,}/{len(self._listed):,}", Attr(styles=DIM))])
        return Frame(above + rows, list_at=len(above), view=view)

    def _remark_rows(self, menu: SelectionMenu) -> list[Row]:
        """Return the row that shows what has been taken and typed, if there is anything."""
        remarks = []
        if self._taken:
            remarks.append("taken: " + " ".join(each.display or "" for each in self._taken))
        if menu.search:
            remarks.append(str(menu.search))
        elif self._typed:
            remarks.append(f"interactive: {self._typed}[]")
        if not remarks:
            return []

        # The end is the newest part, so it stays in view.
        remark = visible("  ".join(remarks))
        return [[(cut_around(remark, [len(remark) - 1], self.state.width)[0], PLAIN)]]


def _is_directory(candidate: Candidate) -> bool:
    if candidate.path:
        return os.path.isdir(candidate.path)
    return (candidate.word + (candidate.suffix or "")).endswith("/")
