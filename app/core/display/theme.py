"""Themes: named colours, and an attribute for each role of each system."""

from __future__ import annotations

import importlib
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..errors import MenuError
from ..files.places import config_folder
from ..files.tomlfile import field, read_toml, unknown_names
from .attributes import Attr, Colour, parse_colour, parse_themed
from .colours import solid

DEFAULT = "dark"
TERMINAL = "terminal"
_UNSET_ROLES = {"complist": ("no", "fi", "sp", "sa", "su", "sg", "ow", "st", "tw", "mh", "do", "ca")}
"""Roles that fall back on others, which they could not do if the default theme named them."""


class Theme(NamedTuple):
    name: str
    description: str
    dark: bool
    colours: Mapping[str, Colour | None]
    roles: Mapping[str, Mapping[str, Attr]]
    """By table ("frame", or a system's name), then by role."""
    mistakes: tuple[str, ...] = ()
    """Names in its files that mean nothing. They are passed over, since a later release may have written them."""

    @property
    def is_colourless(self) -> bool:
        return all(colour is None for colour in self.colours.values())

    def as_shown(self, attr: Attr) -> Attr:
        """Return an attribute on the theme's own colours."""
        attr = attr.over(Attr(self.colours["foreground"], self.colours["background"]))
        return attr if self.colours["background"] is None else solid(attr, self.dark)

    def colourless(self) -> Theme:
        roles = {
            name: {role: Attr(styles=attr.styles) for role, attr in table.items()} for name, table in self.roles.items()
        }
        return self._replace(colours=dict.fromkeys(self.colours), roles=roles)


def theme_files() -> dict[str, str]:
    """Return the path of each theme, by name. The user's own beat the shipped ones."""
    return _files_in(_SHIPPED) | _files_in(os.path.join(config_folder(), "themes"))


_SHIPPED = importlib.import_module("...themes", __package__).__path__[0]


def _files_in(folder: str) -> dict[str, str]:
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return {}
    return {name.removesuffix(".toml"): os.path.join(folder, name) for name in names if name.endswith(".toml")}


def theme_path(name: str) -> str:
    """Return the file of a theme that is given by name or by path."""
    files = theme_files()
    if name not in files and not name.lower().endswith(".toml"):
        raise MenuError(f"there is no theme '{name}'; the themes are {', '.join(files)}")
    return files.get(name, name)


def _spelled_as_known(name: str, known: Iterable[str]) -> str:
    """Return the known name that differs from this one only in case, if there is one."""
    return name if name in known else next((each for each in known if each.lower() == name.lower()), name)


def load_theme(name: str) -> Theme:
    name = _spelled_as_known(name, theme_files())
    return _resolved(name, _chain(theme_path(name)))


def recoloured(colours: Mapping[str, str]) -> Theme:
    """Return the default theme's roles, in other colours."""
    return _resolved(DEFAULT, [*_chain(os.path.join(_SHIPPED, f"{DEFAULT}.toml")), ("", {"colours": dict(colours)})])


def _resolved(name: str, chain: list[tuple[str, dict[str, Any]]]) -> Theme:
    """Return the theme that a chain of files makes. Later files win."""
    colours: dict[str, Colour | None] = {}
    texts: dict[tuple[str, str], tuple[str, str]] = {}
    dark = True
    for path, table in chain:
        dark = field(table, "dark", bool, dark, path)
        for heading, entries in table.items():
            for key in entries if isinstance(entries, dict) else ():
                texts[heading, key] = field(entries, key, str, "", f"{path}: [{heading}]"), path
    roles: dict[str, dict[str, Attr]] = {}
    for (heading, key), (text, path) in sorted(texts.items(), key=lambda entry: entry[0][0] != "colours"):
        try:
            if heading == "colours":
                colours[key] = parse_colour(text)
            else:
                roles.setdefault(heading, {})[key] = parse_themed(text, colours)
        except ValueError as error:
            raise MenuError(f"{path}: [{heading}] {key}: {error}") from None
    path, table = chain[-1]
    return Theme(name, field(table, "description", str, "", path), dark, colours, roles, tuple(_mistakes(chain)))


def _mistakes(chain: list[tuple[str, dict[str, Any]]]) -> Iterator[str]:
    """Yield a notice for each name that the default theme lacks. Other colours may be added, for roles to use."""
    (_, known), *others = chain
    roles = (entries for _, table in others for entries in table.values() if isinstance(entries, dict))
    used = {word.removeprefix("$") for entries in roles for text in entries.values() for word in text.split()}
    for path, table in others:
        name = os.path.basename(path)
        yield from unknown_names(table, [*known, "extends"], name)
        for heading, entries in table.items():
            if isinstance(entries, dict) and isinstance(known.get(heading), dict):
                names = [*known[heading], *(used & entries.keys() if heading == "colours" else ())]
                names += _UNSET_ROLES.get(heading, ())
                yield from unknown_names(entries, names, f"{name}: [{heading}]")


def _chain(path: str) -> list[tuple[str, dict[str, Any]]]:
    """Return a theme's file after those it extends. All end in the shipped default, so no role is ever missing."""
    root = os.path.join(_SHIPPED, f"{DEFAULT}.toml")
    chain = [(path, read_toml(path))]
    while path != root:
        parent = _spelled_as_known(field(chain[0][1], "extends", str, DEFAULT, path), theme_files())
        seen = [each for each, _ in chain]
        choices = (theme_files().get(parent), _files_in(_SHIPPED).get(parent))
        found = next((each for each in choices if each and each not in seen), None)
        if found is None:
            raise MenuError(f"{path}: extends: '{parent}' is not a theme, or the themes extend each other in a circle")
        path = found
        chain.insert(0, (path, read_toml(path)))
    return chain
