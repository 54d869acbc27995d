"""Reads config.toml, which holds the theme's name and the user's own keys."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any

from .errors import MenuError, suggestion
from .files.places import config_directory
from .input.keymap import KeyMap
from .input.keys import NAMED_KEYS
from .records import NamedTuple

Rebindings = Mapping[str, Mapping[str, tuple[str, ...]]]
"""Keys, by key map and then by action."""


class Config(NamedTuple):
    """The user's settings."""

    theme: str | None = None
    keys: Rebindings = MappingProxyType({})
    unknown: tuple[str, ...] = ()
    """A notice for each unknown name at the top level of the file."""

    def apply(self, keymap: KeyMap) -> KeyMap:
        """Return a key map with the user's own keys.

        Actions that this release does not have are ignored: a later one may have written them.
        """
        for action, keys in self.keys.get(keymap.name, {}).items():
            if keymap.binding(action):
                keymap = keymap.rebound(action, keys)
        return keymap

    def problems(self, keymaps: Iterable[KeyMap], are_all: bool) -> Iterator[str]:
        """Yield a notice for each unknown name in the settings.

        `are_all` says that these are all the key maps. Otherwise only a likely typo in a map's name is reported.
        """
        yield from self.unknown
        known = {keymap.name: keymap for keymap in keymaps}
        for name, rebound in self.keys.items():
            if name in known:
                actions = [binding.action for binding in known[name].bindings]
                for action in rebound:
                    if action not in actions:
                        hint = suggestion(action.lower(), actions)
                        yield f"config.toml: [keys.{name}] has no action {action!r}{hint}"
            elif (hint := suggestion(name.lower(), known, likeness=0.8)) or are_all:
                yield f"config.toml: there is no key map {name!r}{hint}"


def config_path() -> str:
    return os.path.join(config_directory(), "config.toml")


def is_key(name: str) -> bool:
    """Return whether this is a key's name, such as "q", "ctrl+g" or "alt+left"."""
    bare = re.sub(r"\A(?:alt\+)?", "", name)
    unmodified = re.sub(r"\A(?:ctrl\+)?(?:shift\+)?", "", bare)
    return bare in NAMED_KEYS or (len(bare) == 1 and bare.isprintable()) or unmodified in NAMED_KEYS


def in_usual_case(key: str) -> str:
    """Return a key's name in lower case. A letter keeps its own case, unless Ctrl is held."""
    modifiers, plus, name = key.rpartition("+")
    modifiers = modifiers.lower()
    if len(name) != 1 or "ctrl" in modifiers:
        name = name.lower()
    return modifiers + plus + name


def read_table() -> dict[str, Any]:
    if not os.path.exists(config_path()):
        return {}
    from .files.tomlfile import read_toml  # only now: most users have no file, and should not wait for its parser

    return read_toml(config_path())


def _keys(value: object, where: str) -> tuple[str, ...]:
    """Return an action's keys. The value is one key or a list, and a key may be a sequence such as "ctrl+x s"."""
    keys: list[Any] = value if isinstance(value, list) else [value]
    for key in keys:
        if not (isinstance(key, str) and key.split() and all(is_key(in_usual_case(each)) for each in key.split())):
            raise MenuError(f'{where}: {key!r} is not a key; write them as "q", "ctrl+g", "alt+left" or "f5"')
    return tuple(" ".join(map(in_usual_case, key.split())) for key in keys)


def parse_config(table: dict[str, Any]) -> Config:
    if not table:
        return Config()
    from .files.tomlfile import field, unknown_names

    path = config_path()
    maps = field(table, "keys", dict, {}, path)
    keys: dict[str, dict[str, tuple[str, ...]]] = {}
    for name in maps:
        actions = field(maps, name, dict, {}, f"{path}: [keys]")
        keys[name] = {action: _keys(value, f"{path}: [keys.{name}] {action}") for action, value in actions.items()}

    unknown = tuple(unknown_names(table, ("format", "theme", "keys"), "config.toml"))
    if "colors" in table or "colours" in table:
        unknown += ("colours belong in a theme, under [colours]",)

    theme = field(table, "theme", str, "", path)
    return Config(theme=theme or None, keys=keys, unknown=unknown)


def load_config() -> Config:
    return parse_config(read_table())
