"""Describes smenu's state for the inspector and for tours.

The loader does not record which options affected a word. So they are run again here, on the word as it was read.
"""

from __future__ import annotations

import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, islice

from ....core.display.attributes import PLAIN, Attr
from ....core.explanation import Facts, Section
from ....core.files.places import shown_name
from ..options.model import UNBOUNDED, Options, Selector
from ..options.posix import Pattern
from ..options.substitution import Substitution, rewrite
from ..state.model import State
from ..words.numbering import embedded_number

MAX_PRINTED = 50
MAX_EXCLUDED = 6


def _named(pattern: Pattern) -> str:
    return shlex.join([pattern.option, pattern.source])


def _matching(patterns: Iterable[Pattern], text: str) -> list[str]:
    return [_named(pattern) for pattern in patterns if pattern.mask([text])[0]]


def _selector(selector: Selector) -> str:
    """Describe an item of -C or -R, as in `-C, column 2-4`."""
    option = "-C" if selector.axis == "column" else "-R"
    places = selector.places
    if places is None:
        source = selector.pattern.source if selector.pattern else ""
        return f"{option}, the {selector.axis}s with /{source}/"

    first = f"{option}, {selector.axis} {places.start + 1}"
    if len(places) == 1:
        return first
    if places.stop == UNBOUNDED:
        return f"{first}-"
    return f"{first}-{places.stop}"


def _rewritings(text: str, rules: Sequence[Substitution]) -> tuple[str, list[tuple[str, str]]]:
    """Return a word after these substitutions, and an entry for each that changed it."""
    words = [text]
    steps = []
    for rule in rules:
        if rule.pattern.mask(words)[0]:
            before = words[0]
            rewrite(words, [([rule], [0])])
            steps.append(("rewritten", f"{shlex.join([rule.pattern.option, rule.source])}: {before} → {words[0]}"))
            if rule.stop:
                break
    return words[0], steps


def _why_included(state: State, word: int, text: str) -> str:
    """Return why a word can be chosen, or cannot."""
    if state.store.selectable[word]:
        action = "include"
        patterns = state.options.include
        fallback = "by default"
    else:
        action = "exclude"
        patterns = state.options.exclude
        fallback = "no rule includes it"

    rules = _matching(patterns, text)
    rules += [_selector(selector) for selector in state.selectors_of(word) if selector.action == action]
    return "; ".join(rules) or fallback


def _word_entries(state: State, word: int) -> Iterator[tuple[str, str]]:
    """Yield what each option did to a word."""
    options = state.options
    store = state.store
    layout = state.window.layout
    yield "shown", store[word]
    yield "place", f"word {word + 1:,}, row {layout.row_of(word) + 1:,}, column {layout.column_of(word) + 1:,}"

    text, early = _rewritings(store.as_read(word), options.early_substitutions)
    yield from early
    yield "included", _why_included(state, word, text)

    if level := store.level(word):
        yield "coloured", _named(options.levels[level])
    elif selector := next((each for each in state.selectors_of(word) if each.attr), None):
        yield "coloured", _selector(selector)

    if numbering := options.numbering:
        embedded = embedded_number(numbering, text) if numbering.embedded else None
        if (number := store.number(word)) is None:
            yield "no number", "; ".join(_matching(numbering.unnumber, text)) or "no rule gives it one"
        elif embedded:
            yield "numbered", f"{number}, by -F, from the word"
            text = embedded.rest
        else:
            rule = "; ".join(_matching(numbering.number, text)) or "-U"
            yield "numbered", f"{number}, by {rule}"

    _, late = _rewritings(text, options.substitutions + options.included_substitutions)
    yield from late


def _excluded_in_view(state: State) -> Iterator[tuple[str, str]]:
    store = state.store
    window = state.window
    words = (word for row in window.view for word in window.visible(row) if not store.selectable[word])
    early = state.options.early_substitutions
    reasons = ((store[word], _why_included(state, word, _rewritings(store.as_read(word), early)[0])) for word in words)

    for reason, run in islice(groupby(islice(reasons, 100), key=lambda pair: pair[1]), MAX_EXCLUDED):
        texts = [text for text, _ in run]
        ellipsis = "…" if len(texts) > 3 else ""
        yield "", f"{', '.join(texts[:3])}{ellipsis}: {reason}"


def _command_line(options: Options) -> Iterator[tuple[str, str]]:
    for use in options.given:
        opens = f", opens {use.option.opens}" if use.option.opens else ""
        yield use.context, shlex.join([use.name, *use.arguments]) + opens

    if options.file:
        yield "file", shown_name(options.file)
    elif not options.given:
        yield "file", "none, and no options"


def _would_print(state: State) -> str:
    if state.tags.count > MAX_PRINTED:
        return f"{state.tags.count:,} words"
    return state.joined([state.printed(word) for word in state.chosen()])


def _attribute(state: State, palette: Mapping[str, Attr]) -> Section:
    """Return how the current word looks once the cursor has left it. For a plain word, return how the cursor does."""
    word = state.window.cursor
    level = state.store.level(word)
    attr = state.own_attribute(word) or palette.get("include")
    if level:
        attr = palette.get(f"special{level}")
    if attr is None or attr == PLAIN:
        return Section("The cursor's attribute", [], swatch=palette.get("cursor"))
    return Section("The word's attribute", [], swatch=attr)


def explain(state: State, palette: Mapping[str, Attr] | None = None) -> list[Section]:
    """Return the inspector's sections. Without the palette in force, only the options' own attributes are shown."""
    ends_search = state.search.typing and not state.options.auto_validate
    sections = [
        Section("The word", list(_word_entries(state, state.window.cursor))),
        Section(
            "Enter ends the search, then prints" if ends_search else "Enter prints",
            [("", _would_print(state) or "(nothing)")],
        ),
        Section("Excluded, in view", list(_excluded_in_view(state))),
        Section("The command line, by context", list(_command_line(state.options))),
        _attribute(state, palette or state.options.attributes),
    ]
    return [section for section in sections if section.entries or section.swatch]


def facts(state: State) -> Facts:
    return {
        "word": state.store[state.window.cursor] if state.store else "",
        "choice": _would_print(state) if state.store else "",
        "tagged": state.tags.count,
        "search": state.search.text,
        "method": state.search.method,
        "searching": state.search.typing,
    }
