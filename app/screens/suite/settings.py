"""F4: the theme and the keys, tried at once and saved when asked."""

from __future__ import annotations

import os

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import OptionList

from ...core.config import config_path, is_key
from ...core.configwriter import save_config
from ...core.display.cells import visible
from ...core.display.theme import DEFAULT, load_theme, theme_files
from ...core.engine import Status
from ...core.errors import MenuError
from ...core.input.keymap import Binding, KeyMap
from ...core.input.keys import Key
from ...teaching.examples import load_examples
from ...widgets.bars import StatusLine, TitleBar
from ...widgets.keymap import KeyMapView
from ...widgets.preview import Preview
from ...widgets.swatch import ThemeColours
from .. import keys
from ..base import SuiteScreen, stylesheet


class SettingsScreen(SuiteScreen[None]):
    """The lists of themes and of actions. Changes go into a draft of the settings."""

    KEYMAP = keys.SETTINGS
    DEFAULT_CSS = stylesheet("settings")

    def __init__(self) -> None:
        super().__init__()
        self._names = list(theme_files())
        self._themes = OptionList(*(Text(visible(name)) for name in self._names), id="themes")
        self._actions = KeyMapView(placeholder="Press / to search", wraps=False)
        self._actions.is_typing = False
        self._colours = ThemeColours()
        self._usual = {keymap.name: keymap for keymap in keys.every_keymap()}
        self._preview = Preview()
        self._status = StatusLine()
        self._keys_kept: tuple[str, ...] | None = None
        """While a new key is awaited, these are the keys that the action keeps. Otherwise it is None."""

    def compose(self) -> ComposeResult:
        self._themes.border_title = "Theme"
        self._actions.border_title = "Keys"
        self._colours.border_title = "Colours"
        self._colours.display = False
        self._preview.border_title = "Preview"
        yield TitleBar("settings", visible(config_path().replace(os.path.expanduser("~") + "/", "~/", 1)))
        yield Horizontal(Vertical(self._themes, self._preview), self._actions, self._colours)
        yield from (self._status, self.footer)

    def on_mount(self) -> None:
        app = self.app
        self._stored = self._draft = app.user_config
        self._theme_before = app.suite_theme
        self._first_theme_name = app.suite_theme.name if app.suite_theme else ""
        """The theme under the cursor at the start. It may come from an option or NO_COLOR, and so is no choice."""
        if self._first_theme_name in self._names:
            self._themes.highlighted = self._names.index(self._first_theme_name)
        else:
            self._themes.highlighted = None

        self._list_actions()
        self._actions.list.action_first()
        self._preview.show(load_examples("smenu")[-1].setup)

    def _keys_of(self, keymap: KeyMap, binding: Binding) -> tuple[str, ...]:
        return (self._draft.apply(keymap).binding(binding.action) or binding).keys

    def _list_actions(self) -> None:
        self._actions.show([self._draft.apply(keymap) for keymap in self._usual.values()], usual=self._usual)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        # A new list highlights its first row, and that message comes after the cursor has moved on.
        if event.option_list is self._themes and event.option_index == self._themes.highlighted:
            self._try_theme(self._names[event.option_index])

    def on_key_map_view_highlighted(self, event: KeyMapView.Highlighted) -> None:
        if self._current() and self._keys_kept is None:
            keymap, binding = event.entry
            self._status.update(Status(text=f"[keys.{keymap.name}] {binding.action}: {binding.description}"))

    def on_key_map_view_chosen(self) -> None:
        self._actions.is_typing = False
        self.do_replace()

    def _try_theme(self, name: str) -> None:
        try:
            theme = load_theme(name)
        except MenuError as error:
            self._status.update(Status(notice=visible(str(error))))
            return
        self._status.update(Status(text=visible(theme.description), notice=visible("; ".join(theme.problems))))

        shown = self.app.suite_theme
        if shown and shown.is_colourless:  # a theme can still be chosen for other terminals
            theme = shown._replace(name=name)
        self._choose_theme(None if name == self._first_theme_name else name)

        if theme != shown:
            self.app.use_theme(theme)
            self._list_actions()
            if self._colours.display:
                self._colours.show(theme)

    def _choose_theme(self, name: str | None) -> None:
        """Put a theme into the draft. With None, or the one that the file gives anyway, the file stays as it is."""
        is_change = name not in (None, self._stored.theme or DEFAULT)
        self._draft = self._draft._replace(theme=name if is_change else self._stored.theme)

    # Keys

    def _current(self) -> tuple[KeyMap, Binding] | None:
        """Return the highlighted action as it is without the user's keys, if the keys have the focus."""
        entry = self._actions.current
        if entry is None or self.focused is not self._actions.list:
            return None
        keymap = self._usual[entry.keymap.name]
        return keymap, keymap.binding(entry.binding.action) or entry.binding

    def _show_keys(self) -> None:
        self._colours.display = False
        self._actions.display = True
        self.set_focus(self._actions.list)

    def _search_with(self, key: Key) -> bool:
        """Give a key to the search, if there is one. Return whether it was used."""
        actions = self._actions
        if not actions.display:
            return False
        if key.name == "escape" and (actions.is_typing or actions.search):
            actions.is_typing = False
            actions.clear_search()
            return True
        if actions.is_typing and key.name in ("enter", "tab"):
            actions.is_typing = False
            return True
        return actions.is_typing and actions.type_key(key.name)

    def _await_key(self, keeps: bool) -> None:
        if current := self._current():
            keymap, binding = current
            self._keys_kept = self._keys_of(keymap, binding) if keeps else ()
            self._status.update(Status("press a key", f"for {binding.action}; a click cancels"))
        else:
            self._show_keys()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if self._keys_kept is not None:
            self._keys_kept = None
            self._status.update(Status())

    def press(self, key: Key) -> bool:
        keeping = self._keys_kept
        self._keys_kept = None
        if keeping is None:
            return self._search_with(key) or super().press(key)
        if is_key(key.name):
            self._bind(tuple(dict.fromkeys((*keeping, key.name))))
        else:
            self._status.update(Status(notice="That key has no name, so it cannot be bound."))
        return True

    def _bind(self, bound: tuple[str, ...] | None) -> None:
        """Give the current action these keys, or with None its usual ones. Another action that had one loses it."""
        if not (current := self._current()):
            return
        keymap, binding = current
        taken = binding.keys if bound is None else bound
        owners = map(self._draft.apply(keymap).action, taken)
        previous_owner = next((owner for owner in owners if owner and owner != binding.action), None)

        own = {
            action: tuple(key for key in old if key not in taken)
            for action, old in self._draft.keys.get(keymap.name, {}).items()
            if action != binding.action
        }
        if bound is not None:
            own[binding.action] = bound
        self._draft = self._draft._replace(keys={**self._draft.keys, keymap.name: own})
        self._list_actions()

        notice = f"The key was {previous_owner}'s." if previous_owner else ""
        self.call_after_refresh(self._status.update, Status(notice=notice))

    def do_replace(self) -> None:
        if self.focused is self._colours.list:
            return
        if self._themes.has_focus and self._themes.highlighted is not None and self.app.suite_theme:
            name = self.app.suite_theme.name
            self._choose_theme(name if name in self._names else None)
        self._await_key(keeps=False)

    def do_add(self) -> None:
        self._await_key(keeps=True)

    def do_reset(self) -> None:
        self._bind(None)

    def do_switch(self) -> None:
        self.focus_next()

    def do_search(self) -> None:
        self._show_keys()
        self._actions.is_typing = True

    def do_colours(self) -> None:
        if self._colours.display or not self.app.suite_theme:
            self._show_keys()
            return
        self._actions.display = False
        self._colours.display = True
        self._colours.show(self.app.suite_theme)
        self.set_focus(self._colours.list)
        self._status.update(Status())

    # Leaving

    def do_save(self) -> None:
        try:
            copy = save_config(self._stored, self._draft)
        except MenuError as error:
            self._status.update(Status("not saved", visible(str(error))))
        else:
            if copy:
                self.app.notify(visible(f"The comments could not be kept. The old file is {copy}"), markup=False)
            self.app.use_config(self._draft)
            self.dismiss()

    def do_close(self) -> None:
        if self._theme_before and self._theme_before != self.app.suite_theme:
            self.app.use_theme(self._theme_before)
        self.dismiss()
