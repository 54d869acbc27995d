"""A picker's state, with the parts that change it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..state import PickState
from .mover import Mover
from .previewing import Previewing
from .prompt import Prompt

if TYPE_CHECKING:
    from .programs import Programs


class Controls:
    """What an action is given: the picker's state, and the helpers that change it."""

    def __init__(self, state: PickState) -> None:
        self.state = state
        self.mover = Mover(state)
        self.prompt = Prompt(state)
        self.previewing = Previewing(state)
        self._programs: Programs | None = None

    @property
    def programs(self) -> Programs:
        """What runs commands. It is made on first use: most pickers run none, and should not wait for its imports."""
        if self._programs is None:
            from .programs import Programs

            self._programs = Programs(self.state, self.previewing)
        return self._programs

    def close(self) -> None:
        self.state.close()
        if self._programs:
            self._programs.close()
