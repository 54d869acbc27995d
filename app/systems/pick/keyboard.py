"""The key map in force, with the rows of --bind and --expect in it."""

from __future__ import annotations

from collections.abc import Iterable

from ...core.input.keymap import Binding, KeyMap
from .chain import Action
from .options import Options
from .unsupported import first_unsupported


class Keyboard:
    """Knows which actions each key and event runs."""

    def __init__(self, usual: KeyMap, options: Options) -> None:
        self._options = options
        self._unbound: set[str] = set()
        self.start_from(usual)

    def start_from(self, usual: KeyMap) -> None:
        """Lay the options' keys over a key map."""
        self._usual = keymap = usual
        if self._options.history:
            keymap = keymap.bound("ctrl+p", "prev-history").bound("ctrl+n", "next-history")
        for trigger, actions in self._options.bindings.items():
            keymap = keymap.bound(trigger, "+".join(map(str, actions)) or "ignore")
        if self._options.expect:
            keymap = keymap.rebound("expect", tuple(self._options.expect))
        self.map = KeyMap(usual.name, map(self._without_unbound, keymap.bindings))

    def _without_unbound(self, binding: Binding) -> Binding:
        return binding._replace(keys=tuple(key for key in binding.keys if key not in self._unbound))

    def switch(self, triggers: Iterable[str], is_bound: bool) -> None:
        """Unbind keys and events, or bind them again."""
        self._unbound = self._unbound.difference(triggers) if is_bound else self._unbound.union(triggers)
        self.start_from(self._usual)

    def actions(self, trigger: str) -> tuple[Action, ...]:
        """Return what a key or an event runs."""
        name = self.map.action(trigger)
        if name is None:
            return ()
        if name != "expect" and trigger in self._options.bindings:
            actions = self._options.bindings[trigger]
            # A part of a chain can do harm that the whole would not, so only the refusal is left of it.
            unsupported = first_unsupported(actions)
            return (unsupported,) if unsupported else actions
        return (Action(name),)
