"""What Ctrl-T and Ctrl-R do. Each prints the new text for the line, or nothing, and never a notice."""

from __future__ import annotations

import os

from ..core.files.source import BytesSource
from ..core.output import emit
from ..systems.complist.matching.quoting import quote, word_at
from ..systems.complist.matching.sources import expanded
from ..systems.pick.engine import Pick
from ..systems.pick.input.walker import Walker
from ..systems.pick.options import MAX_QUERY, Options, Size
from .host import Host, Look

HEIGHT = Size(12)


def _chosen(engine: Pick) -> tuple[str, ...]:
    return Host(Look("inline"), erases=True).run(engine).choices


def insert_files(shell: str, before_cursor: str) -> int:
    """The folder that has been typed is searched, and stays as typed. The rest of the word is the first query."""
    word = word_at(before_cursor, len(before_cursor))
    head, slash, stem = word.value.rpartition("/")
    root, typed = expanded(word, head + slash, os.environ), word.folder
    if not os.path.isdir(root):
        root, typed, stem = "", "", word.value
    options = Options(read0=True, most_tags=10_000, height=HEIGHT, query=stem[:MAX_QUERY].replace(" ", "\\ "))
    names = _chosen(Pick(options, Walker(root, with_folders=True), "inline"))
    words = [(typed or ("./" if name.startswith("-") else "")) + quote(name, shell) for name in names]
    if words:
        emit(before_cursor[: word.start] + " ".join(words) + ("" if names[-1].endswith("/") else " "))
    return int(not words)


def insert_history(shell: str, line: str) -> int:
    """Standard input has the commands, the latest first: from bash as `fc -lnr` lists them, else each ended by NUL."""
    with open(0, "rb", closefd=False) as file:
        listed = file.read()
    commands = (b"\n" + listed.removesuffix(b"\n")).split(b"\n\t") if shell == "bash" else listed.split(b"\0")
    unique = dict.fromkeys(command[1:] if shell == "bash" else command for command in commands if command.strip())
    options = Options(read0=True, height=HEIGHT, query=line[:MAX_QUERY], prefers_short=False)
    chosen = _chosen(Pick(options, BytesSource(b"\0".join(unique), "history"), "inline"))
    emit("".join(chosen))
    return int(not chosen)
