"""A menu file's menus as far as they can be known without compiling it."""

from __future__ import annotations

import re
from abc import abstractmethod

from ..language.messages import unescape
from ..language.model import Code, Menu, Text
from ..language.project import Project
from ..runtime.descriptor import Descriptor, Entry
from ..runtime.process_menu import Program

STRING = r'"(?:[^"\\\n]|\\.)*"'
_DEFINE = r"(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+((?:\\\n|.)+)"


class StaticProgram(Program):
    """The base of the programs that are not compiled. It makes their descriptors from the parsed file."""

    def __init__(self, project: Project) -> None:
        self.file = project.menus
        self._start = project.first_menu()
        self._messages = {f"MSG_{name}": text for name, text in (project.messages or {}).items()}
        self._defines = dict(re.findall(_DEFINE, self.file.prologue.text if self.file.prologue else ""))
        self._defines |= project.defines
        self._menus: dict[int, Descriptor] = {}

    @abstractmethod
    def _drawn_by(self, code: Code) -> str:
        """Return the text of a line that draws itself."""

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
            return self._drawn_by(text)
        return self.resolve(text.source) if text else None

    def resolve(self, source: str) -> str:
        """Return the text of a string, a message, or a macro that comes down to either.

        Anything else is shown by name.
        """
        value = source
        for _ in range(20):
            value = re.sub(
                r"\s*(?:/\*[^\"]*\*/|//[^\"]*)?\s*$", "", self._defines.get(value, value).replace("\\\n", "")
            )
            if re.fullmatch(rf"(?s)(?:\s*{STRING})+", value):
                return "".join(unescape(part[1:-1]) for part in re.findall(STRING, value, re.DOTALL))
            if value in self._messages:
                return self._messages[value]
        return source
