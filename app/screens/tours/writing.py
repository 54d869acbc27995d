"""`menuapp tour --write`: a teacher does each step, and then types its task."""

from __future__ import annotations

from ...core.config import is_key
from ...core.display.cells import visible
from ...core.engine import INTERRUPTED, Engine, Outcome
from ...core.errors import MenuError
from ...core.explanation import Facts
from ...core.input.keymap import KeyMap, key_label
from ...core.input.keys import Key
from ...core.shell.quoting import join
from ...teaching.progress import Progress
from ...teaching.tours import INSPECTOR_KEY
from ...teaching.writer import Description, TourWriter, play_entries
from .. import keys
from .base import TaskPanel
from .describing import TaskScreen

_ADVICE = (
    "Do what the student is to do, and end the step. F3 edits the texts: an edit is the task, "
    "unless F5 makes it the setup. Ctrl-\\ lists every command."
)


class WritingPanel(TaskPanel):
    """Notes the teacher's keys and edits, and makes steps of them."""

    def __init__(self, progress: Progress, writer: TourWriter) -> None:
        """The last step of `progress` stands for the one that is being done."""
        super().__init__(progress)
        self._writer = writer
        self._has_replayed_keys_only = False

    def own_keymap(self) -> KeyMap:
        return self.app.user_config.apply(keys.WRITING)

    def _facts(self) -> Facts:
        return self.progress.facts(self.view.engine, self.view.rows, self.host.inspector is not None)

    def adopt(self, engine: Engine) -> None:
        super().adopt(engine)
        engine.is_scripted = True  # as it will be when the tour is played

    def begin(self) -> None:
        self.host.call_later(self._go_to_the_end)  # by then the system has its size

    def _go_to_the_end(self) -> None:
        """Bring the system to where a continued lesson leaves it, and then start to note keys."""
        earlier = self.progress.catching_up
        while earlier:
            for key in earlier.popleft().system_keys:
                self._has_replayed_keys_only = True
                self.view.press(Key(key, ""))
        self.progress.count_keys_from(self.view.engine)
        self.view.before_key = self._note
        self.show_desk()

    def _note(self, key: str) -> None:
        self._has_replayed_keys_only = False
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
        elif self._has_replayed_keys_only:  # the lesson's last step ended it
            self._has_replayed_keys_only = False
            self._restart()
        else:
            self.progress.ended(result)
            self.do_end_step()

    def do_end_step(self) -> None:
        self.catch_up()
        if self.desk.error:
            self.notify("Fix the error in the text before you end the step.")
            return

        writer = self._writer
        proposals = writer.proposals(self._facts(), self.desk.texts)
        form = TaskScreen(writer.file.step_count + 1, writer.title, proposals, self._add_step)
        self.app.push_screen(form, self._form_closed)

    def _add_step(self, description: Description) -> None:
        self._writer.end_step(description, self.desk.texts)
        self.progress.count_keys_from(self.view.engine)

    def _form_closed(self, is_added: bool | None) -> None:
        self.progress.attempt.remark = ""
        if self.progress.result:
            if not (is_added or self._writer.edited(self.desk.texts)):
                # The system loses what earlier steps did to it, so the student's must start afresh too.
                self._writer.start_afresh(self.desk.texts)
            self._restart()
        self.draw()

    def _restart(self) -> None:
        self._writer.keys.clear()
        try:
            self.host.replace_engine(self.progress.new_engine())
        except MenuError as error:
            self.progress.attempt.remark = str(error)

    def do_leave(self) -> None:
        count = self._writer.added
        file = self._writer.file
        if count:
            noun = "step" if count == 1 else "steps"
            message = f"{count} {noun} written; try: {join(['menuapp', 'tour', file.path])}"
        elif file.step_count:
            message = f"no step was added to {file.path}"
        else:
            message = f"no step was ended, so {file.path} was not written"
        self.host.leave(Outcome(message=message))

    def system_changed(self) -> None:
        super().system_changed()
        self.draw()

    def draw(self) -> None:
        painter = self.painter
        writer = self._writer
        done = " ".join(key_label(each) if is_key(each) else each for each in play_entries(writer.keys[-30:]))
        body = [
            *painter.body(_ADVICE),
            *painter.body(visible(self.progress.attempt.remark) or f"Keys: {done or 'none yet'}")[-1:],
        ]

        bound = [binding for binding in self.own_keymap().bindings if binding.keys]
        self.hints = {f"{key_label(binding.keys[0])} {binding.label}": binding.keys[0] for binding in bound}
        edge = " · ".join(self.hints)
        self.show(painter.framed(body, f"Writing {writer.file.path} · step {writer.file.step_count + 1}", edge))
