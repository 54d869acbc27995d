"""What the screens share: keys that come from key maps, and the way to help, settings and the caller."""

from __future__ import annotations

from collections.abc import Container
from typing import TYPE_CHECKING, ClassVar, TypeVar

from textual import events
from textual.screen import Screen

from ..core.files.places import shipped
from ..core.input.keymap import KeyMap
from ..core.input.keys import Key
from ..widgets.bars import KeyFooter
from ..widgets.engineview import key_of
from .keys import SUITE
from .timers import SureTimers

if TYPE_CHECKING:
    from .app import MenuApp

_Result = TypeVar("_Result")


def stylesheet(name: str) -> str:
    """A screen brings its own, so that a picker starts without parsing the others'."""
    with open(shipped("styles", f"{name}.tcss"), encoding="utf-8") as file:
        return file.read()


class SuiteScreen(SureTimers, Screen[_Result], inherit_bindings=False):
    """An action `page-down` of its key maps is the method `do_page_down`."""

    app: MenuApp
    KEYMAP: ClassVar[KeyMap] = KeyMap("", ())
    OFFERS: ClassVar[Container[str]] = ("help",)
    """Which of the suite's actions work here."""

    def __init__(self) -> None:
        super().__init__()
        self.footer = KeyFooter()

    def offers(self, action: str) -> bool:
        return action in self.OFFERS

    def own_keymap(self) -> KeyMap:
        return self.app.user_config.apply(self.KEYMAP)

    def suite_keymap(self) -> KeyMap:
        return KeyMap(SUITE.name, (b for b in self.app.user_config.apply(SUITE).bindings if self.offers(b.action)))

    def keymaps_for_help(self) -> list[KeyMap]:
        return [self.own_keymap(), self.suite_keymap()]

    def update_footer(self) -> None:
        self.footer.update(self.own_keymap().bindings, self.suite_keymap().bindings)

    def on_screen_resume(self) -> None:
        self.update_footer()

    def action_for(self, key: str) -> str | None:
        return self.own_keymap().action(key) or self.suite_keymap().action(key)

    def press(self, key: Key) -> bool:
        """Whether the key meant anything here."""
        action = self.action_for(key.name)
        if action and self.is_active:
            getattr(self, "do_" + action.replace("-", "_"))()
        return action is not None

    def on_key(self, event: events.Key) -> None:
        if self.press(key_of(event)):
            event.stop()
            event.prevent_default()

    def on_key_footer_pressed(self, event: KeyFooter.Pressed) -> None:
        self.press(Key(event.key, ""))

    def do_help(self) -> None:
        from .suite.help import HelpScreen

        self.app.push_screen(HelpScreen(self.keymaps_for_help()))

    def do_settings(self) -> None:
        from .suite.settings import SettingsScreen

        self.app.push_screen(SettingsScreen())
