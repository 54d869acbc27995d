"""For the inspector: how the query was read, and why the current line has its rank."""

from __future__ import annotations

from ...core.explanation import Section
from .catalogue import Catalogue
from .matching.query import Term
from .matching.search import RESCORED, Search
from .selection import Cursor

_KINDS = {
    "fuzzy": "has these letters in this order",
    "exact": "has exactly this",
    "word": "has this word",
    "start": "starts with this",
    "end": "ends with this",
    "whole": "is this",
}


def _meaning(term: Term) -> str:
    remarks = [_KINDS[term.kind]]
    if term.is_negated:
        remarks[0] = f"not: {remarks[0]}"
    remarks.append("in either case" if term.ignores_case else "case counts")
    if not term.ignores_accents:
        remarks.append("accents count")
    if term.typos:
        remarks.append(f"{term.typos} may be wrong")
    return "; ".join(remarks)


def _alternatives(group: list[Term]) -> list[tuple[str, str]]:
    first, *others = group
    return [(first.text, _meaning(first)), *((f"or {term.text}", _meaning(term)) for term in others)]


def _score(catalogue: Catalogue, cursor: Cursor, rank: int) -> tuple[int, int]:
    """Return a line's points, and its length."""
    place = cursor.results[rank]
    line = catalogue.store[place]
    return sum(fit.score for fit in cursor.results.fits(catalogue.shape.searched(line, place))), len(line)


def _reason(catalogue: Catalogue, cursor: Cursor) -> str:
    """Return why the current line has its rank, in a sentence."""
    if not cursor.results.is_ranked:
        return "The lines are in the input's order" + (", reversed." if catalogue.options.tac else ".")
    if cursor.rank >= RESCORED:
        return f"Past the best {RESCORED}, the order is the matcher's quick estimate."
    if cursor.results.count == 1:
        return "It is the only match."

    # Compare the line with the one above it. The best match is compared with the second.
    upper = max(cursor.rank - 1, 0)
    (more, shorter), (fewer, longer) = (_score(catalogue, cursor, rank) for rank in (upper, upper + 1))
    which = "The line above" if cursor.rank else "Against the next, this line"
    if more != fewer:
        return f"{which} has {more - fewer} more points."
    if shorter != longer and "length" in catalogue.options.tiebreak:
        return f"{which} has as many points, and is shorter."
    return f"{which} is as good, and comes {'later' if catalogue.options.tac else 'earlier'} in the input."


def explain(catalogue: Catalogue, cursor: Cursor) -> list[Section]:
    sections = []
    results = cursor.results
    reader = catalogue.reader

    if (place := cursor.place) is not None:
        parts = catalogue.shape.searched(catalogue.store[place], place)
        entries = [("searched", " | ".join(text for _, text in parts)), ("prints", catalogue.printed(place))]
        sections.append(Section(f"Line {place + 1:,} is number {cursor.rank + 1:,}", entries))
        sections.append(Section("Why", [("", _reason(catalogue, cursor))]))
        for fit in results.fits(parts):
            points = [(f"{value:+}", reason) for reason, value in fit.points.items() if value]
            sections.append(Section(f"{fit.score} points for {fit.term.text}", points))

    if isinstance(results, Search):
        groups = results.matcher.query.groups
        terms = [entry for group in groups for entry in _alternatives(group)]
        sections.append(Section(f"The query, matched by {results.matcher.name}", terms))

    state = f"{catalogue.store.count:,} lines{'' if reader.ended else ' so far'}, {reader.decoder.encoding.upper()}"
    about_input = [("read", state)]
    if catalogue.shape.names:
        about_input.append(("columns", ", ".join(catalogue.shape.names)))
    return [*sections, Section("Input", about_input)]
