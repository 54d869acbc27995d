"""A menu program: its menu and message files, and what the C compiler needs besides."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from ....core.errors import MenuError
from ....core.files.decoding import UnknownEncoding, decode_text, read_bytes
from .messages import parse_messages
from .model import MenuFile
from .parser import parse, shell_named_in
from .source import SourceFile

C_SUFFIXES = (".c", ".o", ".a", ".so")


@cache
def _piped_bytes(path: str) -> bytes:
    """Return a pipe's bytes. They are kept, since a pipe can be read only once, and the workbench reads it again."""
    return read_bytes(0 if path == "-" else path)


def read_source(path: str, encoding: str | None = None, keeps_bytes: bool = False) -> SourceFile:
    """Read a file or a pipe. With `keeps_bytes`, those that are not UTF-8 are no error, and stay as they are."""
    is_pipe = (path == "-" or os.path.exists(path)) and not os.path.isfile(path)
    data = _piped_bytes(path) if is_pipe else read_bytes(path)
    try:
        return SourceFile(path, decode_text(data, path, encoding=encoding, strict=not keeps_bytes))
    except UnknownEncoding as error:
        raise MenuError(f"{error}, or name it with --encoding") from None


def read_sources(paths: Sequence[str], encoding: str | None, keeps_bytes: bool = False) -> list[SourceFile]:
    return [read_source(path, encoding, keeps_bytes) for path in paths]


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
    shell: Sequence[str] = ("sh",)
    """The command that runs shell blocks."""

    @classmethod
    def load(
        cls,
        files: Sequence[str],
        message_files: Sequence[str] = (),
        defines: Mapping[str, str] | None = None,
        encoding: str | None = None,
        is_shell: bool = False,
        keeps_bytes: bool = False,
    ) -> Project:
        menu_files = [file for file in files if not file.endswith(C_SUFFIXES)]
        if not menu_files:
            raise MenuError("no menu file is named")
        sources = read_sources(menu_files, encoding, keeps_bytes)
        menus = parse(sources, defines, is_shell)

        messages = None
        if message_files:
            messages = parse_messages(read_sources(message_files, encoding, keeps_bytes), defines)

        return cls(
            menus=menus,
            messages=messages,
            defines=defines or {},
            c_files=[file for file in files if file.endswith(C_SUFFIXES)],
            encoding=encoding,
            shell=shell_named_in(sources[0].text),
        )

    def first_menu(self) -> int:
        """Return the number of the menu that starts when no main() says otherwise; 0 if there is none."""
        if self.start is not None and self.start not in self.menus.menus:
            raise MenuError(f"--menu: {self.menus.shown_name} has no menu '{self.start}'")
        return self.menus.numbers.get(self.start or next(iter(self.menus.menus), ""), 0)
