"""The attribute of each role: the original's, then the theme's, then the user's."""

from __future__ import annotations

from collections.abc import Mapping

from ....core.display.attributes import PLAIN, Attr, parse_smenu
from .model import Options

# role: its prefix in -a, its default, and its default without colours
ROLES = {
    "include": ("i", "", ""),
    "exclude": ("e", "6", "d"),
    "cursor": ("c", "r", "r"),
    "cursor_on_tag": ("ct", "ru", "ru"),
    "cursor_marked": ("cm", "bir", "bir"),
    "cursor_on_tag_marked": ("ctm", "biru", "biru"),
    "marked": ("ma", "2/0,br", "bi"),
    "tag": ("t", "u", "u"),
    "bar": ("b", "2", "b"),
    "shift": ("s", "2", "r"),
    "message": ("m", "b", "b"),
    "daccess": ("da", "b", "b"),
    "search_field": ("sf", "/5", "r"),
    "search_text": ("st", "0/6", "bu"),
    "search_err_field": ("sfe", "/1", "r"),
    "search_err_text": ("ste", "0/6", "bul"),
    "match_field": ("mf", "", ""),
    "match_text": ("mt", "5", "b"),
    "match_err_field": ("mfe", "", ""),
    "match_err_text": ("mte", "1", "bl"),
    **{f"special{level}": ("", colour, "b") for level, colour in enumerate("123567777", 1)},
}


def default_attribute(role: str, options: Options) -> Attr:
    _, coloured, mono = ROLES[role]
    text = coloured if options.colour else mono
    if not text:
        return PLAIN
    if not options.dim:
        text = text.replace("d", "b")  # Bold stands in where the terminal cannot dim.
    return parse_smenu(text)


def palette(options: Options, theme: Mapping[str, Attr]) -> dict[str, Attr]:
    attrs = {role: default_attribute(role, options) for role in ROLES}
    attrs["gutter"] = PLAIN
    if options.colour:
        return {**attrs, **theme, **options.attributes}

    # A user's attribute that is all colour would leave its role invisible.
    return attrs | {role: Attr(styles=attr.styles) for role, attr in options.attributes.items() if attr.styles}
