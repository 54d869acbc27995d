"""A search session: the text typed so far, and the matches that outlive it."""

from __future__ import annotations

from ..options.model import Method
from ..words.store import WordStore
from .bitplanes import Index
from .closest import Closest
from .matches import Job, Matches, QueryMatches
from .query import Anchor, Query


class Search:
    """The search that is being typed, or the last one.

    Each method that changes the text returns the word to go to, or None if it found nothing.
    """

    _unmatched: QueryMatches
    """The text with the first awaited character. It remembers which blocks it has seen."""

    def __init__(self, store: WordStore, prefers_close: bool = False) -> None:
        """Start with no search. With `prefers_close`, a fuzzy one goes to the match with the fewest gaps."""
        self._prefers_close = prefers_close
        self._closest: Closest | None = None
        self._store = store
        self.index = Index(store)

        self.typing = False
        self.method: Method = "fuzzy"
        self.matches: Matches | None = None

        self._steps: list[QueryMatches] = []  # one for each character
        self._anchor: Anchor | None = None
        self._error_at: int | None = None  # the text's length when a character was first skipped
        self.refused = False
        """Whether the last character of a prefix or substring search matched nothing."""
        self.awaited = ""
        """Characters that match nothing yet, while more words may come."""

    @property
    def query(self) -> Query | None:
        return self.matches.query if isinstance(self.matches, QueryMatches) else None

    @property
    def text(self) -> str:
        return self._steps[-1].query.text if self._steps else ""

    @property
    def approximate(self) -> bool:
        """Whether a character of a fuzzy search matched nothing and was skipped."""
        return self._error_at is not None

    @property
    def may_improve(self) -> bool:
        """Whether a word that is still to come could be a closer match."""
        return self._closest is not None and not self._closest.is_settled

    def improve(self) -> Job[int | None]:
        """Return the closest match among the words so far, or None if the search does not look for one."""
        if self._closest is None:
            return None
        return (yield from self._closest.find())

    def erase_all(self) -> None:
        self.clear()
        self.typing = True

    def begin(self, method: Method, keep: bool) -> None:
        if not (keep and method == self.method):
            self.clear()
        self.method = method
        self.typing = True

    def end(self) -> None:
        """Stop typing. As in smenu, a prefix or substring search that ends on a refused character has found nothing."""
        if self.refused:
            self.matches = None
        self.typing = False
        self.refused = False
        self.awaited = ""
        self._anchor = self._closest = None

    def clear(self) -> None:
        self.end()
        self.matches = None
        self._steps = []
        self._error_at = None

    def _matches_of(self, text: str) -> QueryMatches:
        shorter = self._steps[-1] if self._steps else None
        return QueryMatches(self.index, Query(self.method, text), within=shorter)

    def type(self, char: str) -> Job[int | None]:
        """Add a character, and return the first match. `improve` then gives the closest."""
        if self.awaited:
            self.awaited += char
            return None
        return (yield from self._try(self._matches_of(self.text + char), char))

    def retry(self) -> Job[int | None]:
        """Type the awaited characters again, now that there are more words or that there will be no more."""
        first = self.awaited[0]
        rest = self.awaited[1:]
        self.awaited = ""
        found = yield from self._try(self._unmatched, first)
        for char in rest:
            later = yield from self.type(char)
            if later is not None:
                found = later
        return found

    def _try(self, step: QueryMatches, char: str) -> Job[int | None]:
        """Take a character if the search still matches with it. If not, refuse it, or await it while words may come."""
        if (yield from step.after(-1)) is None:
            if not self._store.complete:
                self._unmatched = step
                self.awaited = char
                return None

            # A fuzzy search skips the character and goes on. The other methods refuse it.
            self.refused = self.method != "fuzzy"
            if self.method == "fuzzy" and self._steps and self._error_at is None:
                self._error_at = len(self._steps)
            return None

        self._steps.append(step)
        self._update_matches()
        return (yield from self._first_match())

    def erase(self) -> Job[int | None]:
        if self.awaited:
            self.awaited = self.awaited[:-1]
            return None
        del self._steps[-1:]
        if self._error_at is not None and len(self._steps) < self._error_at:
            self._error_at = None
        return (yield from self._settle())

    def complete(self) -> Job[int | None]:
        """Extend the text as far as all the matches agree."""
        if not isinstance(self.matches, QueryMatches):
            return None
        for char in (yield from self.matches.completion()):
            self._steps.append(self._matches_of(self.text + char))
        return (yield from self._settle())

    def anchor(self, anchor: Anchor) -> Job[int | None]:
        """Keep only the words that start, or end, with the text."""
        if self.refused:
            return None
        self._anchor = anchor
        return (yield from self._settle())

    def _settle(self) -> Job[int | None]:
        """Return the word to go to, after the text or the anchor has changed."""
        self._update_matches()
        if self._closest:
            return (yield from self._closest.find())
        return (yield from self._first_match())

    def _first_match(self) -> Job[int | None]:
        if self.matches is None:
            return None
        return (yield from self.matches.after(-1))

    def _update_matches(self) -> None:
        self.refused = False
        self.matches = self._steps[-1] if self._steps else None
        if self.matches and self._anchor:
            self.matches = QueryMatches(self.index, Query(self.method, self.text, self._anchor), within=self.matches)
        self._closest = None
        if self.matches and self._prefers_close and self.method == "fuzzy":
            self._closest = Closest(self.matches)

    def best(self) -> Job[Matches | None]:
        """Return the fuzzy matches that have no gaps if there are any, or else all the matches."""
        matches = self.matches
        if not isinstance(matches, QueryMatches) or matches.query.method != "fuzzy":
            return matches
        if (yield from matches.gapless.after(-1)) is None:
            return matches
        return matches.gapless
