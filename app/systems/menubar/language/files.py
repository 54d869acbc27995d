"""Finding and opening the files that commands name. A program's output can name any path, so this is careful."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Iterator, Sequence

from .syntax import Ignored

MAX_FILE_BYTES = 4 << 20


def read_regular(
    name: str, extension: str, directories: Sequence[str], limit: int = MAX_FILE_BYTES
) -> tuple[str, bytes]:
    """Return the path and content of the first regular file of this name, with or without the extension."""
    reason = f"there is no file {name} or {name}{extension}"
    for path in (
        os.path.join(directory, name + ending) for directory in ("", *directories) for ending in ("", extension)
    ):
        try:
            # Looking first keeps a device from being opened at all; looking again closes the gap between the two.
            if stat.S_ISREG(os.stat(path).st_mode):
                with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY), "rb") as file:
                    found = os.fstat(file.fileno())
                    if stat.S_ISREG(found.st_mode):
                        if found.st_size > limit:
                            raise Ignored(f"{path} is over the limit of {limit >> 20} MiB")
                        return path, file.read(found.st_size) or b""
            reason = f"{path} is not a regular file"
        except (FileNotFoundError, NotADirectoryError, ValueError):
            continue
        except OSError as error:
            reason = f"{path}: {error.strerror}"
    raise Ignored(reason)


def command_lines(text: str, name: str | None) -> Iterator[tuple[int, str]]:
    """Yield the numbered commands from a file's [menu] line to its [done] line."""
    start = re.compile(r"\[menu[]:]" if name is None else re.escape(f"[menu:{name}]"))
    ends = ("[done]", "[done:]", *([f"[done:{name}]"] if name is not None else []))
    started = False
    for number, line in enumerate(text.split("\n"), 1):
        started = started or bool(start.match(line))
        if started and line.startswith(ends):
            yield number, "[done]"
            return
        line = line.strip(" \t\f\v")
        if started and line and line[0] != "#":
            yield number, line[1:].removesuffix('"') if line[0] == '"' else line
    if not started:
        raise Ignored(f"no line starts with {'[menu] or [menu:NAME]' if name is None else f'[menu:{name}]'}")
