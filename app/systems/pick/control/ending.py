"""The ways in which a picker ends."""

from __future__ import annotations

from ....core.engine import INTERRUPTED, Outcome
from ....core.errors import MenuError
from ..state import State

NO_MATCH = 1


def has_choice(pick: State) -> bool:
    return bool(pick.tags.places) or pick.position.place is not None


def accept(pick: State, may_be_none: bool = False) -> None:
    """End with the tagged lines, or else the current one."""
    options = pick.options
    place = pick.position.place
    pick.chosen = list(pick.tags.places)
    if not pick.chosen and place is not None and not may_be_none:
        pick.chosen = [place]
    lines = list(map(pick.catalogue.printed, pick.chosen))
    if not lines and place is None and options.allow_new and pick.query:
        lines = [pick.query]
    before = [pick.query] if options.print_query else []
    if options.expect:
        before.append(options.expect.get(pick.chain.trigger, ""))
    output = pick.catalogue.output([*before, *pick.printed_first, *lines])
    finish(pick, Outcome(output, 0 if lines or may_be_none else NO_MATCH, tuple(lines)))


def accept_non_empty(pick: State) -> None:
    """End as `accept` does, unless the query has left nothing to choose."""
    if has_choice(pick) or (pick.catalogue.reader.ended and not pick.catalogue.store.count):
        accept(pick)


def print_query(pick: State) -> None:
    finish(pick, Outcome(pick.catalogue.output([pick.query])))


def abort(pick: State) -> None:
    pick.outcome = Outcome(status=INTERRUPTED)


def finish(pick: State, outcome: Outcome) -> None:
    """End, and keep the query. A history that cannot be written does not cost the choice."""
    try:
        if pick.history:
            pick.history.add(pick.query)
    except MenuError as error:
        outcome = outcome._replace(message=f"menuapp pick: --history: {error}")
    pick.outcome = outcome
