"""--history: earlier queries, one to a line as fzf keeps them."""

from __future__ import annotations

import os

from ....core.errors import MenuError
from ....core.files.decoding import read_text
from ....core.files.writing import write_atomically


class History:
    """The queries of a file, and which of them Ctrl-P and Ctrl-N have reached."""

    def __init__(self, path: str, size: int) -> None:
        """Read the file. Raises MenuError if it can be neither read nor made."""
        self._path = path
        self._size = size
        try:
            os.close(os.open(path, os.O_RDONLY | os.O_CREAT, 0o600))
        except OSError as error:
            raise MenuError(f"--history: {path}: {error.strerror}") from None
        self._queries = [*self._read(), ""]
        self._at = len(self._queries) - 1

    def _read(self) -> list[str]:
        return [line for line in read_text(self._path).split("\n") if line]

    def recall(self, step: int, query: str) -> str:
        """Return an earlier or a later query. The current one is kept, so that the user can return to it."""
        self._queries[self._at] = query
        self._at = max(min(self._at + step, len(self._queries) - 1), 0)
        return self._queries[self._at]

    def add(self, query: str) -> None:
        """Keep a query, after those that other pickers have kept meanwhile. Raises MenuError."""
        if query and self._size:
            write_atomically(self._path, "".join(f"{each}\n" for each in [*self._read(), query][-self._size :]))
