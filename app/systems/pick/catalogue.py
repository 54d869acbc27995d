"""The lines and their matches: reading, searching and indexing, each a small step at a time."""

from __future__ import annotations

from ...core.errors import MenuError
from ...core.files.source import Source
from .input.reader import Reader
from .input.shape import Shape, shape_of
from .matching.results import Results
from .options import Options

PACKED_FROM = 32
"""The number of blocks from which they are compressed. Fewer are not worth it."""
MAX_WAIT_SECONDS = 1.0
"""The longest that a key which follows the query waits for a pipe's lines."""
QUIET_SECONDS = 0.1
"""That key stops waiting once the pipe has been quiet for this long."""


class Catalogue:
    """The lines of one source, and the matches of the latest query."""

    def __init__(self, source: Source, options: Options, notices: list[str]) -> None:
        self.options = options
        self.reader = Reader(source, options, notices)
        self.store = self.reader.store

        # A table's shape depends on its header, so a plain shape stands in until that has been read.
        self._awaits_names = options.table or options.csv
        self.shape = Shape(options) if self._awaits_names else shape_of(options, self.reader)
        self.results = Results(self.store, options.tac)
        """The matches of the latest query. The search for them may have only just begun."""
        self.query = ""
        self.searches = 0
        """How many searches have been asked for."""

        self._needs_new_search = False
        self._indexed_blocks = 0
        self._was_checked = False

    def ask(self, query: str) -> None:
        """Set the query. The search starts at the next `step`, since another letter may follow at once."""
        self.query = query
        self._needs_new_search = True
        self.searches += 1

    def exclude(self, place: int) -> None:
        """Take a line out of the list for good."""
        self.store.excluded.add(place)
        self.ask(self.query)

    def toggle_sort(self) -> None:
        self.options.sorts = not self.options.sorts
        self.ask(self.query)

    def close(self) -> None:
        """End the command that gives the lines, if they come from one."""
        if hang_up := getattr(self.reader.source, "hang_up", None):
            hang_up()

    def take_failure(self) -> str:
        """Return why the command that gave the lines failed, once. Otherwise return ""."""
        if self._was_checked or not self.reader.ended:
            return ""
        self._was_checked = True
        failure = getattr(self.reader.source, "failure", None)
        return failure() if failure else ""

    def deepen(self, known: int) -> None:
        """Search again if need be, so that at least so many of the best matches have their rank."""
        self.results = self.results.deepened(known)

    @property
    def is_searching(self) -> bool:
        return self._needs_new_search or self.results.is_behind

    @property
    def is_complete(self) -> bool:
        return self.reader.ended and not self.is_searching

    @property
    def busy(self) -> bool:
        reader = self.reader
        waits_for_input = reader.is_stalled and reader.source.fd is not None
        return self.is_searching or not (reader.ended or waits_for_input)

    @property
    def waits_on(self) -> tuple[int, ...]:
        fd = self.reader.source.fd
        if self.reader.ended or fd is None:
            return ()
        return (fd,)

    def step(self) -> None:
        """Do the next piece of work: start the search, search some blocks, or read one."""
        if self._needs_new_search:
            self._needs_new_search = False
            self.results = self._search()
            self.store.is_searched = bool(self.results.query_text)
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
        """Take a table's columns from its header, once that has been read."""
        self._awaits_names = False
        self._needs_new_search = True
        try:
            if self.store.header or self.store.count:
                self.shape = shape_of(self.options, self.reader)
        except MenuError as error:
            raise MenuError("; ".join([str(error), *self.reader.notices])) from None

    @property
    def has_unindexed_blocks(self) -> bool:
        return len(self.store.blocks) > max(self._indexed_blocks, 2)

    def index_next_block(self) -> None:
        """Hand a block to the matcher, so that the next query is quicker. This is work for idle moments."""
        from .matching.search import matcher_class

        block = self.store.blocks[self._indexed_blocks]
        is_large = len(self.store.blocks) >= PACKED_FROM
        matcher_class().prepare(block, self.shape, packs=is_large and block.size > 1 << 14)
        block.lengths()  # or each later search would split the block again to break its ties
        self._indexed_blocks += 1

    def printed(self, place: int) -> str:
        """Return what choosing a line prints."""
        return self.shape.printed(self.store[place], place)

    def output(self, lines: list[str]) -> str:
        """Return lines as they are printed, each with its terminator."""
        end = "\0" if self.options.print0 else "\n"
        return end.join([*lines, ""]) if lines else ""


class Supply:
    """The catalogue that is shown, the one that a reload is filling, and how long a key waits for their lines."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.typed_at: float | None = None
        """When the user last changed the query or asked for a reload."""
        self.arrived_at = 0.0
        """When the latest lines arrived."""
        self._next: Catalogue | None = None
        self._syncs = False
        self._awaited_until = 0.0

    @property
    def is_reloading(self) -> bool:
        return self._next is not None

    @property
    def busy(self) -> bool:
        return self.catalogue.busy or bool(self._next and self._next.busy)

    @property
    def waits_on(self) -> tuple[int, ...]:
        if self._next:
            return self.catalogue.waits_on + self._next.waits_on
        return self.catalogue.waits_on

    def reload(self, catalogue: Catalogue, syncs: bool, asked_at: float | None) -> None:
        """Replace the lines once the first new one has come, or with `syncs` the last.

        `asked_at` is when the user asked for that. Keys do not wait for a reload that nobody asked for.
        """
        if self._next:
            self._next.close()
        self._next = catalogue
        self._syncs = syncs
        if asked_at is not None:
            self.typed_at = asked_at
            self._awaited_until = asked_at + MAX_WAIT_SECONDS

    def is_awaited(self, moment: float) -> bool:
        """Return whether, at this moment, a key was meant for lines that have still not come."""
        return self.is_reloading and moment < self._awaited_until

    def step(self) -> bool:
        """Do a little reading or searching. Return whether the catalogue was replaced."""
        if not self.catalogue.is_complete:
            self.catalogue.step()
        if not self._next:
            return False

        self._next.step()
        if not (self._next.reader.ended or (self._next.store.count and not self._syncs)):
            return False

        self.catalogue.close()
        self.catalogue = self._next
        self._next = None
        return True

    def is_worth_waiting_for(self, now: float) -> bool:
        """Return whether lines are about to come that could change the matches."""
        reader = self.catalogue.reader
        if reader.ended:
            return False
        if reader.source.finite:
            return True
        if self.typed_at is None:
            return False
        return now < min(self.arrived_at + QUIET_SECONDS, self.typed_at + MAX_WAIT_SECONDS)

    def close(self) -> None:
        for catalogue in filter(None, (self.catalogue, self._next)):
            catalogue.close()
