"""A line's fields, and the expressions that select some: `2`, `-1`, `3..`, `1,4`, a name, or a template."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import accumulate

from ....core.errors import MenuError, suggestion

Span = tuple[int, int]
Piece = slice | str
"""A part of a line, or text of a template's."""

REST = 0
"""Ends the span of a table's last column, which holds any surplus fields, as the COMMAND of ps does."""

_RANGE = re.compile(r"(?P<first>-?[0-9]{1,9})?(?P<dots>\.\.)?(?P<last>(?<=\.)-?[0-9]{1,9})?")
_WHITESPACE_FIELD = re.compile(r"([^ \t]+)[ \t]*")


class Fields:
    """A line, cut into fields. Each runs from its start to its end, and its delimiter from there to the next start."""

    def __init__(self, text: str, starts: list[int], ends: list[int], has_rest: bool = True) -> None:
        self._has_rest = has_rest
        self.text = text
        self.starts = [*starts, len(text)]
        self.ends = ends

    @classmethod
    def of_cells(cls, cells: Sequence[str]) -> Fields:
        starts = [0, *accumulate(len(cell) + 1 for cell in cells)]
        return cls("\t".join(cells) + "\t", starts[:-1], [start - 1 for start in starts[1:]], has_rest=False)

    @classmethod
    def of_spans(cls, text: str, spans: Sequence[Span]) -> Fields:
        """Return the fields that lie at these slices of a text."""
        return cls(text, [start for start, _ in spans], [end for _, end in spans])

    def converted(self, convert: Callable[[str], str]) -> Fields:
        """Return the same fields of a text that is converted, which may change its length."""
        starts = [len(convert(self.text[:start])) for start in self.starts[:-1]]
        ends = [len(convert(self.text[:end])) for end in self.ends]
        return Fields(convert(self.text), starts, ends, self._has_rest)

    def numbers(self, span: Span) -> range:
        """Return the indexes, from 0, of the fields in a span. A span counts from 1, or from -1 at the end."""
        first, last = span
        if last == REST:
            last = -1 if self._has_rest else first
        if first <= 0:
            first += len(self.ends) + 1
        if last <= 0:
            last += len(self.ends) + 1
        return range(max(first, 1) - 1, min(last, len(self.ends)))

    def part(self, span: Span, with_delimiter: bool) -> slice:
        """Return the slice of the text that a span of fields covers."""
        if not (numbers := self.numbers(span)):
            return slice(0, 0)
        start = self.starts[numbers[0]]
        if with_delimiter:
            return slice(start, self.starts[numbers.stop])
        return slice(start, self.ends[numbers[-1]])

    def parts(self, spans: Sequence[Span]) -> list[slice]:
        """Return the slice of each span. All but the last keep their delimiter."""
        return [self.part(span, with_delimiter=at < len(spans)) for at, span in enumerate(spans, 1)]


def splitter(delimiter: str | None) -> Callable[[str], Fields]:
    """Return what cuts a line at a delimiter, or else at whitespace."""

    def at_whitespace(text: str) -> Fields:
        found = list(_WHITESPACE_FIELD.finditer(text))
        return Fields(text, [each.start() for each in found], [each.end(1) for each in found])

    if not delimiter:
        return at_whitespace
    from ....core import regexes

    try:
        pattern = regexes.compile(regexes.escape(delimiter) if len(delimiter) == 1 else delimiter)
    except (regexes.error, RecursionError):  # as in fzf, an invalid pattern is taken literally
        pattern = regexes.compile(regexes.escape(delimiter))

    def at_pattern(text: str) -> Fields:
        try:
            found = [each.span() for each in pattern.finditer(text, timeout=1) if each[0]]
        except TimeoutError:
            raise MenuError("--delimiter: the pattern takes more than a second on one line") from None
        return Fields(text, [0, *(end for _, end in found)], [*(start for start, _ in found), len(text)])

    return at_pattern


def spans_of(expression: str, names: Sequence[str]) -> list[Span]:
    """Return the spans that an expression selects. Raises ValueError.

    A number is a column's name only where it is past the last column, as a year would be.
    """
    known = [name.strip().casefold() for name in names]

    # A column's name may itself contain a comma.
    words = expression.split(",")
    if expression.strip().casefold() in known:
        words = [expression]
    return [_span_of(word, names, known) for word in words]


def _span_of(word: str, names: Sequence[str], known: list[str]) -> Span:
    """Return the span for one column's name, number or range. `known` has the names in lower case."""
    name = word.strip().casefold()
    found = _RANGE.fullmatch(word)

    is_column_number = word.isdecimal() and found and 0 < int(word) <= len(known)
    if name and name in known and not is_column_number:
        index = names.index(word) if word in names else known.index(name)
        number = index + 1
        return number, REST if number == len(names) else number

    if word and found and all(int(digits) for digits in found.group("first", "last") if digits):
        first = int(found["first"] or 1)
        if found["dots"]:
            return first, int(found["last"] or -1)
        return first, first

    if names and not found:
        hint = suggestion(name, known) or f"; the columns are {', '.join(map(str.strip, names[:12]))}"
        raise ValueError(f"there is no column {word!r}{hint}")
    raise ValueError(f"{word!r} is not a field: write 1 for the first, -1 for the last, or 2..4")


class Selection:
    """The value of --with-nth or --accept-nth."""

    def __init__(self, expression: str, names: Sequence[str]) -> None:
        words = re.split(r"\{([^{}]+)\}", expression)
        self.spans = spans_of(expression, names) if len(words) == 1 else None
        """The selected fields, or None if the expression is a template."""
        self._template: list[str | list[Span] | None] = []
        """Literal text, fields, or None for `{n}`, which is the line's place."""
        if self.spans is not None:
            self._template.append(self.spans)
            return

        # `re.split` gives the literal texts at even indexes, and what was in braces at odd ones.
        for at, word in enumerate(words):
            if at % 2 == 0:
                self._template.append(word)
            else:
                self._template.append(None if word == "n" else spans_of(word, names))

    def pieces(self, fields: Fields, place: int) -> list[Piece]:
        """Return what is selected of a line, as slices of it and texts of the template."""
        pieces: list[Piece] = []
        for item in self._template:
            if isinstance(item, list):
                pieces += fields.parts(item)
            else:
                pieces.append(str(place) if item is None else item)
        return pieces

    def trimmed_text(self, fields: Fields, place: int, trim: Callable[[str], str]) -> str:
        """Return what is selected of a line. `trim` gets each list of fields with all of its delimiters."""
        texts = []
        for item in self._template:
            if isinstance(item, list):
                parts = [fields.part(span, with_delimiter=True) for span in item]
                texts.append(trim(joined(fields.text, parts)))
            else:
                texts.append(str(place) if item is None else item)
        return "".join(texts)


def joined(text: str, pieces: Sequence[Piece]) -> str:
    return "".join(piece if isinstance(piece, str) else text[piece] for piece in pieces)
