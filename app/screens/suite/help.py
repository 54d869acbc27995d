"""F1: the keys of the screen beneath, from its key maps."""

from __future__ import annotations

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult

from ...core.input.keymap import Binding, KeyMap, character
from ...core.input.keys import Key
from ...widgets.keymap import KeyMapView
from .. import keys
from ..base import SuiteScreen, stylesheet


class HelpScreen(SuiteScreen[tuple[str, Binding] | None]):
    """A list of keys over another screen. Its result is the action to run, after its key map's name."""

    KEYMAP = keys.HELP
    DEFAULT_CSS = stylesheet("help")

    def __init__(self, keymaps: Sequence[KeyMap]) -> None:
        super().__init__()
        self._view = KeyMapView(keymaps)
        self._view.border_title = "Keys"

    def compose(self) -> ComposeResult:
        yield from (self._view, self.footer)

    def press(self, key: Key) -> bool:
        # Once a search has begun, a character belongs to it, even if it is bound.
        if self._view.search and character(key.name):
            return self._view.type_key(key.name)
        return super().press(key) or self._view.type_key(key.name)

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.do_close()

    def on_key_map_view_chosen(self) -> None:
        if self.is_active:
            self.do_run()

    def do_run(self) -> None:
        """Close with the highlighted action. None is highlighted at first, so that Enter alone only closes."""
        if entry := self._view.current:
            self.dismiss((entry.keymap.name, entry.binding))
        elif not self._view.search:
            self.do_close()

    def do_close(self) -> None:
        self.dismiss(None)

    do_help = do_close

    def do_down(self) -> None:
        self._view.list.action_cursor_down()

    def do_up(self) -> None:
        self._view.list.action_cursor_up()

    def do_page_down(self) -> None:
        # With nothing highlighted, Textual's list would go to its end.
        if self._view.current is None:
            self._view.list.action_first()
        self._view.list.action_page_down()  # type: ignore[no-untyped-call]

    def do_page_up(self) -> None:
        self._view.list.action_page_up()  # type: ignore[no-untyped-call]
        if self._view.current is None:  # above the first action there are only headings
            self._view.list.action_first()
