"""F1: the keys of the screen beneath, from its key maps."""

from __future__ import annotations

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ...core.explanation import Section
from ...core.input.keymap import KeyMap, key_label
from ...widgets.sections import Sections
from .. import keys
from ..base import SuiteScreen, stylesheet


def _section(keymap: KeyMap) -> Section:
    bound = [binding for binding in keymap.bindings if binding.keys]
    return Section(keymap.name, [(", ".join(map(key_label, each.keys)), each.description) for each in bound])


class HelpScreen(SuiteScreen[None]):
    """A scrolling list of keys, over another screen."""

    KEYMAP = keys.HELP
    DEFAULT_CSS = stylesheet("help")

    def __init__(self, keymaps: Sequence[KeyMap]) -> None:
        super().__init__()
        sections = [section for section in map(_section, keymaps) if section.entries]
        self._page = VerticalScroll(Sections(sections, "key", aligned=True), can_focus=False)
        self._page.border_title = "Keys"

    def compose(self) -> ComposeResult:
        yield from (self._page, self.footer)

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.do_close()

    def do_close(self) -> None:
        self.dismiss()

    do_help = do_close

    def do_down(self) -> None:
        self._page.scroll_down(animate=False)

    def do_up(self) -> None:
        self._page.scroll_up(animate=False)

    def do_page_down(self) -> None:
        self._page.scroll_page_down(animate=False)

    def do_page_up(self) -> None:
        self._page.scroll_page_up(animate=False)
