"""Everything that a frame of smenu is drawn from."""

from __future__ import annotations

from typing import Literal

from ....core.display.attributes import Attr
from ....core.display.cells import width
from ..options.model import Alignment, Options, Selector
from ..search.session import Search
from ..words.loader import Loader
from .layout import Layout
from .tags import Tags
from .window import Window

Phase = Literal["waiting", "starting", "interactive"]
"""A selector goes through these in order.

- waiting: no word that can be chosen has been read yet, so nothing is drawn and keys wait.
- starting: words are shown, and -s may still move the cursor as more arrive.
- interactive: the user has taken over the cursor.
"""


class State:
    """The words, their layout, the search and the tags."""

    def __init__(self, options: Options, loader: Loader, framed: bool = False) -> None:
        self.options = options
        self.store = loader.store
        self.window = Window(self.store, Layout(self.store, options, width=80))
        self.search = Search(self.store, prefers_close=framed)
        self.tags = Tags(self.store)
        self.phase: Phase = "waiting"
        self.countdown: int | None = None
        """The seconds that are left of -x."""
        self.flashing = False

        self._hits = loader.sorter.hits
        # The axis that was named first wins; within an axis, the last directive does.
        axes = [selector.axis for selector in options.selectors]
        self._precedence = sorted(range(len(axes)), key=lambda place: (axes.index(axes[place]), -place))

    def take_over(self) -> None:
        """Note that the user has acted, so that -s no longer moves the cursor."""
        if self.phase == "starting":
            self.phase = "interactive"

    def end_search(self) -> None:
        """Stop typing the search. The matches stay, and a mark from before the search does not."""
        if self.search.typing:
            self.tags.mark = None
        self.search.end()

    def selectors_of(self, word: int) -> list[Selector]:
        """Return the items of -C and -R that cover a word, the strongest first."""
        if not self._precedence:
            return []
        layout = self.window.layout
        selectors = self.options.selectors
        at = {"row": layout.row_of(word), "column": layout.column_of(word), "word": -1}
        return [
            selectors[place]
            for place in self._precedence
            if at[selectors[place].axis] in (selectors[place].places or self._hits[place])
        ]

    def own_attribute(self, word: int) -> Attr | None:
        return next((selector.attr for selector in self.selectors_of(word) if selector.attr), None)

    def alignment(self, word: int) -> Alignment:
        selectors = self.options.selectors
        if self.options.mode != "column" or not selectors:
            return "left"

        # A pattern of -al beats -C and -R, and those beat a directive that names no words.
        if self.store.alignments and self.store.alignments[word]:
            candidates = [selectors[self.store.alignments[word] - 1]]
        else:
            candidates = self.selectors_of(word)
        defaults = [selector for selector in reversed(selectors) if not selector.places and not selector.pattern]

        for selector in candidates + defaults:
            if selector.action in ("left", "right", "centre"):
                return selector.action
        return "left"

    def padding(self, word: int, text: str) -> tuple[int, int]:
        """Return the spaces before and after a word's text in its slot."""
        start, end = self.window.layout.extent(word)
        spare = max(end + 1 - start - self.window.layout.label_of(word) - width(text), 0)
        before = {"left": 0, "centre": spare // 2, "right": spare}[self.alignment(word)]
        return before, spare - before

    def printed(self, word: int) -> str:
        """Return what choosing a word prints."""
        options = self.options
        original = self.store.original(word)
        text = self.store[word] if original is None else original
        if not options.verbatim and not options.keep_spaces:
            text = text.strip(" ")
        elif not options.verbatim and original is None:
            before, after = self.padding(word, text)
            text = " " * before + text + " " * after

        number = self.store.number(word)
        if options.numbering and options.numbering.decoration is not None and number is not None:
            return f"{number}{options.numbering.decoration}{text}"
        return text

    def chosen(self) -> list[int]:
        """Return the words that Enter would print now."""
        options = self.options
        cursor = self.window.cursor
        words = self.tags.words(pinned=options.tagging == "pin")
        if not words:
            return [] if options.no_auto_tag else [cursor]

        if options.auto_tag and cursor not in self.tags:
            words.append(cursor)
            if options.tagging != "pin":
                words.sort()
        return words

    def joined(self, choices: list[str]) -> str:
        """Return the choices as one text for standard output."""
        if self.options.print0:
            return "".join(choice + "\0" for choice in choices)
        return self.options.tag_separator.join(choices)
