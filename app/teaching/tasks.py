"""A task's text: paragraphs, lists and indented code. Nothing within a line is markup."""

from __future__ import annotations

import re
import textwrap
from typing import Literal, NamedTuple

from ..core.display.cells import width

_MARKER = r"(?:[-*•]|[0-9]{1,2}[.)]) +"
_WIDE_CHARACTERS_A_WORD = 2.5
"""Japanese and Chinese have no blanks, and are read at about so many characters in the time of an English word."""


class Block(NamedTuple):
    kind: Literal["paragraph", "item", "code"]
    text: str
    """An item's starts with its marker. Code is one line."""
    is_apart: bool
    """Whether a blank line stands before it."""


def blocks_of(task: str) -> list[Block]:
    """Return a task's blocks. Lines are joined, unless one starts an item, or is indented after a sentence."""
    blocks: list[Block] = []
    is_apart = False
    for line in textwrap.dedent(task.expandtabs(4)).strip("\n").split("\n"):
        last = blocks[-1] if blocks else None
        words = " ".join(line.split())
        may_be_code = last is not None and (
            is_apart or last.kind == "code" or last.text.endswith((":", ".", "：", "。"))
        )
        continues_code = last is not None and last.kind == "code" and line.startswith(" ")
        is_item = bool(re.match(_MARKER, words)) and not continues_code
        if not words:
            is_apart = bool(blocks)
            continue
        if is_item:
            blocks.append(Block("item", words, is_apart))
        elif line.startswith("  ") and may_be_code:
            blocks.append(Block("code", line.rstrip(), is_apart))
        elif last and last.kind != "code" and not is_apart:
            gap = "" if width(last.text[-1]) == width(words[0]) == 2 else " "
            blocks[-1] = last._replace(text=last.text + gap + words)
        else:
            blocks.append(Block("paragraph", words, is_apart))
        is_apart = False
    return blocks


def marker_of(item: Block) -> str:
    found = re.match(_MARKER, item.text)
    return found[0] if found and item.kind == "item" else ""


def word_count(task: str) -> float:
    """Return how many words a task is worth, for its reading time."""
    narrow = "".join(" " if width(char) == 2 else char for char in task)
    wide = sum(width(char) == 2 for char in task)
    return len(narrow.split()) + wide / _WIDE_CHARACTERS_A_WORD
