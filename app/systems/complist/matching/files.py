"""What kind of file a match is."""

from __future__ import annotations

import os
import stat
from typing import NamedTuple

_TYPE_AND_EXECUTE_BITS = 0o170111
_KINDS = {
    stat.S_IFDIR: ("di", "/"),
    stat.S_IFLNK: ("ln", "@"),
    stat.S_IFIFO: ("pi", "|"),
    stat.S_IFSOCK: ("so", "="),
    stat.S_IFBLK: ("bd", "#"),
    stat.S_IFCHR: ("cd", "%"),
}


class FileKind(NamedTuple):
    keys: tuple[str, ...]
    """The colour keys that describe it, the most particular first."""
    character: str = ""
    is_directory: bool = False
    """It is also true for a link to a directory."""
    target: FileKind | None = None
    """What a link points to."""


def _of_mode(mode: int) -> FileKind:
    if stat.S_ISREG(mode):
        runs = mode & 0o111
        bits = (("su", mode & stat.S_ISUID), ("sg", mode & stat.S_ISGID), ("ex", runs), ("fi", 1))
        return FileKind(tuple(key for key, holds in bits if holds), "*" if runs else "")

    key, character = _KINDS.get(stat.S_IFMT(mode), ("fi", ""))
    if key != "di":
        return FileKind((key,), character)

    sticky = mode & stat.S_ISVTX
    open_to_all = mode & stat.S_IWOTH
    bits = (("tw", bool(sticky and open_to_all)), ("ow", open_to_all), ("st", sticky), ("di", 1))
    return FileKind(tuple(key for key, holds in bits if holds), character, is_directory=True)


def kind_of(path: str) -> FileKind:
    try:
        kind = _of_mode(os.lstat(path).st_mode)
    except (OSError, ValueError):
        return FileKind(("mi", "fi"))
    if kind.keys != ("ln",):
        return kind

    try:
        target = _of_mode(os.stat(path).st_mode)
    except OSError:  # dangling, or a loop
        return kind._replace(keys=("or", "ln"))
    return kind._replace(is_directory=target.is_directory, target=target)


def any_has_character(directory: str, names: list[str]) -> bool:
    """Return whether any of these files has a type character.

    In a big directory this is the slowest step, so it makes no `FileKind`.
    """
    try:
        fd = os.open(directory or ".", os.O_RDONLY)
    except OSError:
        return False

    try:
        for name in names:
            try:
                mode = os.lstat(name, dir_fd=fd).st_mode
            except (OSError, ValueError):
                continue
            if mode & _TYPE_AND_EXECUTE_BITS != stat.S_IFREG:
                return True
    finally:
        os.close(fd)
    return False
