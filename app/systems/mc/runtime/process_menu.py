"""menuc's `process_menu`: the order in which a menu is drawn, reads keys and runs its code.

The methods that may have to wait are steps, as `steps.py` describes them.
"""

from __future__ import annotations

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ....core.display.cells import crop, visible
from ....core.engine import Effect, Pointer
from ....core.errors import MenuError
from ..language.model import MC, OPT
from . import painter
from .canvas import Canvas
from .controls import Bar, Hint
from .descriptor import Descriptor
from .dialogs.base import Dialog, room_inside
from .keypress import RESIZED, Pressed
from .pager import HELP_HEADING, HELP_KEYS, Pager
from .provider import STAY, Hook, MenuProvider
from .steps import Step, Wait
from .window import Cell, Window

LABEL_SECONDS = 0.2
"""How long labels may hold a menu up. After that it is drawn, and they are filled in as they come."""
LABEL_POLL_SECONDS = 0.05

_WHEEL_IN_MENU = {"wheel-up": "up", "wheel-down": "down"}
_WHEEL_IN_PAGER = {"wheel-up": "page-up", "wheel-down": "page-down"}


@dataclass
class Visit:
    """One call of process_menu."""

    number: int
    menu: Descriptor
    running: tuple[Hook, int] | None = None
    is_leaving: bool = False


class _OpenWindow(NamedTuple):
    window: Window
    covered: list[list[Cell]] | None
    """The cells under a sub menu, which are put back when it is erased."""
    asked_height: int
    """The menu's `h` before it was fitted to the screen."""
    screen: tuple[int, int]
    """The screen's height and width when the window was made."""


class Runtime:
    """Runs a program's menus on a canvas."""

    def __init__(self, program: MenuProvider, request: Callable[[Effect], None], strict: bool) -> None:
        """`request` is called with effects on the terminal, such as the bell."""
        self.program = program
        self.request = request

        self.canvas = Canvas()
        self.pager: Pager | None = None
        self.dialog: Dialog | None = None
        self.behind: Dialog | None = None
        """An action's output, which stays in view above the dialog."""

        self.visits: list[Visit] = []
        self.events: deque[str] = deque(maxlen=100)
        """A log of the menus that were entered and the code that ran, oldest first."""

        self.shows_cursor = True
        self.is_raw = False
        """Whether a program that reads keys gets Ctrl-C and Ctrl-Z too."""
        self.inputs: deque[str | Pressed | Pointer] = deque()
        """The input that has not been handled yet. A key that is only a name gets its action when its turn comes."""
        self.is_scripted = False
        self._said_lines = 0
        self.on_choice: Callable[[str, str], object] = lambda menu, item: None

        # The plain and inline displays are strict: they draw and do only what the original would.
        self._strict = strict
        self._open: dict[int, _OpenWindow] = {}

    @property
    def can_go_back(self) -> bool:
        """Whether Esc leaves the present menu: a sub menu, in the default display."""
        if self._strict or len(self.visits) < 2:
            return False
        return self.program.can_always_go_back or not self.visits[-1].menu.has(MC.NOEXITOPT)

    @property
    def room_for_dialogs(self) -> tuple[int, int]:
        return room_inside(self.canvas.height, self.canvas.width)

    def name_of(self, visit: Visit) -> str:
        return self.program.name_of(visit.number) or next(iter(visit.menu.title_lines), f"#{visit.number}")

    def whereabouts(self) -> str:
        """Return the place and name of the code that is running, to start a message with."""
        visit = next((visit for visit in reversed(self.visits) if visit.running), None)
        if not visit or not visit.running:
            return f"{self.program.file.shown_name}: the program"

        hook, line = visit.running
        if hook in ("action", "draw"):
            part = "action" if hook == "action" else "label"
            label = visit.menu.label(line)
            item = f'"{label}"' if label else line + 1
            what = f"{part} of item {item}"
        else:
            what = f"{hook} action"
        return f"{self.program.place_of(visit.number, hook, line)}: the {what} in menu '{self.name_of(visit)}'"

    def _call(self, visit: Visit, hook: Hook, line: int = 0) -> Step[int]:
        if hook == "action":
            self.events.append(f'action "{visit.menu.label(line) or line + 1}"')
        elif hook != "draw":
            self.events.append(f"{hook} {self.name_of(visit)}")

        visit.running = (hook, line)
        result = yield from self.program.call(hook, visit.number, line)
        visit.running = None
        return result

    def _reread(self, visit: Visit) -> Step[bool]:
        """Read the menu again, since code may have changed anything. Return False if it has been freed."""
        menu = yield from self.program.describe(visit.number)
        visit.menu = menu or visit.menu
        return menu is not None

    def process_menu(self, number: int) -> Step[None]:
        """Show a menu, and run its lines until it is left."""
        if (menu := (yield from self.program.describe(number))) is None:
            return

        menu.start()
        yield from self.program.store(number, menu)
        visit = Visit(number, menu)
        self.visits.append(visit)
        self.events.append(f"enter {self.name_of(visit)}")

        while (yield from self._choose(visit)) and (yield from self._run_line(visit)):
            pass

        yield from self._reread(visit)
        # Any other menu was erased when its line was chosen.
        if visit.menu.has(MC.NOCLEAR):
            self.erase(visit)
        yield from self.program.free_expanded(visit.number)
        if visit.menu.has_exit:
            yield from self._call(visit, "exit")
        yield from self._close(visit)
        self.events.append(f"leave {self.name_of(visit)}")
        self.visits.pop()

    def _choose(self, visit: Visit) -> Step[bool]:
        """Show the menu and take keys until Enter. Return False if the menu is gone."""
        yield from self.program.set_screen(visit.number, True)
        yield from self._reread(visit)
        if visit.menu.has_expand and visit.number not in self._open:
            yield from self._call(visit, "expand")
        if visit.menu.has_display:
            yield from self._call(visit, "display")

        # Only the first drawing waits for slow labels. A script waits for all of them, so that its screens never vary.
        label_seconds = math.inf if self.is_scripted else LABEL_SECONDS
        while True:
            has_labels = yield from self.program.fill_labels(visit.number, label_seconds)
            label_seconds = 0
            if not (yield from self._reread(visit)):
                return False

            window = yield from self._draw(visit)
            event = yield Wait("mc", None if has_labels else LABEL_POLL_SECONDS)
            if event is None:
                continue

            if isinstance(event, Pressed) and event.action == "back" and self.can_go_back:
                visit.is_leaving = True
            chosen = visit.is_leaving or (yield from self._handle(visit, window, event))
            yield from self.program.store(visit.number, visit.menu)
            if chosen:
                if not visit.menu.has(MC.NOCLEAR):
                    self.erase(visit)
                return True

    def _run_line(self, visit: Visit) -> Step[bool]:
        """Run the line under the cursor. Return False if the menu is to be left."""
        line = visit.menu.cursor
        if line >= len(visit.menu.entries) or visit.is_leaving:
            return False
        entry = visit.menu.entries[line]
        if entry.flags & OPT.IGNORE:
            return True

        self.on_choice(self.name_of(visit), entry.text or "")
        if entry.flags & OPT.ENDWIN:
            yield from self.program.set_screen(visit.number, False)
        if entry.has_action:
            result = yield from self._call(visit, "action", line)
            if not (yield from self._reread(visit)) or result:
                return result == STAY
            if line < len(visit.menu.entries):
                entry = visit.menu.entries[line]

        if entry.target and entry.flags & OPT.SUB:
            yield self.process_menu(entry.target)
        elif entry.target and (following := (yield from self.program.describe(entry.target))):
            # A `next menu` takes this menu's place in the same visit, so this one's exit action does not run.
            self.erase(visit)
            yield from self._close(visit)
            yield from self.program.free_expanded(visit.number)
            visit.number = entry.target
            visit.menu = following
            self.events.append(f"next {self.name_of(visit)}")
            return True
        return not entry.flags & OPT.EXIT

    # The window

    def _window(self, visit: Visit) -> Step[Window]:
        """Return the menu's window. It is made once a visit, and again when the screen's size changes."""
        menu = visit.menu
        canvas = self.canvas
        screen = (canvas.height, canvas.width)
        before = self._open.get(visit.number)
        if before and before.screen == screen and menu.has_window:
            return before.window

        if before:
            self._remove(before.window)
            if before.screen != screen:
                menu.h = before.asked_height

        asked = menu.h
        row = 0
        if menu.y < 0:  # a negative y places the menu under the message text
            row = yield from self.program.message_row(visit.number)
        window = painter.place(menu, *screen, row, is_framed=not self._strict)
        if window.width > canvas.width and self._strict and not before:
            place = self.program.place_of(visit.number, "draw", len(menu.entries))
            raise MenuError(f"{place}: Screen too narrow ({canvas.width} columns) for menu '{self.name_of(visit)}'")

        covered = canvas.beneath(window) if menu.has(MC.SUBMENU) else None
        self._open[visit.number] = _OpenWindow(window, covered, asked_height=asked, screen=screen)
        yield from self.program.attach(visit.number, window)
        return window

    def _draw(self, visit: Visit) -> Step[Window]:
        yield from self.program.set_screen(visit.number, True)
        window = yield from self._window(visit)
        visit.menu.settle()
        yield from self.program.store(visit.number, visit.menu)
        for line in painter.draw(visit.menu, window, is_framed=not self._strict):
            yield from self._call(visit, "draw", line)
        self.canvas.stage(window)
        self.canvas.update()
        return window

    def menu_controls(self) -> tuple[Bar | None, list[Hint]]:
        """Return the scroll bar and the key hints of the menu that waits for a key."""
        visit = self.visits[-1]
        opened = self._open.get(visit.number)
        if not opened:
            return None, []
        return painter.scroll_bar(visit.menu, opened.window), painter.hints(visit.menu, opened.window)

    def erase(self, visit: Visit) -> None:
        opened = self._open.get(visit.number)
        if not opened:
            return

        window = opened.window
        if opened.screen != (self.canvas.height, self.canvas.width):
            self._remove(window)
            return

        rows = opened.covered or [[Cell()] * window.width] * window.height
        for row, cells in enumerate(rows, window.y):
            self.canvas.staged.put(row, window.x, cells)

    def _remove(self, window: Window) -> None:
        """Take away a window that is out of date, and fill the hole that it leaves in any `no clear` menu below."""
        self.canvas.remove(window)
        for outer in self.visits[:-1]:
            opened = self._open.get(outer.number)
            if opened and opened.window is not window and outer.menu.has(MC.NOCLEAR):
                opened.window.touch()
                self.canvas.stage(opened.window)

    def _close(self, visit: Visit) -> Step[None]:
        self._open.pop(visit.number, None)
        yield from self.program.attach(visit.number, None)

    # Keys

    def _handle(self, visit: Visit, window: Window, event: Pressed | Pointer) -> Step[bool]:
        """Handle a key or a click. Return True if the line under the cursor is to be run."""
        menu = visit.menu
        if isinstance(event, Pointer):
            hit = painter.line_at(menu, window, event.x, event.y) if event.button == "left" else None
            if isinstance(hit, int):
                return menu.go_to(hit)
            if action := hit or _WHEEL_IN_MENU.get(event.button):
                yield from self._act(menu, action, key="")
            return False

        if event.action == "choose":
            return True

        if event.key == "escape" and event.action in (None, "back") and self._strict:
            following = yield Wait("mc")  # the original takes Esc and then v as a page up
            is_v = isinstance(following, Pressed) and following.key == "v"
            done = following == RESIZED or (is_v and menu.page(-1))
        else:
            done = yield from self._act(menu, event.action, event.key)
        if not done:
            self.request("bell")
        return False

    def _act(self, menu: Descriptor, action: str | None, key: str) -> Step[bool]:
        """Run an action of the key map. Return False if it could not be done."""
        match action:
            case "down" | "up":
                return menu.step(1 if action == "down" else -1)
            case "page-down" | "page-up":
                return menu.page(1 if action == "page-down" else -1)
            case "exit-line":
                return menu.go_to(len(menu.entries))
            case "index":
                return (yield from self.program.show_index())
            case "help" if menu.help is not None:
                yield from self.page(Pager(HELP_HEADING, [(menu.help, "screen")], "mc-help", HELP_KEYS))
            case "repaint":
                self.request("repaint")
            case "interrupt":
                yield from self.program.notice_interrupt()
            case "resize":
                pass
            case "back":
                return False
            case _:
                return action is None and menu.shortcut(key)
        return True

    def page(self, pager: Pager) -> Step[None]:
        """Show a pager until it is closed."""
        pager.is_framed = not self._strict
        self.pager = pager

        while True:
            event = yield Wait(pager.keymap)
            action = _WHEEL_IN_PAGER.get(event.button, "close") if isinstance(event, Pointer) else event.action
            if action == "close":
                break
            if action in ("page-up", "page-down"):
                pager.turn(1 if action == "page-down" else -1, self.canvas.height, self.canvas.width)
            elif action == "interrupt":
                yield from self.program.notice_interrupt()
            elif action is None:
                self.request("bell")

        self.pager = None

    # For actions that are not C

    def say(self, text: str) -> None:
        """Show a text above the menus, in place of what was said before."""
        screen = self.canvas.standard
        lines = text.split("\n")
        for row in range(max(len(lines), self._said_lines)):
            if screen.move(row, 0):
                screen.clear_to_line_end()
                line = lines[row] if row < len(lines) else ""
                screen.add(" " + crop(visible(line.expandtabs()), screen.width - 2))

        self._said_lines = len(lines)
        self.canvas.stage(screen)

    def show(self, dialog: Dialog | None, behind: Dialog | None = None) -> None:
        self.dialog = dialog
        self.behind = behind
        if behind:
            behind.is_framed = not self._strict
        if dialog:
            dialog.is_framed = not self._strict
            self.canvas.update()

    def converse(self, dialog: Dialog, behind: Dialog | None = None) -> Step[bool]:
        """Show a dialog until it is answered. Return False if it was refused."""
        before = (self.dialog, self.behind)
        self.show(dialog, behind)

        answer = None
        wait = Wait(dialog.keymap, is_new_question=True)
        while answer is None:
            event = yield wait
            dialog.is_scripted = self.is_scripted
            if behind and event and dialog.leaves_to_output(event):
                behind.take(event)
            else:
                answer = dialog.take(event)
            wait = Wait(dialog.keymap, dialog.timeout)

        for event in reversed(dialog.unread):
            self.inputs.appendleft(event.key if isinstance(event, Pressed) else event)
        self.show(*before)
        return answer
