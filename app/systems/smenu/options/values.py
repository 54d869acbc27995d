"""The small notations inside smenu's arguments. Each reader raises ValueError with a reason."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from ....core.display.attributes import parse_smenu
from ....core.display.cells import clusters, width
from .escapes import printable, resolve
from .model import UNBOUNDED, Alignment, Method, Numbering, Selector, Start, Timeout, Timers

if TYPE_CHECKING:
    from .posix import Pattern

_Word = TypeVar("_Word", bound=str)

METHODS: tuple[Method, ...] = ("prefix", "substring", "fuzzy")
_ACTIONS: dict[str, Literal["include", "exclude", "attribute"] | Alignment] = {
    "i": "include",
    "e": "exclude",
    "l": "left",
    "r": "right",
    "c": "centre",
    "a": "attribute",
}
_SELECTOR_ITEM = (
    r"\s*(?:(?P<first>[0-9]*)\s*(?P<dash>-)\s*(?P<last>[0-9]*)|(?P<only>[0-9]+)"
    r"|(?P<mark>[!-+.-/:-~])(?P<pattern>.+?)(?P=mark))"
)
_SELECTOR_ATTRIBUTE = r":(?P<attr>[0-9/]*(?:[,.+]?[bdrsuinl]+)?)"


def pattern(source: str, option: str) -> Pattern:
    from .posix import Pattern  # the regex module is slow to import, and most command lines have no pattern

    return Pattern(resolve(source), option)


def integer(text: str, least: int = 0, most: int = 999_999_999) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", text) or not least <= int(text) <= most:
        bounds = f"from {least} to {most}" if most < 999_999_999 else f"of {least} or more"
        raise ValueError(f"'{text}' is not a number {bounds}")
    return int(text)


def keyword(text: str, choices: Sequence[_Word]) -> _Word:
    """Return the choice that the text abbreviates."""
    for choice in choices:
        if text and choice.startswith(text):
            return choice
    raise ValueError(f"'{text}' is not one of {', '.join(choices)}")


def glyph(text: str) -> str:
    """Read one character that takes one cell."""
    text = resolve(text)
    if len(clusters(text)) != 1 or printable(text) != text or width(text) != 1:
        raise ValueError(f"'{text}' is not a single narrow character")
    return text


def start(text: str) -> Start:
    if text in ("#", "#last"):
        return Start("last")
    if re.fullmatch(r"#[0-9]{1,12}", text):
        return Start("index", place=int(text[1:]))
    if text.startswith("/"):
        return Start("pattern", pattern=pattern(text[1:], "-s"))
    if text.startswith("="):
        return Start("exact", text=resolve(text[1:]))
    return Start("prefix", text=resolve(text))


def timeout(arguments: Sequence[str], shown: bool) -> Timeout:
    kinds: tuple[Literal["current", "quit", "word"], ...] = ("current", "quit", "word")
    kind = keyword(arguments[0], kinds)
    if len(arguments) != (3 if kind == "word" else 2):
        raise ValueError("write `current SECONDS`, `quit SECONDS` or `word WORD SECONDS`; put -- before a file")

    seconds = integer(arguments[-1], least=1, most=99999)
    word = resolve(arguments[1]) if kind == "word" else ""
    return Timeout(kind=kind, seconds=seconds, word=word, shown=shown)


def double_click(text: str) -> float:
    """Read a delay in milliseconds, and return it in seconds. As in smenu, one out of range gives the default."""
    if re.fullmatch(r"[0-9]{1,9}", text):
        delay = int(text)
        if delay == 0 or 100 <= delay <= 500:
            return delay / 1000
    return Timers().double_click


def selectors(text: str, axis: Literal["column", "row", "word"], option: str) -> Iterator[Selector]:
    """Read one argument of -C, -R or -al, such as `e1,3-5,/x/` or `a2-6:7/4+b`."""
    directive = text[:1].lower()
    action = _ACTIONS.get(directive, "include")
    rest = text
    if directive in _ACTIONS:
        rest = text[1:]

    aligns = action in ("left", "right", "centre")
    if axis == "word" and not aligns:
        raise ValueError(f"'{text}' does not start with l, r or c")
    if aligns and not rest:
        yield Selector(axis, action)
        return

    attribute_syntax = _SELECTOR_ATTRIBUTE if action == "attribute" else ""
    syntax = re.compile(_SELECTOR_ITEM + attribute_syntax + r"\s*(?:,(?!$)|$)")
    at = 0
    # The first pass always runs, so that a directive with no items is an error.
    while at < len(rest) or not at:
        item = syntax.match(rest, at)
        if not item or (axis == "word" and not item["pattern"]):
            example = _selector_example(axis, action)
            raise ValueError(f"cannot read '{rest[at:]}' in '{text}'; a selector looks like {example}")
        at = item.end()

        attr = parse_smenu(item["attr"]) if action == "attribute" else None
        if item["pattern"]:
            yield Selector(axis, action, pattern=pattern(item["pattern"], option), attr=attr)
        else:
            yield Selector(axis, action, places=_places(item), attr=attr)


def _selector_example(axis: str, action: str) -> str:
    if action == "attribute":
        return "a2-6:7/4+b"
    if axis == "word":
        return "c/a+/,/b+/"
    return "e1,3-5,/regex/"


def _places(item: re.Match[str]) -> range:
    """Return the rows or columns of an item such as `3`, `3-5`, `5-3` or `3-`, counted from 0."""
    first = integer(item["only"] or item["first"] or "1", least=1)
    if item["last"]:
        last = integer(item["last"], least=1)
    elif item["dash"]:
        last = UNBOUNDED
    else:
        last = first
    return range(min(first, last) - 1, max(first, last))


def _yes(text: str) -> bool:
    return keyword(text, ("yes", "no")) == "yes"


_SUB_OPTIONS: dict[str, Callable[[str], dict[str, Any]]] = {
    "l": lambda text: {"left": glyph(text)},
    "r": lambda text: {"right": glyph(text)},
    "a": lambda text: {"align_left": keyword(text, ("left", "right")) == "left"},
    "p": lambda text: {"pad_excluded": keyword(text, ("included", "all")) == "all"},
    "w": lambda text: {"width": integer(text, 1, 9)},
    "f": lambda text: {"follow": _yes(text)},
    "m": lambda text: {"number_missing": _yes(text)},
    "h": lambda text: {"head": keyword(text, ("trim", "cut", "keep"))},
    "o": lambda text: {"offset": integer(text.removesuffix("+")), "seek": text.endswith("+")},
    "n": lambda text: {"digits": integer(text, 1, 9)},
    "i": lambda text: {"ignore": integer(text)},
    "d": lambda text: {"decoration": resolve(text)},
    "s": lambda text: {"start": integer(text)},
}


def adjust_numbering(numbering: Numbering, text: str) -> Numbering:
    """Apply one sub-option of -D."""
    letter, colon, value = text.partition(":")
    if not colon or letter not in _SUB_OPTIONS:
        raise ValueError(f"'{text}' is not a sub-option: write one of {', '.join(_SUB_OPTIONS)}, a colon and a value")
    return numbering._replace(**_SUB_OPTIONS[letter](value))
