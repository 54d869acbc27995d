"""Scripts' requests for dialogs: the socket that they come through, and what their words mean."""

from __future__ import annotations

import os
import re
import socket
from collections.abc import Iterator
from contextlib import suppress
from getopt import GetoptError, getopt

from ...runtime.dialogs.ask import Ask
from ...runtime.dialogs.base import Dialog, Progress
from ...runtime.dialogs.confirm import Confirm
from ...runtime.dialogs.lists import Checklist, Choice, Choose
from .gauge import PERCENT, GaugeInput

USAGES = {
    "message": "message TEXT",
    "ask": "ask [-s] PROMPT [DEFAULT]",
    "confirm": "confirm [-y | -n] QUESTION",
    "choose": "choose [-l] [-d DEFAULT] TITLE [ITEM...]",
    "checklist": "checklist [-a] [-l] [-d TICKED]... TITLE [ITEM...]",
    "progress": "progress PERCENT [TEXT], or COMMAND | progress TEXT",
}
MAX_INPUT = 16 << 20
"""Bytes of a list's items."""
REPLY_SECONDS = 2.0
_OPTIONS = {"ask": "s", "confirm": "yn", "choose": "ld:", "checklist": "ald:"}


class Misuse(Exception):
    """A dialog was given words that it cannot use."""


def _split_options(name: str, words: list[str]) -> tuple[list[tuple[str, str]], list[str]]:
    """Return the options and the other words. A text may start with a dash, unless it is exactly an option."""
    letters = _OPTIONS.get(name, "")
    with suppress(GetoptError):
        if letters and len(words) > 1:
            return getopt(words, letters)
    return [], words


def _choices(words: list[str], lines: list[str], has_labels: bool) -> list[Choice]:
    if not has_labels:
        return [Choice(each, each) for each in words or lines]
    if len(words) % 2:
        raise Misuse("with -l, each item is a value and a label")
    pairs = zip(words[::2], words[1::2], strict=True) if words else (line.partition("\t")[::2] for line in lines)
    return [Choice(value, label or value) for value, label in pairs]


class Request:
    """One run of `client.py`."""

    def __init__(self, connection: socket.socket) -> None:
        connection.setblocking(False)
        self.connection = connection
        self.is_answered = False
        self._name = ""
        self._options: list[tuple[str, str]] = []
        self._words: list[str] = []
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
            return self._from_input() if self._name else self._from_words()
        except Misuse as error:
            self.reply(2, [*(f"{self._name}: {each}" for each in error.args), f"usage: {USAGES[self._name]}"])
            return None

    def _from_words(self) -> Dialog | None:
        """Return the dialog that a request's words ask for, once they are all there. Raises Misuse."""
        count, *fields = bytes(self._unread).split(b"\0")
        if not count.isdigit() or len(fields) <= int(count):
            if self._has_ended:
                self.reply(1, [])
            return None
        self._name, *words = map(os.fsdecode, fields[: int(count)])
        self._options, self._words = _split_options(self._name, words)
        self._unread.clear()
        given = dict(self._options)
        match self._name, self._words:
            case "message", _:
                return Dialog(" ".join(self._words))
            case "confirm", _:
                return Confirm(" ".join(self._words), default="-y" in given if given else None)
            case "ask", [prompt, *default] if len(default) <= 1:
                return Ask(prompt, "".join(default), is_secret="-s" in given)
            case "choose" | "checklist", [_, _, *_]:
                return self._list([])
            case "progress", [percent, *text] if found := re.fullmatch(PERCENT, percent):
                self.reply(0, [])
                return Progress(float(found[1]), " ".join(text))
            case ("choose" | "checklist", [_]) | ("progress", _):
                with suppress(OSError):
                    self.connection.send(b"<")
                return Progress(0, " ".join(self._words)) if self._name == "progress" else None
        raise Misuse

    def _from_input(self) -> Dialog | None:
        """Return the dialog that a request's standard input describes, once enough of it is there."""
        if self._name == "progress":
            return self._gauge()
        if len(self._unread) > MAX_INPUT:
            raise Misuse(f"the items are over the limit of {MAX_INPUT >> 20} MiB")
        if not self._has_ended:
            return None
        lines = re.split(r"\r?\n", os.fsdecode(bytes(self._unread)).removeprefix("\ufeff"))
        return self._list([line for line in lines if line])

    def _list(self, lines: list[str]) -> Dialog:
        given = dict(self._options)
        title, *words = self._words
        choices = _choices(words, lines, has_labels="-l" in given)
        values = [each.value for each in choices]
        if self._name == "choose":
            return Choose(title, choices, values.index(given["-d"]) if given.get("-d") in values else 0)
        ticked = {value for option, value in self._options if option == "-d"}
        return Checklist(title, choices, ["-a" in given or value in ticked for value in values])

    def _gauge(self) -> Progress | None:
        reading = self._gauge_input.feed(bytes(self._unread), is_last=self._has_ended)
        self._unread.clear()
        if self._has_ended:
            self.reply(0, [])
        if reading is None:
            return None
        return Progress(reading.percent, reading.text or " ".join(self._words))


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
