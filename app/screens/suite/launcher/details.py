"""The panes that describe the current entry, and the one that shows what the last run printed."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical, VerticalScroll
from textual.widgets import Static

from ....core.engine import Outcome
from ....core.errors import MenuError
from ....core.setup import FieldError
from ....teaching.ownfiles import Outline
from ....widgets.preview import Preview
from ....widgets.sections import styled
from .entries import ActionEntry, Entry, SetupEntry, TourEntry

_PRINTED_LINES = 3
_MOST_STEPS = 99


def error_text(entry: Entry, error: MenuError) -> str:
    """Return an error's message. One that gives only a line gets the entry's name in front."""
    return f"{entry.title}: {error}" if isinstance(error, FieldError) else str(error)


class Details(Vertical):
    """An entry's description, over its live preview or else a page of text."""

    def __init__(self) -> None:
        super().__init__()
        self._about = Static(id="about")
        self._about.border_title = "About"
        self._preview = Preview()
        self._text = Static()
        self._page = VerticalScroll(self._text, id="page", can_focus=False)

    def compose(self) -> ComposeResult:
        yield from (self._preview, self._page, self._about)

    def show(self, entry: Entry) -> str:
        """Show an entry, and return the command that does the same. An error is shown, and raised as well."""
        self._about.update(Text(entry.about))
        self._preview.border_title = styled(self, entry.heading)
        self._page.border_title = styled(self, entry.heading)
        try:
            return self._show_content(entry)
        except MenuError as error:
            self._show_page([styled(self, error_text(entry, error), "bad")])
            raise

    def _show_content(self, entry: Entry) -> str:
        entry.check_previewable()
        if isinstance(entry, SetupEntry):
            setup = entry.setup()
            self._preview.show(setup)
            self._preview.display = True
            self._page.display = False
            return setup.command(assume_saved=True)

        if isinstance(entry, TourEntry):
            self._show_outline(entry.outline())
            return entry.command()

        assert isinstance(entry, ActionEntry)
        self._show_page([Text(entry.page)])
        return ""

    def _show_outline(self, outline: Outline) -> None:
        lines = [styled(self, outline.title, "key"), Text()]
        for number, task in enumerate(outline.tasks[:_MOST_STEPS], 1):
            label = styled(self, f"{number:2} ", "muted")
            lines.append(Text.assemble(label, styled(self, " ".join(task.split()))))
        self._show_page(lines, wraps=False)

    def _show_page(self, lines: list[Text], wraps: bool = True) -> None:
        self._text.update(Text("\n").join(lines))
        self._text.set_class(not wraps, "unwrapped")
        self._page.scroll_home(animate=False)
        self._page.display = True
        self._preview.display = False


class Printed(Static):
    """The end of what the last run printed, or the start of its error."""

    def show(self, name: str, result: Outcome | MenuError) -> None:
        if isinstance(result, MenuError):
            lines = str(result).splitlines()[:_PRINTED_LINES]
            what = "failed"
        else:
            lines = (result.output + result.message).splitlines()[-_PRINTED_LINES:]
            what = "printed" if lines else "printed nothing"

        self.border_title = styled(self, f"{name} {what}")
        self.border_subtitle = f"status {result.status}"
        self.update(Text("\n").join(styled(self, line) for line in lines))
        self.set_class(isinstance(result, MenuError), "failed")
        self.display = True
