"""The list of a tour's steps, and the question before all of them are reset."""

from __future__ import annotations

from typing import Literal

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import OptionList, Static

from ...core.display.cells import visible
from ...teaching.progress import Progress
from ...teaching.tasks import one_line
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet

_LOOKS = {"solved": ("✓ solved ", "good"), "skipped": ("– skipped", "notice"), None: (" " * 9, "muted")}


class StepsScreen(SuiteScreen[int | Literal["reset"]]):
    """Its result is the step to go to, if any, or "reset" to start the lesson again."""

    KEYMAP = keys.STEPS
    DEFAULT_CSS = stylesheet("steps")

    def __init__(self, progress: Progress) -> None:
        super().__init__()
        self._progress = progress
        self._list = OptionList()
        self._list.border_title = Text(visible(progress.step.title))

    def compose(self) -> ComposeResult:
        yield from (self._list, self.footer)

    def on_mount(self) -> None:
        progress = self._progress
        for at, step in enumerate(progress.steps):
            mark = styled(self, *_LOOKS[progress.marks.get(at)])
            spans = one_line(step.task, step.has_inline_code)
            task = (styled(self, text, "key" if is_code else None) for text, is_code in spans)
            self._list.add_option(Text.assemble(mark, f" {at + 1:>2}  ", *task))
        self._list.highlighted = min(progress.at, len(progress.steps) - 1)

    @on(OptionList.OptionSelected)
    def do_go(self) -> None:
        self.dismiss(self._list.highlighted)

    def do_reset_lesson(self) -> None:
        self.dismiss("reset")

    def do_close(self) -> None:
        self.dismiss()


class ResetScreen(SuiteScreen[bool]):
    """Its result is whether to reset the lesson."""

    KEYMAP = keys.RESETTING
    DEFAULT_CSS = stylesheet("saving").replace("SavingScreen", "ResetScreen")

    def compose(self) -> ComposeResult:
        with Vertical(Static("Your solved steps and your edits will be lost, and you start again at step 1.")) as box:
            box.border_title = "Reset the whole lesson?"
        yield self.footer

    def do_accept(self) -> None:
        self.dismiss(True)

    def do_close(self) -> None:
        self.dismiss(False)
