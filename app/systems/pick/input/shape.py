"""What of a line is shown, what is searched, and what is printed."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from ....core.display.attributes import PLAIN, Attr
from ....core.errors import MenuError
from ..options import Options
from .reader import Reader
from .store import Store

if TYPE_CHECKING:
    from .fields import Fields, Piece

ALIGNED_SAMPLE = 100

_Value = TypeVar("_Value")
Part = tuple[int, str]
"""A stretch of the shown text that is searched by itself, and where it starts."""


def composed(text: str) -> str:
    """Return the text in Unicode's composed form (NFC), so that an accented letter is one character."""
    if text.isascii():
        return text
    from unicodedata import normalize

    return normalize("NFC", text)


class Shape:
    """The shape of whole lines, which need none of the modules that deal in fields."""

    names: list[str]
    is_table = False
    """Whether tabs stand between the shown cells, and nowhere else."""
    has_one_part = True

    def __init__(self, options: Options) -> None:
        self.options = options
        self.names = []
        self.is_plain = not options.ansi
        """Whether what is searched is the line itself."""

    def plain(self, line: str) -> str:
        """Return a line without its colour codes, under --ansi."""
        if not self.options.ansi or line.isprintable():
            return line
        from ....core.display.ansi import stripped

        return stripped(line)

    @cached_property
    def split(self) -> Callable[[str], Fields]:
        from .fields import splitter

        return splitter(self.options.delimiter)

    def shown(self, line: str, place: int) -> str:
        """Return the text that is drawn for a line."""
        return composed(self.plain(line))

    def attributes(self, line: str, place: int) -> list[Attr]:
        """Return an attribute for each shown character, or an empty list if the line has no colours."""
        if not self.options.ansi:
            return []
        from ....core.display.ansi import coloured

        return [attr for text, attr in coloured(line)[0] for _ in composed(text)]

    def parts(self, shown: str) -> list[Part]:
        """Return the stretches of a shown text that are searched."""
        return [(0, shown)]

    def searched(self, line: str, place: int) -> list[Part]:
        return self.parts(self.shown(line, place))

    def printed(self, line: str, place: int) -> str:
        """Return what choosing a line prints."""
        return str(place) if self.options.index else self.plain(line)


class FieldShape(Shape):
    """The shape of lines whose fields are selected, or shown as a table."""

    def __init__(self, options: Options, reader: Reader) -> None:
        """Read the options' field expressions. Columns' names come from the header, if the reader has it yet."""
        from . import fields
        from .records import Records

        super().__init__(options)
        self._joined = fields.joined
        records = reader.lines
        if isinstance(records, Records):
            self.split = lambda line: fields.Fields.of_cells(records.cells(line))
        elif options.table and not options.delimiter:
            self.split = self._aligned_splitter(reader.store) or self.split
        self.is_table = options.table or options.csv
        self._split_shown = (lambda text: fields.Fields.of_cells(text.split("\t"))) if self.is_table else self.split
        if self.is_table and reader.store.header:
            header = self.split(composed(self.plain(reader.store.header[-1])))
            self.names = [header.text[start:end] for start, end in zip(header.starts, header.ends, strict=False)]
        self._shown = _read("--with-nth", options.with_nth, fields.Selection, self.names)
        self._printed = _read("--accept-nth", options.accept_nth, fields.Selection, self.names)
        self._searched = _read("--nth", options.nth, fields.spans_of, self._shown_names())
        self.is_plain = self.is_plain and not (self.is_table or self._shown or self._searched)
        self.has_one_part = len(self._searched or ()) < 2

    def _aligned_splitter(self, store: Store) -> Callable[[str], Fields] | None:
        """Return what cuts lines at the header's columns, if they come aligned under one.

        A first line in capitals marks the columns, even if it was not declared a header.
        """
        from .aligned import aligned_splitter

        lines = [*store.header[-1:], *(store[place] for place in store.places[:ALIGNED_SAMPLE])]
        header, *rows = [composed(self.plain(line)) for line in lines] or [""]
        return aligned_splitter(header, rows) if store.header or header.isupper() else None

    def _shown_names(self) -> list[str]:
        """Return the names of the columns that are shown. As in fzf, --nth counts those."""
        from .fields import Fields

        if not (self._shown and self._shown.spans):
            return self.names
        header = Fields.of_cells(self.names)
        return [self.names[number] for span in self._shown.spans for number in header.numbers(span)]

    def _pieces(self, line: str, place: int) -> tuple[str, list[Piece]]:
        """Return a line's text, and the pieces of it that are shown."""
        text = super().shown(line, place)
        if not (self._shown or self.is_table):
            return text, [slice(None)]
        fields = self.split(text)
        if self._shown and not (self.is_table and self._shown.spans):
            return fields.text, self._shown.pieces(fields, place)
        spans = self._shown.spans if self._shown and self._shown.spans else [(1, -1)]
        cells = [slice(fields.starts[n], fields.ends[n]) for span in spans for n in fields.numbers(span)]
        if not (self._shown or self.options.csv) and 0 < len(self.names) < len(cells):  # as the COMMAND of ps does
            cells[len(self.names) - 1 :] = [slice(cells[len(self.names) - 1].start, cells[-1].stop)]
        return fields.text.replace("\t", " "), [piece for cell in cells for piece in ("\t", cell)][1:]

    def shown(self, line: str, place: int) -> str:
        return self._joined(*self._pieces(line, place))

    def attributes(self, line: str, place: int) -> list[Attr]:
        if self.options.csv or not (whole := super().attributes(line, place)):
            return []
        pieces = self._pieces(line, place)[1]
        return [attr for piece in pieces for attr in ([PLAIN] * len(piece) if isinstance(piece, str) else whole[piece])]

    def parts(self, shown: str) -> list[Part]:
        if not self._searched:
            return [(0, shown)]
        return [(part.start, shown[part]) for part in self._split_shown(shown).parts(self._searched)]

    def printed(self, line: str, place: int) -> str:
        if self.options.index or not self._printed:
            return super().printed(line, place)
        fields = self.split(self.plain(line))
        text = self._joined(fields.text, self._printed.pieces(fields, place))
        return text if self.options.csv or not self._printed.spans else text.rstrip(" \t")


def _read(option: str, text: str | None, read: Callable[[str, list[str]], _Value], names: list[str]) -> _Value | None:
    try:
        return None if text is None else read(text, names)
    except ValueError as error:
        raise MenuError(f"{option}: {error}") from None


def shape_of(options: Options, reader: Reader) -> Shape:
    selects = any(each is not None for each in (options.nth, options.with_nth, options.accept_nth))
    return FieldShape(options, reader) if selects or options.table or options.csv else Shape(options)
