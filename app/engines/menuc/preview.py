"""A menu file walked without running any of its code."""

from __future__ import annotations

import re

from ...core.engine import Console
from .descriptor import Descriptor, Entry
from .highlight import highlighted
from .lint import menus_named_in
from .messages import unescape
from .model import MC, OPT, Code, Menu, Text
from .pager import Pager
from .project import Project
from .runtime import Hook, Program, Runtime, Step

_INDEX = -1
_STRING = r'"((?:[^"\\\n]|\\.)*+)"'
_DEFINE = r"(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+((?:\\\n|.)+)"


class PreviewProgram(Program):
    """Choosing an item shows its action. If that opens a menu by name, so does the preview."""

    previews = True
    _runtime: Runtime

    def __init__(self, project: Project) -> None:
        self.file = project.menus
        self._start = project.first_menu()
        self._messages = {f"MSG_{name}": text for name, text in (project.messages or {}).items()}
        self._defines = dict(re.findall(_DEFINE, self.file.prologue.text if self.file.prologue else ""))
        self._defines |= project.defines
        self._menus: dict[int, Descriptor] = {}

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

    def _descriptor(self, menu: Menu) -> Descriptor:
        x, y, h, w, flags, title, exit_text = menu.settings
        entries = [
            Entry(self._text(item.label), self.file.numbers.get(item.target or "", 0), item.flags, bool(item.action))
            for item in menu.items
        ]
        hooks = bool(menu.expand), bool(menu.display), bool(menu.exit)
        texts = self._text(title), self._text(menu.help), self._text(exit_text)
        return Descriptor(*texts, x, y, h, w, flags, 0, 0, *hooks, entries=entries)

    def _text(self, text: Text | Code | None) -> str | None:
        if isinstance(text, Code):
            code = " ".join(text.text.split())
            return f"{{ {code[:36]}{'…' * (len(code) > 36)} }}"
        return text and self._resolve(text.source)

    def _resolve(self, source: str) -> str:
        """A string, a message, or a macro that comes down to either. Anything else is shown by name."""
        value = source
        for _ in range(20):
            value = re.sub(
                r"\s*(?:/\*[^\"]*\*/|//[^\"]*)?\s*$", "", self._defines.get(value, value).replace("\\\n", "")
            )
            if re.fullmatch(rf"(?s)(?:\s*{_STRING})+", value):
                return "".join(map(unescape, re.findall(_STRING, value, re.DOTALL)))
            if value in self._messages:
                return self._messages[value]
        return source

    def call(self, hook: Hook, number: int, line: int = 0) -> Step[int]:
        item = self.file.by_number[number].items[line]
        if hook != "action" or not item.action:
            return 0
        heading = f"{item.action.place}: not run in a preview. Enter goes on."
        yield from self._runtime.page(Pager(heading, highlighted(item.action.text), "mc-code"))
        calls = " ".join(re.findall(r"process_menu\s*\(\s*\w+", item.action.text))
        if opened := next((name for name in menus_named_in(calls) if name in self.file.menus), None):
            yield self._runtime.process_menu(self.file.numbers[opened])
        return int(bool(item.flags & OPT.EXIT))
