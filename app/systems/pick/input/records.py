"""CSV and TSV, cut into records as a spreadsheet would."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import TYPE_CHECKING

from ....core.errors import MenuError
from .lines import Lines

if TYPE_CHECKING:
    from _csv import Reader

MAX_RECORD = 1 << 20
_CANDIDATES = "\t;,|"
_SAMPLE = 50
_BETWEEN = "\ud800"
"""Records may hold any character that can be decoded, and this one cannot."""


def _reading(lines: list[str], delimiter: str, is_spaced: bool = False) -> Reader:
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_RECORD))
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=is_spaced)


def _usual_width(rows: list[list[str]]) -> tuple[int, int]:
    """How many of the rows have the commonest number of cells above one, and that number."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(((rows, width) for width, rows in widths.items()), default=(0, 1))


class Records(Lines):
    def __init__(self, name: str, delimiter: str | None, header_lines: int, notices: list[str]) -> None:
        super().__init__(name, _BETWEEN)
        self.delimiter = "\t" if delimiter == "\\t" else delimiter or ""
        if len(self.delimiter) > 1 or self.delimiter in ('"', "\r", "\n"):
            raise MenuError("--delimiter: with --csv it is one character, and neither a quote nor a line's end")
        self._header_lines = header_lines
        self._notices = notices
        self._lines_read = 0
        self._is_spaced = False
        """Whether a blank follows each separator, as in a file that was typed."""

    def cells(self, record: str) -> list[str]:
        if self._is_spaced or '"' in record:
            return next(_reading([record], self.delimiter, self._is_spaced))
        return record.split(self.delimiter)

    def feed(self, text: str, final: bool) -> str | None:
        lines = list(io.StringIO(self._pending + text, newline=""))
        rest = lines.pop() if lines and not final and not lines[-1].endswith("\n") else ""
        if lines and not self._has_cut:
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
        """Those that are not empty, and how many lines were used. A cell left open swallows the added line."""
        records, used, reading = [], 0, _reading([*lines, "\n"], self.delimiter, self._is_spaced)
        for row in reading:
            if reading.line_num > len(lines):
                break
            if any(map(str.strip, row)):
                records.append("".join(lines[used : reading.line_num]).rstrip("\r\n"))
            used = reading.line_num
        return records, used

    def _recognise(self, lines: list[str]) -> None:
        """Excel's `sep=` line is taken out."""
        if said := re.fullmatch(r'(?i)"?sep=([^"\r\n])"?\s*', lines[0]):
            self.delimiter, self._lines_read = self.delimiter or said[1], 1
            del lines[0]
        samples = {
            each: list(islice((row for row in _reading(lines, each) if any(map(str.strip, row))), _SAMPLE))
            for each in self.delimiter or _CANDIDATES
        }
        self.delimiter = max(samples, key=lambda each: _usual_width(samples[each])[0])
        rows = samples[self.delimiter]
        if len(rows) >= self._header_lines:
            header = rows[self._header_lines - 1]
            self._is_spaced = len(header) > 1 and all(cell.startswith(" ") for cell in header[1:])
            self._doubt_header(header, rows)

    def _doubt_header(self, header: list[str], rows: list[list[str]]) -> None:
        def filled(row: list[str]) -> int:
            return sum(bool(cell.strip()) for cell in row)

        may_be_unnamed = len(header) == 2  # as the index is that pandas writes
        if filled(header) == 1 and max(map(filled, rows)) > 1 and not may_be_unnamed:
            likely = next(number for number, row in enumerate(rows, 1) if filled(row) > 1)
            self._notices.append(f"{self._name}: the header has one cell; under a title, try --header-lines {likely}")
