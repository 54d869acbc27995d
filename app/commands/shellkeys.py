"""What Ctrl-T and Ctrl-R do. Each prints the new text for the line, or nothing, and never a notice."""

from __future__ import annotations

import os

from ..core.files.decoding import read_bytes
from ..core.files.source import BytesSource
from ..core.output import emit
from ..systems.complist.matching.quoting import CLOSERS
from ..systems.complist.matching.words import word_at
from ..systems.pick.engine import Pick
from ..systems.pick.input.walker import Walker
from ..systems.pick.options import MAX_QUERY, Options, Size
from .host import Host, Look

HEIGHT = Size(12)


def _chosen(engine: Pick, shell: str) -> tuple[str, ...]:
    """bash has wiped its line for the time being. None of the shells could take a stopped key binding up again."""
    engine.unavailable |= {"suspend"}
    host = Host(Look("inline"), erases=True)
    host.terminal.spares_the_line = shell != "bash"
    return host.run(engine).choices


def insert_files(shell: str, before_cursor: str) -> int:
    """The folder that has been typed is searched, and stays as typed. The rest of the word is the first query."""
    word = word_at(before_cursor, len(before_cursor))
    stems = [stem for stem in word.stems(os.environ) if not stem.settled and os.path.isdir(stem.folder or ".")]
    stem = stems[-1] if stems else word.whole()
    options = Options(read0=True, most_tags=10_000, height=HEIGHT, query=stem.name[:MAX_QUERY].replace(" ", "\\ "))
    names = _chosen(Pick(options, Walker(stem.folder, with_folders=True), "inline"), shell)
    paths = ["./" + name if name.startswith("-") and not stem.folder else name for name in names]
    if words := [stem.spelled(path, shell) + CLOSERS[stem.inside] for path in paths]:
        emit(before_cursor[: word.start] + " ".join(words) + ("" if names[-1].endswith("/") else " "))
    return int(not words)


def insert_history(shell: str, line: str) -> int:
    """Standard input has the commands, the latest first: from bash as `fc -lnr` lists them, else each ended by NUL."""
    listed = read_bytes(0)
    commands = (b"\n" + listed.removesuffix(b"\n")).split(b"\n\t") if shell == "bash" else listed.split(b"\0")
    unique = dict.fromkeys(command[1:] if shell == "bash" else command for command in commands if command.strip())
    options = Options(read0=True, height=HEIGHT, query=line[:MAX_QUERY], prefers_short=False)
    chosen = _chosen(Pick(options, BytesSource(b"\0".join(unique), "history"), "inline"), shell)
    emit("".join(chosen))
    return int(not chosen)
