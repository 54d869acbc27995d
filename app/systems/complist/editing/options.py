"""The text of options, with the widgets of --bind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ....core.authoring.language import Completion
from ....core.optionline import OptionLanguage, Part, Word
from ..keys import WIDGETS


class OptionsLanguage(OptionLanguage):
    """Each option has one value at most: the next word, or what follows its `=`."""

    def parts(self, text: str, words: Sequence[Word]) -> Iterator[Part]:
        waiting = None  # the option whose value the next word is
        for word in words:
            name, equals, _ = word.text.partition("=")
            entry = self.setup.reference().find(name) if name.startswith("-") else None

            if waiting:
                yield Part(word.start, word.end, waiting, argument=0)
                waiting = None
            elif entry is None:
                yield Part(word.start, word.end, None)
            elif equals:
                value = text.index("=", word.start) + 1
                yield Part(word.start, value - 1, entry.name)
                yield Part(value, word.end, entry.name, argument=0)
            else:
                yield Part(word.start, word.end, entry.name)
                if " " in entry.forms[0]:  # it takes a value, as in `--line TEXT`
                    waiting = entry.name

    def options_for(self, typed: str, earlier: Sequence[Part]) -> Iterable[str]:
        writable = (entry.name for entry in self.setup.reference().entries if entry.insert)
        return [name for name in writable if name.startswith("--") and name.startswith(typed)]

    def values_for(self, text: str, part: Part, cursor: int) -> Completion | None:
        start = _widget_start(text, part)
        if start is None or start > cursor:
            return None
        names = [name for entry in self.setup.reference().entries for name in entry.names if name in WIDGETS]
        return Completion(start, [self.suggestion(name, name) for name in names])

    def name_at(self, text: str, cursor: int) -> str | None:
        part = self.parts_up_to(text, cursor)[-1]
        start = _widget_start(text, part)
        if start is not None and start <= cursor:
            widget = text[start : part.end].strip("'\"")
            if widget in WIDGETS:
                return widget
        return part.option


def _widget_start(text: str, part: Part) -> int | None:
    """Return where the widget's name starts in a KEY=WIDGET, after any dot."""
    equals = text.rfind("=", part.start, part.end)
    if part.option != "--bind" or equals < 0:
        return None
    if text.startswith(".", equals + 1):
        return equals + 2
    return equals + 1
