"""F4: the theme and the keys, tried at once and saved when asked."""

from __future__ import annotations

import os

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from ...core.config import config_path, is_key
from ...core.configwriter import save_config
from ...core.display.cells import pad, visible
from ...core.display.theme import DEFAULT, load_theme, theme_files
from ...core.engine import Status
from ...core.errors import MenuError
from ...core.input.keymap import Binding, KeyMap, key_label
from ...core.input.keys import Key
from ...teaching.examples import load_examples
from ...widgets.bars import StatusLine, TitleBar
from ...widgets.preview import Preview
from ...widgets.sections import styled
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
        self._actions = OptionList(id="actions")
        self._rows: list[tuple[KeyMap, Binding | None]] = []
        self._preview = Preview()
        self._status = StatusLine()
        self._keys_kept: tuple[str, ...] | None = None
        """The keys that the action keeps, while a new one is awaited. Otherwise None."""

    def compose(self) -> ComposeResult:
        self._themes.border_title = "Theme"
        self._actions.border_title = "Keys"
        self._preview.border_title = "Preview"
        yield TitleBar("settings", visible(config_path().replace(os.path.expanduser("~") + "/", "~/", 1)))
        yield Horizontal(Vertical(self._themes, self._preview), self._actions)
        yield from (self._status, self.footer)

    def on_mount(self) -> None:
        app = self.app
        self._stored = self._draft = app.user_config
        self._theme_before = app.suite_theme
        self._first_theme_name = app.suite_theme.name if app.suite_theme else ""
        """The theme under the cursor at the start. It may come from an option or NO_COLOR, and so is no choice."""
        self._themes.highlighted = (
            self._names.index(self._first_theme_name) if self._first_theme_name in self._names else None
        )
        self._rows = [(keymap, binding) for keymap in keys.every_keymap() for binding in (None, *keymap.bindings)]
        self._list_actions()
        self._preview.show(load_examples("smenu")[-1].setup)

    def _keys_of(self, keymap: KeyMap, binding: Binding) -> tuple[str, ...]:
        return (self._draft.apply(keymap).binding(binding.action) or binding).keys

    def _list_actions(self) -> None:
        options = []
        highlighted = self._actions.highlighted
        scroll_y = self._actions.scroll_y
        for keymap, binding in self._rows:
            if binding is None:
                options.append(Option(styled(self, keymap.name, "heading"), disabled=True))
                continue
            bound = self._keys_of(keymap, binding)
            name = pad(f"{'•' if bound != binding.keys else ' '}{binding.action} ", 18)
            options.append(Option(styled(self, name + ", ".join(map(key_label, bound)))))
        self._actions.set_options(options)
        self._actions.scroll_y = scroll_y
        self._actions.highlighted = highlighted or 1  # the first row is a heading

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_list is self._themes:
            self._try_theme(self._names[event.option_index])
        elif self._actions.has_focus and (binding := self._rows[event.option_index][1]):
            self._status.update(Status(text=binding.description))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_list is self._actions:
            self.do_replace()

    def _try_theme(self, name: str) -> None:
        try:
            theme = load_theme(name)
        except MenuError as error:
            self._status.update(Status(notice=visible(str(error))))
            return
        self._status.update(Status(text=visible(theme.description), notice=visible("; ".join(theme.mistakes))))
        shown = self.app.suite_theme
        if shown and shown.is_colourless:  # a theme can still be chosen for other terminals
            theme = shown._replace(name=name)
        self._choose_theme(None if name == self._first_theme_name else name)
        if theme != shown:
            self.app.use_theme(theme)
            self._list_actions()

    def _choose_theme(self, name: str | None) -> None:
        """Put a theme into the draft. With None, or the one that the file gives anyway, the file stays as it is."""
        is_change = name not in (None, self._stored.theme or DEFAULT)
        self._draft = self._draft._replace(theme=name if is_change else self._stored.theme)

    # Keys

    def _current(self) -> tuple[KeyMap, Binding] | None:
        keymap, binding = self._rows[self._actions.highlighted or 0]
        return (keymap, binding) if binding and self._actions.has_focus else None

    def _await_key(self, keeps: bool) -> None:
        if current := self._current():
            self._keys_kept = self._keys_of(*current) if keeps else ()
            self._status.update(Status("press a key", f"for {current[1].action}; a click cancels"))
        else:
            self._actions.focus()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        if self._keys_kept is not None:
            self._keys_kept = None
            self._status.update(Status())

    def press(self, key: Key) -> bool:
        keeping = self._keys_kept
        self._keys_kept = None
        if keeping is None:
            return super().press(key)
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
        self.call_after_refresh(
            self._status.update, Status(notice=f"The key was {previous_owner}'s." if previous_owner else "")
        )

    def do_replace(self) -> None:
        if self._themes.has_focus and self._themes.highlighted is not None and self.app.suite_theme:
            self._choose_theme(self.app.suite_theme.name if self.app.suite_theme.name in self._names else None)
        self._await_key(keeps=False)

    def do_add(self) -> None:
        self._await_key(keeps=True)

    def do_reset(self) -> None:
        self._bind(None)

    def do_switch(self) -> None:
        self.focus_next()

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
