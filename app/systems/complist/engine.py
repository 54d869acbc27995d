"""complist as one state machine: keys become widgets, and the state becomes rows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from ...core.config import Config
from ...core.display.attributes import DIM, PLAIN, Attr
from ...core.display.cells import visible
from ...core.display.rows import Row, crop_row, wrap_row
from ...core.display.scrollbar import Grip
from ...core.empty import EmptyState
from ...core.engine import INTERRUPTED, Display, Engine, Outcome, Pointer, PointerTracker, Status
from ...core.explanation import Facts, Section
from ...core.files.places import shown_name
from ...core.input.keymap import KeyMap, character
from . import keys
from .display.panel import Panel, beside, panel_width
from .display.view import line_rows
from .layout import Frame, list_rows, menu_rows, paged_frame, scroll_bar
from .matching.sources import MatchSource, Shell
from .selection import mark
from .settings import Settings
from .state import State

_WHEEL_LINES = 3


class Complist(Engine, PointerTracker):
    """complist's engine."""

    name = "complist"
    KEYMAPS: ClassVar[tuple[KeyMap, ...]] = keys.KEYMAPS

    def __init__(self, settings: Settings, source: MatchSource, display: Display = "framed") -> None:
        super().__init__(self.KEYMAPS)
        self.subject = visible(shown_name(source.name))
        self.state = State(settings, source, self._effects, display)
        self.notices = self.state.colours.problems

        self._display = display
        self._panel = Panel(source.environ) if isinstance(source, Shell) and display == "framed" else None
        self._started = False
        self._prefix = ""
        """The keys so far of a sequence such as Ctrl-X u."""
        self._frame: Frame | None = None
        self._grip: Grip | None = None
        self._lookup: keys.Lookup | None = None
        self.rebind(Config())

    def rebind(self, config: Config) -> None:
        super().rebind(config)
        for key, widget in self.state.settings.bindings:
            self.keymaps["menuselect"] = self.keymaps["menuselect"].bound(key, widget)

    @property
    def _overlay_keymap(self) -> KeyMap | None:
        """The key map of the menu or of the paged listing, if one is open. Other keys fall through to emacs."""
        if self.state.menu:
            return self.keymaps["menuselect"]
        if self.state.paging:
            return self.keymaps["listscroll"]
        return None

    @property
    def _searched_keymaps(self) -> list[KeyMap]:
        """The key maps in which a key is looked up, in order."""
        return [keymap for keymap in (self._overlay_keymap, self.keymaps["emacs"]) if keymap]

    @property
    def keymap(self) -> KeyMap:
        editing = self.keymaps["emacs"]
        if self._overlay_keymap:
            return keys.over(self._overlay_keymap, editing)
        if self.state.listing_scrolls:
            return editing
        return editing.without(keys.SCROLLS)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self.state.colours.restyle(roles)
        self._frame = None

    def resize(self, width: int, height: int) -> None:
        state = self.state
        self._frame = None
        height = min(height, state.settings.height or height)
        list_width = width
        if self._display == "framed":  # the last column is for the scroll bar
            list_width = max(width - 1, 1)
        state.resize(width, list_width, height)

        if not self._started:
            self._started = True
            self._start()

    def _start(self) -> None:
        self.state.run("list-choices" if self.state.settings.starts_with_listing else "expand-or-complete")

    # Input

    def wants(self, key: str) -> bool:
        return super().wants(key) or self.keymaps["menuselect"].action(key) is not None

    def has_use_for(self, key: str) -> bool:
        editing = self.keymaps["emacs"]
        if self._prefix or character(key) or editing.starts_sequence(key) or super().has_use_for(key):
            # There is no history, so Up and Down are of use only in a menu or a listing.
            return not (editing.action(key) or "").endswith("-or-history") or bool(self._overlay_keymap)
        return editing.action(key) not in (None, *keys.SCROLLS)

    def chooses(self, key: str) -> bool:
        return self.keymap.action(key) == "accept-line"

    def press(self, key: str, now: float) -> None:
        prefix = self._prefix
        self._prefix = ""
        self._frame = None
        self._grip = None
        if self.keymaps["emacs"].action(key) == "interrupt":
            self._interrupt()
            return

        typed = f"alt+{key}" if prefix == "escape" else f"{prefix} {key}".lstrip()
        for keymap in self._searched_keymaps:
            if (widget := keymap.action(typed)) not in (None, "undefined-key"):
                self._run(typed, widget or "", keymap.name)
                return
            if keymap.starts_sequence(typed):
                self._prefix = typed
                return

        if typed == "escape":
            self._escape()
        elif (char := character(typed)) and char.isprintable():
            self._run(typed, "self-insert", found_in="emacs")
        else:
            self._run(typed, "undefined-key", found_in="emacs")

    def _interrupt(self) -> None:
        self.state.run("send-break" if self.state.menu or self.state.paging else "undefined-key")
        self.state.listing = None
        self.outcome = Outcome(status=INTERRUPTED)
        self._effects.clear()

    def _escape(self) -> None:
        """Handle a lone Esc. As in emacs, it makes the next key one with Alt."""
        self._prefix = "escape"

    def _run(self, key: str, widget: str, found_in: str) -> None:
        state = self.state
        active = self._overlay_keymap or self.keymaps["emacs"]
        self._lookup = keys.Lookup(key=key, widget=widget, found_in=found_in, active=active.name)
        self.record(key, widget)
        if widget == "suspend":
            self._effects.append("suspend")
            return

        state.problem = ""
        state.run(widget, character(key.rpartition(" ")[2].removeprefix("alt+")) or "")
        if state.finished:
            self.outcome = Outcome(state.line.text + "\n", 0, (state.line.text,))
        self._laid_out()  # scrolling follows each step, whether or not it is ever drawn

    def paste(self, text: str, now: float) -> None:
        """Insert pasted text in one piece, so that none of its characters runs a widget."""
        self._frame = None
        self.state.run("self-insert", text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n"))

    def point(self, pointer: Pointer, now: float) -> None:
        state = self.state
        frame = self._laid_out()
        if pointer.phase == "move" and pointer.button == "left":
            self._drag(pointer.y - frame.list_at)
            return
        self._grip = None
        if pointer.phase != "press":
            return

        self._frame = None
        if pointer.button.startswith("wheel"):
            self._turn_wheel(1 if pointer.button == "wheel-down" else -1)
        elif pointer.button == "left" and self._panel and pointer.x > (self._divider() or state.width):
            self._panel.toggle_value()
        elif pointer.button == "left" and 0 <= pointer.y - frame.list_at < len(frame.view):
            self._click(pointer.x, pointer.y - frame.list_at, frame.view)

    def _turn_wheel(self, direction: int) -> None:
        """Move a menu's mark by a line, or scroll a listing. `direction` is 1 for down, and -1 for up."""
        state = self.state
        if state.menu and state.menu.match:
            if moved := mark.one_line(state.menu.level.grid, state.menu.level.mark, direction):
                state.menu.move_to(moved)
        elif state.paging and direction > 0:
            state.run("accept-line")
        else:
            state.scroll_listing(_WHEEL_LINES * direction)

    def _drag(self, y: int) -> None:
        """Scroll the list with its bar, if that is held. A menu's mark stays in view."""
        if not self._grip:
            return
        top = self._grip.top(y)
        if menu := self.state.menu:
            view = range(top, top + len(self._grip.slider.view))
            menu.move_to(mark.within(menu.level.grid, menu.level.mark, view))
            menu.level = menu.level._replace(top=top)
        else:
            self.state.listing_top = top
        self._frame = None

    def mark_match(self, group: str, word: str) -> None:
        """Move the mark to a match, if a menu is open and has it."""
        if not (menu := self.state.menu):
            return
        grid = menu.level.grid
        for block in grid.blocks:
            if block.group.name == group and word in block.group.words:
                menu.move_to(mark.on(grid, block.first + block.group.words.index(word)))
                self._frame = None

    def hint_at(self, x: int, y: int) -> str | None:
        empty = self._empty_state()
        if not empty:
            return None
        return empty.hint_at(x, y - self._laid_out().list_at, self.state.width)

    def _click(self, x: int, y: int, view: range) -> None:
        """Mark the match that was clicked, or accept it if it is marked already."""
        state = self.state
        grid = state.shown_grid
        if grid is None:
            return

        if x >= grid.width and (bar := scroll_bar(state, grid, view)):
            self._grip = bar.grab(y)
            self._drag(y)
            return

        numbers, _ = grid.row_at(view[y])
        column = x // grid.block_at(view[y]).width
        if column >= len(numbers):
            return
        if state.menu and state.menu.level.mark.number == numbers[column] and not state.menu.search:
            self._run("enter", "accept-line", "menuselect")
            return

        # A click on a listing turns it into a menu.
        if not state.menu:
            typed = state.cycle.level.typed if state.cycle else state.line.kept()
            state.menu = state.new_menu(typed, grid)
            state.listing = state.paging = state.cycle = None
        state.menu.move_to(mark.on(grid, numbers[column]))

    # What is shown

    def rows(self) -> list[Row]:
        return self._laid_out().rows

    def cursor(self) -> tuple[int, int] | None:
        return self._laid_out().cursor

    def status(self) -> Status:
        state = self.state
        notice = "; ".join(filter(None, [state.problem, *self.notices]))
        if not state.menu and state.listing:
            return Status(notice=notice, counts=(f"{state.listing.count:,} matches",))
        if not state.menu or state.menu.match is None:
            return Status(notice=notice)

        level = state.menu.level
        heading = level.grid.block_of(level.mark.number).headings[:1]
        return Status(notice=notice, counts=(*heading, f"{level.mark.number + 1:,}/{level.grid.count:,}"))

    def explain(self) -> list[Section]:
        from .explain import explain

        return explain(self.state, self._lookup)

    def facts(self) -> Facts:
        from .explain import facts

        return facts(self.state)

    def _laid_out(self) -> Frame:
        """Return the present frame, which is kept until the state changes."""
        if self._frame is None:
            frame = paged_frame(self.state) if self.state.paging else self._with_line()
            self._frame = frame._replace(rows=[crop_row(row, self.state.width) for row in frame.rows])
        return self._frame

    def _with_line(self) -> Frame:
        """Return the frame of the line, with the menu or the listing under it."""
        state = self.state
        theme = self.state.colours.theme
        rows, (x, y) = line_rows(state.line, state.width, theme)
        # A line that is taller than the screen loses its first rows, but never the cursor's.
        hidden = max(min(len(rows) - max(state.height - 1, 1), y), 0)
        rows = rows[hidden : hidden + state.height]
        if state.menu and state.menu.status:
            rows += wrap_row([(visible(state.menu.status), theme.get("status", PLAIN))], state.width)

        space = state.height - len(rows)
        view = range(0)
        below: list[Row] = []
        if empty := self._empty_state():
            below = empty.rows(state.width, theme.get("description", Attr(styles=DIM)))
        elif state.menu:
            view, below = menu_rows(state, state.menu, space)
        elif state.listing:
            view = state.listing_view(space)
            below = list_rows(state, state.listing, view)
        elif state.problem and self._display != "framed":
            below = [[(state.problem, PLAIN)]]
        below = self._with_panel(below, space)

        del state.above[: max(len(state.above) + len(below) - space, 0)]  # they have scrolled off
        top = len(state.above)
        return Frame(
            rows=(state.above + rows + below)[: state.height],
            cursor=(x, top + y - hidden),
            list_at=top + len(rows),
            view=view,
        )

    def _divider(self) -> int | None:
        """Return the cell between the menu and the side panel, or None if no panel is shown."""
        state = self.state
        cells = panel_width(state.width)
        if not (self._panel and cells and state.menu and state.menu.match):
            return None

        # Where the list keeps zsh's columns, on which the arrow keys depend, the panel gets only space that is free.
        divider = state.width - cells - 1
        grid = state.menu.level.grid
        is_narrow = all(block.columns * block.width <= divider for block in grid.blocks)
        is_short = grid.lines < state.height - state.line_height
        if grid.width <= divider or (is_narrow and is_short):
            return divider
        return None

    def _with_panel(self, rows: list[Row], space: int) -> list[Row]:
        state = self.state
        if not self._panel:
            return rows

        divider = self._divider()
        self._panel.follow(state.menu.match if state.menu and divider else None)
        if not divider or space < 1:
            return rows

        panel = self._panel.rows(state.colours, state.width - divider - 2, space, self._how_to_show_value())
        return beside(rows, panel, divider, space, state.colours.theme.get("bar", PLAIN))

    def _how_to_show_value(self) -> str:
        return "Click here to show it."

    def _empty_state(self) -> EmptyState | None:
        state = self.state
        is_empty = not state.menu.level.grid.count if state.menu else state.found_nothing
        if self._display != "framed" or not is_empty:
            return None
        if state.menu:
            return EmptyState.offering("No matches.", self.keymaps["emacs"], "undo", "go back")
        if not state.line.cursor:
            return EmptyState.offering("No matches.", self.keymap, "interrupt", "leave")
        return EmptyState.offering("No matches.", self.keymap, "backward-delete-char", "shorten the word")
