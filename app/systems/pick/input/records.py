"""CSV and TSV, cut into records as a spreadsheet would."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import TYPE_CHECKING

from ....core.errors import MenuError
from .reader import Lines

if TYPE_CHECKING:
    from _csv import Reader

MAX_RECORD = 1 << 20
_CANDIDATES = "\t;,|"
_SAMPLE = 50
_BETWEEN = "\ud800"
"""Records may hold any character that can be decoded, and this one cannot."""


def _reading(lines: list[str], delimiter: str) -> Reader:
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_RECORD))
    return csv.reader(lines, delimiter=delimiter)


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

    def cells(self, record: str) -> list[str]:
        return next(_reading([record], self.delimiter)) if '"' in record else record.split(self.delimiter)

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
        records, used, reading = [], 0, _reading([*lines, "\n"], self.delimiter)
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
        filled = [sum(map(bool, map(str.strip, row))) for row in rows]
        at = self._header_lines - 1
        if at < len(rows) and filled[at] == 1 and max(filled) > 2 - (len(rows[at]) == 1):
            likely = next(number for number, count in enumerate(filled, 1) if count > 1)
            self._notices.append(
                f"{self._name}: the header has one cell; if it is a title, try --header-lines {likely}"
            )
