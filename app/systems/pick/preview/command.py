"""Previews that are programs. A line is never part of a command's text: the shell gets it in a variable."""

from __future__ import annotations

import os
import re
import signal
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ....core.files.source import FileSource
from ..catalogue import Catalogue
from ..input.fields import Span, joined, spans_of
from ..input.shape import FieldShape

_TOKEN = re.compile(r"""\\?\{\+?[^{}'"$\\]*\}|\$\{|\$\(|\\.|.""", re.DOTALL)
_CLOSERS = {"'": "'", '"': '"', "`": "`", "(": ")", "$(": ")"}


class Process(FileSource):
    """In a session of its own, so that it can neither reach the terminal nor outlive its turn."""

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
        from threading import Thread

        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._output.close()
        Thread(target=self._process.wait, daemon=True).start()


class Placeholder(NamedTuple):
    what: str | list[Span]
    """Fields, or "" for the line, "q" for the query and "n" for the line's place."""
    is_each_tagged: bool
    quote: str
    """The quote that it stands in, if any."""


def parse_command(command: str, names: Sequence[str]) -> Iterator[str | Placeholder]:
    """Braces that hold no placeholder, as awk's do, are left alone."""
    opened = [""]
    for token in _TOKEN.findall(command):
        inside = opened[-1]
        if (inner := token.removeprefix("\\")).startswith("{") and len(inner) > 1:
            with suppress(ValueError):
                word = inner[1:-1].removeprefix("+")
                what = word if word in ("", "q", "n") else spans_of(word, names)
                quote = inside if inside in ("'", '"') else ""
                yield Placeholder(what, inner.startswith("{+"), quote) if inner == token else inner
                continue
        if token == _CLOSERS.get(inside) or (inside == "'" and token == "\\'"):
            opened.pop()
        elif token in _CLOSERS and inside != "'" and (inside != '"' or token in ("$(", "`")):
            opened.append(token)
        yield token


class Command:
    def __init__(self, command: str, catalogue: Catalogue) -> None:
        self._command = command
        self._catalogue = catalogue

    def _parts(self) -> list[str | Placeholder]:
        return list(parse_command(self._command, self._catalogue.shape.names))

    def subject(self, place: int, query: str, tagged: dict[int, None]) -> object:
        return place, "{q}" in self._command and query, "{+" in self._command and len(tagged)

    def _value(self, what: str | list[Span], place: int) -> str:
        shape = self._catalogue.shape
        line = shape.plain(self._catalogue.store[place])
        if isinstance(what, str):
            return str(place) if what else line
        assert isinstance(shape, FieldShape)
        fields = shape.split(line)
        return joined(fields.text, fields.parts(what)).strip()

    def start(self, place: int, query: str, tagged: dict[int, None], size: tuple[int, int]) -> Process:
        """Inside quotes the value is itself quoted, as in fzf: the text there is often for another shell."""
        from shlex import quote

        script, environ = "", dict[str, str]()
        for part in self._parts():
            if isinstance(part, str):
                script += part
                continue
            places = tagged if part.is_each_tagged and tagged else [place]
            values = [query] if part.what == "q" else [self._value(part.what, each) for each in places]
            words = []
            for value in [" ".join(map(quote, values))] if part.quote else values:
                environ[name := f"MENUAPP_{len(environ)}"] = value.replace("\0", "")
                words.append(f'{part.quote}"${name}"{part.quote}')
            script += " ".join(words)
        return Process(["sh", "-c", script], environ, size)


class NamedFile:
    """It is highlighted in a process too, since that may take long and must be stoppable."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def subject(self, place: int, query: str, tagged: dict[int, None]) -> object:
        return place

    def start(self, place: int, query: str, tagged: dict[int, None], size: tuple[int, int]) -> Process:
        catalogue = self._catalogue
        path = catalogue.shape.plain(catalogue.store[place]) if catalogue.options.index else catalogue.printed(place)
        return Process([sys.executable, "-P", "-m", f"{__package__}.file", path.replace("\0", "")], {}, size)
