"""What the workbench's editor knows about smenu's options and input."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from ...core.authoring.language import AttributeSpan, Completion, Language, Suggestion, Token
from ...core.engine import Engine
from ...core.optionline import OptionLanguage, Part, Word, best_name
from .engine import Smenu
from .options.grammar import ASKS_FOR_TEXT, is_option, longest_prefix
from .options.table import BY_NAME, EXCLUSIVE, MAIN, OPTIONS, Option
from .options.values import METHODS

_LEVELS = tuple(f"-{level}" for level in range(1, 10))
_TIMEOUTS = ("current", "quit", "word")
_FIRST_ARGUMENTS: dict[str, Sequence[str]] = {"-/": METHODS, "-x": _TIMEOUTS, "-X": _TIMEOUTS}
_WITH_PREFIXES = ("-a", "-D", "-lim")
"""Their arguments are items such as `c:7/4`, and the reference has an entry such as `-a c:` for each prefix."""
_ITEM = re.compile(r"""(?P<prefix>[a-z]+:)(?P<value>[^\s'"]*)""")
_ESCAPE = re.compile(r"(?s)\\(?:u(?:[0-9a-fA-F]{2}){0,4}|U[0-9a-fA-F]{0,6}|.)")
_QUOTED = r"""(?:"(?:[^"\\]|\\.)*"|(?<!\w)'(?:[^'\\]|\\.)*')"""


def _enter(contexts: list[str], option: Option) -> None:
    """Close the contexts that lack an option, and open its own."""
    if not set(contexts).isdisjoint(option.contexts):
        while contexts[-1] not in option.contexts:
            contexts.pop()
        if option.opens:
            contexts.append(option.opens)


def _leading_name(word: str, contexts: Sequence[str]) -> tuple[Option, int] | None:
    """Return the option that a word starts with, and how many of the word's characters name it."""
    if word.startswith("--"):
        name, equals, _ = word.partition("=")
        if name in BY_NAME:
            return BY_NAME[name], len(name + equals)
        if word[1:] in BY_NAME:
            return BY_NAME[word[1:]], len(word)
        return None

    if word in BY_NAME and not set(contexts).isdisjoint(BY_NAME[word].contexts):
        return BY_NAME[word], len(word)
    for context in reversed(contexts):
        if prefix := longest_prefix(word, context):
            return BY_NAME[prefix], len(prefix)

    # An option outside its context is an error, which its entry explains.
    if word in BY_NAME:
        return BY_NAME[word], len(word)
    return None


def _option_parts(text: str, word: Word, contexts: list[str]) -> Iterator[Part]:
    """Yield the parts of a word such as `-n20` or `-dM`, and follow the contexts that it opens."""
    start = word.start
    rest = word.text
    dash = ""  # a switch that is glued to another has none of its own
    while rest and (found := _leading_name(dash + rest, contexts)):
        option, length = found
        _enter(contexts, option)
        name = rest[: length - len(dash)]
        if not text.startswith(name, start):  # it is quoted, so its end is not known
            yield Part(start, word.end, option.key)
            return

        yield Part(start, start + len(name), option.key)
        start += len(name)
        rest = rest[len(name) :]
        dash = "-"
        if rest and option.most:
            yield Part(start, word.end, option.key, argument=0)
            return

    if start < word.end:
        yield Part(start, word.end, None)


class SmenuOptions(OptionLanguage):
    """smenu's command line. It is read as `options.grammar` reads it, except that no error stops it."""

    def parts(self, text: str, words: Sequence[Word]) -> Iterator[Part]:
        contexts = [MAIN]
        last = Part(0, 0, None)
        for word in words:
            argument = 0 if last.argument is None else last.argument + 1
            if is_option(word.text) or word.text == "-":  # a lone dash is an option that is being typed
                parts = list(_option_parts(text, word, contexts))
            elif last.option and argument < BY_NAME[last.option].most:
                parts = [Part(word.start, word.end, last.option, argument)]
            else:
                parts = [Part(word.start, word.end, None)]
            yield from parts
            last = parts[-1]

    def options_for(self, typed: str, earlier: Sequence[Part]) -> Iterator[str]:
        given = [BY_NAME[part.option] for part in earlier if part.option and part.argument is None]
        contexts = [MAIN]
        barred = set(ASKS_FOR_TEXT)
        for option in given:
            _enter(contexts, option)
            if not option.repeats:
                barred.add(option.key)
            barred.update(*(rivals for rivals in EXCLUSIVE if option.key in rivals))

        # The options that belong to the present context come first.
        for option in sorted(OPTIONS, key=lambda option: MAIN in option.contexts):
            if option.key in barred or set(contexts).isdisjoint(option.contexts):
                continue
            names = option.names
            if typed.startswith("--"):
                names = ["--" + name.lstrip("-") for name in names if len(name) > 2]
            if name := best_name(names, typed):
                yield name

    def entry_name(self, option: str) -> str:
        return option if option in BY_NAME else option[1:]

    def values_for(self, text: str, part: Part, cursor: int) -> Completion | None:
        start = part.start + len(re.sub(r"[a-z]*\Z", "", text[part.start : cursor]))
        if start > part.start and text[start - 1] not in "'\" ":
            return None

        if part.option in _WITH_PREFIXES:
            lead = f"{part.option} "
            names = [name for entry in self.setup.reference().entries for name in entry.names if name.startswith(lead)]
            return Completion(start, [self.suggestion(name.removeprefix(lead), name) for name in names])
        if part.option in _FIRST_ARGUMENTS and part.argument == 0:
            return Completion(start, [Suggestion(value) for value in _FIRST_ARGUMENTS[part.option]])
        return None

    def argument_tokens(self, text: str, part: Part) -> Iterator[Token]:
        if part.option not in _WITH_PREFIXES:
            yield from super().argument_tokens(text, part)
            return
        for item in _ITEM.finditer(text, part.start, part.end):
            yield Token(*item.span("prefix"), "keyword")
            if item["value"]:
                yield Token(*item.span("value"), "string")

    def name_at(self, text: str, cursor: int) -> str | None:
        part = self.parts_up_to(text, cursor)[-1]
        if item := _item_at(text, part, cursor):
            name = f"{part.option} {item['prefix']}"
            if self.setup.reference().find(name):
                return name
        return part.option

    def attribute_at(self, text: str, cursor: int) -> AttributeSpan | None:
        part = self.parts_up_to(text, cursor)[-1]
        if part.option == "-a" and (item := _item_at(text, part, cursor)):
            start, end = item.span("value")
        elif part.option in _LEVELS and part.argument == 1:
            written = text[part.start : part.end]
            start = part.end - len(written.lstrip("'\""))
            end = start + len(written.strip("'\""))
        else:
            return None
        return AttributeSpan(start, end, "smenu") if start <= cursor <= end else None


def _item_at(text: str, part: Part, cursor: int) -> re.Match[str] | None:
    items = _ITEM.finditer(text, part.start, part.end)
    return next((item for item in items if item.start() <= cursor <= item.end()), None)


@lru_cache(maxsize=1)
def _written_words(text: str, separators: str, has_quotes: bool) -> list[range]:
    """Return where each word of the input is written."""
    character = f"[^{re.escape(separators)}]" if separators else "."
    piece = rf"{_QUOTED}|\\.|{character}" if has_quotes else character
    return [range(*found.span()) for found in re.finditer(f"(?s)(?:{piece})+", text)]


def _word_spans(preview: Smenu, text: str) -> list[range]:
    """Return where each of a preview's words is written, or nothing if options or escapes added or removed some."""
    options = preview.options
    if options.verbatim:
        spans = _written_words(text, "\0" if options.read0 else "\n", has_quotes=False)
    else:
        spans = _written_words(text, options.word_separators + options.line_separators, options.quotes)

    if preview.ready and len(spans) == len(preview.state.store):
        return spans
    return []


class InputLanguage(Language):
    """The words to choose from."""

    def tokens(self, text: str) -> Iterable[Token]:
        return (Token(*escape.span(), "escape") for escape in _ESCAPE.finditer(text))

    def name_at(self, text: str, cursor: int) -> str | None:
        line_start = text.rfind("\n", 0, cursor) + 1
        for escape in _ESCAPE.finditer(text, line_start, cursor + 2):
            if escape.start() <= cursor <= escape.end() and self.setup.reference().find(escape[0][:2]):
                return escape[0][:2]
        return None

    def reveal(self, preview: Engine, text: str, cursor: int) -> None:
        assert isinstance(preview, Smenu)
        for word, span in enumerate(_word_spans(preview, text)):
            if span.start <= cursor <= span.stop:
                preview.go_to(word)
                return

    def current_span(self, preview: Engine, text: str) -> range | None:
        assert isinstance(preview, Smenu)
        spans = _word_spans(preview, text)
        return spans[preview.state.window.cursor] if spans else None
