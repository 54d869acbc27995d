"""fzf's --color, as changes to the picker's roles."""

from __future__ import annotations

import re
from collections.abc import Mapping

from ....core.display.attributes import PLAIN, Attr, parse_themed

_ROLES = {
    "fg+": "cursor",
    "bg+": "cursor",
    "current-fg": "cursor",
    "current-bg": "cursor",
    "hl": "match",
    "prompt": "prompt",
    "pointer": "pointer",
    "marker": "tag",
    "header": "header",
    "info": "count",
    "border": "bar",
}
_WITHOUT_A_ROLE = (
    r"(?:[a-z]+-)*(?:fg|bg|hl\+?|border|label|scrollbar|gutter|line)"
    r"|query|disabled|spinner|separator|ghost|footer|nth|nomatch|input"
)
"""fzf's names for parts that pick does not colour separately. They are accepted and ignored."""
_SCHEMES = ("dark", "light", "16", "base16")
_AS_IN_THEMES = {"-1": "default", "gray": "bright-black", "grey": "bright-black", "strikethrough": "strike"}


def parse_colours(text: str, earlier: Mapping[str, Attr] | None) -> Mapping[str, Attr] | None:
    """Return the roles' colours, or None for black and white. Raises ValueError."""
    roles = None if earlier is None else dict(earlier)

    for entry in re.findall(r"[^,\s]+", text.lower()):
        name, _, look = entry.partition(":")
        if entry in ("bw", "no"):
            roles = None
        elif entry in _SCHEMES:
            roles = {}
        elif name in _ROLES:
            roles = roles or {}
            roles[_ROLES[name]] = _attr(look, is_background="bg" in name).over(roles.get(_ROLES[name], PLAIN))
        elif not re.fullmatch(_WITHOUT_A_ROLE, name):
            raise ValueError(f"{name!r} is not something that has a colour, such as hl or bg+")
    return roles


def _attr(look: str, is_background: bool) -> Attr:
    words = [_AS_IN_THEMES.get(word, word) for word in look.split(":") if word not in ("regular", "strip")]
    words = ["underline" if word.startswith("underline-") else word for word in words]
    if is_background:
        words.insert(0, "on")
    return parse_themed(" ".join(words), {})
