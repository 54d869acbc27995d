"""Themes: named colours, and an attribute for each role of each system."""

from __future__ import annotations

import importlib
import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..errors import MenuError
from ..files.places import config_folder
from ..files.tomlfile import field, read_toml
from .attributes import Attr, Colour, parse_colour, parse_themed

DEFAULT = "dark"
TERMINAL = "terminal"


class Theme(NamedTuple):
    name: str
    description: str
    dark: bool
    colours: Mapping[str, Colour | None]
    roles: Mapping[str, Mapping[str, Attr]]
    """By table ("frame", or a system's name), then by role."""


def theme_files() -> dict[str, str]:
    """The path of each theme, by name. The user's own beat the shipped ones."""
    return _files_in(_SHIPPED) | _files_in(os.path.join(config_folder(), "themes"))


_SHIPPED = importlib.import_module("...themes", __package__).__path__[0]


def _files_in(folder: str) -> dict[str, str]:
    try:
        names = sorted(os.listdir(folder))
    except OSError:
        return {}
    return {name.removesuffix(".toml"): os.path.join(folder, name) for name in names if name.endswith(".toml")}


def theme_path(name: str) -> str:
    """The file of a theme that is given by name or by path."""
    files = theme_files()
    if name not in files and not name.lower().endswith(".toml"):
        raise MenuError(f"there is no theme '{name}'; the themes are {', '.join(files)}")
    return files.get(name, name)


def load_theme(name: str) -> Theme:
    chain = _chain(theme_path(name))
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
    return Theme(name, field(table, "description", str, "", path), dark, colours, roles)


def _chain(path: str) -> list[tuple[str, dict[str, Any]]]:
    """A theme's file after those it extends. All end in the shipped default, so no role is ever missing."""
    root = os.path.join(_SHIPPED, f"{DEFAULT}.toml")
    chain = [(path, read_toml(path))]
    while path != root:
        parent = field(chain[0][1], "extends", str, DEFAULT, path)
        seen = [each for each, _ in chain]
        choices = (theme_files().get(parent), _files_in(_SHIPPED).get(parent))
        found = next((each for each in choices if each and each not in seen), None)
        if found is None:
            raise MenuError(f"{path}: extends: '{parent}' is not a theme, or the themes extend each other in a circle")
        path = found
        chain.insert(0, (path, read_toml(path)))
    return chain
