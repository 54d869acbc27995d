"""What a match stands for, in words. Nothing is run, and only the start of a regular file is read."""

from __future__ import annotations

import os
import pwd
import stat
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ....core.files.decoding import Decoder, unix_lines
from .matches import Match

MAX_BYTES = 8192
MAX_ENTRIES = 1000

_SPECIAL_FILES = {
    stat.S_IFIFO: "named pipe",
    stat.S_IFSOCK: "socket",
    stat.S_IFBLK: "block device",
    stat.S_IFCHR: "character device",
}


class Details(NamedTuple):
    """Any of these texts may hold control characters."""

    facts: Sequence[str]
    content: Sequence[str] = ()
    """A file's first lines, or a directory's entries."""
    value: str | None = None
    """A variable's value, which may be a secret."""


def details_of(match: Match, environ: Mapping[str, str]) -> Details:
    if match.path is not None:
        return _of_path(match.path)
    if match.group == "variables":
        return Details(["variable"], value=environ.get(match.word, ""))
    if match.group == "users":
        return _of_user(match.word)
    return _of_command(match.word, environ)


def _of_user(name: str) -> Details:
    try:
        return Details(["user", f"home: {pwd.getpwnam(name).pw_dir}"])
    except KeyError:
        return Details(["user"])


def _of_command(name: str, environ: Mapping[str, str]) -> Details:
    for directory in filter(None, environ.get("PATH", "").split(os.pathsep)):
        path = os.path.join(directory, name)
        if os.access(path, os.X_OK) and not os.path.isdir(path):
            links = [f"link to {os.path.realpath(path)}"] if os.path.islink(path) else []
            return Details(["command", path, *links])
    return Details(["command"])


def _of_path(path: str) -> Details:
    facts = []
    try:
        if os.path.islink(path):
            facts.append(f"link to {os.readlink(path)}")
        info = os.stat(path)

        if stat.S_ISDIR(info.st_mode):
            return _of_directory(path, facts)
        if not stat.S_ISREG(info.st_mode):
            return Details([*facts, _SPECIAL_FILES.get(stat.S_IFMT(info.st_mode), "special file")])

        kind = "executable file" if info.st_mode & 0o111 else "file"
        facts.append(f"{kind}, {_size(info.st_size)}")
        # The files of /proc claim to be empty, and reading some of them takes their content away.
        text = _first_text(path) if info.st_size else ""
    except OSError as error:
        return Details([*facts, error.strerror or "cannot be read"])

    if "\0" in text:
        return Details([*facts, "binary data"])
    return Details(facts, content=text.split("\n") if text else ())


def _of_directory(path: str, facts: list[str]) -> Details:
    with os.scandir(path) as entries:
        names = [entry.name + _slash(entry) for entry in islice(entries, MAX_ENTRIES + 1)]

    if len(names) > MAX_ENTRIES:
        count = f"over {MAX_ENTRIES:,} entries"
    elif len(names) == 1:
        count = "1 entry"
    else:
        count = f"{len(names):,} entries"
    names.sort(key=lambda name: (name.startswith("."), name))
    return Details([*facts, f"directory, {count}"], content=names)


def _slash(entry: os.DirEntry[str]) -> str:
    return "/" if entry.is_dir(follow_symlinks=False) else ""


def _first_text(path: str) -> str:
    # The flags keep this from blocking if a pipe has taken the file's place since it was examined.
    fd = os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
    try:
        data = os.read(fd, MAX_BYTES) if stat.S_ISREG(os.fstat(fd).st_mode) else b""
    finally:
        os.close(fd)
    return unix_lines(Decoder().decode(data, final=len(data) < MAX_BYTES))


def _size(count: int) -> str:
    if count < 1024:
        return "1 byte" if count == 1 else f"{count} bytes"

    amount = count / 1024
    for unit in ("KiB", "MiB", "GiB"):
        if amount < 1024:
            return f"{amount:.1f} {unit}"
        amount /= 1024
    return f"{amount:.1f} TiB"
