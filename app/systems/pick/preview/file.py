"""Run as a program by --preview-file: prints a file with its syntax in colour, or a directory's names."""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Iterator

from ....core.display.cells import visible
from ....core.files.decoding import Decoder, unix_lines

MAX_BYTES = 1 << 17


def _remark(text: str) -> str:
    return f"\x1b[2m{visible(text)}\x1b[m\n"


def _directory(path: str) -> Iterator[str]:
    with os.scandir(path) as entries:
        names = sorted((not entry.is_dir(), visible(entry.name)) for entry in entries)

    for is_file, name in names:
        if is_file:
            yield f"{name}\n"
        else:
            yield f"\x1b[1;34m{name}/\x1b[m\n"
    if not names:
        yield _remark("An empty directory")


def _file(path: str, size: int) -> Iterator[str]:
    with open(path, "rb") as file:
        data = file.read(MAX_BYTES)
    text = unix_lines(Decoder().decode(data, final=len(data) < MAX_BYTES))
    if not text:
        yield _remark("An empty file")
        return
    if "\0" in text:
        yield _remark(f"A binary file of {size:,} bytes")
        return

    from pygments import highlight
    from pygments.formatters import TerminalFormatter
    from pygments.lexers import get_lexer_for_filename
    from pygments.util import ClassNotFound

    text = "\n".join(visible(line.expandtabs()) for line in text.split("\n"))
    try:
        lexer = get_lexer_for_filename(path, stripnl=False)
        yield text if os.environ.get("NO_COLOR") else highlight(text, lexer, TerminalFormatter())
    except ClassNotFound:
        yield text
    if size > MAX_BYTES:
        yield "\n" + _remark(f"The first {MAX_BYTES >> 10} KiB of {size:,} bytes")


def describe(path: str) -> Iterator[str]:
    """Yield the preview's text. Pipes and devices are not opened: reading one could block, or take someone's data."""
    try:
        found = os.stat(path)
        if stat.S_ISDIR(found.st_mode):
            yield from _directory(path)
        elif stat.S_ISREG(found.st_mode):
            yield from _file(path, found.st_size)
        else:
            yield _remark("Neither a file nor a directory")
    except OSError as error:
        yield _remark(f"{path}: {error.strerror}")


if __name__ == "__main__":
    sys.stdout.buffer.writelines(text.encode() for text in describe(sys.argv[1]))
