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
_NO_SEPARATOR = "\x1f"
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
    def __init__(self, name: str, delimiter: str | None, header_lines: int | None, notices: list[str]) -> None:
        super().__init__(name, _BETWEEN, 1 if header_lines is None else header_lines)
        self.delimiter = "\t" if delimiter == "\\t" else delimiter or ""
        if len(self.delimiter) > 1 or self.delimiter in ('"', "\r", "\n"):
            raise MenuError("--delimiter: with --csv it is one character, and neither a quote nor a line's end")
        self._may_have_title = header_lines is None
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
        was_given = bool(self.delimiter)
        self.delimiter = max(samples, key=lambda each: _usual_width(samples[each])[0])
        if self._may_have_title and (titles := _titles(samples[self.delimiter], lines)):
            self.header_lines += titles
            self._notices.append(
                f"{self._name}: record {self.header_lines} is taken for the header; --header-lines says"
            )
        if not 0 < self.header_lines <= len(samples[self.delimiter]):
            return
        at = self.header_lines - 1
        if not was_given and len(samples[self.delimiter][at]) == 1:
            in_header = [each for each, rows in samples.items() if len(rows) > at and len(rows[at]) > 1]
            self.delimiter = in_header[0] if in_header else _NO_SEPARATOR
        header = next(iter(samples.get(self.delimiter, [])[at:]), [])
        self._is_spaced = _is_spaced(header)


def _is_spaced(row: list[str]) -> bool:
    return len(row) > 1 and all(cell.startswith(" ") for cell in row[1:])


def _titles(rows: list[list[str]], lines: list[str]) -> int:
    """Return how many rows of one cell stand above the header.

    `name` above `Smith, Ann` is the header of one column, and `,total` is that of two, as pandas writes it.
    """
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    count = next((at for at, cells in enumerate(filled) if cells > 1), 0)
    if not count or not rows[0][0].strip():
        return 0
    is_set_apart = len(rows[0]) > 1 or (len(lines) > count and not lines[count].strip())
    is_table = len(rows) > count + 1 and all(len(row) == len(rows[count]) for row in rows[count:])
    return count if is_set_apart or (is_table and not _is_spaced(rows[count])) else 0
