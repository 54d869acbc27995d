"""What the screens share: keys that come from key maps, and the way to help, settings and the caller."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, ClassVar, TypeVar

from textual import events
from textual.screen import Screen

from ..core.engine import INTERRUPTED, Outcome
from ..core.errors import MenuError
from ..core.files.places import shipped
from ..core.input.keymap import Binding, KeyMap
from ..core.input.keys import Key
from ..terminal.textual_internals import ReliableTimers
from ..widgets.bars import KeyFooter
from ..widgets.engineview import key_of
from .baseapp import BaseApp
from .command import Command
from .keys import PALETTE_TITLES, suite_keymap

if TYPE_CHECKING:
    from ..core.authoring.reference import Entry

UPRIGHT_SIZE = (70, 24)
"""With fewer columns than this and at least so many lines, as on a phone, panes stand above each other."""
_Result = TypeVar("_Result")


def stylesheet(name: str) -> str:
    """Return a stylesheet by name. Each screen loads its own, so that a picker starts without parsing the others'."""
    with open(shipped("styles", f"{name}.tcss"), encoding="utf-8") as file:
        return file.read()


class SuiteScreen(ReliableTimers, Screen[_Result], inherit_bindings=False):
    """A screen whose keys come from key maps. The action `page-down` runs the method `do_page_down`."""

    app: BaseApp
    KEYMAP: ClassVar[KeyMap] = KeyMap("", ())
    OFFERS: ClassVar[Sequence[str]] = ("help",)

    def __init__(self) -> None:
        super().__init__()
        self.footer = KeyFooter()

    async def on_event(self, event: events.Event) -> None:
        """Pass over a size that is out of date.

        Textual answers each new size with one more Resize event. Two sizes in the queue would take turns for ever.
        """
        if not (isinstance(event, events.Resize) and event.size != self.app.size):
            await super().on_event(event)

    def on_resize(self) -> None:
        columns, lines = self.app.size
        self.set_class(columns < UPRIGHT_SIZE[0] and lines >= UPRIGHT_SIZE[1], "upright")

    def offered(self) -> Sequence[str]:
        """Return which of the suite's actions work here."""
        return self.OFFERS

    def own_keymap(self) -> KeyMap:
        return self.app.user_config.apply(self.KEYMAP)

    def own_keymaps(self) -> list[KeyMap]:
        """Return the key maps whose actions `perform` runs, other than the suite's. An earlier one wins a key."""
        return [self.own_keymap()]

    def suite_keymap(self) -> KeyMap:
        everywhere = ("commands", "quit") if self.app.display_mode == "framed" else ()
        return suite_keymap(self.app.user_config, [*self.offered(), *everywhere])

    def live_keymaps(self) -> list[KeyMap]:
        """Return the key maps whose actions can be run now, other than the suite's."""
        return self.own_keymaps()

    def keymaps_for_help(self) -> list[KeyMap]:
        return [self.own_keymap(), self.suite_keymap()]

    def update_footer(self) -> None:
        self.footer.update(self.own_keymap().bindings, self.suite_keymap().bindings)

    def on_screen_resume(self) -> None:
        self.update_footer()

    def action_for(self, key: str) -> str | None:
        for keymap in self.own_keymaps():
            if action := keymap.action(key):
                return action
        return self.suite_keymap().action(key)

    def press(self, key: Key) -> bool:
        """Run a key's action. Return whether the key meant anything here."""
        action = self.action_for(key.name)
        if action:
            self.perform(action)
        return action is not None

    def perform(self, action: str) -> None:
        if self.is_active:
            getattr(self, "do_" + action.replace("-", "_"))()

    def run_binding(self, keymap_name: str, binding: Binding) -> None:
        """Run an action that was chosen in the help or the palette, if it still applies."""
        keymaps = (*self.own_keymaps(), self.suite_keymap())
        if any(keymap.name == keymap_name and keymap.binding(binding.action) for keymap in keymaps):
            self.perform(binding.action)

    def commands(self) -> list[Command]:
        """Return what the palette lists: the suite's actions, and then the screen's own."""
        suite = self.suite_keymap().without(["commands"])
        commands = [
            Command.of(binding, partial(self.run_binding, suite.name, binding), PALETTE_TITLES.get(binding.action, ""))
            for binding in suite.bindings
        ]
        for keymap in self.live_keymaps():
            commands += [Command.of(each, partial(self.run_binding, keymap.name, each)) for each in keymap.bindings]
        return commands

    def on_key(self, event: events.Key) -> None:
        if self.press(key_of(event)):
            event.stop()
            event.prevent_default()

    def on_key_footer_pressed(self, event: KeyFooter.Pressed) -> None:
        self.press(Key(event.key, ""))

    def on_key_footer_chosen(self, event: KeyFooter.Chosen) -> None:
        self.perform(event.action)

    def do_commands(self) -> None:
        self.app.open_palette(self.commands())

    def do_quit(self) -> None:
        """Leave the system, tour or launcher that this screen stands over."""
        beneath = self.app.screen_stack[:-1]
        if beneath and isinstance(beneath[-1], SuiteScreen):
            self.app.pop_screen()
            beneath[-1].perform("quit")
        else:
            self.app.exit(Outcome(status=INTERRUPTED))

    def do_help(self) -> None:
        self.app.open_help(self.keymaps_for_help(), self.run_binding)

    def do_settings(self) -> None:
        self.app.open_settings()

    def insert(self, entry: Entry) -> None:
        """Insert an entry that was chosen in the reference. Only a screen that offers the reference gets one."""
        raise NotImplementedError


class ResultScreen(SuiteScreen[Outcome | MenuError]):
    """A screen whose result goes to the one beneath, or else is the application's."""

    def do_quit(self) -> None:
        self.leave(Outcome(status=INTERRUPTED))

    def leave(self, result: Outcome | MenuError) -> None:
        if self is self.app.screen_stack[0]:
            self.app.exit(result)
        elif self in self.app.screen_stack:
            while self.app.screen is not self:  # a timeout can end a system while the help is over it
                self.app.pop_screen()
            self.dismiss(result)
