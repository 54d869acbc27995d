"""ZLS_COLORS: reading its rules, and choosing the one that colours a match."""

from __future__ import annotations

import re
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from ....core.display.attributes import PLAIN, REVERSE, Attr, parse_sgr
from ....core.display.cells import clusters, visible
from ....core.display.rows import Row
from ..matching.files import FileKind
from ..matching.matches import Match

if TYPE_CHECKING:
    from ....core import regexes
    from .globs import Glob

PATTERN_SECONDS = 0.1
"""What the patterns together may spend on slow matches. The one that uses up the rest is switched off."""
_SLOW_SECONDS = 0.002

DEFAULTS = "no=0:fi=0:di=32:ln=36:pi=31:so=33:bd=44;37:cd=44;37:ex=35:tc=0:sp=0:ma=7"
_KEYS = "no fi di ln pi so bd cd ex mi lc rc ec tc sp ma hi du or su sg ow st tw sa rs mh do ca"
KEYS = frozenset(_KEYS.split())

# The parts of a rule, which is (GROUP)=PATTERN=VALUE or (GROUP)NAME=VALUE.
GROUP = r"(?:\\.|[^()\\]|\((?:[^()]|\([^()]*\))*\))*"
PATTERN = r"(?:\\.|\[:\w+:\]|[^=:\\])*"
NAME = r"(?:\\.|[^=:\\])*"
VALUE = r"(?:\\.|[^:])*"
_RULE = re.compile(
    rf"(?:\((?P<group>{GROUP})\))?(?:=(?P<pattern>{PATTERN})|(?P<name>{NAME}))=(?P<value>{VALUE})(?::|\Z)", re.DOTALL
)
_ASCII_CHARSET = "\x1b(B"
"""Part of what `tput sgr0` prints."""
_ESCAPES = {**dict(zip("abefnrtv", "\a\b\x1b\f\n\r\t\v", strict=True)), "_": " ", "?": "\x7f"}


def _unescape(text: str) -> str:
    def resolved(found: re.Match[str]) -> str:
        if found[1]:
            return chr(int(found[1], 8))
        if found[3]:  # ^X
            return chr(ord(found[3].upper()) ^ 64)
        return _ESCAPES.get(found[2], found[2])

    return re.sub(r"(?s)\\([0-7]{1,3})|\\(.)|\^([?@-_a-z])", resolved, text)


def apply_sequences(text: str, attr: Attr = PLAIN) -> Attr:
    """Return what a terminal's attribute would be after this text, which may hold nothing but SGR sequences."""
    if not re.fullmatch(r"(?:\x1b\[[0-9;]*m)*", text):
        raise ValueError(f"{visible(text)} is not a colour sequence")
    for parameters in re.findall(r"\[([0-9;]*)m", text):
        attr = parse_sgr(parameters, attr)
    return attr


class Rule(NamedTuple):
    """One rule of the variable, and when it applies."""

    source: str
    attrs: tuple[Attr, ...]
    """The first for the whole match, the others for its sub-patterns."""
    group: Glob | None = None
    pattern: Glob | None = None
    suffix: str = ""
    after_end_code: tuple[Attr, ...] = ()
    """`attrs` on top of what the end code has left in force. Only a list's first match follows none."""

    def attrs_for(self, first: bool) -> tuple[Attr, ...]:
        if first or not self.after_end_code:
            return self.attrs
        return self.after_end_code


class Colours:
    """The rules of ZLS_COLORS. With `text` None, nothing but the mark is styled, unless a theme says otherwise."""

    def __init__(self, text: str | None, variable: str = "ZLS_COLORS") -> None:
        self.problems: list[str] = []
        self.first_problem_at = 0
        """Where in the text the rule of the first problem starts."""
        self.theme: Mapping[str, Attr] = {}
        self._variable = variable

        self._suffixes: list[Rule] = []
        self._patterns: list[Rule] = []
        self._keys: dict[str, list[Rule]] = {}
        self._defaults: dict[str, Rule] = {}
        self._links_as_targets = False
        self._codes = {"lc": "\x1b[", "rc": "m"}
        self._between_matches = PLAIN

        self._spent = 0.0
        """The seconds that slow patterns have taken."""
        self._switched_off: set[str] = set()
        self._painted: dict[tuple[Match, bool], tuple[Row, str]] = {}

        if text is not None:
            self._read(text)

    def _read(self, text: str) -> None:
        found = list(self._split(text))

        # `lc` and `rc` enclose the codes of every other rule, so they are read first.
        for rule in reversed(found):
            if rule["name"] in self._codes:
                self._codes[rule["name"]] = _unescape(rule["value"])
        try:
            self._attr("0")
        except ValueError as error:
            self._report("lc and rc", error)
            self._codes = {"lc": "\x1b[", "rc": "m"}
        self._between_matches = self._read_end_code(found)

        for rule in found:
            try:
                self._add(rule)
            except ValueError as error:
                self._report(rule[0].removesuffix(":"), error, rule.start())
        for default in DEFAULTS.split(":"):
            self._defaults[default[:2]] = self._rule(f"{default} (the default)", [default[3:]])

    def _read_end_code(self, rules: list[re.Match[str]]) -> Attr:
        """Return what is in force between two matches: `ec`, or else `no`."""
        if end := next((rule for rule in rules if rule["name"] == "ec"), None):
            try:
                return apply_sequences(_unescape(end["value"]).replace(_ASCII_CHARSET, ""))
            except ValueError as error:
                self._report(end[0].removesuffix(":"), error, end.start())
        with suppress(ValueError):  # it is named with the other rules
            return self._attr(
                next((rule["value"] for rule in rules if rule["name"] == "no" and not rule["group"]), "0")
            )
        return PLAIN

    def _report(self, rule: str, reason: object, offset: int = 0) -> None:
        if not self.problems:
            self.first_problem_at = offset
        self.problems.append(visible(f"{self._variable}: skipped {rule[:60]}: {reason}"))

    def _split(self, text: str) -> Iterator[re.Match[str]]:
        at = 0
        while at < len(text):
            if found := _RULE.match(text, at):
                yield found
                at = found.end()
                continue
            skipped = text[at:].partition(":")[0]
            if skipped.strip():
                self._report(skipped, "a rule is NAME=CODES", at)
            at += len(skipped) + 1

    def _attr(self, code: str, before: Attr = PLAIN) -> Attr:
        return apply_sequences(self._codes["lc"] + _unescape(code) + self._codes["rc"], before)

    def _rule(self, source: str, codes: list[str]) -> Rule:
        later: tuple[Attr, ...] = ()
        if self._between_matches != PLAIN:
            later = tuple(self._attr(code, self._between_matches) for code in codes)
        return Rule(source, tuple(map(self._attr, codes)), after_end_code=later)

    def _add(self, found: re.Match[str]) -> None:
        name, pattern, value = found.group("name", "pattern", "value")
        if name in ("lc", "rc", "ec"):
            return
        if (name, value) == ("ln", "target"):
            self._links_as_targets = True
            return

        if pattern is None and not name.startswith("*") and name not in KEYS:
            if found["group"] is None:
                raise ValueError(f"'{visible(name[:20])}' is not a key")
            pattern = name  # the manual's (g*)m*=43

        # Only a pattern can have further codes, for its sub-patterns.
        codes = [value] if pattern is None else value.split("=")
        rule = self._rule(found[0].removesuffix(":"), codes)
        rule = rule._replace(group=_glob(found["group"]), pattern=_glob(pattern))

        if pattern is not None:
            self._patterns.append(rule)
        elif name.startswith("*"):
            self._suffixes.append(rule._replace(suffix=re.sub(r"(?s)\\(.)", r"\1", name[1:])))
        else:
            self._keys.setdefault(name, []).append(rule)

    def restyle(self, theme: Mapping[str, Attr]) -> None:
        self.theme = theme
        self._painted.clear()

    # Choosing

    def _matches(self, glob: Glob, text: str) -> regexes.Match[str] | None:
        """Match a glob against a text, within the time that patterns may take."""
        if glob.source in self._switched_off:
            return None
        started = time.thread_time()
        try:
            # Once the shared allowance is gone, each pattern has only a moment.
            return glob.pattern.fullmatch(text, timeout=max(PATTERN_SECONDS - self._spent, 5 * _SLOW_SECONDS))
        except (TimeoutError, MemoryError):
            return None
        finally:
            if (seconds := time.thread_time() - started) > _SLOW_SECONDS:
                self._spent += seconds
                if self._spent > PATTERN_SECONDS:
                    self._switched_off.add(glob.source)
                    self._report(glob.source, f"the pattern is over the time limit of {PATTERN_SECONDS:g} s")

    def _in_group(self, rule: Rule, group: str) -> bool:
        return rule.group is None or self._matches(rule.group, group) is not None

    def rule_for(self, key: str, group: str) -> Rule | None:
        """Return the user's rule; or the default; or, where the variable is not set and for the mark, the theme's."""
        themed = Rule(f"{key} (from the theme)", (self.theme[key],)) if key in self.theme else None
        own = next((rule for rule in self._keys.get(key, ()) if self._in_group(rule, group)), None)
        if key == "ma":
            return own or themed or self._defaults.get(key) or Rule("standout", (Attr(styles=REVERSE),))
        if self._defaults:
            return own or self._defaults.get(key)
        return own or themed

    def seen_as(self, kind: FileKind) -> FileKind:
        """Return the kind that colours a file. With `ln=target`, a link has that of what it points to."""
        if not self._links_as_targets or "ln" not in kind.keys:
            return kind
        return kind.target or kind._replace(character="")

    def attr_for(self, key: str, group: str, first: bool = False) -> Attr:
        rule = self.rule_for(key, group)
        return rule.attrs_for(first)[0] if rule else PLAIN

    def paint(self, match: Match, first: bool = False) -> tuple[Row, str]:
        """Return a match's listed text in its colours, and the rule that gave them."""
        if (match, first) not in self._painted:
            if len(self._painted) > 20_000:
                self._painted.clear()
            self._painted[match, first] = self._paint(match, first)
        return self._painted[match, first]

    def _paint(self, match: Match, first: bool) -> tuple[Row, str]:
        """Colour a match by the first rule that applies: hidden or duplicate, suffix, pattern, and kind of file."""
        group = match.group
        kind = match.kind
        rule = None
        if match.concealed:
            rule = self.rule_for(match.concealed, group)

        if rule is None and kind:
            fitting = (each for each in self._suffixes if match.word.endswith(each.suffix))
            rule = next((each for each in fitting if self._in_group(each, group)), None)

        if rule is None:
            for each in self._patterns:
                if not each.pattern or not self._in_group(each, group):
                    continue
                if found := self._matches(each.pattern, match.listed):
                    return _parts(match.listed, each.attrs_for(first), each.pattern, found), each.source

            # `no` sets the colour of matches that are not files.
            keys = self.seen_as(kind).keys if kind else ("no",)
            rule = next(filter(None, (self.rule_for(key, group) for key in keys)), None)

        if rule is None:
            return [(match.listed, PLAIN)], "none"
        return [(match.listed, rule.attrs_for(first)[0])], rule.source


def _glob(source: str | None) -> Glob | None:
    if source is None:
        return None
    from .globs import compile_glob  # the regex module is slow to import, and the usual colours have no pattern

    return compile_glob(source)


def _parts(text: str, given: tuple[Attr, ...], pattern: Glob, found: regexes.Match[str]) -> Row:
    """Return a text in a pattern's colours: the first for all of it, and the others for its groups."""
    attrs = [given[0]] * len(text)
    for number, attr in zip(range(pattern.captures), given[1:], strict=False):
        start, end = found.span(f"b{number}")
        attrs[start:end] = [attr] * (end - start)

    # A character and its accents share one attribute.
    at = 0
    marked = []
    for cluster in clusters(text):
        marked.append((cluster, attrs[at]))
        at += len(cluster)
    return [("".join(part for part, _ in run), attr) for attr, run in groupby(marked, key=lambda pair: pair[1])]
