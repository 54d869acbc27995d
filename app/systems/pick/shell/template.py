"""A command with placeholders. A line is never part of the command's text: the shell gets it in a variable."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ....core.shell.lexer import HERE, LITERAL_HERE
from ....core.shell.quoting import CLOSERS, is_plain, join
from ....core.shell.words import Char, Word
from ..errors import Refused
from .placeholder import BRACES, Placeholder, parse_placeholder
from .safety import Places, Use, is_assignment

_FIRST_MARKER = 0x10F000
"""A private character, which takes the first placeholder's place while the command is read."""
_DELIMITER = "MENUAPP_END"


class _Slot(NamedTuple):
    """A placeholder, and what its place in the command allows."""

    placeholder: Placeholder
    use: Use
    inside: str
    """The quote or here-document that it stands in."""
    is_in_arithmetic: bool
    is_one_word: bool
    """Whether several values are joined by spaces."""


class Template:
    """A command that has been read once, and can be filled in for any line.

    `cat {}` becomes `cat "$MENUAPP_0"`, with the line in that variable.
    """

    def __init__(self, command: str, names: Sequence[str] = (), shell: str = "sh") -> None:
        """Read a command. `names` are the columns'. Braces that hold no placeholder, as awk's do, are left alone."""
        self._names = names
        self._by_marker: dict[str, Placeholder] = {}
        marked = BRACES.sub(self._mark, command)
        places = Places(marked, self._by_marker, shell)
        self._parts: list[str | _Slot] = [*marked]
        self._expand_here_documents(places)
        for word, marker in places:
            self._parts[marker.end - 1] = self._slot(places, word, marker)

    def _mark(self, found: re.Match[str]) -> str:
        """Return what takes a match's place while the command is read: a marker, if it is a placeholder."""
        if found["name"] is None:
            return found[0]
        try:
            placeholder = parse_placeholder(found["name"], self._names)
        except ValueError:
            return found[0]
        if found["escape"]:
            return found[0][1:]
        marker = chr(_FIRST_MARKER + len(self._by_marker) % 0x1000)
        self._by_marker[marker] = placeholder
        return marker

    def _expand_here_documents(self, places: Places) -> None:
        """Give a plain delimiter to each here-document that needs a variable, and escape its text instead."""
        parts = self._parts
        for delimiter, _, body in places.lexer.here_documents:
            if body.inside != LITERAL_HERE or not any(char.text in self._by_marker for char in body.chars):
                continue
            for char in body.chars:
                if char.text in "\\$`":
                    parts[char.end - 1] = "\\" + char.text
            parts[delimiter.start : delimiter.end] = [_DELIMITER, *[""] * (len(delimiter.raw) - 1)]
            if body.end < len(parts):
                parts[body.end] = f"{_DELIMITER}\n#{parts[body.end]}"  # the old last line becomes a comment

    def _slot(self, places: Places, word: Word, marker: Char) -> _Slot:
        placeholder = self._by_marker[marker.text]
        use = places.raw_use(word, marker) if placeholder.is_raw else places.use(word, marker)
        if placeholder.subject == "query" and use is Use.PLAIN and not marker.inside:
            use = Use.TEXT  # `eval rg {q}` runs what the user types, on purpose

        return _Slot(
            placeholder=placeholder,
            use=use,
            inside=marker.inside,
            is_in_arithmetic=use is Use.NUMBER and not marker.inside,
            is_one_word=bool(marker.inside) or is_assignment(word),  # `x=a b` would run `b`
        )

    def filled(self, values_of: Callable[[Placeholder], list[str]]) -> tuple[str, dict[str, str]]:
        """Return the command's text, and the variables that it refers to. Raises Refused."""
        script = ""
        variables: dict[str, str] = {}
        for part in self._parts:
            if isinstance(part, str):
                script += part
                continue

            references = []
            for value in _prepared(part, values_of(part.placeholder)):
                name = f"MENUAPP_{len(variables)}"
                variables[name] = value.replace("\0", "")
                references.append(_reference(name, part))
            script += " ".join(references)
        return script, variables


def _prepared(slot: _Slot, values: list[str]) -> list[str]:
    """Return the variables' values for a placeholder: one for each word. Raises Refused."""
    written = slot.placeholder.written
    if slot.use is Use.NUMBER and not all(re.fullmatch(r"\s*(?:[-+]?[0-9.]+)?\s*", each) for each in values):
        raise Refused(f"Not run: {written} stands in arithmetic, and is not a number here.")
    if slot.use is Use.PLAIN and not all(map(is_plain, values)):
        raise Refused(
            f"Not run: {written} stands where a second program would read this line as code.\n"
            f"Pass it as an argument:  sh -c 'cat \"$1\"' sh {written}"
        )
    if slot.use is Use.QUOTED:
        return [join(values)]
    if slot.is_one_word:
        return [" ".join(values)]
    return values


def _reference(variable: str, slot: _Slot) -> str:
    """Return the text that expands to a variable's value, where the placeholder stood."""
    if slot.is_in_arithmetic or slot.inside in (HERE, LITERAL_HERE):
        return f"${{{variable}}}"

    # Close the quote that it stands in, put the variable in double quotes, and open that quote again.
    return f'{CLOSERS[slot.inside]}"${variable}"{slot.inside}'
