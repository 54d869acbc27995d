"""process_menu: the order of events, for any program that supplies menus and actions.

The steps are generators. One yields a `Wait` when it needs a key or its program, and yields another generator to call
it as a sub menu: the engine keeps those on a list, so menus can nest deeper than Python's own stack.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeVar

from ....core.display.cells import crop, visible
from ....core.engine import Effect, Pointer
from ....core.errors import MenuError
from ....terminal.lender import Console
from ..language.model import MC, OPT, MenuFile
from ..language.source import Place
from . import painter
from .canvas import Canvas
from .controls import Bar, Hint
from .descriptor import Descriptor
from .dialogs.base import Dialog, room_inside
from .keypress import RESIZED, Pressed
from .pager import HELP_HEADING, HELP_KEYS, Pager
from .window import Cell, Window

_Result = TypeVar("_Result")

QUICK_SECONDS = 0.3
"""An action that ends so soon is not shown as running, and keys typed meanwhile are the menu's."""

LABEL_SECONDS = 0.2
"""How long labels may hold a menu up. After that it is drawn, and they are filled in as they come."""
LABEL_POLL_SECONDS = 0.05

GO_ON, LEAVE, STAY = 0, 1, -1
"""An action's result: go on as the item says, leave the menu, or show it again whatever the item says."""

Hook = Literal["expand", "display", "action", "draw", "exit"]


class Wait(NamedTuple):
    """For input, under the key map of this name; or, without one, for the program."""

    keymap: str | None = None
    seconds: float | None = None
    is_new_question: bool = False
    """Whether the input answers something that is only now shown."""

    @property
    def is_for_program(self) -> bool:
        """Whether code is running. Under `mc-action`, it also takes keys."""
        return self.keymap in (None, "mc-action")


Step = Generator[Any, Any, _Result]


@dataclass
class Visit:
    """One call of process_menu."""

    number: int
    menu: Descriptor
    running: tuple[Hook, int] | None = None
    is_leaving: bool = False


class Program(ABC):
    """The menus' data and code. The defaults suit one that lives in this process."""

    file: MenuFile
    previews = False
    drops_early_keys = False
    """Whether to drop the keys that were typed during an action that was not quick. curses keeps them."""
    drops_keys_before_questions = False
    """Whether to drop them even after a quick one, if a dialog opens."""
    can_always_go_back = True
    """Whether Esc may leave a sub menu that has no exit line."""
    notices: Sequence[str] = ()

    @abstractmethod
    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        """Run to the end, and give the exit status."""

    @abstractmethod
    def describe(self, number: int) -> Step[Descriptor | None]:
        """Return a menu as it is now, or None if there is none of this number."""

    @abstractmethod
    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        """Run one of a menu's blocks, and return its result."""

    def fill_labels(self, number: int, seconds: float) -> Step[bool]:
        """Work out a menu's labels for at most so long, and return whether all are known."""
        yield from ()
        return True

    def settle(self) -> Step[None]:
        """Wait for any code that `fill_labels` has left running."""
        yield from ()

    def store(self, number: int, menu: Descriptor) -> Step[None]:
        """Keep the menu's cursor, top line and height."""
        yield from ()

    def attach(self, number: int, window: Window | None) -> Step[None]:
        """Tell the program of a menu's window, or that it has none any more."""
        yield from ()

    def free_expanded(self, number: int) -> Step[None]:
        yield from ()

    def set_screen(self, number: int, on: bool) -> Step[None]:
        """Take the terminal for the menus, or leave it to the actions, as endwin() does."""
        yield from ()

    def message_row(self, number: int) -> Step[int]:
        """Return the row under the message text, for a menu that is placed below that."""
        yield from ()
        return 0

    def show_index(self) -> Step[bool]:
        yield from ()
        return False

    def detour(self, number: int) -> Step[None]:
        """Open a menu from the one that is shown, without any item. Only a preview does."""
        yield from ()

    def interrupt(self) -> bool:
        """Pass Ctrl-C on. Return False if it simply ends the program."""
        return False

    def notice_interrupt(self) -> Step[None]:
        """Let the program act on `interrupt`, if the menus were waiting for a key."""
        yield from ()

    @property
    def fds(self) -> tuple[int, ...]:
        return ()

    def close(self) -> None:  # noqa: B027 - only a child process needs it
        pass

    def name_of(self, number: int) -> str | None:
        return self.file.by_number[number].name if number in self.file.by_number else None

    def place_of(self, number: int, hook: Hook, line: int) -> Place | str:
        if not (menu := self.file.by_number.get(number)):
            return self.file.shown_name
        if hook in ("action", "draw"):
            item = menu.items[line] if line < len(menu.items) else menu
            return (getattr(item, "action" if hook == "action" else "label", None) or item).place
        return (getattr(menu, hook) or menu).place


class _Open(NamedTuple):
    window: Window
    covered: list[list[Cell]] | None
    asked_height: int
    screen: tuple[int, int]


class Runtime:
    """Runs a program's menus on a canvas."""

    def __init__(self, program: Program, request: Callable[[Effect], None], strict: bool) -> None:
        self.program = program
        self.request = request
        self.canvas = Canvas()
        self.pager: Pager | None = None
        self.dialog: Dialog | None = None
        self.behind: Dialog | None = None
        """An action's output, which stays in view above the dialog."""
        self.visits: list[Visit] = []
        self.events: deque[str] = deque(maxlen=100)
        """What ran, in order."""
        self.shows_cursor = True
        self.is_raw = False
        """Whether a program that reads keys gets Ctrl-C and Ctrl-Z too."""
        self.inputs: deque[str | Pressed | Pointer] = deque()
        """What has not been served yet. A key that is only a name gets its action when its turn comes."""
        self.is_scripted = False
        self._said_lines = 0
        self.on_choice: Callable[[str, str], object] = lambda menu, item: None
        self._strict = strict
        self._open: dict[int, _Open] = {}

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
        what = f"{hook} action"
        if hook in ("action", "draw"):
            label = visit.menu.label(line)
            what = f"{'action' if hook == 'action' else 'label'} of item " + (f'"{label}"' if label else str(line + 1))
        return f"{self.program.place_of(visit.number, hook, line)}: the {what} in menu '{self.name_of(visit)}'"

    def _call(self, visit: Visit, hook: Hook, line: int = 0) -> Step[int]:
        if hook != "draw":
            what = f'"{visit.menu.label(line) or line + 1}"' if hook == "action" else self.name_of(visit)
            self.events.append(f"{hook} {what}")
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
        row = (yield from self.program.message_row(visit.number)) if menu.y < 0 else 0
        window = painter.place(menu, *screen, row, is_framed=not self._strict)
        if window.width > canvas.width and self._strict and not before:
            place = self.program.place_of(visit.number, "draw", len(menu.entries))
            raise MenuError(f"{place}: Screen too narrow ({canvas.width} columns) for menu '{self.name_of(visit)}'")
        self._open[visit.number] = _Open(
            window, canvas.beneath(window) if menu.has(MC.SUBMENU) else None, asked, screen
        )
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
            if action := hit or {"wheel-up": "up", "wheel-down": "down"}.get(event.button):
                yield from self._act(menu, action, "")
            return False
        if event.action == "choose":
            return True
        if event.key == "escape" and event.action in (None, "back") and self._strict:
            following: Pressed | Pointer = yield Wait("mc")  # the original takes Esc, v for a page up
            done = following == RESIZED or (following[0] == "v" and menu.page(-1))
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
        pager.is_framed = not self._strict
        self.pager = pager
        while True:
            event = yield Wait(pager.keymap)
            clicked = {"wheel-up": "page-up", "wheel-down": "page-down"}
            action = clicked.get(event.button, "close") if isinstance(event, Pointer) else event.action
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
                screen.add(" " + crop(visible("".join(lines[row : row + 1]).expandtabs()), screen.width - 2))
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
