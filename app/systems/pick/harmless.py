"""A picker for the workbench's result and the reference's examples. It runs no command."""

from __future__ import annotations

from ...core.files.source import BytesSource, Source
from .control.actions import ACTIONS, KNOWN_ACTIONS
from .control.bindings import EVENTS
from .engine import Pick
from .options import Action, Options

_ENDINGS = (
    *("accept", "accept-non-empty", "accept-or-print-query", "print-query", "hotkey"),
    *("abort", "cancel", "close", "delete-char/eof", "backward-delete-char/eof"),
)


class _Note(BytesSource):
    """A fixed text that takes the place of a running preview."""

    def close(self) -> None:
        """Do nothing: no program was started."""


class _StandIn:
    """A preview that says what a real run would show there."""

    def __init__(self, command: str | None) -> None:
        self._text = f"A real run shows the output of:\n{command}" if command else "A real run shows the file here."

    def subject(self, place: int | None) -> object:
        return place

    def start(self, place: int | None, size: tuple[int, int]) -> _Note:
        return _Note(self._text.encode(errors="surrogateescape"))


def _is_harmless(action: Action, trigger: str) -> bool:
    kind = KNOWN_ACTIONS[action.name]
    if kind.argument == "COMMAND" or action.name == "suspend":
        return False

    # A result that has ended is started again, so an event that ends it would do so for ever.
    return trigger not in EVENTS or all(kind is not ACTIONS[name] for name in _ENDINGS)


def harmless_picker(options: Options, source: Source) -> Pick:
    """Return a picker that keeps only the bindings without commands, and waits even with -1 or -0."""
    options.select_1 = options.exit_0 = False
    options.bindings = {
        trigger: actions
        for trigger, actions in options.bindings.items()
        if all(_is_harmless(action, trigger) for action in actions)
    }

    engine = Pick(options, source)
    if options.preview or options.preview_file:
        engine.state.preview_with(_StandIn(options.preview))
    return engine
