"""A command that runs beside the picker, and whose output is read."""

from __future__ import annotations

import os
import signal
from collections.abc import Mapping, Sequence
from contextlib import suppress

from ....core.files.source import FileSource


class Process(FileSource):
    """It has a session of its own, so that it cannot reach the terminal."""

    def __init__(self, command: Sequence[str], environ: Mapping[str, str], size: tuple[int, int]) -> None:
        import subprocess

        columns, lines = map(str, size)
        sizes = {"COLUMNS": columns, "LINES": lines, "FZF_PREVIEW_COLUMNS": columns, "FZF_PREVIEW_LINES": lines}
        self._process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env={**os.environ, **sizes, **environ},
            start_new_session=True,
        )
        assert self._process.stdout
        self._output = self._process.stdout
        super().__init__(self._output.fileno(), "the preview")

    def close(self) -> None:
        """Hang up on it, as a terminal would. It may take its time to tidy up."""
        from threading import Thread

        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGHUP)
        self._output.close()
        Thread(target=self._process.wait, daemon=True).start()
