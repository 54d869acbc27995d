"""What a question's `validate` argument means."""

from __future__ import annotations

import asyncio
import inspect
import re
from collections.abc import Awaitable, Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import Any

from .checks import WrongTypeError

REFUSED = "That answer is not accepted."
_TELLING_LENGTH = 4
"""A message counts as quoting a secret if it has this many of its characters in a row."""


class Validator:
    """A caller's `validate`: a function, an async function or a compiled pattern."""

    def __init__(self, validate: object, is_secret: bool = False) -> None:
        function = getattr(validate, "fullmatch", validate) if _is_pattern(validate) else validate
        if not callable(function):
            raise WrongTypeError.of("validate", "a function or a compiled pattern", validate)
        self._function: Callable[[Any], object] = function
        self._is_secret = is_secret
        self.loop: asyncio.AbstractEventLoop | None = None
        """The loop that an async function is to run in, if the caller has one that is not blocked."""

    def check(self, answer: object) -> Future[str | None]:
        """Start a check. Its result is what is wrong with the answer, or None."""
        try:
            result = self._function(answer)
        except ValueError as error:
            result = str(error)
        if inspect.isawaitable(result):
            return self._start(result, answer)

        verdict = Future[str | None]()
        verdict.set_result(self._problem(result, answer))
        return verdict

    def _start(self, awaitable: Awaitable[object], answer: object) -> Future[str | None]:
        async def problem() -> str | None:
            try:
                return self._problem(await awaitable, answer)
            except ValueError as error:
                return self._problem(str(error), answer)

        if self.loop:
            return asyncio.run_coroutine_threadsafe(problem(), self.loop)
        pool = ThreadPoolExecutor(1)
        verdict = pool.submit(asyncio.run, problem())
        pool.shutdown(wait=False)
        return verdict

    def _problem(self, result: object, answer: object) -> str | None:
        """Return the message for what the function has returned, or None if it accepts."""
        if _matches_a_pattern(self._function):
            return None if result else REFUSED
        if result is False:
            return REFUSED
        if not isinstance(result, str):
            return None
        if not result.strip() or (self._is_secret and _quotes(result, str(answer))):
            return REFUSED
        return result


def _is_pattern(value: object) -> bool:
    """Return whether it is a compiled pattern, of `re` or of a package like it."""
    return hasattr(value, "pattern") and hasattr(value, "fullmatch")


def _matches_a_pattern(function: Callable[[Any], object]) -> bool:
    """Return whether it is a pattern's `fullmatch`, `match` or `search`, whose None means that the text differs."""
    if isinstance(function, partial):
        return function.func in (re.fullmatch, re.match, re.search) or _matches_a_pattern(function.func)
    is_matching = getattr(function, "__name__", "") in ("fullmatch", "match", "search")
    return is_matching and _is_pattern(getattr(function, "__self__", None))


def _quotes(message: str, secret: str) -> bool:
    """Return whether a message gives a secret away, whole or in part, as the errors of `int` do."""
    message = message.casefold()
    spellings = {secret.strip().casefold(), ascii(secret.strip())[1:-1].casefold(), repr(secret)[1:-1].casefold()}
    for spelling in filter(None, spellings):
        if re.search(rf"(?<!\w){re.escape(spelling)}(?!\w)", message):
            return True
        starts = range(len(spelling) - _TELLING_LENGTH + 1)
        if any(spelling[start : start + _TELLING_LENGTH] in message for start in starts):
            return True
    return False
