"""What keys and clicks do to the menus, and choosing an item."""

from __future__ import annotations

from collections.abc import Callable

from ...core.display.cells import visible
from ...core.engine import Pointer
from .language.action import Action
from .language.interpreter import Problem
from .language.model import Item, Key
from .language.syntax import Ignored
from .menus.navigator import Navigator, can_be_chosen
from .menus.question import Question
from .menus.view import MenuView
from .session import Session

_CURSOR_KEYS = {"u": "\x1b[A", "d": "\x1b[B", "r": "\x1b[C", "l": "\x1b[D"}
_FAR = 1 << 30


def described(action: Action) -> str:
    return f"to the {action.to}: {visible(action.text)}"


class Controls:
    def __init__(self, session: Session, on_choice: Callable[[str, str], object]) -> None:
        self._on_choice = on_choice
        self._session = session
        self.navigator = Navigator(session.ring)
        self.question: Question | None = None
        self.last_sent: Item | None = None
        self._agreed: set[Action] = set()
        self._refused_dump = False
        session.ask_to_dump = self._ask_to_dump

    def highlighted_item(self) -> Item | None:
        """An arrow that has no action of its own is a cursor key."""
        entry = self.navigator.highlighted()
        if not isinstance(entry, Item):
            return None
        return entry if entry.action else entry._replace(action=Action("program", _CURSOR_KEYS[entry.name]))

    def run(self, action: str, page: int) -> None:
        navigator = self.navigator
        steps = {"page-down": page, "page-up": -page, "first": -_FAR, "last": _FAR}
        if action in ("down", "up"):
            navigator.step(1 if action == "down" else -1)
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
        """Whether the bar or the menus took the event."""
        navigator, pressed = self.navigator, pointer.phase == "press" and pointer.button == "left"
        was_open = bool(navigator.path)
        if pointer.y == 0:
            stop = next((key for key, cells in view.stops.items() if pointer.x in cells), None)
            if pressed and (not stop or navigator.path[:1] == [stop] != navigator.path):
                navigator.path = []
            elif stop and (pressed or (was_open and pointer.phase == "move" and navigator.path[0] != stop)):
                navigator.go_to_stop(stop, highlight_first=False)
                if pressed and stop[0] == "arrow":
                    self._choose(stay=False)
        elif found := view.popup_at(pointer.x, pointer.y):
            level, popup = found
            row, bar = pointer.y - popup.y - 1, view.scroll_bar(popup)
            on_bar = pressed and bar and pointer.x == popup.x + popup.width - 1
            if pointer.button.startswith("wheel") or on_bar:
                del navigator.path[level + 1 :]
                up = row < len(popup.view) / 2 if on_bar else pointer.button == "wheel-up"
                navigator.step((len(popup.view) if on_bar else 1) * (-1 if up else 1), wraps=False)
            elif 0 <= row < len(popup.view) and (pressed or pointer.phase == "move"):
                key = popup.keys[popup.view[row]]
                navigator.path[level:] = [key if can_be_chosen(popup.menu.entries[key]) else None]
                if not navigator.descend(highlight_first=False) and pressed:
                    self._choose(stay=False)
        elif pressed:
            navigator.path = []
        return was_open or pointer.y == 0

    def _choose(self, stay: bool) -> None:
        navigator, item = self.navigator, self.highlighted_item()
        if not item or not item.action:
            return
        path, action = navigator.path, item.action
        is_cursor_key = navigator.highlighted() != item

        def send() -> None:
            if item.unconfirmed:
                self._confirm(path, item)
            self.last_sent = item
            self._on_choice("/".join(key[1] for key in path[:-1] if key), item.name)
            if is_cursor_key:
                self._session.typed()
                self._session.emulator.key(action.text)
            else:
                self._session.send(action, from_program=item.unconfirmed or action in self._agreed)

        navigator.path = path if stay else []
        if item.unconfirmed:
            what = "arrow" if len(path) == 1 else f"item '{visible(item.name[:40])}'"
            self.question = Question(f"A program's output set the {what}. It sends", described(action), "send it", send)
        else:
            send()

    def _confirm(self, path: list[Key | None], item: Item) -> None:
        """Trust the item that was shown, and not whatever has taken its place since."""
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
                self._session.report([Problem("", str(reason))])

        self.question = Question(
            "A program's output asks to save the menus in a new file:", visible(path), "save", dump
        )

    def answer(self, yes: bool) -> None:
        question, self.question = self.question, None
        if question and yes:
            question.agree()
