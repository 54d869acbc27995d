"""Finding and opening the files that commands name. A program's output can name any path, so this is careful."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Iterator, Sequence
from itertools import product

from .syntax import Ignored

MAX_FILE_BYTES = 4 << 20


def read_regular(
    name: str, extension: str, directories: Sequence[str], limit: int = MAX_FILE_BYTES
) -> tuple[str, bytes]:
    """Return the path and content of the first regular file of this name, with or without the extension."""
    reason = f"there is no file {name} or {name}{extension}"
    for directory, suffix in product(("", *directories), ("", extension)):
        path = os.path.join(directory, name + suffix)
        try:
            if (data := _read_if_regular(path, limit)) is not None:
                return path, data
            reason = f"{path} is not a regular file"
        except (FileNotFoundError, NotADirectoryError, ValueError):
            continue
        except OSError as error:
            reason = f"{path}: {error.strerror}"
    raise Ignored(reason)


def _read_if_regular(path: str, limit: int) -> bytes | None:
    # Looking first keeps a device from being opened at all; looking again closes the gap between the two.
    if not stat.S_ISREG(os.stat(path).st_mode):
        return None

    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY), "rb") as file:
        found = os.fstat(file.fileno())
        if not stat.S_ISREG(found.st_mode):
            return None
        if found.st_size > limit:
            raise Ignored(f"{path} is over the limit of {limit >> 20} MiB")
        return file.read(found.st_size) or b""


def command_lines(text: str, name: str | None) -> Iterator[tuple[int, str]]:
    """Yield the numbered commands from a file's [menu] line to its [done] line."""
    ends: tuple[str, ...] = ("[done]", "[done:]")
    if name is None:
        wanted = "[menu] or [menu:NAME]"
        start = re.compile(r"\[menu[]:]")
    else:
        wanted = f"[menu:{name}]"
        start = re.compile(re.escape(wanted))
        ends += (f"[done:{name}]",)

    started = False
    for number, line in enumerate(text.split("\n"), 1):
        started = started or bool(start.match(line))
        if started and line.startswith(ends):
            yield number, "[done]"
            return

        line = line.strip(" \t\f\v")
        if not started or not line or line.startswith("#"):
            continue
        if line.startswith('"'):  # quotes keep the spaces at a command's ends
            line = line[1:].removesuffix('"')
        yield number, line

    if not started:
        raise Ignored(f"no line starts with {wanted}")
