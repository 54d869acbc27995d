"""Warnings about a menu file that is valid but probably not what was meant."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from .model import MC, OPT, Menu, MenuFile
from .source import Diagnostic


def menus_named_in(code: str) -> list[str]:
    return re.findall(r"\bMENU_(\w+)", code)


def _closure(roots: Iterable[str], links: Mapping[str, list[str]]) -> set[str]:
    seen, todo = set(), list(roots)
    while todo:
        if (name := todo.pop()) not in seen:
            seen.add(name)
            todo += links.get(name, ())
    return seen


def _has_way_out(menu: Menu) -> bool:
    """Code that might leave gets the benefit of the doubt."""
    leaves = r"\b(?:return|_?exit|abort|longjmp|exec[lv]\w*|mopt|opt_flags|opts)\b"
    return (
        not menu.settings.flags & MC.NOEXITOPT
        or any(item.flags & OPT.EXIT for item in menu.items)
        or any(re.search(leaves, code.text) for code in menu.code())
    )


def warnings(file: MenuFile, c_code: str = "", start: str | None = None) -> list[Diagnostic]:
    """`c_code` is the text of the program's other C files."""
    outside = "".join(code.text for code in (file.prologue, file.error) if code) + c_code
    has_main = re.search(r"\bmain\s*\(", outside) and not start
    roots = menus_named_in(outside) + ([] if has_main else [start or next(iter(file.menus), "")])
    links: dict[str, list[str]] = {}
    comes_from = defaultdict(list)
    found = []
    for name, menu in file.menus.items():
        links[name] = [other for code in menu.code() for other in menus_named_in(code.text)]
        for item in menu.items:
            if item.target and item.action and item.flags & OPT.EXIT:
                found.append(Diagnostic(item.place, f"warning: with an action and exit, '{item.target}' never opens"))
            elif item.target:
                links[name].append(item.target)
                if not item.flags & OPT.SUB:
                    comes_from[item.target].append(name)
    reached = _closure(roots, links)
    can_leave = _closure((name for name, menu in file.menus.items() if _has_way_out(menu)), comes_from)
    for name, menu in file.menus.items():
        for among, problem in ((reached, "reached"), (can_leave, "left")):
            if name not in among:
                found.append(Diagnostic(menu.place, f"warning: menu '{name}' cannot be {problem}"))
    return found
