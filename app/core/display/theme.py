"""Themes: named colours, and an attribute for each role of each system."""

from __future__ import annotations

import importlib
import os
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any

from ..errors import MenuError
from ..files.places import config_directory
from ..files.tomlfile import field, read_toml, unknown_names
from ..records import NamedTuple
from .attributes import COLOUR_NAMES, Attr, Colour, parse_colour, parse_themed
from .colours import VGA, Palette, Rgb, colour_count, is_dark, solid, to_rgb

DEFAULT = "dark"
TERMINAL = "terminal"
_LIGHT = "light"
_SIXTEEN_NAMES = (*COLOUR_NAMES, *(f"bright-{name}" for name in COLOUR_NAMES))
_TEXT_ON_DARK, _TEXT_ON_LIGHT = (217, 217, 217), (0, 0, 0)
_UNSET_ROLES = {"complist": ("no", "fi", "sp", "sa", "su", "sg", "ow", "st", "tw", "mh", "do", "ca")}
"""Roles that fall back on others, which they could not do if the default theme named them."""


class Theme(NamedTuple):
    name: str
    description: str
    dark: bool
    colours: Mapping[str, Colour | None]
    roles: Mapping[str, Mapping[str, Attr]]
    """The attributes, by table ("frame", or a system's name) and then by role."""
    problems: tuple[str, ...] = ()
    """A notice for each unknown name in its files. Those are ignored, since a later release may know them."""
    palette: Palette = VGA
    """What numbered colours look like. A theme without a background leaves them to the terminal instead."""

    @property
    def is_colourless(self) -> bool:
        return all(colour is None for colour in self.colours.values())

    @property
    def own_palette(self) -> Palette | None:
        """The palette, unless numbered colours are left to the terminal."""
        return None if self.colours["background"] is None else self.palette

    def as_shown(self, attr: Attr) -> Attr:
        """Return an attribute on the theme's own colours."""
        attr = attr.over(Attr(self.colours["foreground"], self.colours["background"]))
        return attr if self.colours["background"] is None else solid(attr, self.palette)

    def for_terminal(self, environ: Mapping[str, str]) -> Theme:
        """Return the theme, or the terminal's own colours under its name if there are only sixteen.

        Those cannot tell a theme's backgrounds apart, and many terminals draw bold black as grey.
        """
        if colour_count(environ) > 16 or self.colours["background"] is None:
            return self
        return load_theme(TERMINAL)._replace(name=self.name, description=self.description, problems=self.problems)

    def colourless(self) -> Theme:
        roles = {
            name: {role: Attr(styles=attr.styles) for role, attr in table.items()} for name, table in self.roles.items()
        }
        return self._replace(colours=dict.fromkeys(self.colours), roles=roles)


def theme_files() -> dict[str, str]:
    """Return the path of each theme, by name. The user's own override the shipped ones."""
    return _files_in(_SHIPPED) | _files_in(os.path.join(config_directory(), "themes"))


_SHIPPED = importlib.import_module("...themes", __package__).__path__[0]


def _files_in(directory: str) -> dict[str, str]:
    try:
        names = sorted(os.listdir(directory))
    except OSError:
        return {}
    return {name.removesuffix(".toml"): os.path.join(directory, name) for name in names if name.endswith(".toml")}


@cache
def _read_shipped(path: str) -> dict[str, Any]:
    """Read a shipped theme without tomllib, whose import and parsing take a tenth of the start.

    These files keep to a small part of TOML: plain headings, and one simple value on a line. A test holds them to it.
    """
    with open(path, encoding="utf-8") as file:
        lines = file.read().splitlines()

    theme: dict[str, Any] = {}
    table = theme
    for line in lines:
        if not line or line.startswith("#"):
            continue
        key, _, value = line.partition(" = ")
        if line.startswith("["):
            table = theme[line.strip("[]")] = {}
        elif value.startswith('"'):
            table[key] = value.split('"')[1]
        elif value in ("true", "false"):
            table[key] = value == "true"
        else:
            table[key] = int(value)
    return theme


def _read(path: str) -> dict[str, Any]:
    """Read a theme's file. Only a user's may have been edited since the last time."""
    return _read_shipped(path) if os.path.dirname(path) == _SHIPPED else read_toml(path)


def theme_path(name: str) -> str:
    """Return the file of a theme that is given by name or by path."""
    files = theme_files()
    if name not in files and not name.lower().endswith(".toml"):
        raise MenuError(f"there is no theme '{name}'; the themes are {', '.join(files)}")
    return files.get(name, name)


def _spelled_as_known(name: str, known: Iterable[str]) -> str:
    """Return the known name that differs from this one only in case, if there is one."""
    if name in known:
        return name
    return next((each for each in known if each.lower() == name.lower()), name)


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
            if not isinstance(entries, dict):
                continue
            for key in entries:
                texts[heading, key] = field(entries, key, str, "", f"{path}: [{heading}]"), path

    # The colours are read first, because roles refer to them.
    roles: dict[str, dict[str, Attr]] = {}
    for (heading, key), (text, path) in sorted(texts.items(), key=lambda entry: entry[0][0] != "colours"):
        try:
            if heading == "colours":
                colours[key] = parse_colour(text)
            elif heading != "ansi":
                roles.setdefault(heading, {})[key] = parse_themed(text, colours)
        except ValueError as error:
            raise MenuError(f"{path}: [{heading}] {key}: {error}") from None

    path, table = chain[-1]
    description = field(table, "description", str, "", path)
    background = colours["background"]
    palette = _palette(chain, on_dark=dark if background is None else is_dark(background))
    return Theme(
        name=name,
        description=description,
        dark=dark,
        colours=colours,
        roles=roles,
        problems=tuple(_problems(chain)),
        palette=palette,
    )


@cache
def shipped_palette(on_dark: bool) -> Palette:
    """Return the default palette for a dark background or for a light one."""
    root = os.path.join(_SHIPPED, f"{DEFAULT}.toml")
    return _palette([(root, _read(root))], on_dark)


def _palette(chain: list[tuple[str, dict[str, Any]]], on_dark: bool) -> Palette:
    """Return a theme's sixteen colours. Those of a shipped theme are inherited only on the same kind of background."""
    files = [(path, table) for path, table in chain if os.path.dirname(path) != _SHIPPED or _suits(table, on_dark)]
    if not on_dark and not any(os.path.dirname(path) == _SHIPPED for path, _ in files):
        light = os.path.join(_SHIPPED, f"{_LIGHT}.toml")
        files.insert(0, (light, _read(light)))

    named: dict[str, Rgb] = {}
    for path, table in files:
        for key, text in field(table, "ansi", dict, {}, path).items():
            if key in _SIXTEEN_NAMES:
                named[key] = _fixed_colour(text, place=f"{path}: [ansi] {key}")

    sixteen = tuple(named[name] for name in _SIXTEEN_NAMES)
    return Palette(sixteen, text=_TEXT_ON_DARK if on_dark else _TEXT_ON_LIGHT)


def _suits(shipped: Mapping[str, Any], on_dark: bool) -> bool:
    return bool(shipped.get("dark", True) == on_dark)


def _fixed_colour(text: str, place: str) -> Rgb:
    """Read a colour that looks the same on every terminal."""
    try:
        colour = parse_colour(text)
    except ValueError:
        colour = None
    if colour is None or (isinstance(colour, int) and colour < 16):
        raise MenuError(f"{place}: {text!r} is not a fixed colour: write #rrggbb, or 16 to 255")
    return to_rgb(colour)


def _problems(chain: list[tuple[str, dict[str, Any]]]) -> Iterator[str]:
    """Yield a notice for each name that the default theme lacks. Other colours may be added, for roles to use."""
    (_, known), *others = chain
    roles = (entries for _, table in others for entries in table.values() if isinstance(entries, dict))
    used = {word.removeprefix("$") for entries in roles for text in entries.values() for word in text.split()}

    for path, table in others:
        name = os.path.basename(path)
        yield from unknown_names(table, [*known, "extends"], name)
        for heading, entries in table.items():
            if isinstance(entries, dict) and isinstance(known.get(heading), dict):
                names = list(known[heading])
                if heading == "colours":
                    names += used & entries.keys()
                names += _UNSET_ROLES.get(heading, ())
                yield from unknown_names(entries, names, f"{name}: [{heading}]")


def _chain(path: str) -> list[tuple[str, dict[str, Any]]]:
    """Return a theme's file after those it extends. All end in the shipped default, so no role is ever missing."""
    root = os.path.join(_SHIPPED, f"{DEFAULT}.toml")
    chain = [(path, _read(path))]
    while path != root:
        parent = _spelled_as_known(field(chain[0][1], "extends", str, DEFAULT, path), theme_files())

        # A user's theme may extend the shipped theme of the same name, so files that are in the chain are skipped.
        seen = [each for each, _ in chain]
        choices = (theme_files().get(parent), _files_in(_SHIPPED).get(parent))
        found = next((each for each in choices if each and each not in seen), None)
        if found is None:
            raise MenuError(f"{path}: extends: '{parent}' is not a theme, or the themes extend each other in a circle")

        path = found
        chain.insert(0, (path, _read(path)))
    return chain
