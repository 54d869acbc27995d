"""A dialog for choosing an attribute's colours and styles by name."""

from __future__ import annotations

from rich.style import Style
from rich.text import Text
from textual import events, on
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.screen import ModalScreen
from textual.widgets import OptionList, SelectionList

from ...core.display.attributes import PLAIN, STRIKE, STYLE_NAMES, Attr, Colour
from ...core.display.notations import Notation, as_sgr, as_smenu, as_themed, colour_name, parse_attribute
from ...core.files.decoding import read_text
from ...core.files.places import shipped
from ...core.input.keymap import Binding, KeyMap
from ..bars import KeyFooter
from ..rowview import rich_style
from ..swatch import Swatch

_KEYMAP = KeyMap(
    "colours",
    (
        Binding("write", ("enter",), "Write the attribute into the text", "write"),
        Binding("next", ("tab", "right"), "The next list", "next list"),
        Binding("previous", ("shift+tab", "left"), "The list before"),
        Binding("toggle", ("space",), "Turn the style on or off", "style on/off"),
        Binding("cancel", ("escape", "ctrl+c"), "Leave the text as it is", "cancel"),
    ),
)


def read_attribute(text: str, notation: Notation) -> Attr:
    """Return the attribute that a text describes. One that is half typed counts as plain."""
    try:
        return parse_attribute(text, notation=notation)
    except ValueError:
        return PLAIN


def _written(attr: Attr, notation: Notation) -> str:
    if notation == "smenu":
        return as_smenu(attr) or "/"  # smenu refuses an empty attribute
    if notation == "sgr":
        return as_sgr(attr)
    return as_themed(attr)


class _Colours(OptionList):
    """The sixteen colours, and the present one if it is another."""

    def __init__(self, title: str, present: Colour | None) -> None:
        self._choices: list[Colour | None] = [None, *range(16)]
        if present not in self._choices:
            self._choices.append(present)

        super().__init__(*map(self._prompt, self._choices))
        self.border_title = title
        self.highlighted = self._choices.index(present)

    @staticmethod
    def _prompt(colour: Colour | None) -> Text:
        if colour is None:
            return Text("   default")
        return Text.assemble(("██", rich_style(Attr(fg=colour), Style.null())), " ", colour_name(colour))

    @property
    def chosen(self) -> Colour | None:
        return self._choices[self.highlighted or 0]


class AttributeChooser(ModalScreen[str | None]):
    """Its result is the attribute in the given notation, or None if the text is to stay as it is."""

    DEFAULT_CSS = read_text(shipped("styles", "chooser.tcss"))
    AUTO_FOCUS = "OptionList"

    def __init__(self, text: str, notation: Notation) -> None:
        super().__init__()
        self._notation = notation
        self._before = read_attribute(text, notation)
        self._foreground = _Colours("Text", self._before.fg)
        self._background = _Colours("Background", self._before.bg)
        self._swatch = Swatch()

        styles = {name: 1 << bit for bit, name in enumerate(STYLE_NAMES)}
        self._style_list = SelectionList[int]()
        self._style_list.border_title = "Styles"
        for name, style in styles.items():
            if style != STRIKE or notation != "smenu":
                self._style_list.add_option((name, style, bool(self._before.styles & style)))
        self._style_list.highlighted = 0

    def compose(self) -> ComposeResult:
        footer = KeyFooter()
        footer.update(_KEYMAP.bindings)
        with Vertical() as dialog:
            dialog.border_title = "Colours and styles"
            yield Horizontal(self._foreground, self._background, self._style_list)
            yield self._swatch
        yield footer

    @property
    def _chosen(self) -> Attr:
        return Attr(fg=self._foreground.chosen, bg=self._background.chosen, styles=sum(self._style_list.selected))

    @on(events.Mount)
    @on(OptionList.OptionHighlighted)
    @on(SelectionList.SelectedChanged)
    def _show_swatch(self) -> None:
        self._swatch.show(self._chosen)

    def on_key(self, event: events.Key) -> None:
        if action := _KEYMAP.action(event.key):
            event.stop()
            event.prevent_default()
            self._perform(action)

    def on_key_footer_pressed(self, event: KeyFooter.Pressed) -> None:
        self._perform(_KEYMAP.action(event.key))

    def _perform(self, action: str | None) -> None:
        if not self.is_active:
            return

        if action == "write" and self._chosen != self._before:
            self.dismiss(_written(self._chosen, self._notation))
        elif action in ("write", "cancel"):
            self.dismiss(None)
        elif action == "next":
            self.focus_next()
        elif action == "previous":
            self.focus_previous()
        elif action == "toggle" and self._style_list.has_focus:
            self._style_list.action_select()
        elif action == "toggle":
            self._style_list.focus()
