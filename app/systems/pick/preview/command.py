"""Previews that are programs."""

from __future__ import annotations

import sys
from functools import cached_property

from ..catalogue import Catalogue
from ..input.fields import Span, joined
from ..input.shape import FieldShape
from ..shell.process import Process
from ..shell.template import Placeholder, Template


class Command:
    def __init__(self, command: str, catalogue: Catalogue) -> None:
        self._command = command
        self._catalogue = catalogue

    @cached_property
    def _template(self) -> Template:
        return Template(self._command, self._catalogue.shape.names)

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
        def values_of(placeholder: Placeholder) -> list[str]:
            if placeholder.what == "q":
                return [query]
            places = tagged if placeholder.is_each_tagged and tagged else [place]
            return [self._value(placeholder.what, each) for each in places]

        script, environ = self._template.filled(values_of)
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
