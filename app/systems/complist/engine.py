"""complist as one state machine: keys become widgets, and the state becomes rows."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from ...core.config import Config
from ...core.display.attributes import DIM, PLAIN, Attr
from ...core.display.cells import visible
from ...core.display.rows import Row, crop_row, fit_row, wrap_row
from ...core.display.scrollbar import Grip, Slider
from ...core.empty import EmptyState
from ...core.engine import INTERRUPTED, Display, Engine, Outcome, Pointer, PointerTracker, Status
from ...core.explanation import Facts, Section
from ...core.files.places import shown_name
from ...core.input.keymap import KeyMap, character
from . import keys
from .display import prompts
from .display.grid import Grid
from .display.panel import Panel, beside, panel_width
from .display.view import line_rows
from .matching.sources import MatchSource, Shell
from .selection import mark
from .selection.menu import Menu
from .settings import Settings
from .state import State

_WHEEL_LINES = 3


class Frame(NamedTuple):
    """What is drawn, and where the list stands in it."""

    rows: list[Row]
    cursor: tuple[int, int] | None = None
    list_at: int = 0
    """The row of the list's first visible line."""
    view: range = range(0)
    """The list's lines that are visible."""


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
        self._frame: Frame | None = None
        self._grip: Grip | None = None
        self._lookup: tuple[str, str, str, str] | None = None
        self.rebind(Config())

    def rebind(self, config: Config) -> None:
        super().rebind(config)
        for key, widget in self.state.settings.bindings:
            self.keymaps["menuselect"] = self.keymaps["menuselect"].bound(key, widget)

    @property
    def _overlay_keymap(self) -> KeyMap | None:
        """The key map of the menu or of the paged listing, if one is open. Other keys fall through to emacs."""
        state = self.state
        return self.keymaps["menuselect" if state.menu else "listscroll"] if state.menu or state.paging else None

    @property
    def _searched_keymaps(self) -> list[KeyMap]:
        """The key maps in which a key is looked up, in order."""
        return [keymap for keymap in (self._overlay_keymap, self.keymaps["emacs"]) if keymap]

    @property
    def keymap(self) -> KeyMap:
        editing = self.keymaps["emacs"]
        if self._overlay_keymap:
            return keys.over(self._overlay_keymap, editing)
        return editing if self.state.listing_scrolls else editing.without(keys.SCROLLS)

    def restyle(self, roles: Mapping[str, Attr]) -> None:
        self.state.colours.restyle(roles)
        self._frame = None

    def resize(self, width: int, height: int) -> None:
        state = self.state
        self._frame = None
        height = min(height, state.settings.height or height)
        state.resize(width, max(width - 1, 1) if self._display == "framed" else width, height)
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
        else:
            self._run(typed, "self-insert" if (character(typed) or "\0").isprintable() else "undefined-key", "emacs")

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
        self._lookup = (key, found_in, widget, self._overlay_keymap.name if self._overlay_keymap else "emacs")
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
            down = pointer.button == "wheel-down"
            if state.menu and state.menu.match:
                level = state.menu.level
                direction = 1 if down else -1
                line = level.grid.line_with_matches(level.grid.place(level.mark.number)[0] + direction, direction)
                if line is not None:
                    state.menu.move_to(level.mark._replace(number=level.grid.nearest(line, level.mark.wanted)))
            elif state.paging and down:
                state.run("accept-line")
            else:
                state.scroll_listing(_WHEEL_LINES if down else -_WHEEL_LINES)
        elif pointer.button == "left" and self._panel and pointer.x > (self._divider() or state.width):
            self._panel.toggle_value()
        elif pointer.button == "left" and 0 <= pointer.y - frame.list_at < len(frame.view):
            self._click(pointer.x, pointer.y - frame.list_at, frame.view)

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
        return empty.hint_at(x, y - self._laid_out().list_at, self.state.width) if empty else None

    def _click(self, x: int, y: int, view: range) -> None:
        """Mark the match that was clicked, or accept it if it is marked already."""
        state = self.state
        grid = state.menu.level.grid if state.menu else state.listing
        if grid is None:
            return
        if x >= grid.width and (bar := self._bar(grid, view)):
            self._grip = bar.grab(y)
            self._drag(y)
            return
        numbers = grid.row_at(view[y])[0]
        column = x // grid.block_at(view[y]).width
        if column >= len(numbers):
            return
        if state.menu and state.menu.level.mark.number == numbers[column] and not state.menu.search:
            self._run("enter", "accept-line", "menuselect")
            return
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
        if not state.menu:
            return Status(notice=notice, counts=(f"{state.listing.count:,} matches",) if state.listing else ())
        level = state.menu.level
        match = state.menu.match
        if match is None:
            return Status(notice=notice)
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
            frame = self._paged() if self.state.paging else self._with_line()
            self._frame = frame._replace(rows=[crop_row(row, self.state.width) for row in frame.rows])
        return self._frame

    def _paged(self) -> Frame:
        """Return the frame of a listing that is being paged."""
        state = self.state
        assert state.listing
        assert state.paging
        assert state.settings.list_prompt is not None
        grid = state.listing
        rows = state.paged_rows()
        view = range(state.paging - len(rows), state.paging)
        last = grid.line_with_matches(state.paging - 1, -1)
        where = f"{100 * (view.start + 1) // grid.lines}%" if view.start else "Top"
        drawn = grid.starting_at(last)[-1] + 1 if last is not None else 0
        position = prompts.Position(state.paging, grid.lines, drawn, grid.count, where)
        return Frame([*rows, prompts.expand(state.settings.list_prompt, position)], view=view)

    def _with_line(self) -> Frame:
        """Return the frame of the line, with the menu or the listing under it."""
        state = self.state
        theme = self.state.colours.theme
        rows, (x, y) = line_rows(state.line, state.width, theme)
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
            view, below = self._menu_rows(state.menu, space)
        elif state.listing:
            view = state.listing_view(space)
            below = self._list_rows(state.listing, view)
        elif state.problem and self._display != "framed":
            below = [[(state.problem, PLAIN)]]
        below = self._with_panel(below, space)

        del state.above[: max(len(state.above) + len(below) - space, 0)]  # they have scrolled off
        top = len(state.above)
        return Frame((state.above + rows + below)[: state.height], (x, top + y - hidden), top + len(rows), view)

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
        return divider if grid.width <= divider or (is_narrow and is_short) else None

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

    def _menu_rows(self, menu: Menu, space: int) -> tuple[range, list[Row]]:
        """Scroll the menu to its mark, and return the lines in view and their rows."""
        state = self.state
        settings = self.state.settings
        level = menu.level
        if level.grid.width != state.list_width:
            grid = state.grid(level.grid.groups)
            level = level._replace(grid=grid, mark=mark.on(grid, level.mark.number) if grid.count else level.mark)
        grid = level.grid
        if not grid.count or space < 1:
            menu.level = level
            return range(0), [[("no matches", PLAIN), (f": {state.problem}" if state.problem else "", PLAIN)]]
        prompted = settings.menu_prompt is not None and grid.lines >= space > 1
        line = grid.place(level.mark.number)[0]
        room = space - 1 if prompted else space
        top = mark.scrolled(grid, level.top, line, room, settings.scroll_step(state.height))
        menu.level = level._replace(top=top)
        view = range(top, min(top + room, grid.lines))
        rows = self._list_rows(grid, view, level.mark.number)
        if prompted:
            at_top = not top and line == grid.blocks[0].top
            where = "Bottom" if line == grid.lines - 1 else "Top" if at_top else f"{100 * (line + 1) // grid.lines}%"
            position = prompts.Position(line + 1, grid.lines, level.mark.number + 1, grid.count, where)
            rows.append(prompts.expand(settings.menu_prompt or "", position))
        return view, rows

    def _list_rows(self, grid: Grid, view: range, marked: int | None = None) -> list[Row]:
        """Return the lines in view, with a scroll bar if there are others."""
        rows = self.state.painter.rows(grid, view, marked)
        if bar := self._bar(grid, view):
            spans = bar.spans(self.state.colours.theme.get("bar", PLAIN))
            rows = [[*fit_row(row, grid.width), span] for row, span in zip(rows, spans, strict=True)]
        return rows

    def _bar(self, grid: Grid, view: range) -> Slider | None:
        if self._display != "framed" or len(view) in (0, grid.lines) or self.state.paging:
            return None
        return Slider(len(view), grid.lines, view)
