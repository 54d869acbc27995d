"""The boxes that ask for a file to open, and for a new file's kind and name."""

from __future__ import annotations

import os

from rich.text import Text
from textual import on
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Input, OptionList, Static

from ....core.errors import MenuError
from ....teaching.newfiles import TEMPLATES, create_file
from ....teaching.ownfiles import OwnFile, completions, identify
from ....widgets.sections import styled
from ... import keys
from ...base import SuiteScreen, stylesheet

_MOST_COMPLETIONS = 40


class PathDialog(SuiteScreen[OwnFile]):
    """A box with a line for a path. It stays open after an error, and shows that under the line."""

    DEFAULT_CSS = stylesheet("pathdialog")
    SCOPED_CSS = False  # one rule depends on a class of the app
    AUTO_FOCUS = "Input"

    def __init__(self, path: str = "", placeholder: str = "") -> None:
        super().__init__()
        self._path = Input(path, placeholder, compact=True, restrict=r"[^\x00-\x1f\x7f-\x9f]*")
        self._path.cursor_blink = False
        self._remark = Static(id="remark")

    def file_at(self, path: str) -> OwnFile:
        """Return the dialog's result. Raises MenuError."""
        raise NotImplementedError

    def do_accept(self) -> None:
        try:
            file = self.file_at(os.path.expanduser(self._path.value))
        except MenuError as error:
            self._remark.update(styled(self, str(error), "bad"))
        else:
            self.dismiss(file)

    def do_close(self) -> None:
        self.dismiss()


class OpenDialog(PathDialog):
    """Asks for a path, and lists the names that continue what has been typed."""

    KEYMAP = keys.OPENING

    def __init__(self) -> None:
        super().__init__(placeholder="The path of a menu file or a lesson")

    def compose(self) -> ComposeResult:
        with Vertical() as box:
            box.border_title = "Open a file"
            yield from (self._path, self._remark)
        yield self.footer

    def on_mount(self) -> None:
        self._list_completions()

    @on(Input.Changed)
    def _list_completions(self) -> None:
        names = completions(self._path.value)[:_MOST_COMPLETIONS]
        listed = Text("  ").join(styled(self, name) for name in names)
        self._remark.update(listed or "No directory, menu file or lesson matches.")

    def do_accept(self) -> None:
        """Open the file. For a directory, do as Tab does, so that its names stay in view."""
        if not os.path.isdir(os.path.expanduser(self._path.value)):
            super().do_accept()
        else:
            self.do_complete()

    def do_complete(self) -> None:
        typed = self._path.value
        common_prefix = os.path.commonprefix(completions(typed))  # noqa: RUF071 - these are names, not paths
        if common_prefix and common_prefix.isprintable():
            self._path.value = os.path.join(os.path.dirname(typed), common_prefix)
            self._path.cursor_position = len(self._path.value)

    def file_at(self, path: str) -> OwnFile:
        if not path:
            raise MenuError("Type a path.")
        return identify(path)


class NewDialog(PathDialog):
    """Asks for a template and a name, and writes the file."""

    KEYMAP = keys.CREATING

    def __init__(self) -> None:
        self._template = TEMPLATES[0]
        super().__init__(self._template.suggested_name, placeholder="The new file's name")
        self._templates = OptionList(*(template.title for template in TEMPLATES), compact=True)
        self._templates.can_focus = False

    def compose(self) -> ComposeResult:
        with Vertical() as box:
            box.border_title = "New file"
            yield from (self._templates, Static("Save it as:"), self._path, self._remark)
        yield self.footer

    def _choose(self, index: int) -> None:
        """Go to another template. A name that the user has typed stays, with the new extension."""
        before = self._template
        self._template = TEMPLATES[index % len(TEMPLATES)]
        self._templates.highlighted = index % len(TEMPLATES)
        self._remark.update("")

        name = self._path.value
        if name == before.suggested_name:
            self._path.value = self._template.suggested_name
            self._path.select_all()
        elif name.endswith(before.extension):
            self._path.value = name.removesuffix(before.extension) + self._template.extension
            self._path.cursor_position = len(self._path.value)

    def do_down(self) -> None:
        self._choose(TEMPLATES.index(self._template) + 1)

    def do_up(self) -> None:
        self._choose(TEMPLATES.index(self._template) - 1)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._choose(event.option_index)

    def file_at(self, path: str) -> OwnFile:
        return identify(create_file(self._template, path))
