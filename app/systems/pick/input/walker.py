"""The files under a folder, as a source of lines that end in NUL."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

_ENTRIES_AT_ONCE = 500


class Walker:
    """Nearest first, and by name. Hidden names are left out, and links to folders are not followed."""

    finite = False
    fd: int | None = None

    def __init__(self, root: str = "", with_folders: bool = False) -> None:
        self.name = "files"
        self._root = root or "."
        self._with_folders = with_folders
        self._paths = self._walk()

    def _walk(self) -> Iterator[str]:
        """Gives an empty text for each folder, so that a long run of them does not hold up a key."""
        folders = deque([""])
        while folders:
            folder = folders.popleft()
            yield ""
            with suppress(OSError), os.scandir(os.path.join(self._root, folder)) as entries:
                for name, is_folder in sorted((each.name, each.is_dir(follow_symlinks=False)) for each in entries):
                    if name.startswith("."):
                        continue
                    if is_folder:
                        folders.append(f"{folder}{name}/")
                    if self._with_folders or not is_folder:
                        yield f"{folder}{name}/\0" if is_folder else f"{folder}{name}\0"

    def read(self, size: int) -> bytes | None:
        paths = list(islice(self._paths, _ENTRIES_AT_ONCE))
        return os.fsencode("".join(paths)) or (None if paths else b"")
