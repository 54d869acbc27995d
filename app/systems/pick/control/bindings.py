"""The language of --bind: `ctrl-r:reload(ls)+first,change:top`."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Protocol

from ....core.errors import suggestion
from ..keys import expected_keys
from ..options import Action, Bindings
from ..unsupported import is_unsupported_event

EVENTS = ("start", "load", "change", "focus", "result", "one", "zero", "backward-eof", "double-click")

_KEYS = r"(?i)((?:(?:alt-)?[,:+]|[^,:]+)(?:,(?:(?:alt-)?[,:+](?=[,:])|[^,:]+))*):"
_NAME = r"(?i)delete-char/eof|backward-delete-char/eof|[a-z-]*"
"""These two are compiled when first used, which spares every other start two milliseconds."""
_OPTIONAL_ARGUMENT = ("put", "change-multi")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", **{char: char for char in "~!@#$%^&*;/|"}}


class _Kind(Protocol):
    """What the parser needs to know of an action."""

    @property
    def argument(self) -> str: ...

    @property
    def check(self) -> Callable[[str], object]: ...


Kinds = Mapping[str, _Kind]
"""The known actions, by name."""


def parse_bindings(text: str, earlier: Bindings, kinds: Kinds) -> Bindings:
    """Return the earlier bindings together with these. Raises ValueError."""
    bindings = dict(earlier)
    while text:
        if not (found := re.match(_KEYS, text)):
            raise ValueError(f"{text!r} is not KEY:ACTION")
        text = text[found.end() :]

        is_added = text.startswith("+")
        actions, text = _chain(text.removeprefix("+"), kinds)
        for trigger in triggers(found[1]):
            if is_added:  # `key:+action` adds to what the key already does
                bindings[trigger] = bindings.get(trigger, ()) + actions
            else:
                bindings[trigger] = actions
    return bindings


def triggers(text: str) -> list[str]:
    """Return the names of the keys and events in a list. Raises ValueError."""
    events = [word for word in text.lower().split(",") if word in EVENTS or is_unsupported_event(word)]
    keys = ",".join(word for word in text.split(",") if word.lower() not in events)
    return [*events, *expected_keys(keys)]


def parse_actions(text: str, kinds: Kinds) -> tuple[Action, ...]:
    """Read actions that are joined by `+`. Raises ValueError."""
    actions, rest = _chain(text, kinds)
    if rest:
        raise ValueError(f"{rest!r} is not an action")
    return actions


def _chain(text: str, kinds: Kinds) -> tuple[tuple[Action, ...], str]:
    """Return the actions at the start of a text, and what follows their comma."""
    actions: list[Action] = []
    while text and not text.startswith(","):
        action, text = _action(text, kinds)
        actions.append(action)
        text = text.removeprefix("+")
    return tuple(actions), text[1:]


def _action(text: str, kinds: Kinds) -> tuple[Action, str]:
    """Return the first action, and the text after it."""
    found = re.match(_NAME, text)
    assert found
    name = found[0].lower()
    rest = text[found.end() :]
    if name not in kinds:
        raise ValueError(f"there is no action {name or text!r}{suggestion(name, kinds, 0.75)}")

    kind = kinds[name]
    if not rest or rest[0] in "+,":
        if kind.argument and name not in _OPTIONAL_ARGUMENT:
            raise ValueError(f"{name} needs an argument: {name}({kind.argument})")
        return Action(name), rest

    if not kind.argument:
        raise ValueError(f"{name} takes no argument")
    argument, rest = _argument(name, rest)
    kind.check(argument)
    return Action(name, argument), rest


def _argument(name: str, text: str) -> tuple[str, str]:
    """Cut an argument off. It runs from a colon to the end, or to a closing delimiter that ends the action."""
    if text[0] == ":":
        return text[1:], ""
    closer = _CLOSERS.get(text[0], "")
    if not (closer and (end := re.compile(re.escape(closer) + r"(?=[+,]|\Z)").search(text, 1))):
        raise ValueError(f"the argument of {name} is not closed")
    return text[1 : end.start()], text[end.end() :]
