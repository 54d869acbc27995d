"""The list of a tour's steps."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import OptionList

from ...core.display.cells import visible
from ...teaching.progress import Progress
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet

_LOOKS = {"solved": ("✓ solved ", "good"), "skipped": ("– skipped", "notice"), None: (" " * 9, "muted")}


class StepsScreen(SuiteScreen[int]):
    """Its result is the step to go to, if any."""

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
            self._list.add_option(Text.assemble(mark, f" {at + 1:>2}  ", styled(self, " ".join(step.task.split()))))
        self._list.highlighted = min(progress.at, len(progress.steps) - 1)

    def on_option_list_option_selected(self) -> None:
        self.do_go()

    def do_go(self) -> None:
        self.dismiss(self._list.highlighted)

    def do_close(self) -> None:
        self.dismiss()
