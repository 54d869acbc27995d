"""What the workbench's editor knows about pick's options and input."""

from __future__ import annotations

import re
import time
from collections.abc import Iterator, Sequence

from ...core.authoring.language import Completion, Language, Suggestion, Token
from ...core.engine import Engine
from ...core.optionline import OptionLanguage, Part, Word, best_name
from .arguments.table import BY_NAME, TABLE, Value
from .control.actions import ACTIONS, ALIASES
from .control.bindings import EVENTS
from .engine import Pick

_BINDING_WORD = re.compile(r"\([^)]*\)?|(?P<name>[a-z][a-z0-9/-]*)")
"""A word of --bind's value, or an action's argument, in which words mean nothing."""


def _known_name(name: str) -> str | None:
    """Return the table's name for an option. `--no-NAME` is explained by `--NAME`."""
    undone = name.replace("--no-", "--", 1)
    return next((each for each in (name, undone) if each in BY_NAME), None)


def _value_of(name: str | None) -> Value | None:
    if name not in BY_NAME:
        return None
    _, value = BY_NAME[name]
    return value if isinstance(value, Value) else None


def _binding_words(text: str, part: Part) -> Iterator[re.Match[str]]:
    """Yield the actions and events in an argument of --bind."""
    if part.option == "--bind" and part.argument is not None:
        for word in _BINDING_WORD.finditer(text, part.start, part.end):
            is_action = word["name"] in ACTIONS and text[word.start() - 1] in ":+"
            if is_action or word["name"] in EVENTS:
                yield word


class PickOptions(OptionLanguage):
    """pick's command line."""

    def parts(self, text: str, words: Sequence[Word]) -> Iterator[Part]:
        waiting = None  # the option whose value may be the next word
        for word in words:
            value = _value_of(waiting)
            if value and (value.if_absent is None or not word.text.startswith(("-", "+"))):
                yield Part(word.start, word.end, waiting, argument=0)
                waiting = None
                continue

            if word.text.startswith("--"):
                name, equals, _ = word.text.partition("=")
            else:
                name, equals = word.text[:2], ""

            # In `--prompt=x` and `-qx`, the value is in the same word as the option.
            option = _known_name(name)
            is_attached = name != word.text and _value_of(name) and text.startswith(name + equals, word.start)
            if is_attached:
                name_end = word.start + len(name + equals)
                yield Part(word.start, name_end, option)
                yield Part(name_end, word.end, option, argument=0)
            else:
                yield Part(word.start, word.end, option)
            waiting = name if name == word.text else None

    def options_for(self, typed: str, earlier: Sequence[Part]) -> Iterator[str]:
        for names, _, _, text in TABLE:
            name = best_name(names.split(), typed)
            if name and (text or name == typed):  # as in the help, an option without a text is not advertised
                yield name

    def values_for(self, text: str, part: Part, cursor: int) -> Completion | None:
        before = re.sub(r"[a-z/-]*\Z", "", text[part.start : cursor])
        start = part.start + len(before)
        if part.option != "--bind":
            value = _value_of(part.option)
            if not (value and value.choices):
                return None
            return Completion(start, [Suggestion(word) for word in value.choices])

        # Inside an action's argument there is nothing to suggest.
        if before.count("(") > before.count(")"):
            return None
        if before.endswith((":", "+")):
            names = sorted(name for name in ACTIONS if name not in ALIASES or name == text[start:cursor])
            return Completion(start, [self.suggestion(name, name) for name in names])
        return Completion(start, [self.suggestion(f"{event}:", event) for event in EVENTS])

    def argument_tokens(self, text: str, part: Part) -> Iterator[Token]:
        at = part.start
        for word in _binding_words(text, part):
            if at < word.start():
                yield Token(at, word.start(), "string")
            yield Token(*word.span(), "keyword")
            at = word.end()
        if at < part.end:
            yield from super().argument_tokens(text, part._replace(start=at))

    def name_at(self, text: str, cursor: int) -> str | None:
        part = self.parts_up_to(text, cursor)[-1]
        words = (word[0] for word in _binding_words(text, part) if word.start() <= cursor <= word.end())
        return next(words, part.option)


def _lines_are_items(preview: Pick) -> bool:
    """Return whether a line's number in the text is its place in the picker. A CSV record may span lines."""
    return not (preview.state.options.csv or preview.state.options.read0)


class InputLanguage(Language):
    """The lines to choose from."""

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        assert isinstance(preview, Pick)
        place = text.count("\n", 0, cursor)
        if _lines_are_items(preview) and place in preview.state.catalogue.store.places:
            preview.go_to(place, time.monotonic())

    def current_span(self, preview: Engine, text: str) -> range | None:
        assert isinstance(preview, Pick)
        place = preview.state.position.place
        lines = text.split("\n")
        if place is None or place >= len(lines) or not _lines_are_items(preview):
            return None
        start = sum(map(len, lines[:place])) + place
        return range(start, start + len(lines[place]))
