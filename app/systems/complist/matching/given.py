"""Matches as a shell writes them for --once: a line each, with tabs between the fields; or every field ended by NUL."""

from __future__ import annotations

import os
from collections.abc import Sequence

from ....core.errors import MenuError
from ....core.shell.lexer import word_at
from ....core.shell.quoting import CLOSERS
from .matches import Candidate

FIELDS = ("word", "description", "suffix", "file")


def parse_fields(text: str) -> list[str]:
    names = text.split(",")
    if "word" not in names or not set(names) <= set(FIELDS):
        raise MenuError(f"--fields: '{text}' must name word, and may name {', '.join(FIELDS[1:])}")
    return names


def candidates(
    text: str, fields: Sequence[str], read0: bool, are_files: bool, quoted_for: str | None = None
) -> list[Candidate]:
    """Return the matches in a text. `quoted_for` names the shell whose quoting the words have, if any."""
    if read0:
        parts = text.split("\0")
        records = [parts[at : at + len(fields)] for at in range(0, len(parts), len(fields))]
    else:
        records = [line.split("\t", len(fields) - 1) for line in text.split("\n")]

    entries = (dict(zip(fields, record, strict=False)) for record in records)
    return list(dict.fromkeys(_candidate(entry, are_files, quoted_for) for entry in entries if entry.get("word")))


def in_order(given: Sequence[Candidate]) -> list[Candidate]:
    return sorted(given, key=lambda each: (each.word.casefold(), each.word))


def _candidate(entry: dict[str, str], are_files: bool, quoted_for: str | None) -> Candidate:
    """Return the match for an entry. A file is listed by its file name, and any other word whole."""
    word = entry["word"]
    shown = word
    path = word
    if quoted_for and not set(word).isdisjoint("\\'\"$~"):
        parsed = word_at(word, len(word), quoted_for)
        if parsed.start == 0:  # otherwise it is several words, and is left as it is
            shown = parsed.value
            path = parsed.path(os.environ)
    elif (word[0] == "~" or "$" in word) and not os.path.lexists(word):
        path = os.path.expanduser(os.path.expandvars(word))

    is_file = are_files or entry.get("file", "") not in ("", "0", "false")
    path = _existing(path) if is_file else ""
    if path:
        shown = shown.rstrip("/").rpartition("/")[2] or shown

    return Candidate(
        word,
        display=shown.rstrip(" "),
        description=entry.get("description", ""),
        suffix=entry.get("suffix"),
        path=path or None,
    )


def _existing(path: str) -> str:
    """Return a path if it exists, or else its part after `=` if that does, or else nothing."""
    return next((each for each in (path, path.partition("=")[2]) if os.path.lexists(each)), "")


def completed(line: str, chosen: Sequence[Candidate]) -> str:
    """Return the line with the chosen files in place of its last word.

    The result is empty unless the files are in the directory that the word names.
    """
    word = word_at(line, len(line))
    paths = [(each.path or "").rstrip("/") for each in chosen]
    names = list(map(os.path.basename, paths))

    for stem in word.stems(os.environ):
        if stem.name and not all(name.casefold().startswith(stem.name.casefold()) for name in names):
            continue
        here = [os.path.normpath(os.path.join(stem.directory, name)) for name in names]
        if all(paths) and here == list(map(os.path.normpath, paths)) and not stem.settled:
            if len(names) == 1 and os.path.isdir(paths[0]):
                return line[: word.start] + stem.spelled(names[0]) + "/"
            return line[: word.start] + " ".join(stem.spelled(name) + CLOSERS[stem.inside] for name in names)
    return ""
