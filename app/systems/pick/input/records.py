"""CSV and TSV, cut into records as a spreadsheet would."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ....core.errors import MenuError
from .lines import Lines
from .titles import count_titles, extent, is_label, is_spaced

MAX_RECORD = 1 << 20
_CANDIDATES = "\t;,|"
_NO_DELIMITER = "\x1f"
"""The delimiter for a file with one column: a control character that its cells are unlikely to hold."""
_SAMPLE = 50
_BETWEEN = "\ud800"
"""The separator between stored records. Decoding never produces this character, so no record holds it."""


def _rows(lines: list[str], delimiter: str, skips_spaces: bool = False) -> Iterator[tuple[list[str], int]]:
    """Yield each record's cells, and how many lines have been read by then.

    csv has one limit on a cell's length, for the whole process. It is raised only while a record is being read.
    """
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=skips_spaces)
    while True:
        usual_limit = csv.field_size_limit(2 * MAX_RECORD)
        try:
            row = next(reader, None)
        finally:
            csv.field_size_limit(usual_limit)
        if row is None:
            return
        yield row, reader.line_num


def _rows_of_usual_width(rows: list[list[str]]) -> int:
    """Return how many of the rows have the most common number of cells. Rows of one cell do not count."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0)


def _may_all_be_titles(lines: list[str]) -> bool:
    """Return whether a pipe has given only labels such as `Account:,12345`, and at most one record besides."""
    if len(lines) >= _SAMPLE:
        return False
    for delimiter in _CANDIDATES:
        labels = [is_label(row) for row, _ in _rows(lines, delimiter) if extent(row) > 1]
        if labels and labels[0] and labels.count(False) < 2:
            return True
    return False


class Records(Lines):
    """Cuts text that arrives in pieces into CSV records. A record may have several lines."""

    def __init__(self, name: str, delimiter: str | None, header_lines: int | None, notices: list[str]) -> None:
        super().__init__(name, _BETWEEN, 1 if header_lines is None else header_lines)
        self.delimiter = "\t" if delimiter == "\\t" else delimiter or ""
        if len(self.delimiter) > 1 or self.delimiter in ('"', "\r", "\n"):
            raise MenuError("--delimiter: with --csv it is one character, and neither a quote nor a line's end")

        self._may_have_title = header_lines is None
        self._notices = notices
        self._lines_read = 0
        self._is_spaced = False
        """Whether a space follows each delimiter, as in a file that was typed."""
        self._columns: int | None = None
        """How many cells the header has. It is None if there is no header, or once a longer record was reported."""
        self._records_read = 0

    def cells(self, record: str) -> list[str]:
        if self._is_spaced or '"' in record:
            cells, _ = next(_rows([record], self.delimiter, self._is_spaced))
            return cells
        return record.split(self.delimiter)

    def feed(self, text: str, final: bool) -> str | None:
        lines = list(io.StringIO(self._pending + text, newline=""))
        rest = ""
        if lines and not final and not lines[-1].endswith("\n"):
            rest = lines.pop()

        if lines and not self._has_cut:
            if not final and self._may_have_title and _may_all_be_titles(lines):
                self._pending += text
                return None
            self._has_cut = True
            self._recognise(lines)

        records, used = self._whole_records(lines) if lines else ([], 0)
        self._lines_read += used
        self._pending = "".join(lines[used:]) + rest

        place = f"{self._name}:{self._lines_read + 1}"
        if len(self._pending) > MAX_RECORD:
            raise MenuError(f"{place}: the record is over the limit of {MAX_RECORD >> 20} MiB; is a quote left open?")
        if final and self._pending:
            self._notices.append(f"{place}: a quote is never closed, so its cell runs to the end")
            records.append(self._pending.rstrip("\r\n"))
        return _BETWEEN.join(records).replace("\r\n", "\n") if records else None

    def _whole_records(self, lines: list[str]) -> tuple[list[str], int]:
        """Return the whole records that are not empty, and how many lines they used.

        An empty line is added at the end. A cell that is left open swallows it, which tells that the record is
        unfinished.
        """
        records = []
        used = 0
        for row, lines_read in _rows([*lines, "\n"], self.delimiter, self._is_spaced):
            if lines_read > len(lines):
                break
            if any(map(str.strip, row)):
                records.append("".join(lines[used:lines_read]).rstrip("\r\n"))
                self._check_length(row, line=self._lines_read + used + 1)
            used = lines_read
        return records, used

    def _check_length(self, row: list[str], line: int) -> None:
        """Report the first record that has more cells than the header, since they may be under the wrong names."""
        self._records_read += 1
        if self._columns is None or len(row) <= self._columns or self._records_read <= self.header_lines:
            return
        if extent(row) > self._columns:
            self._notices.append(
                f"{self._name}:{line}: {extent(row)} cells stand under a header of {self._columns}; "
                "quote a cell that holds the delimiter, or give --header-lines"
            )
            self._columns = None

    def _recognise(self, lines: list[str]) -> None:
        """Find the delimiter and the header in the first lines. Excel's `sep=` line is taken out."""
        if said := re.fullmatch(r'(?i)"?sep=([^"\r\n])"?\s*', lines[0]):
            self.delimiter = self.delimiter or said[1]
            self._lines_read = 1
            del lines[0]

        # The delimiter is the candidate that cuts the most rows into the same number of cells.
        samples = {
            each: list(islice((row for row, _ in _rows(lines, each) if any(map(str.strip, row))), _SAMPLE))
            for each in self.delimiter or _CANDIDATES
        }
        was_given = bool(self.delimiter)
        self.delimiter = max(samples, key=lambda each: _rows_of_usual_width(samples[each]))

        first_records = [row for row, _ in islice(_rows(lines, self.delimiter), _SAMPLE)]
        if self._may_have_title and (titles := count_titles(first_records)):
            self.header_lines += titles
            self._notices.append(
                f"{self._name}: record {self.header_lines} is taken for the header; --header-lines says which it is"
            )

        if not 0 < self.header_lines <= len(samples[self.delimiter]):
            return

        # The delimiter must appear in the header row. If none does, the file has one column.
        at = self.header_lines - 1
        if not was_given and len(samples[self.delimiter][at]) == 1:
            in_header = [each for each, rows in samples.items() if len(rows) > at and len(rows[at]) > 1]
            self.delimiter = in_header[0] if in_header else _NO_DELIMITER
        header = next(iter(samples.get(self.delimiter, [])[at:]), [])
        self._is_spaced = is_spaced(header)
        self._columns = len(header) or None
