"""--filter: every match, with no terminal."""

from __future__ import annotations

import sys
from collections.abc import Iterator

from ...core.files.waiting import readable
from .catalogue import Catalogue
from .matching.search import FullSearch

_AT_ONCE = 10_000


def matches(catalogue: Catalogue, query: str) -> Iterator[list[str]]:
    """Yield what to print, in batches. Matches that keep their order come while the input does."""
    catalogue.options.filter = query
    catalogue.ask(query)
    catalogue.step()

    given = 0
    while not catalogue.is_complete:
        catalogue.deepen(sys.maxsize)
        if not catalogue.busy:
            readable(catalogue.waits_on, None)
        catalogue.step()

        # A match can be printed early only if no later line can come before it.
        results = catalogue.results
        may_reorder = catalogue.is_searching or results.is_ranked or catalogue.options.tac
        if catalogue.is_complete and isinstance(results, FullSearch):
            yield from _whole_lines(catalogue, results.lines())
        elif catalogue.is_complete or not may_reorder:
            for start in range(given, results.count, _AT_ONCE):
                yield [catalogue.printed(results[rank]) for rank in range(start, min(start + _AT_ONCE, results.count))]
            given = results.count


def _whole_lines(catalogue: Catalogue, lines: list[str]) -> Iterator[list[str]]:
    for start in range(0, len(lines), _AT_ONCE):
        batch = lines[start : start + _AT_ONCE]
        if catalogue.options.ansi:
            batch = list(map(catalogue.shape.plain, batch))
        yield batch
