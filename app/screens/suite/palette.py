"""Textual's command palette, listing what the screen beneath can do."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text
from textual.binding import Binding
from textual.command import CommandPalette, DiscoveryHit, Hit, Hits, Provider

from ...core.display.cells import pad, shorten, visible, width
from ...terminal.textual_internals import ReliableTimers
from ..base import stylesheet
from ..command import Command

_WIDEST = 72
_CHROME_CELLS = 5
"""The border, the padding and the scroll bar."""


def _score(command: Command, query: str, fuzzy_score: float) -> float:
    """Return how well a command matches, or 0. A title that starts with the query beats a looser match."""
    title = command.title.casefold()
    words = query.casefold().split()

    if title == query.casefold():
        return 6
    if title.startswith(query.casefold()):
        return 5
    if command.label and command.label.startswith(query.casefold()):
        return 4.5
    if all(word in title for word in words):
        return 4
    if all(word in f"{title} {command.about.casefold()}" for word in words):
        return 3

    # This stays below 1, so a fuzzy match comes after all of the above.
    return fuzzy_score / (fuzzy_score + 1)


class _Commands(Provider):
    """Offers the commands of the palette that is open, each on one row with its key."""

    @property
    def _commands(self) -> Sequence[Command]:
        palette = self.app.screen
        return palette.commands if isinstance(palette, Palette) else ()

    def _row(self, command: Command) -> Text:
        room = min(self.app.size.width - 2, _WIDEST) - _CHROME_CELLS - width(command.key) - 1
        title = shorten(visible(command.title), room)
        about = shorten("  " + visible(command.about), room - width(title)) if command.about else ""
        return Text.assemble(title, (pad(about, room - width(title)), "dim not bold"), " ", (command.key, "bold"))

    async def discover(self) -> Hits:
        for command in self._commands:
            yield DiscoveryHit(self._row(command), command.run, text=command.title)

    async def search(self, query: str) -> Hits:
        matcher = self.matcher(query)
        for command in self._commands:
            if score := _score(command, query, matcher.match(command.title)):
                yield Hit(score, self._row(command), command.run, text=command.title)


class Palette(ReliableTimers, CommandPalette):
    DEFAULT_CSS = stylesheet("palette")
    BINDINGS = [  # noqa: RUF012 - Textual declares it as a class variable
        Binding("ctrl+c", "escape", priority=True),
        Binding("ctrl+n", "cursor_down"),
        Binding("ctrl+p", "command_list('cursor_up')"),
    ]

    def __init__(self, commands: Sequence[Command]) -> None:
        super().__init__([_Commands], placeholder="Type to search")
        self.commands = commands

    def on_mount(self) -> None:
        box = self.query_one("#--container")
        box.border_title = "Commands"
        box.border_subtitle = "[@click=screen.command_list('select')]Enter run[/] · [@click=screen.escape]Esc close[/]"
