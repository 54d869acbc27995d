"""A menu file walked without running any of its code."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....terminal.lender import Console
from ..language.lint import menus_opened_by
from ..language.model import MC, OPT, Code
from ..runtime.descriptor import Descriptor, Entry
from ..runtime.pager import Pager
from ..runtime.process_menu import Runtime
from ..runtime.provider import GO_ON, LEAVE, STAY, Hook
from ..runtime.steps import Step
from ..runtime.window import Window
from .highlight import highlighted
from .preview_messages import MessageCall, draw_messages, message_calls, without_values
from .static import StaticProgram

_INDEX = -1
"""The number of the menu that lists all the others."""
_LONGEST_CODE = 36


class PreviewProgram(StaticProgram):
    """A program that runs no code. An item shows its action and dialogs, and opens any menu that this names."""

    previews = True
    _runtime: Runtime
    _shown: Sequence[MessageCall] = ()
    """The message text that is on the screen."""
    _message_row = 0

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime = runtime
        self._menus.clear()  # the workbench starts a preview again to show another menu
        self._shown = ()
        self._message_row = 0
        yield runtime.process_menu(self._start or _INDEX)
        return 0

    def show_index(self) -> Step[bool]:
        if all(visit.number != _INDEX for visit in self._runtime.visits):
            yield from self._open(_INDEX, messages=())
        return True

    def detour(self, number: int) -> Step[None]:
        self._runtime.erase(self._runtime.visits[-1])
        yield from self._open(number, messages=())

    def _open(self, number: int, messages: Sequence[MessageCall]) -> Step[None]:
        """Show a menu with this message text, and then put back the text from before."""
        before = self._shown
        self._show(messages)
        yield self._runtime.process_menu(number)
        self._show(before)

    def _show(self, messages: Sequence[MessageCall]) -> None:
        """Replace the message text. Other rows are left alone, since a `no clear` menu may stand there."""
        canvas = self._runtime.canvas
        screen = canvas.standard
        screen.erase()
        draw_messages(screen, messages)

        screen.touched.clear()
        if messages or self._shown:
            screen.touch(range(min(max(screen.row, self._message_row) + 1, screen.height)))
        canvas.stage(screen)
        self._shown = messages
        self._message_row = screen.row

    def _messages_in(self, code: Code | None) -> list[MessageCall]:
        if code is None or self.file.is_shell:
            return []
        return message_calls(code.text, self.resolve)

    def message_row(self, number: int) -> Step[int]:
        yield from ()
        return self._message_row

    def attach(self, number: int, window: Window | None) -> Step[None]:
        """Take a menu's message text away with its window: the code that would replace the text does not run."""
        yield from ()
        menu = self.file.by_number.get(number)
        if window is None and menu and self._messages_in(menu.display):
            self._show(())

    def describe(self, number: int) -> Step[Descriptor | None]:
        yield from ()
        if number == _INDEX and number not in self._menus:
            entries = [Entry(name, self.file.numbers[name], OPT.SUB) for name in self.file.menus]
            self._menus[number] = Descriptor("All menus", flags=MC.SCROLL | MC.SUBMENU, entries=entries)
        elif number not in self._menus and number in self.file.by_number:
            self._menus[number] = self._descriptor(self.file.by_number[number])
        return self._menus.get(number)

    def _drawn_by(self, code: Code) -> str:
        """Return the words of a single wprintw or echo, if it has any, or else the code itself."""
        if self.file.is_shell and (echoed := re.fullmatch(r'\s*echo\s+"(.*)"[\s;]*', code.text)):
            return re.sub(r"\$(?:\w+|\{.*?\}|\(.*\))", "…", echoed[1])

        printed = re.fullmatch(r'\s*wprintw\s*\([^,]*,\s*"([^"\\]*)"[^;]*;\s*', code.text)
        words = without_values(printed[1]) if printed else ""
        if re.search(r"\w", words):
            return words

        text = " ".join(code.text.split())
        if len(text) > _LONGEST_CODE:
            text = text[:_LONGEST_CODE] + "…"
        return f"{{ {text} }}"

    def _show_dialogs(self, code: Code) -> Step[bool]:
        """Show the dialogs of a shell block that can be known, and return whether all were accepted."""
        from .preview_dialogs import literal_dialogs

        for dialog in literal_dialogs(code.text):
            if not (yield from self._runtime.converse(dialog)):
                return False
        return True

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        menu = self.file.by_number[number]
        if hook == "display" and (messages := self._messages_in(menu.display)):
            self._show(messages)

        item = menu.items[line]
        if hook != "action" or not item.action:
            return GO_ON

        heading = f"{item.action.place}: not run in a preview. Enter goes on."
        code = highlighted(item.action.text, self.file.is_shell)
        yield from self._runtime.page(Pager(heading, code, "mc-code", {"Enter goes on": "enter"}))
        if self.file.is_shell and not (yield from self._show_dialogs(item.action)):
            return STAY

        named = menus_opened_by(item.action.text, self.file.is_shell)
        if opened := next((name for name in named if name in self.file.menus), None):
            leading_code = item.action._replace(text=item.action.text.partition(f"MENU_{opened}")[0])
            yield from self._open(self.file.numbers[opened], self._messages_in(leading_code) or self._shown)
        return LEAVE if item.flags & OPT.EXIT else GO_ON
