"""The texts that the workbench edits for mc, and how to preview them, run them and write their command line."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.engine import Engine
from ...core.files.places import name_to_type
from ...core.setup import Field, FieldError, Setup, as_operand
from ...core.shell.quoting import join
from . import keys
from .language.messages import parse_messages
from .language.parser import parse, says_shell, shell_named_in
from .language.project import C_SUFFIXES, Project, read_source, read_sources
from .language.source import SourceError, SourceFile
from .launch import engine_for

if TYPE_CHECKING:
    from ...core.authoring.language import Language


class MenucSetup(Setup):
    """A menu file and its messages, as texts.

    Of several files, the first is edited and the others are read as they are.
    """

    system = "mc"
    fields = (
        Field("source", "Menu file", 'menu main; option "Hello";', file_name="menus.mc"),
        Field("messages", "Messages", "message hello {Hello}", lines=3, file_name="menus.msg"),
    )
    keymaps = keys.KEYMAPS

    _base: Project | None = None
    _more_menus: Sequence[str] = ()
    _more_messages: Sequence[str] = ()
    _arguments: Sequence[str] = ()

    @classmethod
    def of(cls, project: Project, files: Sequence[str], messages: Sequence[str], arguments: Sequence[str]) -> Setup:
        menus = [file for file in files if not file.endswith(C_SUFFIXES)]
        first = {"source": menus[0]} | ({"messages": messages[0]} if messages else {})
        setup = cls({field: read_source(path, project.encoding).text for field, path in first.items()}, first)
        setup._base = project
        setup._more_menus = menus[1:]
        setup._more_messages = messages[1:]
        setup._arguments = arguments
        return setup

    def _sources(self, field: str, more: Sequence[str]) -> list[SourceFile]:
        encoding = self._base.encoding if self._base else None
        return [SourceFile(self.names[field], self.texts[field]), *read_sources(more, encoding)]

    @property
    def _needs_shell_option(self) -> bool:
        return bool(self._base and self._base.menus.is_shell) and not says_shell(self.texts["source"])

    def _project(self) -> Project:
        defines = self._base.defines if self._base else {}
        field = "source"
        try:
            menus = parse(self._sources(field, self._more_menus), defines, self._needs_shell_option)
            field = "messages"
            messages = None
            if self.texts[field]:
                messages = parse_messages(self._sources(field, self._more_messages), defines)
        except SourceError as error:
            first = min(error.diagnostics, key=lambda each: each.place.offset)
            place, message = first.place, first.message
            if place.file.name != self.names[field]:
                raise FieldError(f"{place}: {message}", field) from None
            message = f"line {place.line}, column {place.column}: {message}"
            raise FieldError(message, field, place.line, place.column) from None

        base = self._base or Project(menus, shell=shell_named_in(self.texts["source"]))
        return base._replace(menus=menus, messages=messages)

    def language(self, field: str) -> Language:
        from .editing.menus import MenuLanguage
        from .editing.messages import MessageLanguage

        if field == "messages":
            return MessageLanguage(self)
        return MenuLanguage(self, is_always_shell=bool(self._base and self._base.menus.is_shell))

    def preview(self) -> Engine:
        return engine_for(self._project(), preview=True)

    def meaning(self) -> dict[str, str]:
        from .meaning import meaning_of

        return meaning_of(self._project())

    def start(self, running: Engine | None = None) -> Engine:
        return engine_for(self._project(), arguments=self._arguments)

    def command(self, assume_saved: bool = False) -> str:
        menus = [self.names["source"], *map(name_to_type, self._more_menus)]
        words = ["menuapp", "mc", *map(as_operand, menus)]
        if self.texts["messages"]:
            for path in [self.names["messages"], *map(name_to_type, self._more_messages)]:
                words += ["--messages", as_operand(path)]

        if base := self._base:
            words += [*base.c_files, *(f"-D{name}={value}" for name, value in base.defines.items())]
            words += [*(f"-I{directory}" for directory in base.includes), *base.libraries]
            if base.start:
                words += ["--menu", base.start]
            if self._needs_shell_option:
                words.append("--shell")
            if list(base.shell) != ["sh"]:
                words += ["--with-shell", " ".join(base.shell)]
            if base.encoding:
                words += ["--encoding", base.encoding]

        if self._arguments:
            words += ["--", *self._arguments]
        return join(words)


SETUP = MenucSetup
