"""The completion's state in words."""

from __future__ import annotations

from ...core.display.attributes import PLAIN
from ...core.explanation import Facts, Section
from ...core.input.keymap import key_label
from . import keys
from .matching.matches import Match
from .state import State

_CONCEALED = {"hi": "hidden on request", "du": "a duplicate"}


def _key(lookup: keys.Lookup) -> Section:
    """Describe the last key: where it was found, and what its widget means in the key map that was active."""
    special = {"menuselect": keys.MENUSELECT, "listscroll": keys.LISTSCROLL}.get(lookup.active)
    if special:
        binding = special.binding(keys.MEANINGS[lookup.active].get(lookup.widget, ""))
    else:
        binding = keys.EMACS.binding(lookup.widget)

    keymap = lookup.found_in
    if keymap == keys.BROWSER.name:
        binding = keys.BROWSER.binding(lookup.widget) or binding
    elif special and keymap != lookup.active:
        keymap += f", as {lookup.active} does not bind it"

    entries = [("key", key_label(lookup.key)), ("keymap", keymap), ("widget", lookup.widget)]
    if binding:
        entries.append(("meaning", binding.description))
    return Section("The last key", entries)


def explain(state: State, lookup: keys.Lookup | None) -> list[Section]:
    """Return the inspector's sections. `lookup` is that of the last key."""
    menu = state.menu or state.cycle
    sections = []
    swatches = []
    if menu and (match := menu.match):
        mark = state.colours.rule_for("ma", match.group)
        entries = [("word", match.word), ("inserts", match.inserted), ("group", match.group)]
        if match.kind:
            entries.append(("kind", ", ".join(match.kind.keys)))
        if match.concealed:
            entries.append(("unlisted", _CONCEALED[match.concealed]))
        painted, rule = state.colours.paint(match)
        entries += [("coloured", rule), ("marked", mark.source if mark else "none")]
        sections.append(Section("The match, and its rules", entries))

        # A rule with sub-patterns gives the parts of one match different attributes.
        styled = dict.fromkeys(attr for text, attr in painted if text and attr != PLAIN)
        swatches = [Section("The match's attribute", [], swatch=attr) for attr in styled]
        if mark and not swatches:
            swatches = [Section("The mark's attribute", [], swatch=mark.attrs[0])]

    if lookup:
        sections.append(_key(lookup))
    return [*sections, Section("The line", [("", state.line.text or "(empty)")]), *swatches]


def _listed(state: State) -> list[Match]:
    """Return the first few matches of the menu or the listing."""
    grid = state.shown_grid
    if not grid:
        return []
    return [grid[number] for number in range(min(grid.count, 50))]


def facts(state: State) -> Facts:
    menu = state.menu
    match = menu.match if menu else None
    return {
        "line": state.line.text,
        "match": match.word if match else "",
        "group": match.group if match else "",
        "in_menu": menu is not None,
        "listing": state.listing is not None,
        "interactive": bool(menu and menu.interactive),
        "searching": bool(menu and menu.search),
        "rules": "\n".join(f"{each.word} {state.colours.paint(each)[1]}" for each in _listed(state)),
    }
