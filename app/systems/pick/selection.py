"""The cursor and the tags."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice

from ...core.errors import MenuError
from .matching.results import Results
from .options import Options


class Cursor:
    """The current line, and the part of the results that is in view."""

    def __init__(self, results: Results, options: Options) -> None:
        self.results = results
        self._options = options
        self.rank = 0
        self.top = 0
        """The rank of the first line in view."""
        self._followed_place: int | None = None
        """The line that the cursor stays on while the ranks change. It is None until the user moves."""

    @property
    def place(self) -> int | None:
        """The current line's place in the input, or None if nothing is listed."""
        return self.results[self.rank] if self.rank < self.results.known else None

    @property
    def has_moved(self) -> bool:
        return self._followed_place is not None

    def go_to(self, rank: int) -> None:
        self.rank = max(min(rank, self.results.known - 1), 0)
        self._followed_place = self.place

    def rewind(self) -> None:
        self.rank = 0
        self.top = 0
        self._followed_place = None

    def start_over(self, results: Results) -> None:
        """Take other lines, and keep the rank."""
        self.results = results
        self._followed_place = None

    def follow(self, results: Results) -> None:
        """Take newer results. Lines that arrive leave a cursor that was moved on its line.

        A new query starts at the top. In fzf it keeps the cursor's rank, and with --track its line.
        """
        if results.query_text != self.results.query_text:
            self._followed_place = self.place if self._options.tracks else None
            if not (self._options.as_fzf or self._options.tracks):
                self.rewind()
        self.results = results

        # Scroll by as much as the line has moved, so that it stays on the same row of the screen.
        if self._followed_place is not None and self.place != self._followed_place:
            rank = results.rank_of(self._followed_place)
            if rank is None:
                rank = self.rank
            self.top += rank - self.rank
            self.go_to(rank)
        self.rank = max(min(self.rank, results.known - 1), 0)

    def in_view(self, rows: int) -> range:
        """Return the ranks to show in so many rows, scrolling as little as keeps the cursor among them."""
        self.top = max(min(self.top, self.rank, self.results.known - rows), self.rank - rows + 1, 0)
        return range(self.top, min(self.top + rows, self.results.known))


class Tags:
    """The tagged lines' places in the input, in the order tagged."""

    def __init__(self, most: int) -> None:
        self.places: dict[int, None] = {}
        self._most = most

    def toggle(self, place: int) -> bool:
        """Tag or untag a line. Return False if the limit on tags has been reached."""
        if place in self.places:
            del self.places[place]
            return True
        self.add([place])
        return place in self.places

    def remove(self, places: Iterable[int]) -> None:
        for place in places:
            self.places.pop(place, None)

    def add(self, places: Iterable[int]) -> None:
        new = (place for place in places if place not in self.places)
        self.places |= dict.fromkeys(islice(new, self._most - len(self.places)))


def lines_in(pages: float, height: int) -> int:
    """Return the lines in so many pages: at least one, unless `pages` is 0. A whole page keeps one line in view."""
    if not pages:
        return 0
    if abs(pages) == 1:
        height -= 1
    lines = max(int(abs(pages) * height), 1)
    return lines if pages > 0 else -lines


def preselector(pattern: str) -> Callable[[str], bool]:
    """Return a test of whether a line matches the pattern of --preselect."""
    from ...core import regexes

    try:
        compiled = regexes.compile(pattern)
    except (regexes.error, RecursionError) as error:
        raise MenuError(f"--preselect: {error}") from None

    def is_preselected(line: str) -> bool:
        try:
            return bool(compiled.search(line, timeout=1))
        except TimeoutError:
            raise MenuError("--preselect: the pattern takes more than a second on one line") from None

    return is_preselected
