"""The visitor's home directory, which the page keeps in the browser's storage.

A file's bytes are stored as a text, one character for each byte (Latin-1), under its path within the home directory.
"""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping
from pathlib import Path

CHECK_SECONDS = 0.2


def _version(path: Path) -> tuple[int, ...]:
    """Return some numbers that change when a file is written or replaced."""
    status = path.stat()
    return (status.st_ino, status.st_mtime_ns, status.st_size)


class Home:
    """Puts the stored files back, and reports each file that is written from then on."""

    def __init__(self, directory: Path, stored: Mapping[str, str], store: Callable[[str, str | None], object]) -> None:
        """`store` gets a path and its text, or None for a file that has gone."""
        self._directory = directory
        self._store = store
        self._known = self._versions()
        self.take(stored)

    def take(self, stored: Mapping[str, str | None]) -> list[Path]:
        """Write or remove files as the browser's storage has them, and return their paths. They are not reported."""
        for name, text in stored.items():
            path = self._directory / name
            if text is None:
                path.unlink(missing_ok=True)
                self._known.pop(path, None)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(text.encode("latin-1"))
                self._known[path] = _version(path)
        return [self._directory / name for name in stored]

    def _versions(self) -> dict[Path, tuple[int, ...]]:
        return {path: _version(path) for path in self._directory.rglob("*") if path.is_file()}

    def store_changes(self) -> None:
        """Store only what has changed, so that two tabs with different lessons do not undo each other's work."""
        versions = self._versions()
        for path in versions.keys() | self._known.keys():
            if versions.get(path) != self._known.get(path):
                text = path.read_bytes().decode("latin-1") if path in versions else None
                self._store(str(path.relative_to(self._directory)), text)
        self._known = versions

    async def keep_storing(self) -> None:
        while True:
            await asyncio.sleep(CHECK_SECONDS)
            self.store_changes()
