"""smenu's command line: options that live in contexts, glued arguments and abbreviations."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sequence

from ....core.errors import MenuError, suggestion
from ....core.records import NamedTuple
from .table import BY_NAME, EXCLUSIVE, MAIN, OPTIONS, Option

ASKS_FOR_TEXT = ("-h", "-H", "-?", "-V")


class Use(NamedTuple):
    """One option as it was given."""

    option: Option
    name: str
    arguments: tuple[str, ...]
    context: str


class CommandLine(NamedTuple):
    uses: tuple[Use, ...]
    file: str | None

    @property
    def text_request(self) -> Use | None:
        """The option that asks for a help, usage or version text instead of a choice."""
        if self.uses and self.uses[0].option.key in ASKS_FOR_TEXT:
            return self.uses[0]
        return None


def written(uses: Iterable[Use]) -> list[str]:
    """Return the words that parse as these uses."""
    words = []
    for use in uses:
        words.append(use.name)
        words += ["\\" + argument if argument.startswith("-") else argument for argument in use.arguments]
    return words


def is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def longest_prefix(word: str, context: str) -> str | None:
    """Return the longest name that starts a word, among the options of a context."""
    names = [name for name, option in BY_NAME.items() if context in option.contexts]
    return max(filter(word.startswith, names), key=len, default=None)


class _Context(NamedTuple):
    """An open context, and the options that have been given in it."""

    name: str
    seen: set[str]


class Parser:
    """Reads one command line. `trace` records each step, also when an error cuts it short."""

    def __init__(self, words: Sequence[str]) -> None:
        self.trace: list[str] = []
        self._words = deque(words)
        self._contexts = [_Context(MAIN, seen=set())]

    def parse(self) -> CommandLine:
        uses: list[Use] = []
        files: list[str] = []
        while self._words:
            word = self._words.popleft()
            if word == "--":
                files += self._words
                break
            if not is_option(word):
                files.append(word)
                continue
            uses.append(self._use(word))
            if uses[-1].option.key in ASKS_FOR_TEXT:
                return CommandLine(uses=(uses[-1],), file=None)

        if len(files) > 1:
            raise MenuError(f"only one file can be read, but '{files[1]}' follows '{files[0]}'")
        for rivals in EXCLUSIVE:
            given = list({use.option.key: use.name for use in uses if use.option.key in rivals}.values())
            if len(given) > 1:
                raise MenuError(f"{given[1]} cannot be used with {given[0]}")

        file = None
        if files and files[0] != "-":
            file = files[0]
        return CommandLine(uses=tuple(uses), file=file)

    def _use(self, word: str) -> Use:
        name, glued = self._resolve(word)
        option = BY_NAME[name]

        # An option of an outer context closes the inner ones.
        while self._contexts[-1].name not in option.contexts:
            self._contexts.pop()
            self.trace.append(f"Back to context {self._contexts[-1].name}.")

        context, seen = self._contexts[-1]
        if option.key in seen and not option.repeats:
            raise MenuError(f"{name} can be given only once")
        seen.add(option.key)
        if option.opens:
            self._contexts.append(_Context(option.opens, seen=set()))
            self.trace.append(f"Switch to context {option.opens}.")

        # What is glued to an option is its argument, as in -n20, or else more options, as in -dM.
        arguments = []
        if glued and option.most:
            arguments.append(glued)
        elif glued:
            self._words.appendleft("-" + glued)
        while len(arguments) < option.most and self._words and not is_option(self._words[0]):
            argument = self._words.popleft()
            arguments.append(argument[1:] if argument.startswith("\\-") else argument)
        self.trace += [f"Argument: {argument}." for argument in arguments]

        if len(arguments) < option.least:
            hint = "; write \\- for a dash that starts an argument" if self._words else ""
            raise MenuError(f"{name} needs more: {name} {option.arguments}{hint}")
        return Use(option=option, name=name, arguments=tuple(arguments), context=context)

    def _resolve(self, word: str) -> tuple[str, str]:
        """Return the option that a word names, and whatever is glued to it."""
        contexts = [context.name for context in reversed(self._contexts)]

        # menuapp's own options have two dashes, and may take a value after `=`.
        own, _, value = word.partition("=")
        if own.startswith("--") and own in BY_NAME:
            if value and not BY_NAME[own].most:
                raise MenuError(f"{own} takes no value")
            self.trace.append(f"Parameter: {own}. Evaluation context: {contexts[0]}.")
            return own, value

        # The original's options can be written with one dash or with two.
        name = word[1:] if word.startswith("--") else word
        self.trace.append(f"Parameter: {name}. Evaluation context: {contexts[0]}.")
        if name in BY_NAME and not set(contexts).isdisjoint(BY_NAME[name].contexts):
            return name, ""

        # A mistyped `--long` option is an error; only single-dash words are taken apart.
        if word.startswith("--"):
            raise MenuError(_refusal(word, name))
        for context in contexts:
            if prefix := longest_prefix(name, context):
                self.trace.append(f"Found a valid parameter as a prefix of {name}: {prefix}.")
                self.trace.append(f"Parameter: {prefix}. Evaluation context: {context}.")
                return prefix, name[len(prefix) :]
        raise MenuError(_refusal(word, name))


def _refusal(word: str, name: str) -> str:
    """Return the error message for a word that is no option of the open contexts."""
    option = BY_NAME.get(name)
    if option is None and name == word:
        option = BY_NAME.get(name[:2])

    if option:
        openers = [opener.key for opener in OPTIONS if opener.opens in option.contexts]
        return f"{word} is valid only after {' or '.join(openers)}"
    return f"unknown option {word}" + (suggestion(word, BY_NAME, likeness=0.75) or "; -H lists the options")
