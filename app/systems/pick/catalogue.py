"""The lines and their matches: reading, searching and tidying, each a small step at a time."""

from __future__ import annotations

from ...core.errors import MenuError
from ...core.files.source import Source
from .input.reader import Reader
from .input.shape import Shape, shape_of
from .matching.results import Results
from .options import Options

PACKED_FROM = 32
"""Blocks. Fewer are not worth packing."""


class Catalogue:
    def __init__(self, source: Source, options: Options, notices: list[str]) -> None:
        self.options = options
        self.reader = Reader(source, options, notices)
        self.store = self.reader.store
        self._awaits_names = options.table or options.csv
        self.shape = Shape(options) if self._awaits_names else shape_of(options, self.reader)
        self.results = Results(self.store, options.tac)
        """Those of the latest query, which may be far from complete."""
        self.query = ""
        self.searches = 0
        """How many have been asked for."""
        self._is_stale = False
        self._indexed_blocks = 0

    def ask(self, query: str) -> None:
        """Nothing is done yet, since another letter may follow at once."""
        self.query, self._is_stale = query, True
        self.searches += 1

    def exclude(self, place: int) -> None:
        self.store.excluded.add(place)
        self.ask(self.query)

    def toggle_sort(self) -> None:
        self.options.sorts = not self.options.sorts
        self.ask(self.query)

    def close(self) -> None:
        """End the command that gives the lines, if they come from one."""
        if hang_up := getattr(self.reader.source, "hang_up", None):
            hang_up()

    def deepen(self, known: int) -> None:
        self.results = self.results.deepened(known)

    @property
    def is_searching(self) -> bool:
        return self._is_stale or self.results.is_behind

    @property
    def is_complete(self) -> bool:
        return self.reader.ended and not self.is_searching

    @property
    def busy(self) -> bool:
        reader = self.reader
        return self.is_searching or not (reader.ended or (reader.is_stalled and reader.source.fd is not None))

    @property
    def waits_on(self) -> tuple[int, ...]:
        fd = self.reader.source.fd
        return () if self.reader.ended or fd is None else (fd,)

    def step(self) -> None:
        if self._is_stale:
            self._is_stale, self.results = False, self._search()
        elif self.results.is_behind:
            self.results.step()
        elif not self.reader.ended:
            self.reader.step()
            if self._awaits_names and (self.store.count or self.reader.ended):
                self._learn_names()

    def _search(self) -> Results:
        if not self.query:
            return Results(self.store, self.options.tac)
        from .matching.search import search  # not before the first frame

        return search(self.query, self.store, self.shape)

    def _learn_names(self) -> None:
        self._awaits_names, self._is_stale = False, True
        try:
            self.shape = shape_of(self.options, self.reader) if self.store.header or self.store.count else self.shape
        except MenuError as error:
            raise MenuError("; ".join([str(error), *self.reader.notices])) from None

    @property
    def has_unindexed_blocks(self) -> bool:
        return len(self.store.blocks) > max(self._indexed_blocks, 2)

    def index_next_block(self) -> None:
        """With nothing else to do, get a block ready for the next query."""
        from .matching.search import matcher_class

        block, is_large = self.store.blocks[self._indexed_blocks], len(self.store.blocks) >= PACKED_FROM
        matcher_class().prepare(block, self.shape, packs=is_large and block.size > 1 << 14)
        self._indexed_blocks += 1

    def printed(self, place: int) -> str:
        return self.shape.printed(self.store[place], place)

    def output(self, lines: list[str]) -> str:
        end = "\0" if self.options.print0 else "\n"
        return end.join([*lines, ""]) if lines else ""
