"""A key map's actions by purpose, narrowed by what was typed."""

from __future__ import annotations

from .keymap import LEAVE, Binding, KeyMap, key_label

NO_KEY = "no key"


def keys_text(binding: Binding) -> str:
    return ", ".join(map(key_label, binding.keys)) or NO_KEY


def by_purpose(keymap: KeyMap, search: str = "") -> dict[str, list[Binding]]:
    """Return the bindings that hold every word of a search, by group. The ways to leave come last."""
    words = search.casefold().split()
    groups: dict[str, list[Binding]] = {}
    for binding in sorted(keymap.bindings, key=lambda binding: binding.group == LEAVE):
        texts = (keymap.title, binding.group, binding.action, binding.description, keys_text(binding), *binding.keys)
        searched = " ".join(texts).casefold()
        if all(word in searched for word in words):
            groups.setdefault(binding.group or "Other", []).append(binding)
    return groups
