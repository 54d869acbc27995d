"""The actions and events that fzf has and pick lacks.

Scripts for fzf bind them to keys that few people press, so naming one must not keep the picker from starting.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from .options import Action, Bindings

_CHANGED = ("footer", "header-lines", "nth", "with-nth")
_LABELS = [f"{part}-label" for part in ("border", "list", "preview", "input", "header", "footer")]
_TRANSFORMED = (*_CHANGED, *_LABELS, "query", "prompt", "header", "ghost", "pointer", "search")

ACTIONS_WITH_ARGUMENT = frozenset(
    (
        *("bg-transform", "change-multi", "execute-multi", "search", "toggle-bind", "transform-search", "trigger"),
        *(f"{verb}-{name}" for verb in ("change", "transform") for name in _CHANGED),
        *(f"bg-transform-{name}" for name in _TRANSFORMED),
    )
)
UNSUPPORTED_ACTIONS = frozenset(
    (
        *ACTIONS_WITH_ARGUMENT,
        *(
            "backward-subword",
            "forward-subword",
            "kill-subword",
            "backward-kill-subword",
            "line-discard",
            "word-rubout",
        ),
        *("best", "up-match", "down-match", "up-selected", "down-selected", "prev-selected", "next-selected"),
        *("jump", "jump-accept", "offset-up", "offset-down", "offset-middle"),
        *("track", "track-current", "untrack-current", "toggle-track", "toggle-track-current"),
        *("show-input", "hide-input", "toggle-input", "show-header", "hide-header", "toggle-header"),
        *("toggle-wrap", "toggle-wrap-word", "toggle-preview-wrap-word", "toggle-multi-line", "toggle-hscroll"),
        *("enable-raw", "disable-raw", "toggle-raw", "toggle-in", "toggle-out", "exclude-multi", "bg-cancel", "wait"),
    )
)
_EVENT = (
    r"multi|resize|result-final|jump|jump-cancel|every\([0-9.]+\)|click-(?:header|footer)"
    r"|(?:shift-)?(?:left|right)-click|(?:shift-|preview-)?scroll-(?:up|down)"
)


def is_unsupported_event(name: str) -> bool:
    return bool(re.fullmatch(_EVENT, name))


def first_unsupported(actions: Iterable[Action]) -> Action | None:
    return next((action for action in actions if action.name in UNSUPPORTED_ACTIONS), None)


def refusal(name: str) -> str:
    return f"Not run: fzf's action {name} is not supported."


def notice_of_ignored(bindings: Bindings, events: Iterable[str]) -> str:
    """Return a notice of the events whose bindings will never run, or an empty text. `events` are those we have."""
    ignored = []
    for event in events:
        if action := first_unsupported(bindings.get(event, ())):
            ignored.append(f"{event}:{action.name}")
    ignored += [f"the {trigger} event" for trigger in bindings if is_unsupported_event(trigger)]
    return f"Not supported: {', '.join(ignored)}." if ignored else ""
