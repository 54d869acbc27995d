"""What smenu says about its state, outside the window."""

from __future__ import annotations

from ....core.display.attributes import Attr
from ....core.display.cells import visible, width
from ....core.display.rows import Row, crop_row, overlay
from ....core.engine import Status
from ..state.model import State


def _counts(state: State) -> tuple[str, ...]:
    """Return the figures for the right edge of the status line."""
    counts = []
    if not state.store.complete:
        counts.append("loading")

    matches = state.search.matches
    if matches and state.search.query:
        if matches.counted < len(state.store.blocks):
            counts.append(f"{matches.count:,}+ matches")
        elif matches.count == 1:
            counts.append("1 match")
        else:
            counts.append(f"{matches.count:,} matches")

    if state.options.tagging == "pin":
        counts.append(f"{state.tags.count:,} pinned")
    elif state.options.tagging:
        counts.append(f"{state.tags.count:,} tagged")

    position = 0 if state.phase == "waiting" else state.window.cursor + 1
    return (*counts, f"{position:,}/{len(state.store):,}")


def _whole_word(state: State) -> str:
    """Return the word under the cursor, if the window has to cut it."""
    if state.phase == "waiting":
        return ""

    window = state.window
    store = state.store
    if width(store[window.cursor]) + window.layout.label < window.layout.width - 2:
        return ""
    return store[window.cursor][-window.layout.width :]


def status(state: State, notice: str, queued: str, digits: str) -> Status:
    """Return the status line's parts. `queued` is text that has been typed and not yet served."""
    search = state.search
    counts = _counts(state)
    if search.typing:
        if search.awaited:
            notice = "no match yet"
        elif search.approximate:
            notice = "letters that match nothing were skipped"
        text = visible(search.text + search.awaited + queued)
        return Status(mode=search.method, text=text, notice=notice, counts=counts)

    if digits:
        return Status(mode="number", text=digits, notice=notice, counts=counts)
    return Status(text=visible(_whole_word(state)), notice=notice, counts=counts)


def with_progress(rows: list[Row], state: State, attr: Attr, height: int) -> list[Row]:
    """Return the rows with a note on the loading, for the displays that have no status line.

    The note goes under the window if there is a free row, or else over its bottom right corner.
    """
    search = state.search
    cells = state.window.layout.width
    text = f"loading: {len(state.store):,}"
    if search.awaited:
        text += f", no match yet for {visible(search.text + search.awaited)}"

    if len(rows) < height:
        return [*rows, crop_row([(text, attr)], cells)]
    last_row = overlay(rows[-1], max(cells - len(text) - 2, 0), [(f" {text}", attr)])
    return [*rows[:-1], crop_row(last_row, cells)]
