"""A picker's state, with the parts that change it."""

from __future__ import annotations

from functools import cached_property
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
    def __init__(self, options: Options, source: Source, display: Display) -> None:
        super().__init__(options, source, display)
        self.mover = Mover(self)
        self.prompt = Prompt(self)
        self.previewing = Previewing(self)

    @cached_property
    def programs(self) -> Programs:
        """Most pickers run none, and should not wait for the modules that do."""
        from .programs import Programs

        return Programs(self, self.previewing)

    def close(self) -> None:
        super().close()
        if "programs" in vars(self):
            self.programs.close()
