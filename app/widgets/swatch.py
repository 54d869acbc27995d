"""The attribute swatch, and a theme's colours and roles as a list with one."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.widget import Widget
from textual.widgets import OptionList
from textual.widgets.option_list import Option

from ..core.display.attributes import Attr
from ..core.display.notations import Notation, colour_name, parse_attribute
from ..core.display.theme import Theme
from ..core.explanation import Section
from ..teaching.sections import sample
from .sections import Sections, styled


class Swatch(Sections):
    """Shows an attribute, names it in words, and gives it in each notation."""

    def show(self, attr: Attr) -> None:
        self.update([Section("", [], swatch=attr)])

    def read(self, text: str, notation: Notation | None = None) -> Attr | None:
        """Show the attribute that a text describes, and return it. If there is none, show why."""
        try:
            attr = parse_attribute(text, getattr(self.app, "suite_theme", None), notation)
        except ValueError as error:
            self.update([Section("", [("", str(error))])])
            return None
        self.show(attr)
        return attr


class ThemeColours(Widget):
    """A theme's sixteen colours and its roles, with a swatch of the highlighted one."""

    DEFAULT_CSS = """
    ThemeColours {
        & > OptionList, & > OptionList:focus {
            height: 1fr;
            max-height: 100%;
            padding: 0 0 0 1;
            border: none;
            background: transparent;
            background-tint: transparent;
            scrollbar-size-vertical: 1;
            text-wrap: nowrap;
            text-overflow: ellipsis;
        }
        & > Swatch { min-height: 6; padding: 0 1; border-top: solid $panel; }
    }
    """

    def __init__(self) -> None:
        super().__init__()
        self.list = OptionList()
        self._swatch = Swatch()
        self._attrs: list[Attr | None] = []
        """It has an attribute for each option of the list, and None for a heading."""

    def compose(self) -> ComposeResult:
        yield from (self.list, self._swatch)

    def show(self, theme: Theme) -> None:
        tables = {"The sixteen colours": {f"{index:2} {colour_name(index)}": Attr(fg=index) for index in range(16)}}
        tables |= {f"Roles of [{name}]": dict(roles) for name, roles in theme.roles.items()}

        options = []
        self._attrs = []
        for heading, attrs in tables.items():
            options.append(Option(styled(self, heading, "heading"), disabled=True))
            for name, attr in attrs.items():
                shown = sample(theme.as_shown(attr))
                options.append(Option(Text.assemble(shown, " ", styled(self, name))))
            self._attrs += [None, *attrs.values()]

        highlighted = self.list.highlighted
        self.list.set_options(options)
        self.list.highlighted = highlighted or 1  # the first row is a heading

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        event.stop()
        index = self.list.highlighted
        if index is not None and (attr := self._attrs[index]):
            self._swatch.show(attr)
