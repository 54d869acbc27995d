"""How --table cuts its lines when no delimiter is given: at tabs, at bars, at aligned columns, or at spaces."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from .aligned import Aligned, has_spaces_in_cells, split_at_wide_gaps, trimmed
from .fields import Fields, Span, splitter

Split = Callable[[str], Fields]
Doubt = Callable[[str], None]
"""Is called with a line whose cells can only be guessed."""

_RULE = re.compile(r"[-=~_+|:,; \t\u2500-\u257f]+")
_DASHES = re.compile(r"[-=~_─━═]{2}")
_TAB = re.compile(r"\t")
_TABS = re.compile(r"\t[ \t]*")
_BAR = re.compile(r"(?<!\\)[|│┃║]")


def is_rule(line: str) -> bool:
    """Return whether a line is drawn across a table. A row of single dashes is not: those stand for empty cells."""
    return bool(_RULE.fullmatch(line) and _DASHES.search(line))


def table_splitter(header: str, rule: str, rows: Sequence[str], doubt: Doubt) -> Split:
    """Return what cuts the lines of a table, judged by its first rows. The header and the rule by it may be empty."""
    if "\t" in header.strip(" "):
        return _at_tabs([header, *rows], doubt)
    if rule and _BAR.search(header):
        return _at_bars(header, doubt)

    # A first line in capitals marks the columns, even if it was not declared a header.
    top = header
    below = rows
    if not header and rows and rows[0].isupper() and "\t" not in rows[0]:
        top = rows[0]
        below = rows[1:]
    if top.strip() and (rule or (below and "  " in top.rstrip())):
        aligned = Aligned(top, rule, below, doubt)
        if aligned.is_found:
            return aligned.split

    # Most rows have tabs, though the header has none.
    if 2 * sum("\t" in row.strip() for row in rows) > len(rows):
        at_tabs = _at_tabs(rows, doubt)
        return lambda line: splitter(None)(line) if line == header else at_tabs(line)
    if has_spaces_in_cells([header, *rows] if header else rows):
        return split_at_wide_gaps
    return _at_spaces(header, doubt)


def _cells(line: str, delimiter: re.Pattern[str]) -> list[Span]:
    cells = []
    start = 0
    for found in delimiter.finditer(line):
        cells.append(trimmed(line, start, found.start()))
        start = found.end()
    return [*cells, trimmed(line, start, len(line))]


def _at_tabs(lines: Sequence[str], doubt: Doubt) -> Split:
    """Cut at tabs.

    Two tabs in a row enclose an empty cell. But if the lines have the same number of cells only when each run of tabs
    counts as one, the extra tabs are padding.
    """
    counts = {line.count("\t") for line in lines}
    run_counts = {len(_TABS.findall(line)) for line in lines}
    delimiter = _TABS if len(counts) > 1 and len(run_counts) == 1 else _TAB
    count = len(_cells(lines[0], delimiter))

    def split(line: str) -> Fields:
        cells = _cells(line, delimiter)
        if len(cells) != count:
            doubt(line)
        return Fields.of_spans(line, cells)

    return split


def _at_bars(header: str, doubt: Doubt) -> Split:
    """Cut a table that is drawn with bars, as by psql, mysql or Markdown. The bars at its edges separate no cells."""
    first = 1 if _BAR.match(header.lstrip()) else 0
    stop = -1 if _BAR.match(header.rstrip()[-1]) else None
    count = len(_cells(header, _BAR)[first:stop])

    def split(line: str) -> Fields:
        cells = _cells(line, _BAR)[first:stop]
        if len(cells) != count:
            doubt(line)
        return Fields.of_spans(line, cells)

    return split


def _at_spaces(header: str, doubt: Doubt) -> Split:
    """Cut at every space. If a line has fewer words than the header, nothing tells which cell is empty."""
    at_spaces = splitter(None)
    count = len(at_spaces(header).ends)

    def split(line: str) -> Fields:
        fields = at_spaces(line)
        if len(fields.ends) < count:
            doubt(line)
        return fields

    return split
