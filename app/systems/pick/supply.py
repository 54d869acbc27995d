"""The catalogue that is shown, the one that will replace it, and how long a key waits for their lines."""

from __future__ import annotations

from .catalogue import Catalogue

MAX_WAIT_SECONDS, QUIET_SECONDS = 1.0, 0.1
"""A key that follows the query waits for a pipe's lines for the first at most, and until they pause for the second."""


class Supply:
    """The picker's lines, across reloads."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.typed_at: float | None = None
        self.arrived_at = 0.0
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
        return self.catalogue.waits_on + (self._next.waits_on if self._next else ())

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
