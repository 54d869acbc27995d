"""Makes emoji sequences take as many cells as programs think they do.

bash, nano and most others add up `wcwidth` for each code point: `❤️` is one cell to them, and a family is two cells a
person. The emulator and the outer terminal would join these. So the joining characters are swapped for marks that have
no width and no effect, which are left out when a row is drawn and swapped back when it is copied.
"""

from __future__ import annotations

import re

_WIDE_SPACE = "\u3000"
_STAND_INS = {
    "\ufe0f": "\U000e01e0",  # the emoji presentation selector
    "\u200d": "\U000e01e1",  # the zero-width joiner
    **{chr(0x1F3FB + tone): _WIDE_SPACE + chr(0xE01E2 + tone) for tone in range(5)},  # skin tones, two cells each
}
_ORIGINALS = {stand_in: original for original, stand_in in _STAND_INS.items()}
_MARK = "[\U000e01e0-\U000e01e6]"
_JOINER = re.compile("[\ufe0f\U0001f3fb-\U0001f3ff]|(?<![\u0600-\u1cff])\u200d")
"""After a letter of the Arabic or Indic scripts, a joiner shapes the text, and stays."""


def unjoined(text: str) -> str:
    """Return a text with stand-ins in place of the characters that join emoji."""
    if text.isascii():
        return text
    return _JOINER.sub(lambda found: _STAND_INS[found[0]], text)


def as_drawn(text: str) -> str:
    """Return a text without its stand-ins."""
    if text.isascii():
        return text
    return re.sub(_MARK, "", text)


def as_written(text: str) -> str:
    """Return a text with the original characters in place of their stand-ins."""
    return re.sub("|".join(_ORIGINALS), lambda found: _ORIGINALS[found[0]], text)
