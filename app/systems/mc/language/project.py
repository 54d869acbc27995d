"""A menu program: its menu and message files, and what the C compiler needs besides."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ....core.errors import MenuError
from ....core.files.decoding import UnknownEncoding, read_text
from .messages import parse_messages
from .model import MenuFile
from .parser import parse
from .source import SourceFile

C_SUFFIXES = (".c", ".o", ".a", ".so")


def read_sources(paths: Sequence[str], encoding: str | None) -> list[SourceFile]:
    try:
        return [SourceFile(path, read_text(path, encoding=encoding)) for path in paths]
    except UnknownEncoding as error:
        raise MenuError(f"{error}, or name it with --encoding") from None


class Project(NamedTuple):
    menus: MenuFile
    messages: Mapping[str, str] | None = None
    defines: Mapping[str, str] = {}
    c_files: Sequence[str] = ()
    includes: Sequence[str] = ()
    libraries: Sequence[str] = ()
    """-l and -L options, as written."""
    start: str | None = None
    encoding: str | None = None

    @classmethod
    def load(
        cls,
        files: Sequence[str],
        message_files: Sequence[str] = (),
        defines: Mapping[str, str] | None = None,
        encoding: str | None = None,
        is_shell: bool = False,
    ) -> Project:
        menu_files = [file for file in files if not file.endswith(C_SUFFIXES)]
        if not menu_files:
            raise MenuError("no menu file is named")
        return cls(
            parse(read_sources(menu_files, encoding), defines, is_shell),
            parse_messages(read_sources(message_files, encoding), defines) if message_files else None,
            defines or {},
            [file for file in files if file.endswith(C_SUFFIXES)],
            encoding=encoding,
        )

    def first_menu(self) -> int:
        """The number of the menu that starts when no main() says otherwise; 0 if there is none."""
        if self.start is not None and self.start not in self.menus.menus:
            raise MenuError(f"--menu: {self.menus.name} has no menu '{self.start}'")
        return self.menus.numbers.get(self.start or next(iter(self.menus.menus), ""), 0)
