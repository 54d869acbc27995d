"""What a step that a teacher has just done could wait for, and which of that is its point."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..core.explanation import Fact, Facts
from .conditions import TEXT
from .desk import changed_span

_TOO_EXACT = ("screen", "action", "ended", "ran", "mistake", "entries", "rules")
"""A student would match these facts only by pressing the very same keys, or they repeat another fact."""
_CURSOR_FACTS = ("word", "choice", "item", "line", "match", "group")
_SIDE_EFFECTS: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "smenu": {"tagged": ("word", "search", "method", "searching"), "word": ("choice", "search", "method")},
    "mc": {"menu": ("depth", "item", "line"), "item": ("line",)},
    "complist": {"match": ("line", "group", "listing"), "line": ("listing",)},
    "menubar": {"sent": ("open", "item"), "open": ("item",), "bar": ("menus",)},
    "pick": {"tagged": ("query", "line", "matches"), "query": ("line", "matches")},
}
"""For each system: when a step changes this fact, those others changed only on the way."""
_LABELS = {
    "action": "The last key's action is {}",
    "bar": "The bar is {}",
    "choice": "Enter would print {}",
    "depth": "The number of open menus is {}",
    "group": "The cursor is in the group {}",
    "item": "The cursor is on {}",
    "line": "The line is {}",
    "match": "The cursor is on {}",
    "matches": "The number of matches is {}",
    "menu": "The menu is {}",
    "menus": "The bar's menus are {}",
    "method": "The search method is {}",
    "open": "The open menu is {}",
    "printed": "It has printed {}",
    "query": "The query is {}",
    "search": "The search text is {}",
    "sent": "The chosen item is {}",
    "tagged": "The number of tags is {}",
    "word": "The cursor is on {}",
}
_SWITCHES = {
    "asking": "The question",
    "in_menu": "Menu selection",
    "inspector": "The inspector",
    "interactive": "Interactive mode",
    "listing": "The listing",
    "readonly": "Read-only mode",
    "searching": "The search",
    "shown": "The bar",
}


class Proposal(NamedTuple):
    """An entry for a step's `until`, which the teacher may tick or untick."""

    key: str
    value: Any
    label: str
    is_ticked: bool = True
    is_required: bool = False


ENDED = Proposal("ended", True, "The program has ended", is_required=True)
"""The steps after this one count on a new start, so it cannot be unticked."""
LIKE_SOLUTION = Proposal("like_solution", True, "The edit has the same result as yours")


def _label(name: str, value: Fact) -> str:
    if isinstance(value, bool):
        return f"{_SWITCHES.get(name, name)} is {'on' if value else 'off'}"
    shown = f'"{value}"' if isinstance(value, str) else value
    return _LABELS.get(name, name + " is {}").format(shown)


def _incidental(system: str, changed: Facts, after: Facts, has_edit: bool) -> set[str]:
    """Return the facts that a student may well leave otherwise, and still have done the step."""
    if after["ended"]:
        return set(changed) - {"printed"}

    causes = set(changed)
    is_tagging = bool(after.get("tagged")) and bool(causes & {"tagged", "choice"})
    if is_tagging:
        causes.add("tagged")  # one tag may have replaced another

    names = {name for cause in causes for name in _SIDE_EFFECTS.get(system, {}).get(cause, ())}
    if has_edit:  # the teacher was looking at the edit's result
        names.update(_CURSOR_FACTS)
    if is_tagging:  # it says which words are tagged
        names.discard("choice")
    return names


def propose_facts(system: str, before: Facts, after: Facts, has_edit: bool) -> list[Proposal]:
    """Return the facts that a step's keys changed. The ticked ones come first."""
    changed = {
        name: value
        for name, value in after.items()
        if value != before.get(name) and name not in _TOO_EXACT and not name.startswith(TEXT)
    }
    incidental = _incidental(system, changed, after, has_edit)
    proposals = [
        Proposal(name, value, _label(name, value), is_ticked=name not in incidental) for name, value in changed.items()
    ]

    has_point = has_edit or after["ended"] or any(each.is_ticked for each in proposals)
    if after["action"] and not has_point:
        proposals.append(Proposal("action", after["action"], _label("action", after["action"])))
    return sorted(proposals, key=lambda each: not each.is_ticked)


def propose_text(name: str, old: str, new: str) -> Proposal:
    """Return a test that tells an edited text from the one before, for an edit that its result cannot judge."""
    start, old_end, new_end = changed_span(old, new)
    added = new[start:new_end].strip()
    removed = old[start:old_end].strip()
    if added and added not in old:
        return Proposal("text", {name: {"contains": added}}, f'The text contains "{added}"')
    if removed and removed not in new:
        return Proposal("text", {name: {"lacks": removed}}, f'The text lacks "{removed}"')
    return Proposal("text", {name: new}, "The text is exactly yours")
