"""The line and whatever list goes with it, and what each widget does to them."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.display.rows import Row
from ...core.engine import Display, Effect
from ...core.input.editor import Editor
from ...core.input.line import Line
from ...core.shell.lexer import word_at
from . import keys
from .display.grid import Grid
from .display.lscolours import colours_for
from .display.view import ListPainter, line_rows
from .matching.matches import Group
from .matching.sources import MatchSource
from .selection import mark
from .selection.menu import SelectionMenu, with_match
from .settings import Settings

_COMPLETES = ("complete-word", "reverse-menu-complete")


class State:
    """The line, and the list under it. At most one of `menu`, `cycle` and `paging` is set."""

    def __init__(self, settings: Settings, source: MatchSource, effects: list[Effect], display: Display) -> None:
        self.settings = settings
        self.source = source
        self.colours = colours_for(settings.colours, settings.colours_variable)
        self.painter = ListPainter(self.colours, settings.list_types)
        self.editor = Editor(settings.line)
        self.width = self.list_width = 80
        self.height = 24

        self.menu: SelectionMenu | None = None
        self.cycle: SelectionMenu | None = None
        """Menu completion without selection, for fewer matches than MENUSELECT."""
        self.listing: Grid | None = None
        """An unmarked list: below the line, or being paged."""
        self.listing_top = 0
        """The listing's first line in view."""
        self.paging: int | None = None
        """How many of the listing's lines have been shown."""
        self.above: list[Row] = []
        """What a long listing has left above the line."""

        self.problem = ""
        self.found_nothing = False
        """Whether the last widget looked for completions, and there were none."""
        self.finished = False
        self._effects = effects
        self._last_search = ""
        self.is_framed = display == "framed"
        """Only the default display scrolls a long listing. The others print it as zsh does, and leave its end."""

    @property
    def line(self) -> Line:
        menu = self.menu or self.cycle
        return menu.line if menu else self.editor.line

    @property
    def shown_grid(self) -> Grid | None:
        """The list of the menu, or else the listing."""
        if self.menu:
            return self.menu.level.grid
        return self.listing

    @property
    def line_height(self) -> int:
        return len(line_rows(self.line, self.width, {})[0])

    def resize(self, width: int, list_width: int, height: int) -> None:
        self.width = width
        self.list_width = list_width
        self.height = height
        if self.listing and self.listing.width != list_width:
            self.listing = self.grid(self.listing.groups)
            if self.paging is not None:
                self._page_to(self.paging)

    def grid(self, groups: Sequence[Group]) -> Grid:
        return Grid(groups, self.list_width)

    def new_menu(self, line: Line, grid: Grid) -> SelectionMenu:
        return SelectionMenu(line, grid, self.complete, self._last_search)

    def complete(self, line: Line, source: MatchSource | None = None) -> Grid:
        word = word_at(line.text, line.cursor)
        word.ignores_case = self.settings.ignores_case
        groups, self.problem = (source or self.source).complete(word)
        grid = self.grid(groups)
        self.found_nothing = not grid.count
        return grid

    def run(self, widget: str, text: str = "") -> None:
        """Run a widget. `text` is what self-insert would insert."""
        self.found_nothing = False
        if widget == "self-insert-unmeta":
            widget = "self-insert"

        if self.menu and self._run_in_menu(self.menu, widget, text):
            return
        if self._run_in_listing(widget):
            return
        self._run_on_line(widget.removeprefix("."), text)

    def _run_in_menu(self, menu: SelectionMenu, widget: str, text: str) -> bool:
        """Run a widget in the menu. Return False if the menu has ended, and the widget is still to act on the line."""
        widget = keys.MEANINGS["menuselect"].get(widget, widget)
        if widget == "redisplay":
            self._effects.append("repaint")
            return True

        takes_back = widget == "undo" or (menu.interactive and widget == "backward-delete-char")
        if menu.run(widget, text, screenful=max(self.height - self.line_height - 1, 1)):
            return True

        # The menu has ended. Unless it was cancelled, its match stays on the line.
        self.menu = None
        self._last_search = menu.last_search
        cancels = takes_back or widget == "send-break"
        self.editor.set(menu.level.origin if cancels else menu.accepted)
        return cancels or (widget == "accept-line" and menu.match is not None)

    # Listings

    def list_choices(self, grid: Grid) -> None:
        self.listing = self.grid([group.for_listing() for group in grid.groups])
        self.listing_top = 0

        if not self.listing.count:
            self.listing = None
            self._effects.append("bell")
        elif self.line_height + self.listing.lines > self.height:
            if self.settings.list_prompt is not None:
                self._page_to(max(self.height - 1, 1))
            elif not self.is_framed:
                self._page_to(self.listing.lines)

    @property
    def _listing_rows(self) -> int:
        return max(self.height - self.line_height, 1)

    @property
    def listing_scrolls(self) -> bool:
        """Whether the listing under the line is longer than its space, and can be scrolled."""
        if not self.is_framed or not self.listing or self.paging:
            return False
        return self.listing.lines > self._listing_rows

    def listing_view(self, space: int) -> range:
        """Return the listing's lines that are in view."""
        lines = self.listing.lines if self.listing else 0
        top = max(min(self.listing_top, lines - space), 0)
        return range(top, min(top + space, lines))

    def scroll_listing(self, lines: int) -> None:
        """Scroll the listing down, or up for a negative number."""
        if self.paging and self.is_framed:
            self._page_to(max(self.paging + lines, self.height - 1, 1))
        elif self.listing_scrolls:
            self.listing_top = self.listing_view(self._listing_rows).start + lines

    def _scroll_step(self, widget: str) -> int:
        """Return the lines by which a widget scrolls the listing."""
        if not self.listing_scrolls:
            return 0
        page = self._listing_rows
        steps = {"scroll-down": page, "scroll-up": -page, "down-line-or-history": 1, "up-line-or-history": -1}
        return steps.get(widget, 0)

    def _page_to(self, lines: int) -> None:
        self.paging = lines
        if self.listing and lines >= self.listing.lines:
            self._stop_paging()

    def paged_rows(self) -> list[Row]:
        if not self.listing or self.paging is None:
            return []
        last = min(self.paging, self.listing.lines)
        return self.painter.rows(self.listing, range(max(last - self.height + 1, 0), last))

    def _stop_paging(self) -> None:
        if self.is_framed:
            self.listing_top = (self.paging or 0) - self._listing_rows
        else:
            self.above = self.paged_rows()
            self.listing = None
        self.paging = None

    def _run_in_listing(self, widget: str) -> bool:
        """Run a widget in a paged listing. Return False if it is still to act on the line."""
        if self.paging is None:
            return False
        meaning = keys.MEANINGS["listscroll"].get(widget)
        if meaning == "accept-line":
            self._page_to(self.paging + 1)
        elif meaning == "complete-word":
            self._page_to(self.paging + max(self.height - 1, 1))
        else:
            self._stop_paging()
        return meaning is not None

    # The line

    def _run_on_line(self, widget: str, text: str) -> None:
        editor = self.editor
        meaning = keys.MEANINGS["menuselect"].get(widget)

        # During menu completion, Tab goes to the next match, and most other widgets accept the current one.
        if self.cycle and meaning in _COMPLETES and widget != "menu-select":
            self.cycle.run(meaning or "", "", screenful=1)
            return
        if self.cycle and widget == "menu-select":
            self.menu = self.cycle
            self.cycle = None
            self.listing = None
            return
        if self.cycle:
            editor.set(self.cycle.line)
            self.cycle = None

        if meaning in _COMPLETES:
            self.start_menu(backward=meaning == "reverse-menu-complete", selects=widget == "menu-select")
        elif widget == "list-choices" or (
            widget == "delete-char-or-list" and editor.line.cursor == len(editor.line.text)
        ):
            editor.set(editor.line.trimmed())
            self.list_choices(self.complete(editor.line))
        elif widget == "accept-line":
            editor.set(editor.line.trimmed())
            self.listing = None
            self.finished = True
        elif widget == "send-break":
            editor.set(Line())
            self.listing = None
        elif meaning == "redisplay":
            self._effects.append("repaint")
            if widget == "clear-screen":
                self.above = []
                self.listing = None
        elif step := self._scroll_step(widget):
            editor.set(editor.line.trimmed())
            self.scroll_listing(step)
        elif not editor.run("delete-char" if widget == "delete-char-or-list" else widget, text):
            self._effects.append("bell")

    def start_menu(self, backward: bool = False, selects: bool = False) -> None:
        """Complete the word. With `selects`, selection starts even for fewer matches than MENUSELECT."""
        line = self.editor.line.kept()
        grid = self.complete(line)
        self.listing = None

        if grid.count == 0:
            self.editor.set(line)
            self._effects.append("bell")
            return
        if grid.count == 1:
            self.editor.set(with_match(line, grid[0], accepted=True))
            return

        menu = self.new_menu(line, grid)
        if backward:
            menu.move_to(mark.on(grid, grid.count - 1))
        if selects or grid.count >= self.settings.menu_select:
            self.menu = menu
        else:
            self.cycle = menu
            self.list_choices(grid)
