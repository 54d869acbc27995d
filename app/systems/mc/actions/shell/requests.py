"""Scripts' requests for dialogs, and the socket that they come through."""

from __future__ import annotations

import os
import re
import socket
from collections.abc import Iterator
from contextlib import suppress

from ...runtime.dialogs.base import Dialog, Progress
from .commands import Command, Misuse, usage
from .gauge import GaugeInput

MAX_INPUT = 16 << 20
"""The most bytes that a list's items may have."""
REPLY_SECONDS = 2.0


class Request:
    """One run of `client.py`."""

    def __init__(self, connection: socket.socket) -> None:
        connection.setblocking(False)
        self.connection = connection
        self.is_answered = False
        self._command = Command("", [])
        self._unread = bytearray()
        self._has_ended = False
        self._gauge_input = GaugeInput()

    def take_printed(self) -> str:
        """Return the text that was piped into a gauge and has no percentage."""
        return self._gauge_input.take_printed()

    def reply(self, status: int, lines: list[str]) -> None:
        """Send the answer. It never touches the disk, since it may be a secret."""
        self.is_answered = True
        with self.connection, suppress(OSError):
            self.connection.settimeout(REPLY_SECONDS)
            self.connection.sendall(bytes([status]) + os.fsencode("".join(line + "\n" for line in lines)))

    def dialog(self) -> Dialog | None:
        """Read what has come, and return the dialog to show, if there is one yet."""
        try:
            data = self.connection.recv(1 << 20)
        except BlockingIOError:
            return None
        except OSError:
            data = b""

        self._unread += data
        self._has_ended = not data
        try:
            return self._from_input() if self._command.name else self._from_words()
        except Misuse as error:
            name = self._command.name
            self.reply(2, [*(f"{name}: {each}" for each in error.args), usage(name)])
            return None

    def _from_words(self) -> Dialog | None:
        """Return the dialog that a request's words ask for, once they are all there. Raises Misuse."""
        count, *fields = bytes(self._unread).split(b"\0")
        if not count.isdigit() or len(fields) <= int(count):
            if self._has_ended:
                self.reply(1, [])
            return None
        name, *words = map(os.fsdecode, fields[: int(count)])
        self._command = Command(name, words)
        self._unread.clear()

        dialog = self._command.dialog()
        if isinstance(dialog, Progress):
            self.reply(0, [])
        if dialog:
            return dialog

        with suppress(OSError):
            self.connection.send(b"<")  # asks the client for its standard input
        if name == "progress":
            return Progress(0, " ".join(self._command.words))
        return None

    def _from_input(self) -> Dialog | None:
        """Return the dialog that a request's standard input describes, once enough of it is there."""
        if self._command.name == "progress":
            return self._gauge()
        if len(self._unread) > MAX_INPUT:
            raise Misuse(f"the items are over the limit of {MAX_INPUT >> 20} MiB")
        if not self._has_ended:
            return None
        lines = re.split(r"\r?\n", os.fsdecode(bytes(self._unread)).removeprefix("\ufeff"))
        return self._command.list_dialog([line for line in lines if line])

    def _gauge(self) -> Progress | None:
        reading = self._gauge_input.feed(bytes(self._unread), is_last=self._has_ended)
        self._unread.clear()
        if self._has_ended:
            self.reply(0, [])
        if reading is None:
            return None
        return Progress(reading.percent, reading.text or " ".join(self._command.words))


class Listener:
    """The socket that scripts connect to, and their open requests."""

    def __init__(self, path: str) -> None:
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.bind(path)
        self._socket.listen()
        self._socket.setblocking(False)
        self._requests: list[Request] = []

    @property
    def fds(self) -> tuple[int, ...]:
        return (self._socket.fileno(), *(each.connection.fileno() for each in self._requests if not each.is_answered))

    def poll(self) -> Iterator[tuple[Request, Dialog | None]]:
        """Give each open request, with the dialog that it wants shown now. All but a gauge must get a reply."""
        with suppress(BlockingIOError, ConnectionError):
            self._requests.append(Request(self._socket.accept()[0]))
        self._requests = [each for each in self._requests if not each.is_answered]
        for request in self._requests:
            yield request, request.dialog()

    def close(self) -> None:
        self._socket.close()
        for request in self._requests:
            request.connection.close()
