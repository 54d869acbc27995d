"""What the view bar is set to, and the options that stand for it."""

from __future__ import annotations

from collections.abc import Iterable

from ....core.records import NamedTuple
from ..options.grammar import Use, written
from ..options.model import Mode, Options
from ..options.table import BY_NAME, MAIN

LAYOUTS: dict[str, Mode] = {"words": "flow", "lines": "line", "columns": "column", "grid": "tab"}
"""The modes, by the view bar's action that chooses each."""
WHITESPACE = " "
"""As a delimiter, this stands for smenu's usual separators."""
_MODE_OPTIONS = {"line": "-l", "column": "-c", "tab": "-t"}
_NUMBERING = ("-N", "-U", "-F", "-D")


class Choice(NamedTuple):
    """The state of the view bar."""

    mode: Mode
    tagging: bool
    numbers: bool
    delimiter: str | None = None
    """What separates columns. None leaves that to the user's own options."""

    @classmethod
    def of(cls, options: Options) -> Choice:
        return cls(options.mode, tagging=options.tagging is not None, numbers=options.numbering is not None)


def arguments(choice: Choice, given: Iterable[Use]) -> list[str]:
    """Return the user's options, changed to fit a choice. Those that it has no use for are left out.

    The general options come first, then the layout's and then those of tagging, so that each stands in its context.
    """
    uses = _without_repeats(given)
    general = [use for use in uses if MAIN in use.option.contexts and not use.option.opens]
    delimiter = None
    if choice.mode == "column":
        delimiter = choice.delimiter
    if delimiter:
        general = [use for use in general if use.option.key != "-W"]
    if not choice.numbers:
        general = [use for use in general if use.option.key not in _NUMBERING]

    words = written(general)
    if choice.numbers and not any(use.option.key in _NUMBERING for use in general):
        words.append("-N")
    if option := _MODE_OPTIONS.get(choice.mode):
        words += _context(option, uses)
    if delimiter and delimiter != WHITESPACE:
        words += ["-W", _separators(delimiter)]
    if choice.tagging:
        words += _context("-T", uses)
    return words


def _without_repeats(given: Iterable[Use]) -> list[Use]:
    """Keep the last use of an option that can be given once in each context, since all move to the first."""
    uses = list(given)
    last = {use.option.key: use for use in uses}
    return [use for use in uses if use.option.repeats or use is last[use.option.key]]


def _context(option: str, uses: list[Use]) -> list[str]:
    """Return an option that opens a context, as the user wrote it if they did, and their options that need it."""
    context = BY_NAME[option].opens
    opener = written(use for use in uses if use.option.opens == context) or [option]
    inner = (use for use in uses if context in use.option.contexts and MAIN not in use.option.contexts)
    return opener + written(inner)


def _separators(delimiter: str) -> str:
    """Return -W's argument. It needs the newline too, and smenu's own notation for that suits any shell."""
    spelled = {"\t": r"\u09", "-": r"\-"}.get(delimiter, delimiter)
    return spelled + r"\u0a"
