"""Support for options typed in the workbench: splitting them into words, locating errors, and completion.

A system says which option each word belongs to. Colours, completion and the word's entry follow from that:

    -m 'A title' -n20       Part(-m)  Part(-m, argument 0)  Part(-n)  Part(-n, argument 0)
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from .authoring.language import Completion, Language, Suggestion, Token
from .errors import MenuError
from .setup import FieldError, Setup

_PIECE = r"""'(?P<single>[^']*)(?:'|\Z)|"(?P<double>(?:[^"\\]|\\.?)*)(?:"|\Z)|\\(?P<escaped>.?)|[^ \t\r\n'"\\]+"""
_PIECES = re.compile(_PIECE, re.DOTALL)
_WORDS = re.compile(f"(?:{_PIECE})+", re.DOTALL)
_MOST_WORDS_TO_BLAME = 100
"""With more words than this, an error gets no position. Finding it parses the options once for each word."""

_Options = TypeVar("_Options")


class Word(NamedTuple):
    text: str
    """The word without its quotes and backslashes."""
    start: int
    end: int


class Part(NamedTuple):
    """An option's name, or one of its arguments. A word such as `-n20` has two parts."""

    start: int
    end: int
    option: str | None
    """The reference's name for the option. It is None for a word that belongs to none."""
    argument: int | None = None
    """Which of the option's arguments this is, from 0. It is None for the name."""


def split_words(text: str) -> list[Word]:
    """Split a text as `shlex.split` does, but let a quote that is not closed run to the end."""
    return [Word(_PIECES.sub(_unquoted, found[0]), *found.span()) for found in _WORDS.finditer(text)]


def _unquoted(piece: re.Match[str]) -> str:
    if piece["double"] is not None:
        return re.sub(r'\\(["\\])', r"\1", piece["double"])
    return piece[piece.lastgroup or 0]


def error_at(message: object, field: str, text: str, offset: int) -> FieldError:
    """Return an error that points at a character of a text."""
    line = text.count("\n", 0, offset) + 1
    column = offset - text.rfind("\n", 0, offset)
    return FieldError(message, field, line, column)


def located(error: MenuError, field: str, text: str, read: Callable[[list[str]], object]) -> FieldError:
    """Return an error that `read` raised for a text's words, with the place of the word that caused it.

    Words are dropped from the end until the rest can be read. The last one to bring the same error is to blame.
    """
    words = split_words(text)
    if len(words) > _MOST_WORDS_TO_BLAME:
        return FieldError(error, field)

    blamed = len(words)
    for count in reversed(range(len(words))):
        try:
            read([word.text for word in words[:count]])
        except MenuError as earlier:
            if str(error).startswith(str(earlier)):  # the whole line's message may end in a hint
                blamed = count
        else:
            break

    if not blamed:  # no word is needed for it, as with an error in a start-up file
        return FieldError(error, field)
    return error_at(error, field, text, words[blamed - 1].start)


def read_field(setup: Setup, field: str, read: Callable[[list[str]], _Options]) -> _Options:
    """Return what `read` makes of the words of a setup's text. An error is raised again, with its place."""
    text = setup.texts[field]
    try:
        words = setup.words(field)
    except MenuError as error:  # a quote that is not closed runs to the end, so it is in the last word
        raise error_at(error, field, text, split_words(text)[-1].start) from None

    try:
        return read(words)
    except MenuError as error:
        raise located(error, field, text, read) from None


class OptionLanguage(Language, ABC):
    """The language of a text of options."""

    @abstractmethod
    def parts(self, text: str, words: Sequence[Word]) -> Iterator[Part]:
        """Yield one or more parts for each word, in order. A word may be empty, or make no sense."""

    @abstractmethod
    def options_for(self, typed: str, earlier: Sequence[Part]) -> Iterable[str]:
        """Return the names to offer for a word that starts with `typed`, after these parts."""

    def values_for(self, text: str, part: Part, cursor: int) -> Completion | None:
        """Return the fixed values that fit at the cursor, which is in an argument."""
        return None

    def parts_up_to(self, text: str, cursor: int) -> list[Part]:
        """Return the parts as far as the one at the cursor. Between words, that is an empty one."""
        words = [word for word in split_words(text) if word.start <= cursor]
        if not words or words[-1].end < cursor:
            words.append(Word("", cursor, cursor))
        return [part for part in self.parts(text, words) if part.start <= cursor]

    def suggestion(self, text: str, name: str) -> Suggestion:
        """Return a suggestion, explained by the reference's entry of this name."""
        entry = self.setup.reference().find(name)
        return Suggestion(text, entry.about if entry else "")

    def tokens(self, text: str) -> Iterator[Token]:
        for part in self.parts(text, split_words(text)):
            if part.option is None:
                continue
            if part.argument is None:
                yield Token(part.start, part.end, "option")
            else:
                yield from self.argument_tokens(text, part)

    def argument_tokens(self, text: str, part: Part) -> Iterator[Token]:
        is_number = text[part.start : part.end].isdecimal()
        yield Token(part.start, part.end, "number" if is_number else "string")

    def complete(self, text: str, cursor: int) -> Completion | None:
        parts = self.parts_up_to(text, cursor)
        start = next((word.start for word in split_words(text) if word.start <= cursor <= word.end), cursor)
        earlier = [part for part in parts if part.start < start]
        own = parts[len(earlier) :]

        # `-wo` may be read as `-w` with more glued on, but it is also a prefix of a longer name.
        typed = text[start:cursor]
        if own[0].argument is None and (names := [*self.options_for(typed, earlier)]):
            return Completion(start, [self.suggestion(name, self.entry_name(name)) for name in names])
        if own[-1].argument is not None:
            return self.values_for(text, own[-1], cursor)
        return None

    def entry_name(self, option: str) -> str:
        """Return the reference's name for an option that `options_for` has offered."""
        return option

    def name_at(self, text: str, cursor: int) -> str | None:
        return self.parts_up_to(text, cursor)[-1].option


def best_name(names: Iterable[str], typed: str) -> str | None:
    """Return which of an option's names to offer: the one that was typed, or else the longest with that prefix."""
    fitting = [name for name in names if name.startswith(typed)]
    if typed in fitting:
        return typed
    return max(fitting, key=len, default=None)
