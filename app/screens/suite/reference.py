"""A system's reference: a list that narrows as one types, and the current entry with its example running."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from ...core.authoring.reference import Entry
from ...core.display.cells import visible
from ...core.errors import MenuError
from ...core.input.keymap import Binding, KeyMap, key_label
from ...core.setup import Setup
from ...widgets.bars import TitleBar
from ...widgets.preview import Preview
from ...widgets.rowview import rich_style, roles_of
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet

_EXAMPLE_SECONDS = 0.03
"""The example waits so long, so that a held arrow key builds only the last one."""
_MOST_LINES = 14
"""The most lines that are shown of each of an example's texts."""
_CONTROL_PICTURES = {code: 0x2400 + code for code in range(32) if chr(code) not in "\t\n"}
"""Each control character becomes a single picture, so that the tokens' offsets stay right."""


class ReferenceScreen(SuiteScreen[Entry | None]):
    """Its result is the entry to insert, if the user asked for one."""

    KEYMAP = keys.REFERENCE
    DEFAULT_CSS = stylesheet("reference")
    AUTO_FOCUS = "Input"

    def __init__(self, kind: type[Setup], name: str | None, keymaps: Sequence[KeyMap]) -> None:
        """Open on the entry of this name. `keymaps` are those of the screen beneath, which the help goes on to list."""
        super().__init__()
        self._kind = kind
        self._reference = kind.reference()
        self._first = self._reference.find(name) if name else None
        self._keymaps_beneath = keymaps
        self._listed: list[Entry | None] = []
        """It has an entry for each row of the list, and None for a heading."""
        self._shown: Entry | None = None

        self._search = Input(placeholder="Type to search", compact=True, restrict=r"[^\x00-\x1f\x7f-\x9f]*")
        self._search.cursor_blink = False
        self._list = OptionList()
        self._list.can_focus = False
        self._about = Static()
        self._page = VerticalScroll(self._about, id="entry", can_focus=False)
        self._preview = Preview()

    def compose(self) -> ComposeResult:
        yield TitleBar(self._kind.system, "reference")
        with Horizontal():
            with Vertical(self._search, self._list, id="index") as index:
                index.border_title = "Reference"
            yield Vertical(self._page, self._preview, id="detail")
        yield self.footer

    def on_mount(self) -> None:
        self._preview.border_title = "Result of the example"
        self._fill_list()
        if self._first:
            self._list.highlighted = self._listed.index(self._first)

    def keymaps_for_help(self) -> list[KeyMap]:
        return [*self._keymaps_beneath, self.own_keymap()]

    def run_binding(self, keymap_name: str, binding: Binding) -> None:
        """Run an action that was chosen in the help. One of the screen beneath closes the reference first."""
        beneath = self.app.screen_stack[-2]
        if keymap_name in (self.KEYMAP.name, keys.SUITE.name) or not isinstance(beneath, SuiteScreen):
            super().run_binding(keymap_name, binding)
        else:
            self.dismiss(None)
            beneath.run_binding(keymap_name, binding)

    # The list

    @property
    def _current(self) -> Entry | None:
        index = self._list.highlighted
        return None if index is None else self._listed[index]

    @on(Input.Changed)
    def _fill_list(self) -> None:
        query = self._search.value.strip()
        options = []
        self._listed = []
        section = ""
        for entry in self._reference.search(query):
            if entry.section != section and not query:
                section = entry.section
                options.append(Option(styled(self, section, "heading"), disabled=True))
                self._listed.append(None)

            about = visible(entry.about.replace("`", ""))
            options.append(Option(Text.assemble(visible(entry.name), "  ", (about, "dim not bold"))))
            self._listed.append(entry)

        self._list.set_options(options)
        self._list.action_first()
        self._show_entry()

    # The entry

    @on(OptionList.OptionHighlighted)
    def _show_entry(self) -> None:
        entry = self._current
        self._preview.display = entry is not None
        self._shown = None
        if entry is None:
            self._page.border_title = ""
            self._about.update(styled(self, "Nothing matches. Backspace widens the search.", "muted"))
            return

        self._page.border_title = Text(visible(entry.section))
        self._page.scroll_home(animate=False)
        self._about.update(Text("\n").join(self._description(entry)))
        self.set_timer(_EXAMPLE_SECONDS, self._run_example)

    def _description(self, entry: Entry) -> list[Text]:
        lines = [styled(self, form, "key") for form in entry.forms]
        # Every second part stands between backticks, and is code.
        parts = enumerate(entry.about.split("`"))
        lines.append(Text().join(styled(self, part, "key" if index % 2 else None) for index, part in parts))

        setup = self._kind(entry.example)
        own_field = entry.field or setup.fields[0].name
        for field in sorted(setup.fields, key=lambda field: field.name != own_field):
            if setup.texts[field.name].strip():
                lines += [Text(), styled(self, f"Example: {field.label.lower()}", "heading")]
                lines += self._coloured(setup, field.name)[:_MOST_LINES]

        if entry.keys:
            pressed = " ".join(map(key_label, entry.keys))
            lines += [Text(), styled(self, "Keys pressed in the example", "heading"), styled(self, pressed)]
        return lines

    def _coloured(self, setup: Setup, field: str) -> list[Text]:
        """Return the lines of one of an example's texts."""
        roles = roles_of(self, "syntax")
        source = setup.texts[field].rstrip("\n")
        text = Text(source.translate(_CONTROL_PICTURES), tab_size=4)
        for start, end, role in setup.language(field).tokens(source):
            if role in roles:
                text.stylize(rich_style(roles[role], self._about.rich_style.without_color), start, end)
        return list(text.split())

    def _run_example(self) -> None:
        entry = self._current
        if entry is None or entry is self._shown:
            return
        self._shown = entry
        try:
            self._preview.show(self._kind(entry.example), keys=entry.keys)
        except MenuError as error:  # it may need Pillow, or clash with the user's own start-up file
            self._preview.display = False
            self._about.update(Text("\n").join([*self._description(entry), styled(self, str(error), "bad")]))

    # Keys

    def do_insert(self) -> None:
        if entry := self._current:
            self.dismiss(entry if entry.insert else None)

    def do_close(self) -> None:
        self.dismiss(None)

    def do_keys(self) -> None:
        self.do_help()

    def do_down(self) -> None:
        self._list.action_cursor_down()

    def do_up(self) -> None:
        self._list.action_cursor_up()

    def do_page_down(self) -> None:
        self._page.scroll_page_down(animate=False)

    def do_page_up(self) -> None:
        self._page.scroll_page_up(animate=False)
