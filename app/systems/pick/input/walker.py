"""The files under a directory, as a source of lines."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

_ENTRIES_AT_ONCE = 500


class Walker:
    """A source of paths, the nearest first and then by name. A directory's name ends in a slash."""

    finite = False
    fd: int | None = None

    def __init__(
        self,
        root: str = "",
        kinds: Sequence[str] = ("file",),
        skipped: Sequence[str] = (),
        separator: str = "\0",
        starts: Sequence[str] = (".",),
    ) -> None:
        """Prepare the walk. `kinds` has words of --walker: file, dir, follow and hidden.

        `starts` are the directories to walk. They are part of the paths, which are relative to `root`.
        """
        self.name = "files"
        self._root = root or "."
        self._kinds = kinds
        self._skipped = tuple(f"/{name.strip('/')}/" for name in skipped if name)
        self._separator = separator
        self._paths = chain.from_iterable(self._walk(_as_prefix(start)) for start in starts)

    def _walk(self, start: str) -> Iterator[str]:
        """Yield the paths. Each directory also yields "", so that many empty ones do not hold up a key."""
        if self._separator in start:
            return
        if start and "dir" in self._kinds:
            yield start + self._separator

        real_start = os.path.realpath(os.path.join(self._root, start))
        directories = deque[tuple[str, tuple[str, ...]]]([(start, (real_start,))])
        while directories:
            directory, trail = directories.popleft()
            yield ""
            for entry in self._entries(directory):
                is_directory = _is_directory(entry)
                path = directory + entry.name + ("/" if is_directory else "")
                if f"/{path}".endswith(self._skipped) or self._separator in path:
                    continue
                if is_directory and (target := self._target(entry, trail)):
                    directories.append((path, (*trail, target)))
                if ("dir" if is_directory else "file") in self._kinds:
                    yield path + self._separator

    def _entries(self, directory: str) -> list[os.DirEntry[str]]:
        with suppress(OSError), os.scandir(os.path.join(self._root, directory)) as entries:
            shown = (entry for entry in entries if "hidden" in self._kinds or not entry.name.startswith("."))
            return sorted(shown, key=lambda entry: entry.name)
        return []

    def _target(self, entry: os.DirEntry[str], trail: tuple[str, ...]) -> str | None:
        """Return the real path of a directory to enter, or None. `trail` has the real paths that led to it."""
        if not entry.is_symlink():
            return os.path.join(trail[-1], entry.name)
        target = os.path.realpath(entry.path)
        leads_back = any(os.path.commonpath([target, passed]) == target for passed in trail)
        if leads_back or "follow" not in self._kinds:
            return None
        return target

    def read(self, size: int) -> bytes | None:
        paths = list(islice(self._paths, _ENTRIES_AT_ONCE))
        if not paths:
            return b""

        # Empty bytes would mean the end, so a batch with no path in it gives None: "nothing yet".
        return os.fsencode("".join(paths)) or None


def _as_prefix(directory: str) -> str:
    """Return what the paths under a directory start with: `./src` gives `src/`, and `.` gives nothing."""
    prefix = directory.rstrip("/") + "/" if directory else ""
    while prefix.startswith("./"):
        prefix = prefix[2:].lstrip("/")
    return prefix


def _is_directory(entry: os.DirEntry[str]) -> bool:
    with suppress(OSError):  # a link may lead to itself
        return entry.is_dir()
    return False
