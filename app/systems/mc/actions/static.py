"""A menu file's menus as far as they can be known without compiling it."""

from __future__ import annotations

import re
from abc import abstractmethod

from ..language.messages import unescape
from ..language.model import Code, MenuDefinition, Text
from ..language.project import Project
from ..runtime.descriptor import Descriptor, Entry
from .program import Program

STRING = r'"(?:[^"\\\n]|\\.)*"'
_DEFINE = r"(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+((?:\\\n|.)+)"

_TRAILING_COMMENT = r"\s*(?:/\*[^\"]*\*/|//[^\"]*)?\s*$"
_MAX_MACRO_DEPTH = 20
"""Macros may name each other in a circle."""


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

    def _descriptor(self, menu: MenuDefinition) -> Descriptor:
        entries = [
            Entry(
                text=self._text(item.label),
                target=self.file.numbers.get(item.target or "", 0),
                flags=item.flags,
                has_action=bool(item.action),
            )
            for item in menu.items
        ]

        settings = menu.settings
        return Descriptor(
            title=self._text(settings.title),
            help=self._text(menu.help),
            exit_text=self._text(settings.exit_text),
            x=settings.x,
            y=settings.y,
            h=settings.h,
            w=settings.w,
            flags=settings.flags,
            has_expand=bool(menu.expand),
            has_display=bool(menu.display),
            has_exit=bool(menu.exit),
            entries=entries,
        )

    def _text(self, text: Text | Code | None) -> str | None:
        if isinstance(text, Code):
            return self._drawn_by(text)
        return self.resolve(text.source) if text else None

    def resolve(self, source: str) -> str:
        """Return the text of a string, a message, or a macro that comes down to either.

        Anything else is shown by name.
        """
        value = source
        for _ in range(_MAX_MACRO_DEPTH):
            expanded = self._defines.get(value, value).replace("\\\n", "")
            value = re.sub(_TRAILING_COMMENT, "", expanded)
            if re.fullmatch(rf"(?s)(?:\s*{STRING})+", value):
                return "".join(unescape(part[1:-1]) for part in re.findall(STRING, value, re.DOTALL))
            if value in self._messages:
                return self._messages[value]
        return source
