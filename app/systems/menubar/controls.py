"""What keys and clicks do to the menus, and choosing an item."""

from __future__ import annotations

from collections.abc import Callable

from ...core.display.cells import visible
from ...core.display.scrollbar import Grip, Slider
from ...core.engine import Pointer
from .language.action import Action
from .language.interpreter import Problem
from .language.model import EntryKey, Item
from .language.syntax import Ignored
from .menus.navigator import Navigator, can_be_chosen
from .menus.question import Question
from .menus.view import MenuView, Popup
from .session import Session

_CURSOR_KEYS = {"u": "\x1b[A", "d": "\x1b[B", "r": "\x1b[C", "l": "\x1b[D"}
_FAR = 1 << 30  # more entries than any menu has


def described(action: Action) -> str:
    return f"to the {action.to}: {visible(action.text)}"


class Controls:
    """Moves through the menus, and sends what is chosen. An item that a program's output set needs confirming first."""

    def __init__(self, session: Session, on_choice: Callable[[str, str], object]) -> None:
        self._on_choice = on_choice
        self._session = session
        self.navigator = Navigator(session.ring)
        self.question: Question | None = None
        self.last_sent: Item | None = None
        self._agreed: set[Action] = set()
        """Confirmed actions that print to the terminal. Menu commands within them still count as the program's."""
        self._refused_dump = False
        self._held_bar: tuple[int, Grip] | None = None
        """The level of the menu whose scroll bar is being dragged, and the grip on it."""
        session.ask_to_dump = self._ask_to_dump

    def highlighted_item(self) -> Item | None:
        """Return the highlighted item, if it is one. An arrow that has no action of its own acts as a cursor key."""
        entry = self.navigator.highlighted()
        if not isinstance(entry, Item):
            return None
        if entry.action:
            return entry
        return entry._replace(action=Action(to="program", text=_CURSOR_KEYS[entry.name]))

    def run(self, action: str, page: int) -> None:
        """Run an action of the menus' key map. `page` is the number of entries that a page key moves by."""
        navigator = self.navigator
        steps = {"page-down": page, "page-up": -page, "first": -_FAR, "last": _FAR}
        if action == "down":
            navigator.step(1)
        elif action == "up":
            navigator.step(-1)
        elif action in steps:
            navigator.step(steps[action], wraps=False)
        elif action == "right" and not navigator.descend():
            navigator.along_bar(1)
        elif action == "left" and not navigator.ascend():
            navigator.along_bar(-1)
        elif action == "choose" and not navigator.descend():
            self._choose(stay=len(navigator.path) == 1)
        elif action == "close" or (action == "back" and not navigator.ascend()):
            navigator.path = []

    def point(self, pointer: Pointer, view: MenuView) -> bool:
        """Handle the mouse, and return whether the bar or the menus took the event."""
        pressed = pointer.phase == "press" and pointer.button == "left"
        was_open = bool(self.navigator.path)
        if pointer.phase != "move" or pointer.button != "left":
            self._held_bar = None

        if self._held_bar:
            self._drag(pointer, view, *self._held_bar)
        elif pointer.y == 0:
            self._point_on_bar(pointer, view, pressed)
        elif found := view.popup_at(pointer.x, pointer.y):
            self._point_in_menu(pointer, view, *found, pressed)
        elif pressed:
            self.navigator.path = []
        return was_open or pointer.y == 0

    def _point_on_bar(self, pointer: Pointer, view: MenuView, pressed: bool) -> None:
        """Open or close a menu, or send an arrow. While a menu is open, moving along the bar opens the others."""
        navigator = self.navigator
        stop = next((key for key, cells in view.stops.items() if pointer.x in cells), None)
        is_its_menu_open = len(navigator.path) > 1 and navigator.path[0] == stop
        has_moved_to_another = bool(navigator.path) and pointer.phase == "move" and navigator.path[0] != stop

        if pressed and (not stop or is_its_menu_open):
            navigator.path = []
        elif stop and (pressed or has_moved_to_another):
            navigator.go_to_stop(stop, highlight_first=False)
            if pressed and stop.kind == "arrow":
                self._choose(stay=False)

    def _point_in_menu(self, pointer: Pointer, view: MenuView, level: int, popup: Popup, pressed: bool) -> None:
        """Scroll an open menu, or highlight or choose one of its entries."""
        navigator = self.navigator
        row = pointer.y - popup.y - 1
        page = len(popup.view)
        bar = None
        if pressed and pointer.x == popup.x + popup.width - 1:
            bar = view.scroll_bar(popup)

        if isinstance(bar, Slider):
            self._held_bar = (level, bar.grab(row))
            self._drag(pointer, view, *self._held_bar)
        elif bar:
            del navigator.path[level + 1 :]
            navigator.step(-page if row < page / 2 else page, wraps=False)
        elif pointer.button.startswith("wheel"):
            del navigator.path[level + 1 :]
            navigator.step(-1 if pointer.button == "wheel-up" else 1, wraps=False)
        elif 0 <= row < page and (pressed or pointer.phase == "move"):
            key = popup.keys[popup.view[row]]
            if can_be_chosen(popup.menu.entries[key]):
                navigator.path[level:] = [key]
            else:
                navigator.path[level:] = [None]
            if not navigator.descend(highlight_first=False) and pressed:
                self._choose(stay=False)

    def _drag(self, pointer: Pointer, view: MenuView, level: int, grip: Grip) -> None:
        """Scroll a menu with its bar. A highlight that would leave the view goes to the nearest entry in it."""
        if level > len(view.popups):  # a key or a command has closed it
            return

        navigator = self.navigator
        popup = view.popups[level - 1]
        top = grip.top(pointer.y - popup.y - 1)
        choices = [key for key in popup.keys[top : top + len(popup.view)] if can_be_chosen(popup.menu.entries[key])]

        key = navigator.path[level]
        if not choices:
            key = None
        elif key and key not in choices:
            key = choices[0] if popup.keys.index(key) < top else choices[-1]
        navigator.path[level:] = [key]
        navigator.tops[level] = top

    def _choose(self, stay: bool) -> None:
        """Send the highlighted item's action. With `stay`, it remains highlighted, as an arrow does."""
        navigator = self.navigator
        item = self.highlighted_item()
        if not item or not item.action:
            return

        path = navigator.path
        action = item.action
        is_cursor_key = navigator.highlighted() != item

        def send() -> None:
            if item.unconfirmed:
                self._confirm(path, item)
            self.last_sent = item
            self._on_choice("/".join(key.name for key in path[:-1] if key), item.name)
            if is_cursor_key:
                self._session.typed()
                self._session.emulator.key(action.text)
            else:
                self._session.send(action, from_program=item.unconfirmed or action in self._agreed)

        navigator.path = path if stay else []
        if item.unconfirmed:
            what = "arrow" if len(path) == 1 else f"item '{visible(item.name[:40])}'"
            self.question = Question(
                heading=f"A program's output set the {what}. It sends",
                detail=described(action),
                verb="send it",
                agree=send,
            )
        else:
            send()

    def _confirm(self, path: list[EntryKey | None], item: Item) -> None:
        """Trust the item that was shown, and not whatever has taken its place since."""
        # The menus were closed when the question was asked, so a navigator of its own finds the item again.
        finder = Navigator(self._session.ring)
        finder.path = path.copy()
        if finder.highlighted() == item:
            finder.replace_highlighted(item._replace(unconfirmed=False))
        if item.action and item.action.to == "terminal":
            self._agreed.add(item.action)

    def _ask_to_dump(self, path: str) -> None:
        if self.question or self._refused_dump:
            raise Ignored("a dump was asked for, and not agreed to")
        self._refused_dump = True  # until the answer is yes: a program must not be able to ask without end

        def dump() -> None:
            self._refused_dump = False
            try:
                self._session.dump(path)
            except Ignored as reason:
                self._session.report([Problem(where="", reason=str(reason))])

        self.question = Question(
            heading="A program's output asks to save the menus in a new file:",
            detail=visible(path),
            verb="save",
            agree=dump,
        )

    def answer(self, yes: bool) -> None:
        question = self.question
        self.question = None
        if question and yes:
            question.agree()
