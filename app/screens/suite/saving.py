"""Asks where to save a text of the workbench."""

from __future__ import annotations

import os

from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Input, Static

from ...core.display.cells import visible
from ...core.errors import MenuError
from ...core.files.places import is_shipped
from ...core.files.writing import write_atomically
from ...core.setup import Field, Setup
from ...widgets.sections import styled
from .. import keys
from ..base import SuiteScreen, stylesheet


class SavingScreen(SuiteScreen[None]):
    """A box for a file's name. It warns once before it replaces another text."""

    KEYMAP = keys.SAVING
    DEFAULT_CSS = stylesheet("saving")

    def __init__(self, setup: Setup, field: Field) -> None:
        super().__init__()
        self._setup = setup
        self._field = field
        self._path = Input(visible(setup.names[field.name]), compact=True, restrict=r"[^\x00-\x1f\x7f-\x9f]*")
        self._path.cursor_blink = False
        self._remark = Static()
        self._warned_of: str | None = None

    def compose(self) -> ComposeResult:
        with Vertical() as box:
            box.border_title = f"Save the {self._field.label.lower()} as"
            yield from (self._path, self._remark)
        yield self.footer

    def do_close(self) -> None:
        self.dismiss()

    def do_save(self) -> None:
        setup = self._setup
        field = self._field.name
        path = os.path.expanduser(self._path.value)

        try:
            if not path:
                raise MenuError("Type a name.")
            if is_shipped(path):
                raise MenuError(f"{path} is part of menuapp. Save your copy in another directory.")
            if setup.would_lose(field, path) and self._warned_of != path:
                self._warned_of = path
                raise MenuError(f"{path} holds something else. Save again to replace it.")
            write_atomically(path, setup.texts[field], keeps_form=path == setup.files.get(field))
        except MenuError as error:
            self._remark.update(styled(self, str(error), "bad"))
        else:
            setup.mark_saved(field, path)
            self.dismiss()
