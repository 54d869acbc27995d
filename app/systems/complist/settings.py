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
            if name not in environ:
                return None
            if not re.fullmatch(r"\s*(?:[-+]?[0-9]{1,9})?\s*", environ[name]):
                raise MenuError(f"{name}: '{environ[name]}' is not a whole number")
            return int(environ[name].strip() or 0)

        def prompt(name: str, default: str) -> str | None:
            """Return a prompt. As in zsh, an empty variable asks for the default, and an unset one for none."""
            if name not in environ:
                return None
            return environ[name] or default

        variable = "ZLS_COLORS" if "ZLS_COLORS" in environ else "ZLS_COLOURS"
        return cls(
            colours=environ.get(variable),
            colours_variable=variable,
            list_prompt=prompt("LISTPROMPT", DEFAULT_LIST_PROMPT),
            menu_prompt=prompt("MENUPROMPT", DEFAULT_MENU_PROMPT),
            menu_scroll=number("MENUSCROLL"),
            menu_select=number("MENUSELECT") or 0,
        )

    def scroll_step(self, height: int) -> int:
        """Return the lines by which the menu scrolls, as MENUSCROLL sets them."""
        if self.menu_scroll is None:
            return 1
        if self.menu_scroll == 0:
            return max(height // 2, 1)
        if self.menu_scroll < 0:
            return max(height + self.menu_scroll, 1)
        return self.menu_scroll
