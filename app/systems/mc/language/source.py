"""A menu or message file's text, places in it, and what is wrong there."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Literal, NamedTuple

from ....core.display.cells import visible, width
from ....core.errors import MenuError
from ....core.files.places import shown_name

MAX_REPORTS = 100
_EXCERPT = 160


class SourceFile:
    """A file's name and text."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(found.end() for found in re.finditer("\n", self.text))]


class Place(NamedTuple):
    file: SourceFile
    offset: int

    @property
    def line(self) -> int:
        return bisect_right(self.file.line_starts, self.offset)

    @property
    def column(self) -> int:
        return self.offset - self.file.line_starts[self.line - 1] + 1

    def __str__(self) -> str:
        return f"{shown_name(self.file.name)}:{self.line}"


ErrorKind = Literal["unclosed", "undefined-menu", "other"]
"""The parser drops the first two kinds when a misplaced brace is their real cause."""


class Diagnostic(NamedTuple):
    """An error or a warning, and its place."""

    place: Place
    message: str
    kind: ErrorKind = "other"

    def __str__(self) -> str:
        """Return the position and message, the source line, and a caret."""
        text = self.place.file.text
        offset = self.place.offset
        before = text[offset - min(self.place.column - 1, _EXCERPT // 2) : offset]
        line = before + text[offset : offset + _EXCERPT // 2].partition("\n")[0]
        caret = " " * width(visible(before.expandtabs())) + "^"
        return f"{self.place}:{self.place.column}: {self.message}\n    {visible(line.expandtabs())}\n    {caret}"


def report(diagnostics: Iterable[Diagnostic]) -> str:
    ordered = sorted(diagnostics, key=lambda each: (each.place.file.name, each.place.offset))
    more = [f"and {len(ordered) - MAX_REPORTS} more"] if len(ordered) > MAX_REPORTS else []
    return "\n".join([*map(str, ordered[:MAX_REPORTS]), *more])


class SourceError(MenuError):
    """Errors in a menu or message file, each with its place."""

    located = True

    def __init__(self, diagnostics: list[Diagnostic]) -> None:
        super().__init__(report(diagnostics))
        self.diagnostics = diagnostics


class _OpenIf(NamedTuple):
    place: Place
    is_kept: bool
    """Whether the lines of its current branch are kept."""
    is_outer_kept: bool


def configured(file: SourceFile, defines: Mapping[str, str], errors: list[Diagnostic]) -> SourceFile:
    """Resolve an installer's `.if A || B`, `.else`, `.endif` and `@@NAME@@`. Line numbers stay as they were."""
    if not re.search(r"(?m)^\.(?:if|else|endif)\b|@@", file.text):
        return file

    lines = []
    open_ifs: list[_OpenIf] = []
    for offset, line in zip(file.line_starts, file.text.split("\n"), strict=True):
        is_kept = not open_ifs or open_ifs[-1].is_kept
        directive = re.match(r"\.(if|else|endif)\b", line)
        if is_kept and not directive:
            lines.append(re.sub(r"@@(\w+)@@", lambda name: defines.get(name[1], name[0]), line))
        else:
            lines.append("")
        if not directive:
            continue

        place = Place(file, offset)
        if directive[1] == "if":
            is_true = any(name.strip() in defines for name in line.removeprefix(".if").split("||"))
            open_ifs.append(_OpenIf(place, is_kept=is_kept and is_true, is_outer_kept=is_kept))
        elif not open_ifs:
            errors.append(Diagnostic(place, f"{directive[0]} has no .if"))
        elif directive[1] == "else":
            current = open_ifs[-1]
            open_ifs[-1] = current._replace(is_kept=current.is_outer_kept and not is_kept)
        else:
            open_ifs.pop()

    errors += [Diagnostic(each.place, "this .if has no .endif") for each in open_ifs]
    return SourceFile(file.name, "\n".join(lines))
