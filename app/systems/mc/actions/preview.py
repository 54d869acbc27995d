"""A menu file walked without running any of its code."""

from __future__ import annotations

import re

from ....terminal.lender import Console
from ..language.lint import menus_opened_by
from ..language.model import MC, OPT, Code
from ..runtime.descriptor import Descriptor, Entry
from ..runtime.pager import Pager
from ..runtime.process_menu import GO_ON, LEAVE, Hook, Runtime, Step
from .highlight import highlighted
from .static import StaticProgram

_INDEX = -1
"""The number of the menu that lists all the others."""
_LONGEST_CODE = 36


class PreviewProgram(StaticProgram):
    """A program that runs no code. Choosing an item shows its action, and opens any menu that this names."""

    previews = True
    _runtime: Runtime

    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        self._runtime = runtime
        yield runtime.process_menu(self._start or _INDEX)
        return 0

    def show_index(self) -> Step[bool]:
        if all(visit.number != _INDEX for visit in self._runtime.visits):
            yield self._runtime.process_menu(_INDEX)
        return True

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
        words = re.sub(
            r"%[-+ #0-9.*]*[hlz]*(.)", lambda found: "%" if found[1] == "%" else "…", printed[1] if printed else ""
        )
        if re.search(r"\w", words):
            return words
        text = " ".join(code.text.split())
        if len(text) > _LONGEST_CODE:
            text = text[:_LONGEST_CODE] + "…"
        return f"{{ {text} }}"

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        item = self.file.by_number[number].items[line]
        if hook != "action" or not item.action:
            return GO_ON
        heading = f"{item.action.place}: not run in a preview. Enter goes on."
        yield from self._runtime.page(
            Pager(heading, highlighted(item.action.text, "sh" if self.file.is_shell else "c"), "mc-code")
        )
        named = menus_opened_by(item.action.text, self.file.is_shell)
        if opened := next((name for name in named if name in self.file.menus), None):
            yield self._runtime.process_menu(self.file.numbers[opened])
        return LEAVE if item.flags & OPT.EXIT else GO_ON
