"""--filter: every match, with no terminal."""

from __future__ import annotations

import sys
from collections.abc import Iterator

from ...core.files.waiting import readable
from .catalogue import Catalogue

_AT_ONCE = 10_000


def matches(catalogue: Catalogue, query: str) -> Iterator[list[str]]:
    """What to print, in batches. Matches that keep their order come while the input does."""
    catalogue.ask(query)
    catalogue.step()
    given = 0
    while not catalogue.is_complete:
        catalogue.deepen(sys.maxsize)
        if not catalogue.busy:
            readable(catalogue.waits_on, None)
        catalogue.step()
        results = catalogue.results
        is_final = catalogue.is_complete or not (catalogue.is_searching or results.is_ranked or catalogue.options.tac)
        while is_final and given < results.count:
            ranks = range(given, given := min(given + _AT_ONCE, results.count))
            yield [catalogue.printed(results[rank]) for rank in ranks]
