"""smenu's state in words. The rules are run again on a word's text as it was read, to see which of them took hold."""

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
    option = "-C" if selector.axis == "column" else "-R"
    places = selector.places
    if places is None:
        return f"{option}, the {selector.axis}s with /{selector.pattern.source if selector.pattern else ''}/"
    last = "" if len(places) == 1 else "-" if places.stop == UNBOUNDED else f"-{places.stop}"
    return f"{option}, {selector.axis} {places.start + 1}{last}"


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
    options = state.options
    allowed = state.store.selectable[word]
    rules = _matching(options.include if allowed else options.exclude, text)
    rules += [_selector(s) for s in state.selectors_of(word) if s.action == ("include" if allowed else "exclude")]
    return "; ".join(rules) or ("by default" if allowed else "no rule includes it")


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
    if level := store.levels[word] if store.levels else 0:
        yield "coloured", _named(options.levels[level])
    elif selector := next((each for each in state.selectors_of(word) if each.attr), None):
        yield "coloured", _selector(selector)
    if numbering := options.numbering:
        embedded = embedded_number(numbering, text) if numbering.embedded else None
        if (number := store.number(word)) is None:
            yield "no number", "; ".join(_matching(numbering.unnumber, text)) or "no rule gives it one"
        else:
            rule = "-F, from the word" if embedded else "; ".join(_matching(numbering.number, text)) or "-U"
            yield "numbered", f"{number}, by {rule}"
            text = embedded[1] if embedded else text
    yield from _rewritings(text, options.substitutions + options.included_substitutions)[1]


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
    if options.file or not options.given:
        yield "file", shown_name(options.file) if options.file else "none, and no options"


def _would_print(state: State) -> str:
    many = state.tags.count > MAX_PRINTED
    return f"{state.tags.count:,} words" if many else state.joined([state.printed(word) for word in state.chosen()])


def _attribute(state: State, palette: Mapping[str, Attr]) -> Section:
    """Return how the current word looks once the cursor has left it. For a plain word, return how the cursor does."""
    word = state.window.cursor
    level = state.store.levels[word] if state.store.levels else 0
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
