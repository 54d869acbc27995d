"""What the environment and the command line decide."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...core.errors import MenuError
from .display.prompts import DEFAULT_LIST_PROMPT, DEFAULT_MENU_PROMPT

VARIABLES = ("ZLS_COLORS", "LISTPROMPT", "MENUPROMPT", "MENUSCROLL", "MENUSELECT")


class Settings(NamedTuple):
    line: str = ""
    starts_with_listing: bool = False
    list_types: bool = True
    bindings: tuple[tuple[str, str], ...] = ()
    colours: str | None = None
    colours_variable: str = "ZLS_COLORS"
    list_prompt: str | None = None
    menu_prompt: str | None = None
    menu_scroll: int | None = None
    menu_select: int = 0
    ignores_case: bool = False
    height: int | None = None
    is_bare: bool = False
    """Whether the command has neither --line nor --list."""

    @classmethod
    def from_environment(cls, environ: Mapping[str, str]) -> Settings:
        def number(name: str) -> int | None:
            if name in environ and not re.fullmatch(r"\s*(?:[-+]?[0-9]{1,9})?\s*", environ[name]):
                raise MenuError(f"{name}: '{environ[name]}' is not a whole number")
            return int(environ[name].strip() or 0) if name in environ else None

        variable = "ZLS_COLOURS" if "ZLS_COLORS" not in environ else "ZLS_COLORS"
        return cls(
            colours=environ.get(variable),
            colours_variable=variable,
            list_prompt=environ["LISTPROMPT"] or DEFAULT_LIST_PROMPT if "LISTPROMPT" in environ else None,
            menu_prompt=environ["MENUPROMPT"] or DEFAULT_MENU_PROMPT if "MENUPROMPT" in environ else None,
            menu_scroll=number("MENUSCROLL"),
            menu_select=number("MENUSELECT") or 0,
        )

    def scroll_step(self, height: int) -> int:
        if self.menu_scroll is None:
            return 1
        if self.menu_scroll == 0:
            return max(height // 2, 1)
        return max(self.menu_scroll if self.menu_scroll > 0 else height + self.menu_scroll, 1)
