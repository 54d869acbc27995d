"""What `process_menu` needs from a program: its menus, and a way to run their code.

Most methods are steps, since a program in another process has to be waited for. One that never waits has
`yield from ()`, which only makes it a generator.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Literal

from ..language.model import MenuFile
from ..language.source import Place
from .descriptor import Descriptor
from .steps import Step
from .window import Window

GO_ON, LEAVE, STAY = 0, 1, -1
"""An action's result: go on as the item says, leave the menu, or show it again whatever the item says."""

Hook = Literal["expand", "display", "action", "draw", "exit"]


class MenuProvider(ABC):
    """The menus' data and code. The defaults suit one that lives in this process."""

    file: MenuFile
    can_always_go_back = True
    """Whether Esc may leave a sub menu that has no exit line."""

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
        """Free the texts that the menu's expand action has made."""
        yield from ()

    def set_screen(self, number: int, on: bool) -> Step[None]:
        """Take the terminal for the menus, or leave it to the actions, as endwin() does."""
        yield from ()

    def message_row(self, number: int) -> Step[int]:
        """Return the row under the message text, for a menu that is placed below that."""
        yield from ()
        return 0

    def show_index(self) -> Step[bool]:
        """Open the list of all menus, and return whether the program has one."""
        yield from ()
        return False

    def notice_interrupt(self) -> Step[None]:
        """Let the program act on Ctrl-C, if the menus were waiting for a key."""
        yield from ()

    def name_of(self, number: int) -> str | None:
        """Return a menu's name, or None for a menu that was made at run time."""
        menu = self.file.by_number.get(number)
        return menu.name if menu else None

    def place_of(self, number: int, hook: Hook, line: int) -> Place | str:
        """Return where a block is written. Failing that, return the place of its item, its menu or its file."""
        menu = self.file.by_number.get(number)
        if not menu:
            return self.file.shown_name
        if hook not in ("action", "draw"):
            return (getattr(menu, hook) or menu).place
        if line >= len(menu.items):
            return menu.place

        item = menu.items[line]
        if hook == "draw":
            return item.label.place
        return (item.action or item).place
