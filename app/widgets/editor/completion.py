"""The pop-up that offers to finish the word at the cursor."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from rich.text import Text
from textual.geometry import Offset
from textual.widgets import OptionList

from ...core.authoring.language import Completion, Language, Suggestion
from ...core.display.cells import pad, visible, width
from ..sections import styled

KEYS = ("tab", "enter", "escape", "up", "down")
_MAX_SUGGESTIONS = 100
_MAX_ROWS = 6
_MAX_WIDTH = 64
_BORDER = 2


def useful_completion(language: Language, text: str, cursor: int) -> Completion | None:
    """Return the suggestions that would finish the word before the cursor.

    An open pop-up takes Tab, Esc and Down from the user. So there are none before a word has been started, in the
    middle of one, or once it is complete.
    """
    if text[cursor - 1 : cursor].isspace() or text[cursor : cursor + 1].isalnum():
        return None
    completion = language.complete(text, cursor)
    if completion is None or completion.start >= cursor:
        return None

    typed = text[completion.start : cursor]
    matching = {each.text: each for each in completion.suggestions if each.text.startswith(typed)}
    if not matching or any(each.rstrip() == typed for each in matching):
        return None
    return Completion(completion.start, list(matching.values())[:_MAX_SUGGESTIONS])


class CompletionList(OptionList, can_focus=False):
    """Suggestions under the cursor. The focus stays in the text, which passes keys on to `press`."""

    def __init__(self, accept: Callable[[int, str], None]) -> None:
        """`accept` gets the offset at which the word starts, and the chosen text."""
        super().__init__()
        self.display = False
        self._accept = accept
        self._completion = Completion(0, ())

    def open(self, completion: Completion, word: Offset) -> None:
        """Show suggestions for the word at a place on the screen."""
        self._completion = completion
        prompts = self._prompts(completion.suggestions)
        self.set_options(prompts)
        self.highlighted = None
        self.border_subtitle = "Tab accepts"

        screen = self.screen.size
        wanted = max(len("Tab accepts") + 4, *(prompt.cell_len for prompt in prompts)) + _BORDER + 1
        columns = min(wanted, _MAX_WIDTH, screen.width)
        x = max(min(word.x - 1, screen.width - columns), 0)

        rows = min(len(prompts), _MAX_ROWS) + _BORDER
        room_below = screen.height - word.y - 1
        if rows <= room_below or room_below >= word.y:
            rows = min(rows, room_below)
            y = word.y + 1
        else:
            rows = min(rows, word.y)
            y = word.y - rows

        self.styles.width = columns
        self.styles.height = rows
        self.absolute_offset = Offset(x, y)
        self.display = True
        self.refresh(layout=True)

    def _prompts(self, suggestions: Sequence[Suggestion]) -> list[Text]:
        cells = max(width(visible(each.text)) for each in suggestions)
        prompts = []
        for text, about in suggestions:
            name = styled(self, pad(visible(text), cells))
            prompts.append(Text.assemble(name, "  ", styled(self, about, "muted")) if about else name)
        return prompts

    def press(self, key: str) -> bool:
        """Act on a key, and return whether it was used. Enter and Up are the text's until Down has entered the list."""
        if not self.display:
            return False

        is_entered = self.highlighted is not None
        if key == "tab" or (key == "enter" and is_entered):
            self._choose(self.highlighted or 0)
        elif key == "down":
            self.action_cursor_down()
            self.border_subtitle = "Enter accepts"
        elif key == "up" and is_entered:
            self.action_cursor_up()
        elif key == "escape":
            self.display = False
        else:
            return False
        return True

    def _choose(self, index: int) -> None:
        self.display = False
        self._accept(self._completion.start, self._completion.suggestions[index].text)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        if self.display:
            self._choose(event.option_index)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        event.stop()
