"""How a cell looks, and the notations that describe it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from ..records import NamedTuple

Colour = int | tuple[int, int, int]
"""An index into the terminal's 256 colours, perhaps with EXTENDED added, or red, green and blue."""

BOLD, DIM, ITALIC, UNDERLINE, BLINK, REVERSE, INVISIBLE, STRIKE = (1 << bit for bit in range(8))


class Attr(NamedTuple):
    """Colours and styles. A colour of None is whatever lies beneath."""

    fg: Colour | None = None
    bg: Colour | None = None
    styles: int = 0

    def over(self, beneath: Attr) -> Attr:
        """Return this attribute laid on another: its colours win, and the styles add up."""
        return Attr(
            beneath.fg if self.fg is None else self.fg,
            beneath.bg if self.bg is None else self.bg,
            self.styles | beneath.styles,
        )


PLAIN = Attr()

EXTENDED = 256
"""Added to a palette index that was given as `38;5;n`, so that it reaches the terminal in that form."""

_SGR_STYLES = {1: BOLD, 2: DIM, 3: ITALIC, 4: UNDERLINE, 5: BLINK, 7: REVERSE, 8: INVISIBLE, 9: STRIKE}
_SGR_RESETS = {22: BOLD | DIM, 23: ITALIC, 24: UNDERLINE, 25: BLINK, 27: REVERSE, 28: INVISIBLE, 29: STRIKE}
SMENU_STYLES = dict(zip("bdrsuinl", (BOLD, DIM, REVERSE, REVERSE, UNDERLINE, ITALIC, INVISIBLE, BLINK), strict=True))
"""smenu's `s` (standout) looks the same as its `r` (reverse)."""
STYLE_NAMES = ("bold", "dim", "italic", "underline", "blink", "reverse", "invisible", "strike")
COLOUR_NAMES = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")


def parse_smenu(text: str) -> Attr:
    """Read smenu's `fg/bg,styles`, of which every part is optional."""
    # A comma, dot or plus stands between the colours and the styles, unless one of the two is missing.
    found = re.fullmatch(r"([0-9]{0,3})(?:/([0-9]{0,3}))?(?:[,.+]|^|$)([bdrsuinl]*)", text)
    if not text or not found:
        raise ValueError(f"{text!r} is not an attribute: write fg/bg,styles, as in 7/4,b")
    fg, bg = (int(number) if number else None for number in found.group(1, 2))
    if max(fg or 0, bg or 0) > 255:
        raise ValueError(f"{text!r} is not an attribute: colours run from 0 to 255")

    distinct_bits = {SMENU_STYLES[letter] for letter in found[3]}
    return Attr(fg, bg, sum(distinct_bits))


def parse_sgr(parameters: str, attr: Attr = PLAIN) -> Attr:
    """Apply the parameters of `ESC [ ... m` to an attribute. Like a terminal, skip codes that mean nothing."""
    if not re.fullmatch(r"[0-9]{0,9}(?:;[0-9]{0,9})*", parameters):
        raise ValueError(f"{parameters!r} is not a list of SGR codes, such as 1;32")

    fg, bg, styles = attr
    codes = (int(code or 0) for code in parameters.split(";"))
    for code in codes:
        if code == 0:
            fg, bg, styles = PLAIN
        elif 30 <= code <= 39 or 90 <= code <= 97:
            fg = _sgr_colour(code - 30, codes)
        elif 40 <= code <= 49 or 100 <= code <= 107:
            bg = _sgr_colour(code - 40, codes)
        else:
            styles = styles & ~_SGR_RESETS.get(code, 0) | _SGR_STYLES.get(code, 0)
    return Attr(fg, bg, styles)


def _sgr_colour(offset: int, rest: Iterator[int]) -> Colour | None:
    """Return the colour of an SGR code, by its distance from 30 or 40. 38 and 48 take their values from `rest`."""
    if offset == 9:
        return None
    if offset < 8:
        return offset
    if offset > 9:  # the bright colours 8 to 15 have the codes from 90 or 100
        return offset - 60 + 8

    value_count = {5: 1, 2: 3}.get(next(rest, 0), 0)
    values = list(islice(rest, value_count))
    if len(values) not in (1, 3) or max(values) > 255:
        raise ValueError("38 and 48 take 5;N or 2;R;G;B, with numbers up to 255")
    if len(values) == 1:
        return EXTENDED + values[0]
    red, green, blue = values
    return red, green, blue


def to_sgr(attr: Attr) -> str:
    """Return the sequence that sets exactly this attribute."""
    codes = [0, *(code for code, style in _SGR_STYLES.items() if attr.styles & style)]

    # The code for a colour is `base` plus 0 to 7, or 60 more for a bright one. `base` plus 8 introduces any other.
    for colour, base in ((attr.fg, 30), (attr.bg, 40)):
        if colour is None:
            continue
        if isinstance(colour, tuple):
            codes += (base + 8, 2, *colour)
        elif colour >= 16:
            codes += (base + 8, 5, colour % EXTENDED)
        elif colour >= 8:
            codes.append(base + 60 + colour - 8)
        else:
            codes.append(base + colour)
    return f"\x1b[{';'.join(map(str, codes))}m"


def parse_colour(text: str) -> Colour | None:
    """Read `#rrggbb`, a palette index, a name such as `red` or `bright-red`, or `default`."""
    if text.lower() == "default":
        return None
    if re.fullmatch(r"#[0-9a-fA-F]{6}", text):
        red, green, blue = bytes.fromhex(text[1:])
        return red, green, blue
    if re.fullmatch(r"[0-9]{1,3}", text) and int(text) < 256:
        return int(text)

    name = text.lower()
    if name in COLOUR_NAMES:
        return COLOUR_NAMES.index(name)
    if name.removeprefix("bright-") in COLOUR_NAMES:
        return 8 + COLOUR_NAMES.index(name.removeprefix("bright-"))
    raise ValueError(f"{text!r} is not a colour: write #rrggbb, 0 to 255, or a name such as red")


def _themed_colour(word: str, named: Mapping[str, Colour | None]) -> Colour | None:
    """Read a colour, which may also be the `$name` of one of the theme's."""
    if not word.startswith("$"):
        return parse_colour(word)

    name = word[1:]
    if name not in named:
        name = name.lower()
    if name not in named:
        raise ValueError(f"{word} is not one of the theme's colours")
    return named[name]


def parse_themed(text: str, named: Mapping[str, Colour | None]) -> Attr:
    """Read a theme's `bold $accent on #202020`, where `$name` is one of the theme's colours."""
    attr = PLAIN
    is_background = False
    for word in text.split():
        if word.lower() in STYLE_NAMES:
            style = 1 << STYLE_NAMES.index(word.lower())
            attr = attr._replace(styles=attr.styles | style)
        elif word.lower() == "on":
            is_background = True
        elif is_background:
            attr = attr._replace(bg=_themed_colour(word, named))
        else:
            attr = attr._replace(fg=_themed_colour(word, named))
    return attr
