"""A picker's state, with the parts that change it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ....core.engine import Display
from ....core.files.source import Source
from ..options import Options
from ..state import State
from .mover import Mover
from .previewing import Previewing
from .prompt import Prompt

if TYPE_CHECKING:
    from .programs import Programs


class Controls(State):
    """The state, and the helpers that actions call. `Pick` adds the queue and the `Engine` contract."""

    def __init__(self, options: Options, source: Source, display: Display) -> None:
        super().__init__(options, source, display)
        self.mover = Mover(self)
        self.prompt = Prompt(self)
        self.previewing = Previewing(self)
        self._programs: Programs | None = None

    @property
    def programs(self) -> Programs:
        """What runs commands. It is made on first use: most pickers run none, and should not wait for its imports."""
        if self._programs is None:
            from .programs import Programs

            self._programs = Programs(self, self.previewing)
        return self._programs

    def close(self) -> None:
        super().close()
        if self._programs:
            self._programs.close()
