"""What smenu says about its state, outside the window."""

from __future__ import annotations

from ....core.display.attributes import Attr
from ....core.display.cells import visible, width
from ....core.display.rows import Row, crop_row, overlay
from ....core.engine import Status
from ..state.model import State


def _counts(state: State, ready: bool) -> tuple[str, ...]:
    search = state.search
    tagging = state.options.tagging
    counts = [] if state.store.complete else ["loading"]
    if (matches := search.matches) and search.query:
        more = "+" if matches.counted < len(state.store.blocks) else ""
        counts.append(f"{matches.count:,}{more} match{'' if matches.count == 1 and not more else 'es'}")
    if tagging:
        counts.append(f"{state.tags.count:,} {'pinned' if tagging == 'pin' else 'tagged'}")
    position = state.window.cursor + 1 if ready else 0
    return (*counts, f"{position:,}/{len(state.store):,}")


def _whole_word(state: State) -> str:
    """Return the word under the cursor, if the window has to cut it."""
    window = state.window
    store = state.store
    if width(store[window.cursor]) + window.layout.label < window.layout.width - 2:
        return ""
    return store[window.cursor][-window.layout.width :]


def status(state: State, ready: bool, notice: str, queued: str, digits: str) -> Status:
    """Return the status line's parts. `queued` has been typed and not yet served."""
    search = state.search
    counts = _counts(state, ready)
    if search.typing:
        notice = "letters that match nothing were skipped" if search.approximate else notice
        text = visible(search.text + search.awaited + queued)
        return Status(search.method, text, "no match yet" if search.awaited else notice, counts)
    if digits:
        return Status("number", digits, notice, counts)
    return Status("", visible(_whole_word(state)) if ready else "", notice, counts)


def with_progress(rows: list[Row], state: State, attr: Attr, height: int) -> list[Row]:
    """Return the rows with a note on the loading, for the displays that have no status line.

    It stands under the window, or else over its last corner.
    """
    search = state.search
    cells = state.window.layout.width
    text = f"loading: {len(state.store):,}"
    if search.awaited:
        text += f", no match yet for {visible(search.text + search.awaited)}"
    if len(rows) < height:
        return [*rows, crop_row([(text, attr)], cells)]
    return [*rows[:-1], crop_row(overlay(rows[-1], max(cells - len(text) - 2, 0), [(f" {text}", attr)]), cells)]
