"""What of a line is shown, what is searched, and what is printed."""

from __future__ import annotations

import re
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
"""A part of the shown text that is searched separately: its offset, and its text."""


def composed(text: str) -> str:
    """Return the text in Unicode's composed form (NFC), so that an accented letter is one character."""
    if text.isascii():
        return text
    from unicodedata import normalize

    return normalize("NFC", text)


def _without_colours(line: str) -> str:
    """Return a line without its colour codes, which take no room in a table even if --ansi was not given."""
    if "\x1b" not in line:
        return line
    from ....core.display.ansi import stripped

    return stripped(line)


class Shape:
    """The shape of whole lines, which need none of the modules that deal in fields."""

    names: list[str]
    names_place = -1
    """Which of the header's lines has the names. Those above it are titles, and those below it rules."""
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

    @property
    def has_nul_delimiter(self) -> bool:
        """Whether NUL separates fields. A script chooses it so that no delimiter is seen."""
        return bool(self.options.delimiter) and len(self.split("\0").ends) > 1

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
        """Return the parts of a shown text that are searched."""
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
        self._reader = reader
        self._has_doubted = False
        self._has_padding = False
        """Whether a cell's place in the line may say which column it is in."""
        self._not_rows: set[str] = set()

        records = reader.lines
        if isinstance(records, Records):
            self.split = lambda line: fields.Fields.of_cells(records.cells(line))
        self.is_table = options.table or options.csv
        if self.is_table:
            self._read_table(reader.store)
            self._report_repeated_names()

        self._split_shown = self.split
        if self.is_table:
            self._split_shown = lambda text: fields.Fields.of_cells(text.split("\t"))

        self._shown = _read("--with-nth", options.with_nth, fields.Selection, self.names)
        self._printed = _read("--accept-nth", options.accept_nth, fields.Selection, self.names)
        self._searched = _read("--nth", options.nth, fields.spans_of, self._shown_names())
        self.is_plain = self.is_plain and not (self.is_table or self._shown or self._searched)
        self.has_one_part = len(self._searched or ()) < 2

    def _read_table(self, store: Store) -> None:
        """Find a table's names and the rules around them, and how its lines are cut."""
        from .columns import is_rule, table_splitter

        header = [_without_colours(self.plain(line)) for line in store.header]
        rows = {place: _without_colours(self.plain(store[place])) for place in store.places[:ALIGNED_SAMPLE]}
        named = [place for place, line in enumerate(header) if line.strip() and not is_rule(line)]
        if header and not named and is_rule(header[-1]):
            self._say(f"line {len(header)} is a rule; --header-lines must also count the line that names the columns")
        self.names_place = max(named, default=len(header) - 1)
        names = header[self.names_place] if header else ""

        # Only a table with a rule by its header has rules. In any other, a row of dashes is data.
        beside = []
        if header:
            beside = [*header, *rows.values()][max(self.names_place - 1, 0) : self.names_place + 2]
        rule = next(filter(is_rule, reversed(beside)), "")
        rules = {place for place, row in rows.items() if rule and is_rule(row)}
        store.excluded |= rules
        self._not_rows = {*header, *(rows[place] for place in rules)}

        if not (self.options.csv or self.options.delimiter):
            sample = [row for place, row in rows.items() if row.strip() and place not in rules]
            split = table_splitter(names, rule, sample, self._doubt)
            self.split = lambda line: split(_without_colours(line))
            self._has_padding = True
        if header:
            fields = self.split(names)
            parts = [fields.part((n, n), with_delimiter=False) for n in range(1, len(fields.ends) + 1)]
            self.names = [composed(fields.text[part]) for part in parts]

    def _say(self, notice: str) -> None:
        self._reader.notices.append(f"{self._reader.source.name}: {notice}")

    def _doubt(self, line: str) -> None:
        """Report the first line that does not fit the table's columns."""
        is_row = line.strip() and line not in self._not_rows
        if is_row and not self._has_doubted:
            self._has_doubted = True
            self._say(f"the cells of {line[:40]!r} are a guess, since it does not fit the columns; -d sets a delimiter")

    def _report_repeated_names(self) -> None:
        options = self.options
        expressions = ",".join(filter(None, (options.nth, options.with_nth, options.accept_nth)))
        asked = {word.strip().casefold() for word in re.split("[{},]", expressions)}
        known = [name.strip().casefold() for name in self.names]
        for name in sorted(asked):
            if name and known.count(name) > 1:
                self._say(f"{known.count(name)} columns are named {name!r}; a number says which is meant")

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

        if self._has_padding and text != self.plain(line):  # the padding was counted before the accents were composed
            fields = self.split(self.plain(line)).converted(composed)
        else:
            fields = self.split(text)
        if self._shown and not (self.is_table and self._shown.spans):
            return fields.text, self._shown.pieces(fields, place)

        spans = [(1, -1)]
        if self._shown and self._shown.spans:
            spans = self._shown.spans
        cells = [slice(fields.starts[n], fields.ends[n]) for span in spans for n in fields.numbers(span)]

        # The last column takes any extra fields, as the COMMAND column of ps does.
        if not (self._shown or self.options.csv) and 0 < len(self.names) < len(cells):
            last = len(self.names) - 1
            cells[last:] = [slice(cells[last].start, cells[-1].stop)]
        return fields.text.replace("\t", " "), [piece for cell in cells for piece in ("\t", cell)][1:]

    def shown(self, line: str, place: int) -> str:
        return self._joined(*self._pieces(line, place))

    def attributes(self, line: str, place: int) -> list[Attr]:
        if self.options.csv or not (whole := super().attributes(line, place)):
            return []

        _, pieces = self._pieces(line, place)
        attributes: list[Attr] = []
        for piece in pieces:
            if isinstance(piece, str):
                attributes += [PLAIN] * len(piece)
            else:
                attributes += whole[piece]
        return attributes

    def parts(self, shown: str) -> list[Part]:
        if not self._searched:
            return [(0, shown)]
        return [(part.start, shown[part]) for part in self._split_shown(shown).parts(self._searched)]

    def printed(self, line: str, place: int) -> str:
        if self.options.index or not self._printed:
            return super().printed(line, place)
        fields = self.split(self.plain(line))
        if self.options.delimiter and not self.is_table:
            text = self._printed.trimmed_text(fields, place, self._without_last_delimiter)
        else:
            text = self._joined(fields.text, self._printed.pieces(fields, place))

        if self._printed.spans:
            return text if self.options.csv else text.rstrip(" \t")
        if self.options.as_fzf and not self.is_table:  # fzf also drops a delimiter that the template itself ends in
            return self._without_last_delimiter(text)
        return text

    def _without_last_delimiter(self, text: str) -> str:
        if not self.options.delimiter:
            return text.rstrip()
        fields = self.split(text)
        ends_in_delimiter = len(fields.ends) > 1 and fields.starts[-2] == len(text)
        return text[: fields.ends[-2]] if ends_in_delimiter else text


def _read(option: str, text: str | None, read: Callable[[str, list[str]], _Value], names: list[str]) -> _Value | None:
    """Read an option's field expression, if it was given. An error in it is reported under the option's name."""
    try:
        return None if text is None else read(text, names)
    except ValueError as error:
        raise MenuError(f"{option}: {error}") from None


def shape_of(options: Options, reader: Reader) -> Shape:
    selects = any(each is not None for each in (options.nth, options.with_nth, options.accept_nth))
    if selects or options.table or options.csv:
        return FieldShape(options, reader)
    return Shape(options)
