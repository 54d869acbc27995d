"""The browser's engine: complist with a menu that narrows, and keys of its own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ....core.display.cells import visible
from ....core.empty import EmptyState
from ....core.engine import Display, Effect, Status
from ....core.input.keymap import KeyMap, character, key_label
from ....core.input.line import Line
from ....core.shell.words import Word
from .. import keys
from ..display.grid import Grid
from ..display.panel import panel_width
from ..engine import Complist
from ..matching.matches import Group
from ..matching.sources import Found, MatchSource, Shell
from ..selection.menu import SelectionMenu
from ..settings import Settings
from ..state import State
from .menu import BrowserMenu


def engine_for(settings: Settings, source: MatchSource, display: Display = "framed") -> Complist:
    """Return the browser for the bare command in the default display, and zsh's behaviour for any other."""
    if settings.is_bare and isinstance(source, Shell) and display == "framed":
        return Browser(settings, source)
    return Complist(settings, source, display)


class Narrowing:
    """Finds matches as the Tab menu does: by prefix, or else anywhere in the name. Lower case matches either case."""

    def __init__(self, shell: Shell) -> None:
        self._shell = shell
        self.name = shell.name

    def complete(self, word: Word) -> Found:
        word.ignores_case = word.ignores_case or word.value.rpartition("/")[2].islower()
        found = self._shell.complete(word)
        if not any(found.groups):
            found = self._shell.complete(word, fitting=_containing)

        # Files stay above the commands, where they were before a letter was typed.
        return found._replace(groups=sorted(found.groups, key=lambda group: group.name == "commands"))


def _containing(word: Word, names: Iterable[str], text: str) -> Iterable[str]:
    fold = str.casefold if word.ignores_case else str
    wanted = fold(text)
    shows_dot_files = text.startswith(".")
    return [name for name in names if wanted in fold(name) and (shows_dot_files or not name.startswith("."))]


class BrowserState(State):
    """A state whose lists leave room for the side panel, and cut the few names that would cost them columns."""

    def __init__(self, settings: Settings, source: Shell, effects: list[Effect]) -> None:
        super().__init__(settings, source, effects, display="framed")
        self._environ = source.environ
        self._narrowing = Narrowing(source)

    def resize(self, width: int, list_width: int, height: int) -> None:
        super().resize(width, list_width - panel_width(width), height)

    def grid(self, groups: Sequence[Group]) -> Grid:
        return Grid(groups, self.list_width, cuts_long_names=True)

    def new_menu(self, line: Line, grid: Grid) -> SelectionMenu:
        return BrowserMenu(line, grid, self._narrowed, self._last_search, self._environ)

    def _narrowed(self, line: Line) -> Grid:
        return self.complete(line, self._narrowing)


class Browser(Complist):
    """complist with the browser's menu. Outside that menu, the line behaves as in any other complist."""

    KEYMAPS = (keys.BROWSER, *keys.KEYMAPS)

    def __init__(self, settings: Settings, source: Shell) -> None:
        super().__init__(settings, source)
        self.state = BrowserState(settings, source, self._effects)
        self.notices = self.state.colours.problems

    @property
    def _browser_keymap(self) -> KeyMap:
        """The browser's keys, less those that the user has bound in menuselect. In a search, characters are text."""
        is_searching = bool(self.state.menu and self.state.menu.search)

        def is_free(key: str) -> bool:
            return not (self.keymaps["menuselect"].action(key) or (is_searching and character(key)))

        keymap = self.keymaps["browser"]
        return keymap.with_bindings(each._replace(keys=tuple(filter(is_free, each.keys))) for each in keymap.bindings)

    @property
    def _searched_keymaps(self) -> list[KeyMap]:
        usual = super()._searched_keymaps
        return [self._browser_keymap, *usual] if self.state.menu else usual

    @property
    def keymap(self) -> KeyMap:
        usual = super().keymap
        return keys.merged(self._browser_keymap, usual) if self.state.menu else usual

    def _run(self, key: str, widget: str, found_in: str) -> None:
        if widget == "show-value":
            self.record(key, widget)
            if self._panel:
                self._panel.toggle_value()
        elif widget == "interrupt":
            self._interrupt()
        else:
            super()._run(key, widget, found_in)

    def _how_to_show_value(self) -> str:
        key = self._key_for("show-value")
        return f"Press {key} to show it." if key else super()._how_to_show_value()

    def _key_for(self, action: str) -> str:
        binding = self.keymap.binding(action)
        if binding and binding.keys:
            return key_label(binding.keys[0])
        return ""

    def status(self) -> Status:
        status = super().status()
        menu = self.state.menu
        if not isinstance(menu, BrowserMenu):
            key = self._key_for("expand-or-complete")
            return status._replace(text=f"{key} opens the list again.") if key else status
        if menu.search:
            return status

        if menu.interactive and menu.typed_name:
            return status._replace(mode="interactive", text=visible(menu.typed_name))
        if status.notice:
            return status
        if not menu.interactive:
            return status._replace(text="Typing accepts the match, as in zsh.")

        hint = "Type to narrow the list."
        if key := self._key_for("accept-line"):
            hint += f" {key} accepts."
        return status._replace(mode="interactive", text=hint)

    def _empty_state(self) -> EmptyState | None:
        menu = self.state.menu
        if not isinstance(menu, BrowserMenu) or menu.match:
            return super()._empty_state()
        if menu.typed_name and menu.interactive:
            return EmptyState.offering("No matches.", self.keymaps["emacs"], "backward-delete-char", "shorten the word")
        return EmptyState.offering("No matches.", self.keymap, "parent-directory", "go back")
