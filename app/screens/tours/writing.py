"""`menuapp tour --write`: a teacher does each step, and then types its task."""

from __future__ import annotations

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Input

from ...core.config import is_key
from ...core.display.cells import visible
from ...core.engine import INTERRUPTED, Engine, Outcome
from ...core.errors import MenuError
from ...core.explanation import Facts
from ...core.input.keymap import KeyMap, key_label
from ...core.shell.quoting import join
from ...teaching.progress import Progress, remark_on
from ...teaching.tours import INSPECTOR_KEY
from ...teaching.writer import TourWriter, play_entries
from .. import keys
from ..base import SuiteScreen, stylesheet
from .base import TaskPanel

_ADVICE = (
    "Do what the student is to do, and end the step. F3 edits the texts: an edit is the step's task, "
    "unless F5 makes it the step's setup."
)


class TaskScreen(SuiteScreen[str]):
    """Asks for a step's task. Its result is that, unless the step is to go on."""

    KEYMAP = keys.TASK
    DEFAULT_CSS = stylesheet("saving").replace("SavingScreen", "TaskScreen")

    def __init__(self, number: int) -> None:
        super().__init__()
        self._number = number
        self._text = Input(compact=True, restrict=r"[^\x00-\x1f\x7f-\x9f]*", placeholder="What is the student to do?")
        self._text.cursor_blink = False

    def compose(self) -> ComposeResult:
        with Vertical(self._text) as box:
            box.border_title = Text(f"The task of step {self._number}")
        yield self.footer

    def do_save(self) -> None:
        if self._text.value.strip():
            self.dismiss(self._text.value.strip())

    def do_close(self) -> None:
        self.dismiss()


class WritingPanel(TaskPanel):
    """Notes the teacher's keys and edits, and makes steps of them."""

    def __init__(self, progress: Progress, writer: TourWriter) -> None:
        """`progress` has one step, which stands for the step that is being done."""
        super().__init__(progress)
        self._writer = writer

    def own_keymap(self) -> KeyMap:
        return self.app.user_config.apply(keys.WRITING)

    def _facts(self) -> Facts:
        return self.progress.facts(self.view.engine, self.view.rows, self.host.inspector is not None)

    def adopt(self, engine: Engine) -> None:
        super().adopt(engine)
        engine.is_scripted = True  # as it will be when the tour is played

    def begin(self) -> None:
        self.view.before_key = self._note

    def _note(self, key: str) -> None:
        if is_key(key) and not self.progress.result:
            self._writer.starts_from(self._facts())
            self._writer.keys.append(key)

    def do_inspector(self) -> None:
        self._note(INSPECTOR_KEY)
        super().do_inspector()

    def started(self) -> None:
        super().started()
        self._writer.keys.clear()
        if not self.desk.shows_preview:
            self._writer.start_afresh(self.desk.texts)

    def system_ended(self, result: Outcome | MenuError) -> None:
        if isinstance(result, MenuError):
            self.host.leave(result)
        elif result.status == INTERRUPTED:
            self.do_leave()
        else:
            self.progress.result = result
            self.progress.remark = remark_on(result)
            self.do_end_step()

    def do_end_step(self) -> None:
        self.catch_up()
        if not self.desk.mistake:
            self.app.push_screen(TaskScreen(len(self._writer.steps) + 1), self._add_step)

    def _add_step(self, task: str | None) -> None:
        progress = self.progress
        try:
            if task:
                self._writer.end_step(task, self._facts(), self.desk.texts)
                progress.count_keys_from(self.view.engine)
            if progress.result:
                self._writer.keys.clear()
                self.host.replace_engine(progress.new_engine())
            progress.remark = ""
        except MenuError as error:
            progress.remark = str(error)
        self.draw()

    def do_leave(self) -> None:
        count = len(self._writer.steps)
        path = self._writer.path
        written = f"{count} step{'s' if count > 1 else ''} written; try: {join(['menuapp', 'tour', path])}"
        self.host.leave(Outcome(message=written if count else f"no step was ended, so {path} was not written"))

    def system_changed(self) -> None:
        super().system_changed()
        self.draw()

    def draw(self) -> None:
        painter = self.painter
        writer = self._writer
        done = " ".join(key_label(each) if is_key(each) else each for each in play_entries(writer.keys[-30:]))
        body = [
            *painter.body(_ADVICE),
            *painter.body(visible(self.progress.remark) or f"Keys: {done or 'none yet'}")[-1:],
        ]
        bound = [binding for binding in self.own_keymap().bindings if binding.keys]
        self.hints = {f"{key_label(binding.keys[0])} {binding.label}": binding.keys[0] for binding in bound}
        edge = " · ".join(self.hints)
        self.show(painter.framed(body, f"Writing {writer.path} · step {len(writer.steps) + 1}", edge))
