"""The form that ends a written step: its task and hint, what it waits for, and the lesson's title."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalScroll
from textual.widgets import Input, OptionList, Static
from textual.widgets.option_list import Option

from ...core.display.cells import visible
from ...core.errors import MenuError
from ...teaching.proposals import Proposal
from ...teaching.writer import Description
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet

_MAX_LABEL = 200


def _input(placeholder: str, value: str = "") -> Input:
    field = Input(value, placeholder=placeholder, compact=True, restrict=r"[^\x00-\x1f\x7f-\x9f]*")
    field.cursor_blink = False
    return field


class TaskScreen(SuiteScreen[bool]):
    """Asks the teacher to describe a step. Its result is whether the step was added."""

    KEYMAP = keys.TASK
    DEFAULT_CSS = stylesheet("describing")

    def __init__(
        self, number: int, title: str, proposals: Sequence[Proposal], add_step: Callable[[Description], None]
    ) -> None:
        """If `add_step` raises MenuError, the form stays open with all that was typed."""
        super().__init__()
        self._number = number
        self._proposals = list(proposals)
        self._add_step = add_step

        self._task_field = _input("What is the student to do?")
        self._hint_field = _input("Optional. It is shown on request")
        self._title_field = _input("The title of the whole lesson", visible(title))
        self._shown_title = self._title_field.value

        self._facts = OptionList(compact=True)
        self._facts.display = bool(proposals)
        self._heading = Static(id="heading")
        self._error = Static(id="error")
        self._error.display = False

    def compose(self) -> ComposeResult:
        with VerticalScroll(can_focus=False) as box:
            box.border_title = Text(f"The task of step {self._number}")
            yield Horizontal(Static("Task"), self._task_field)
            yield Horizontal(Static("Hint"), self._hint_field)
            yield from (self._heading, self._facts)
            yield Horizontal(Static("Title"), self._title_field, id="title")
            yield self._error
        yield self.footer

    def on_mount(self) -> None:
        self._facts.add_options(Option(self._prompt(each)) for each in self._proposals)
        self._facts.highlighted = 0 if self._proposals else None
        self._update_heading()
        self.set_focus(self._task_field)

    def _prompt(self, proposal: Proposal) -> Text:
        """Return a fact's line. Its box is text, so that a tick shows without colours too."""
        box = "[x]" if proposal.is_ticked else "[ ]"
        label = " ".join(proposal.label[:_MAX_LABEL].split())
        if proposal.is_required:
            label += " (required)"
        return styled(self, f"{box} {label}")

    def _update_heading(self) -> None:
        if any(each.is_ticked for each in self._proposals):
            self._heading.update("The step is done when all that is ticked holds:")
        elif self._proposals:
            self._heading.update("Nothing is ticked, so the student only reads this step.")
        else:
            self._heading.update("Nothing changed, so the student only reads this step.")

    @on(OptionList.OptionSelected)
    def do_tick(self) -> None:
        at = self._facts.highlighted
        if at is None or self._proposals[at].is_required:
            return
        self._proposals[at] = self._proposals[at]._replace(is_ticked=not self._proposals[at].is_ticked)
        self._facts.replace_option_prompt_at_index(at, self._prompt(self._proposals[at]))
        self.set_focus(self._facts)
        self._update_heading()

    def do_next(self) -> None:
        if self.focused is self._facts and self._facts.highlighted != len(self._proposals) - 1:
            self._facts.action_cursor_down()
        elif self.focus_next() is self._facts:
            self._facts.action_first()

    def do_previous(self) -> None:
        if self.focused is self._facts and self._facts.highlighted:
            self._facts.action_cursor_up()
        elif self.focus_previous() is self._facts:
            self._facts.action_last()

    def do_save(self) -> None:
        task = self._task_field.value.strip()
        if not task:
            self.set_focus(self._task_field)
            self._show_error("Type the task first.")
            return

        title = self._title_field.value
        description = Description(
            task=task,
            hint=self._hint_field.value.strip(),
            title="" if title == self._shown_title else title.strip(),
            until=[each for each in self._proposals if each.is_ticked],
        )
        try:
            self._add_step(description)
        except MenuError as error:
            self._show_error(str(error))
        else:
            self.dismiss(True)

    def _show_error(self, message: str) -> None:
        self._error.update(styled(self, message))
        self._error.display = True
        self.call_after_refresh(self._error.scroll_visible, animate=False)

    def do_close(self) -> None:
        self.dismiss(False)
