"""A task's text: paragraphs, lists and indented code. Within a line, only format 2's inline code is markup."""

from __future__ import annotations

import re
import textwrap
from html import escape
from itertools import groupby
from typing import Literal, NamedTuple

from ..core.display.cells import visible, width

_MARKER = r"(?:[-*•]|[0-9]{1,2}[.)]) +"
_INLINE_CODE = re.compile(r"(?<!`)(`{1,3})(?!`)(.+?)(?<!`)\1(?!`)")
"""As in Markdown, code that holds a backtick stands between two of them."""
_WIDE_CHARACTERS_A_WORD = 2.5
"""Japanese and Chinese have no spaces, and are read at about so many characters in the time of an English word."""


Spans = list[tuple[str, bool]]
"""The pieces of a line, each with whether it is code."""


class TaskBlock(NamedTuple):
    """A paragraph, a list item or a line of code in a task."""

    kind: Literal["paragraph", "item", "code"]
    text: str
    """An item's text starts with its marker. A block of code is a single line."""
    is_apart: bool
    """Whether an empty line stands before it."""


def blocks_of(task: str) -> list[TaskBlock]:
    """Return a task's blocks. Lines are joined, unless one starts an item, or is indented after a sentence."""
    blocks: list[TaskBlock] = []
    is_apart = False
    for line in textwrap.dedent(task.expandtabs(4)).strip("\n").split("\n"):
        words = " ".join(line.split())
        if not words:
            is_apart = bool(blocks)
            continue

        last = blocks[-1] if blocks else None
        follows_code = last is not None and last.kind == "code"
        follows_sentence = last is not None and last.text.endswith((":", ".", "：", "。"))
        may_be_code = is_apart or follows_code or follows_sentence
        continues_code = follows_code and line.startswith(" ")

        if re.match(_MARKER, words) and not continues_code:
            blocks.append(TaskBlock("item", words, is_apart))
        elif line.startswith("  ") and may_be_code:
            blocks.append(TaskBlock("code", line.rstrip(), is_apart))
        elif last and last.kind != "code" and not is_apart:
            # Japanese and Chinese lines are joined with no space.
            gap = "" if width(last.text[-1]) == width(words[0]) == 2 else " "
            blocks[-1] = last._replace(text=last.text + gap + words)
        else:
            blocks.append(TaskBlock("paragraph", words, is_apart))
        is_apart = False
    return blocks


def spans_of(line: str, has_code: bool) -> Spans:
    """Split a line at its inline code, if its format has that. A backtick with no partner is an ordinary character."""
    spans: Spans = []
    end = 0
    if has_code:
        for found in _INLINE_CODE.finditer(line):
            code = found[2] if found[1] == "`" else found[2].strip()
            spans += [(line[end : found.start()], False), (code, True)]
            end = found.end()
    spans.append((line[end:], False))
    return [span for span in spans if span[0]]


def as_code(text: str) -> str:
    """Return a text written as inline code."""
    return f"`` {text} ``" if "`" in text else f"`{text}`"


def one_line(task: str, has_code: bool) -> Spans:
    """Return a whole task as one line, for a list."""
    spans: Spans = []
    for block in blocks_of(task):
        if spans:
            spans.append((" ", False))
        if block.kind == "code":
            spans.append((" ".join(block.text.split()), has_code))
        else:
            spans += spans_of(block.text, has_code)
    return spans


def task_html(task: str, has_code: bool) -> str:
    """Return a task as HTML, with all of its text escaped."""
    parts = []
    for kind, blocks in groupby(blocks_of(task), key=lambda block: block.kind):
        texts = [escape(visible(block.text)) for block in blocks]
        if kind == "code":
            parts.append("<pre>" + "\n".join(texts) + "</pre>")
            continue
        for text in texts:
            pieces = (f"<code>{piece}</code>" if is_code else piece for piece, is_code in spans_of(text, has_code))
            start = '<p class="item">' if kind == "item" else "<p>"
            parts.append(f"{start}{''.join(pieces)}</p>")
    return "".join(parts)


def marker_of(item: TaskBlock) -> str:
    """Return a list item's bullet or number, with the spaces after it. Other blocks have none."""
    found = re.match(_MARKER, item.text)
    return found[0] if found and item.kind == "item" else ""


def word_count(task: str) -> float:
    """Return how many words a task is worth, for its reading time."""
    narrow = "".join(" " if width(char) == 2 else char for char in task)
    wide = sum(width(char) == 2 for char in task)
    return len(narrow.split()) + wide / _WIDE_CHARACTERS_A_WORD
