"""The state of a check of an answer. `api.validators` says what a Python program's validator means."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from concurrent.futures import Future


class Validation:
    """The check of one dialog's answer. It never blocks, so Esc still works while an async validator runs."""

    def __init__(self, check: Callable[[], Future[str | None]] | None) -> None:
        """`check` starts a check of the current answer. Its result is what is wrong with that, or None."""
        self.message = ""
        """What to show under the answer."""
        self._check = check
        self._verdict: Future[str | None] | None = None

    @property
    def is_running(self) -> bool:
        return self._verdict is not None

    def start(self) -> None:
        if self._check:
            self._verdict = self._check()
            self.message = "Checking…"

    def cancel(self) -> None:
        if self._verdict:
            self._verdict.cancel()
            self._verdict = None

    def has_passed(self) -> bool:
        """Return whether the check that was started has accepted the answer. Raises what the validator raised."""
        if self._verdict is None:
            return True
        if not self._verdict.done():
            return False

        problem = self._verdict.result()
        self._verdict = None
        self.message = problem or ""
        return problem is None
