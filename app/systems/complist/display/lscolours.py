"""LS_COLORS, read by the rules of GNU ls."""

from __future__ import annotations

import re

from ....core.display.attributes import PLAIN
from ....core.display.rows import Row
from ..matching.matches import Match
from .colours import Colours

VARIABLE = "LS_COLORS"
_DEFAULTS = (
    "fi=0:di=01;34:ln=01;36:pi=33:so=01;35:bd=01;33:cd=01;33:ex=01;32:su=37;41:sg=30;43:st=37;44:ow=34;42:tw=30;42"
)
_OPTIONAL = ("su", "sg", "ex", "st", "ow", "tw", "or")
"""Set to nothing, these leave a file to its next colour."""


class LsColours(Colours):
    """The rules of LS_COLORS. The last wins, and a suffix, in either case, colours only a file with no other colour."""

    def __init__(self, text: str) -> None:
        rules = dict(rule.partition("=")[::2] for rule in f"{_DEFAULTS}:{text}".split(":") if rule)
        wanted = [
            f"{name}={codes}"
            for name, codes in reversed(rules.items())
            if name not in ("cl", "no") and not (name in _OPTIONAL and re.fullmatch("0*", codes))
        ]
        super().__init__(":".join(wanted), VARIABLE)

    def _paint(self, match: Match, first: bool) -> tuple[Row, str]:
        keys = self.seen_as(match.kind).keys if match.kind else ()
        key = next((key for key in keys if key in self._keys), "no")
        rule = self.rule_for(key, match.group)
        if key == "fi":
            fitting = [each for each in self._suffixes if match.word.lower().endswith(each.suffix.lower())]
            exact = [each for each in fitting if match.word.endswith(each.suffix)]
            rule = next(iter(exact or fitting), rule)

        if rule is None:
            return [(match.listed, PLAIN)], "none"
        return [(match.listed, rule.attrs[0])], rule.source


def colours_for(text: str | None, variable: str) -> Colours:
    if variable == VARIABLE:
        return LsColours(text or "")
    return Colours(text, variable)
