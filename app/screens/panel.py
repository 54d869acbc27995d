"""What a system's screen asks of a panel that is mounted on it, such as a lesson's."""

from __future__ import annotations

from collections.abc import Sequence

from textual.widget import Widget

from ..core.engine import Engine, Outcome, Status
from ..core.errors import MenuError
from ..core.input.keymap import Binding, KeyMap
from ..widgets.rowview import RowView


class ScreenPanel(RowView):
    """A box between the title and the system. It has keys of its own, and decides what follows the system's end."""

    # Keys

    def keymaps(self) -> list[KeyMap]:
        """Return the panel's key maps that are in force."""
        raise NotImplementedError

    def offered(self, usual: Sequence[str]) -> Sequence[str]:
        """Return which of the suite's actions work, given those that would without the panel."""
        raise NotImplementedError

    def footer_keys(self, usual: Sequence[Binding]) -> Sequence[Binding]:
        """Return the keys for the left of the footer, given the system's."""
        raise NotImplementedError

    @property
    def is_playing(self) -> bool:
        """Whether the system is played by the panel alone, so that the user cannot run its actions."""
        return False

    @property
    def holds_keys(self) -> bool:
        """Whether the user's keys are kept from the system."""
        raise NotImplementedError

    @property
    def shows_workbench(self) -> bool:
        raise NotImplementedError

    def perform(self, action: str) -> bool:
        """Run an action's `do_` method, in place of the screen's. Return whether the panel has one."""
        method = getattr(self, "do_" + action.replace("-", "_"), None)
        if method:
            method()
        return method is not None

    def status(self) -> Status | None:
        """Return what to show in place of the system's status, if anything."""
        raise NotImplementedError

    def draw(self) -> None:
        """Lay the panel's rows out for the terminal's size."""
        raise NotImplementedError

    # What happens on the screen

    def adopt(self, engine: Engine) -> None:
        """Prepare an engine that is about to run. For the first one, the screen does not exist yet."""
        raise NotImplementedError

    def begin(self) -> None:
        """Start, now that the screen is mounted."""
        raise NotImplementedError

    def focus_moved(self, widget: Widget) -> None:
        raise NotImplementedError

    def system_changed(self) -> None:
        raise NotImplementedError

    def system_ended(self, result: Outcome | MenuError) -> None:
        raise NotImplementedError
