"""The base class of the four kinds of program: C, shell, Python and preview."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence

from ....terminal.lender import Console
from ..runtime.process_menu import Runtime
from ..runtime.provider import MenuProvider
from ..runtime.steps import Step


class Program(MenuProvider):
    """A provider of menus that the engine can also start, interrupt and close."""

    previews = False
    drops_early_keys = False
    """Whether to drop the keys that were typed during an action that was not quick. curses keeps them."""
    drops_keys_before_questions = False
    """Whether to drop them even after a quick one, if a dialog opens."""
    notices: Sequence[str] = ()

    @abstractmethod
    def main(self, runtime: Runtime, console: Console) -> Step[int]:
        """Run to the end, and return the exit status."""

    def detour(self, number: int) -> Step[None]:
        """Open a menu from the one that is shown, without any item. Only a preview does."""
        yield from ()

    def interrupt(self) -> bool:
        """Pass Ctrl-C on. Return False if it simply ends the program."""
        return False

    @property
    def fds(self) -> tuple[int, ...]:
        """The file descriptors that become readable when running code needs attention."""
        return ()

    def close(self) -> None:
        """Release what the program holds, such as its child process."""
