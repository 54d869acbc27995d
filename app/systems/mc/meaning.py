"""Describes a menu file in phrases that do not depend on its layout, so that a lesson can compare two files."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .actions.preview import PreviewProgram
from .language.model import OPT, Code, Item, MenuDefinition, Settings, Text
from .language.parser import SWITCHES
from .language.project import Project
from .language.tidy import tidy_c, tidy_shell

_Parts = Iterator[tuple[str, str]]
_GEOMETRY = {"x": "column", "y": "row", "h": "height", "w": "width"}


def meaning_of(project: Project) -> dict[str, str]:
    return {part: value or "empty" for part, value in _Describer(project).parts()}


def _one_line(text: str) -> str:
    return " ".join(text.split())


class _Describer:
    """Names the parts of one project."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._file = project.menus
        self._resolve = PreviewProgram(project).resolve
        self._item_names: set[str] = set()

    def parts(self) -> _Parts:
        file = self._file
        if file.is_shell:
            yield "the language of the actions", "shell"
        if first := file.by_number.get(self._project.first_menu()):
            yield "the first menu", first.name
        if file.allowed:
            yield "the list of allowed features", ", ".join(sorted(file.allowed))
        if file.prologue:
            yield "the opening block", self._code(file.prologue)
        if file.error:
            yield "the error action", self._code(file.error)

        for menu in file.menus.values():
            yield from self._menu(menu)
        for name, text in (self._project.messages or {}).items():
            yield f"the text of message {name}", _one_line(text)

    def _menu(self, menu: MenuDefinition) -> _Parts:
        owner = f"menu {menu.name}"
        settings = menu.settings
        yield f"the items of {owner}", ", ".join(self._listed(item.label) for item in menu.items)

        for part, text in (("title", settings.title), ("exit text", settings.exit_text), ("help text", menu.help)):
            if text:
                yield f"the {part} of {owner}", self._text(text)
        for field, part in _GEOMETRY.items():
            if getattr(settings, field) != getattr(Settings(), field):
                yield f"the {part} of {owner}", str(getattr(settings, field))
        for switch, (flag, is_set_when_on) in SWITCHES.items():
            if settings.flags & flag:
                yield f"the {switch} setting of {owner}", "on" if is_set_when_on else "off"
        for hook, code in (("expand", menu.expand), ("display", menu.display), ("exit", menu.exit)):
            if code:
                yield f"the {hook} action of {owner}", self._code(code)

        for number, item in enumerate(menu.items, 1):
            yield from self._item(item, self._item_name(menu, item, number))

    def _item(self, item: Item, owner: str) -> _Parts:
        if item.action:
            yield f"the action of {owner}", self._code(item.action)
        if item.target:
            kind = "sub menu" if item.flags & OPT.SUB else "next menu"
            yield f"the {kind} of {owner}", item.target
        if item.flags & OPT.EXIT:
            yield f"the exit setting of {owner}", "on"
        if item.flags & OPT.ENDWIN:
            yield f"the endwin setting of {owner}", "on"

    def _item_name(self, menu: MenuDefinition, item: Item, number: int) -> str:
        """Return the shortest name that no earlier item has."""
        name = f"item number {number} in menu {menu.name}"
        if isinstance(item.label, Text) and (label := self._text(item.label)):
            by_label = (f"item {label}", f"item {label} in menu {menu.name}")
            name = next((each for each in by_label if each not in self._item_names), name)
        self._item_names.add(name)
        return name

    def _listed(self, label: Text | Code) -> str:
        """Return a label for a list. One that could pass for two items, or for a block, is quoted."""
        if isinstance(label, Code):
            return f"{{ {self._code(label)} }}"
        text = self._text(label)
        return f'"{text}"' if re.search(r"^$|^\{|,", text) else text

    def _text(self, text: Text) -> str:
        resolved = self._resolve(text.source)
        if text.kind == "symbol" and resolved == text.source:
            return f"{resolved} without quotes"  # a preview shows the name, but it stands for no text
        return _one_line(resolved)

    def _code(self, code: Code) -> str:
        return tidy_shell(code.text) if self._file.is_shell else tidy_c(code.text)
