"""Which keys must wait while the input is still being read, so that a result does not depend on how fast it came."""

from __future__ import annotations

from ..state.model import State

GIVING_UP = frozenset(("erase", "erase-all", "cancel"))
_SEARCHING = GIVING_UP | {"search", "search-prefix", "search-substring", "search-fuzzy"}
_IN_PLACE = frozenset(("accept", "toggle-tag", "tag", "untag", "untag-all", "mark", "unmark", "help", "repaint"))
_NEARBY = frozenset(("left", "right", "up", "down", "page-up", "page-down", "window-start", "window-end", "point"))


def key_must_wait(action: str | None, state: State, is_file: bool, start_is_open: bool) -> bool:
    """Return whether a key must wait for more of the input.

    A pipe may never end, so its keys wait only for a search to match. A file's wait if its rest could matter. `action`
    is None for a typed character. `start_is_open` says that -s may yet move the cursor.
    """
    options = state.options
    window = state.window
    search = state.search
    if action in ("quit", "suspend") or (action is None and search.typing):
        return False
    if search.awaited:
        return is_file or action not in GIVING_UP
    if not is_file:
        return False
    if search.may_improve:
        return action not in GIVING_UP
    if start_is_open or (action == "accept" and options.keep_spaces):
        return True
    if action in _NEARBY:
        # Numbers and tab mode's columns are as wide as the whole input makes them, and the rows follow from that.
        reflows = options.mode == "tab" or (options.mode == "flow" and options.numbering is not None)
        ahead = window.layout.words_in(window.layout.clamp(window.row + 2 * window.height)).stop
        return (reflows and action not in ("left", "right")) or state.store.selectable.find(1, ahead) < 0
    return action not in _SEARCHING | _IN_PLACE
