"""The lines that pass to and from the compiled actions. c/wire.c is the other end.

The child sends a name and fields: a number, `n` for NULL, or `s` and a string in hexadecimal. It is sent eight numbers,
the last two being the screen's size. Here it is told to run line 0 of menu 1, whose action calls `addstr("hi")`:

    ──▶ 8 1 0 0 0 0 24 80     the order ACTION
    ◀── add 1 s6869 0         a request: add this text to window 1
    ──▶ 0 0 0 0 0 0 24 80     its answer: OK
    ◀── done 0                the action's result
"""

from __future__ import annotations

import contextlib
import os
import subprocess
import tempfile
from collections import deque
from collections.abc import Mapping
from typing import Any

from ....core.child import Child
from ....core.errors import MenuError
from ....core.files.waiting import readable

REPLY_FIELDS = 8
MAX_HELD_OUTPUT = 1 << 20

Message = tuple[str, list[Any]]


def _field(text: bytes) -> int | str | None:
    if text[:1] == b"s":
        return bytes.fromhex(text[1:].decode()).decode(errors="surrogateescape")
    return None if text == b"n" else int(text)


class Wire:
    """The child process, and the two pipes to it. Unless it is `attached` to the terminal, its output is held."""

    def __init__(self, executable: str, arguments: list[str], environ: Mapping[str, str], attached: bool) -> None:
        self.fd, their_output = os.pipe()
        their_input, self._orders = os.pipe()
        self._held = tempfile.TemporaryFile("ab+", buffering=0)  # noqa: SIM115 - lives as long as the child

        theirs = (their_input, their_output, self._held.fileno())
        output = None if attached else self._held
        try:
            self.child = Child(
                arguments,
                executable=executable,
                env={**os.environ, **environ, "MENUAPP_WIRE": " ".join(map(str, theirs))},
                pass_fds=theirs,
                stdin=None if attached else subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        except OSError as error:
            raise MenuError(f"cannot run {executable}: {error.strerror}") from None
        finally:
            os.close(their_input)
            os.close(their_output)

        self._lines: deque[bytes] = deque()
        self._partial = b""
        self.hung_up = False

    def send(self, *numbers: int, size: tuple[int, int]) -> None:
        fields = [*numbers, *[0] * (REPLY_FIELDS - 2 - len(numbers)), *size]
        with contextlib.suppress(BrokenPipeError):  # its end is noticed when reading
            os.write(self._orders, " ".join(map(str, fields)).encode() + b"\n")

    def receive(self, seconds: float) -> Message | None:
        """Return the next message, if one comes in time. Raises ValueError for one that makes no sense."""
        if not self._lines and not self.hung_up and readable([self.fd], seconds):
            data = os.read(self.fd, 1 << 16)
            self.hung_up = not data
            *lines, self._partial = (self._partial + data).split(b"\n")
            self._lines += lines
        if not self._lines:
            return None
        name, *fields = self._lines.popleft().split(b" ")
        return name.decode(), [_field(field) for field in fields]

    def take_output(self) -> bytes:
        """Return the end of what it printed while the menus had the terminal."""
        self._held.seek(max(self._held.seek(0, os.SEEK_END) - MAX_HELD_OUTPUT, 0))
        output = self._held.read()
        self._held.truncate(0)
        return output

    def close(self) -> None:
        os.close(self.fd)
        os.close(self._orders)
        self._held.close()
