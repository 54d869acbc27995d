"""Bare `menuapp`: the systems, their examples, and what the last one printed."""

from __future__ import annotations

from collections.abc import Sequence

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.widgets import OptionList, Static

from ...core.display.cells import visible
from ...core.engine import Engine, Outcome, Status
from ...core.errors import MenuError
from ...systems import SYSTEMS
from ...teaching.examples import Example, load_examples
from ...teaching.progress import Progress
from ...teaching.saved import SavedProgress
from ...teaching.tours import lesson_name, load_tour, shipped_tours
from ...widgets.bars import StatusLine, TitleBar
from ...widgets.preview import Preview
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet
from ..system import screen_class

LARGE_SIZE = (140, 42)
"""From this size on, every system has a preview of its own. Below it they share one, beside a list that scrolls."""
_PRINTED_LINES = 3


class Card(Vertical):
    """A system's name, summary and list of examples."""

    def __init__(self, examples: Sequence[Example]) -> None:
        super().__init__()
        self.examples = examples
        self.system = examples[0].setup.system
        self.choices = OptionList(*(Text(f"  {example.title}") for example in examples), compact=True)
        self.choices.can_focus = False
        self.preview = Preview()
        self.about = Static(classes="about")
        self._name_line = Static(classes="name")
        self.show_progress()

    def show_progress(self) -> None:
        """Say beside the system's name how far its tour and its lesson have been taken."""
        summaries = {"tour": SavedProgress([self.system]), "lesson": SavedProgress([lesson_name(self.system)])}
        begun = [f"{kind} {summary}" for kind, saved in summaries.items() if (summary := saved.summary())]
        self._name_line.update(Text.assemble(self.system, (f"  {' · '.join(begun)}" if begun else "", "not bold dim")))

    def compose(self) -> ComposeResult:
        with Vertical(classes="heading"):
            yield self._name_line
            yield Static(self.examples[0].setup.summary, classes="summary")
        yield from (self.choices, self.about)

    @property
    def example(self) -> Example:
        return self.examples[self.choices.highlighted or 0]


class LauncherScreen(SuiteScreen[None]):
    """A card for each system, and a live preview of the current example."""

    KEYMAP = keys.LAUNCHER
    OFFERS = ("help", "workbench", "settings")
    DEFAULT_CSS = stylesheet("launcher")

    def __init__(self) -> None:
        super().__init__()
        self._cards: list[Card] = []
        self._card_index = 0
        self._previewed: dict[Preview, Example] = {}
        self._shared_preview = Preview()
        self._printed = Static(id="printed")
        self._status = StatusLine()
        self._notice = ""
        """Stands in place of the example's command until the first move."""

    def compose(self) -> ComposeResult:
        self._cards = [Card(load_examples(system)) for system in SYSTEMS]
        yield TitleBar("menuapp", "Four classic terminal menu systems, and a picker")
        listed = (widget for card in self._cards for widget in (card, card.preview))
        yield Horizontal(VerticalScroll(*listed, id="systems", can_focus=False), self._shared_preview)
        yield from (self._printed, self._status, self.footer)

    def on_mount(self) -> None:
        in_theme = self.app.suite_theme.mistakes if self.app.suite_theme else ()
        self._notice = "; ".join([*self.app.user_config.mistakes(keys.every_keymap(), are_all=True), *in_theme])
        self._fit()

    def on_resize(self) -> None:
        self._fit()

    def _fit(self) -> None:
        self.set_class(self.app.size.width >= LARGE_SIZE[0] and self.app.size.height >= LARGE_SIZE[1], "roomy")
        self._update()

    def _update(self) -> None:
        roomy = self.has_class("roomy")
        current = self._cards[self._card_index]
        for card in self._cards:
            card.set_class(card is current, "current")
            card.preview.set_class(card is current and roomy, "current")
            card.about.update(Text(card.example.about))
            if roomy:
                self._preview(card.preview, card.example)
        if not roomy:
            self._preview(self._shared_preview, current.example)
            self.call_after_refresh(current.scroll_visible, animate=False, immediate=True)
        try:
            command = current.example.setup.command(assume_saved=True)
            notice = self._notice
        except MenuError as error:
            command = ""
            notice = str(error)
        self._status.update(Status(notice=visible(notice)) if notice else Status("$", visible(command)))

    def _preview(self, preview: Preview, example: Example) -> None:
        if self._previewed.get(preview) is not example:
            self._previewed[preview] = example
            preview.border_title = Text(f"{example.setup.system}: {example.title}")
            try:
                preview.show(example.setup)
            except MenuError as error:  # left so in the workbench
                preview.border_subtitle = styled(self, str(error), "bad")

    # Moving

    def _go_to(self, system: int, example: int | None = None) -> None:
        self._card_index = system % len(self._cards)
        self._notice = ""
        card = self._cards[self._card_index]
        if example is not None:
            card.choices.highlighted = example % len(card.examples)
        self._update()

    def _step(self, direction: int) -> None:
        card = self._cards[self._card_index]
        example = (card.choices.highlighted or 0) + direction
        if 0 <= example < len(card.examples):
            self._go_to(self._card_index, example)
        else:
            self._go_to(self._card_index + direction, 0 if direction > 0 else -1)  # its first example, or its last

    def do_down(self) -> None:
        self._step(1)

    def do_up(self) -> None:
        self._step(-1)

    def do_next_system(self) -> None:
        self._go_to(self._card_index + 1)

    def do_previous_system(self) -> None:
        self._go_to(self._card_index - 1)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        """Show an example that was clicked, or run it if it is the one shown."""
        before = self._previewed.get(
            self._cards[self._card_index].preview if self.has_class("roomy") else self._shared_preview
        )
        self._go_to(next(at for at, card in enumerate(self._cards) if card.choices is event.option_list))
        if before is self._cards[self._card_index].example:
            self.do_open()

    def on_click(self, event: events.Click) -> None:
        for at, card in enumerate(self._cards):
            if event.widget and event.widget is not card.choices and card in event.widget.ancestors_with_self:
                self._go_to(at)

    # Running

    def do_open(self) -> None:
        try:
            self._run(self._cards[self._card_index].example.setup.start())
        except MenuError as error:
            self._show_result(error)

    def _run(self, engine: Engine | None) -> None:
        setup = self._cards[self._card_index].example.setup
        if engine:
            self.app.push_screen(screen_class(engine.name)(engine, lambda: setup), self._show_result)
        else:
            self._show_result(None)

    def _show_result(self, result: Outcome | MenuError | None) -> None:
        self._previewed.clear()  # the workbench may have changed an example
        self._update()
        if result is None:
            return
        failed = isinstance(result, MenuError)
        lines = (str(result) if isinstance(result, MenuError) else result.output + result.message).splitlines()
        what = "failed" if failed else "printed" if lines else "printed nothing"
        self._printed.border_title = f"{self._cards[self._card_index].system} {what}"
        self._printed.border_subtitle = f"status {result.status}"
        lines = lines[:_PRINTED_LINES] if failed else lines[-_PRINTED_LINES:]
        self._printed.update(Text("\n").join(styled(self, line) for line in lines))
        self._printed.set_class(failed, "failed")
        self._printed.display = True
        self._fit()

    def do_workbench(self) -> None:
        self.app.open_workbench(self._cards[self._card_index].example.setup, None, self._run)

    def _start_tour(self, name: str, playing: bool = False) -> None:
        from ..tours.guided import TourScreen

        def returned(result: Outcome | MenuError | None) -> None:
            for card in self._cards:
                card.show_progress()
            self._show_result(result if isinstance(result, MenuError) else None)

        try:
            progress = Progress(load_tour(name), playing)
            saved = None if playing else SavedProgress([name])
            if saved:
                saved.restore(progress)
            self.app.push_screen(TourScreen(progress, saved=saved), returned)
        except MenuError as error:
            returned(error)

    def do_tour(self) -> None:
        self._start_tour(self._cards[self._card_index].system)

    def do_lesson(self) -> None:
        system = self._cards[self._card_index].system
        if lesson_name(system) in shipped_tours():
            self._start_tour(lesson_name(system))
        else:
            self._status.update(Status(notice=f"{system} has no lesson in writing, only a tour"))

    def do_play(self) -> None:
        self._start_tour(self._cards[self._card_index].system, playing=True)

    def do_suspend(self) -> None:
        if self.app.terminal:
            self.app.terminal.suspend()

    def do_quit(self) -> None:
        self.app.exit(Outcome())
