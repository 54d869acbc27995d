"""Text with a terminal's control sequences in it. Colours and styles are kept, and every other sequence dropped."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache

from .attributes import PLAIN, Attr, parse_sgr

_SEQUENCE = re.compile(
    r"\x1b\[([0-9;:]*)m|\x1b\[[0-?]*[ -/]*[@-~]|\x1b[\]P^_X][^\x07\x1b\n]*(?:\x07|\x1b\\)?"
    r"|\x1b[ -/]*[0-~]|[\x0e\x0f]|[^\n\x08]\x08"  # the last is how man makes bold
)


def stripped(text: str) -> str:
    return _SEQUENCE.sub("", text)


@lru_cache(maxsize=1024)
def _applied(parameters: str, attr: Attr) -> Attr:
    """Return the attribute after an SGR sequence, or unchanged if that is invalid."""
    # The forms with colons are reduced to the classic ones: any underline style is 4, and 38:2::R:G:B is 38;2;R;G;B.
    parameters = re.sub(r"(?<![0-9])4:[1-5]", "4", parameters).replace("4:0", "24").replace(":2::", ";2;")
    with suppress(ValueError):
        return parse_sgr(parameters.replace(":", ";"), attr)
    return attr


def coloured(text: str, attr: Attr = PLAIN) -> tuple[list[tuple[str, Attr]], Attr]:
    """Return the text's runs, which may still hold single control characters, and the attribute that it ends in."""
    runs = []
    # The split alternates between text and the pattern's group, which is None for any sequence but SGR.
    for at, part in enumerate(_SEQUENCE.split(text)):
        if at % 2 == 0:
            runs.append((part, attr))
        elif part is not None:
            attr = _applied(part, attr)
    return runs, attr
