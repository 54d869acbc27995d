"""What Ctrl-T, Ctrl-R and Alt-C do. Each prints the new text for the line, or nothing, and never a notice."""

from __future__ import annotations

import os

from ..core.files.decoding import read_bytes
from ..core.files.source import BytesSource
from ..core.output import emit
from ..core.shell.lexer import word_at
from ..core.shell.quoting import CLOSERS
from ..systems.pick.engine import Pick
from ..systems.pick.input.walker import Walker
from ..systems.pick.options import MAX_QUERY, Options
from ..systems.pick.window import Size
from .host import Host, Look

HEIGHT = Size(12)
SKIPPED = (".git", "node_modules")


def _chosen(engine: Pick, shell: str) -> tuple[str, ...]:
    """Run a picker at the shell's line, and return its choices.

    Ctrl-Z is turned off, because no shell can resume a stopped key binding.
    """
    engine.unavailable |= {"suspend"}
    host = Host(Look("inline"), erases=True)
    host.terminal.spares_the_line = shell != "bash"  # bash erases its line while a binding runs
    return host.run(engine).choices


def insert_files(shell: str, before_cursor: str) -> int:
    """Pick files, and print the line with them in it.

    The directory that has been typed is searched, and stays as typed. The rest of the word is the first query.
    """
    word = word_at(before_cursor, len(before_cursor), shell)
    stems = [stem for stem in word.stems(os.environ) if not stem.settled and os.path.isdir(stem.directory or ".")]
    stem = stems[-1] if stems else word.whole()

    options = Options(read0=True, most_tags=10_000, height=HEIGHT, query=stem.name[:MAX_QUERY].replace(" ", "\\ "))
    kinds = ["file", "dir", "follow"]
    if stem.name.startswith("."):
        kinds.append("hidden")
    names = _chosen(Pick(options, Walker(stem.directory, kinds, SKIPPED), "inline"), shell)
    if not names:
        return 1

    words = []
    for name in names:
        if name.startswith("-") and not stem.directory:  # the command would take it for an option
            name = "./" + name
        words.append(stem.spelled(name, shell) + CLOSERS[stem.inside])

    line = before_cursor[: word.start] + " ".join(words)
    if not names[-1].endswith("/"):
        line += " "
    emit(line)
    return 0


def choose_directory(shell: str, line: str) -> int:
    """Print a directory under the working one, with a slash after it so that the shell strips nothing."""
    walker = Walker(kinds=["dir", "follow"], skipped=SKIPPED)
    chosen = _chosen(Pick(Options(read0=True, height=HEIGHT), walker, "inline"), shell)
    emit("".join(f"./{directory}" for directory in chosen))
    return 0 if chosen else 1


def _bash_history(listings: bytes) -> list[bytes]:
    """Return the commands in the output of `fc -lnr`, a NUL, and that of `fc -lr`.

    An entry starts with a tab and a flag, but so may a line within one. Only a true start has a number before it in
    the second listing.
    """
    plain, _, numbered = listings.partition(b"\0")
    lines = plain.removesuffix(b"\n").split(b"\n")
    if numbered:
        starts = [line != other for line, other in zip(lines, numbered.split(b"\n"), strict=False)]
    else:  # bindings that were loaded from an earlier release
        starts = [line.startswith((b"\t ", b"\t*")) for line in lines]

    entries: list[list[bytes]] = []
    for line, is_start in zip(lines, starts, strict=False):
        if is_start:
            entries.append([line[2:]])
        elif entries:
            entries[-1].append(line)
    return [b"\n".join(entry) for entry in entries]


def insert_history(shell: str, line: str) -> int:
    """Pick among the commands on standard input, which has the latest first. Except from bash, each ends in NUL."""
    listed = read_bytes(0)
    commands = _bash_history(listed) if shell == "bash" else listed.split(b"\0")
    unique = dict.fromkeys(command for command in commands if command.strip())
    options = Options(read0=True, height=HEIGHT, query=line[:MAX_QUERY], tiebreak=("index",))
    chosen = _chosen(Pick(options, BytesSource(b"\0".join(unique), "history"), "inline"), shell)
    emit("".join(chosen))
    return 0 if chosen else 1
