"""Warnings about a menu file that is valid but probably not what was meant."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial

from ....core.errors import suggestion
from .model import MC, OPT, Code, MenuDefinition, MenuFile, Text
from .source import Diagnostic, Place


def menus_named_in(code: str) -> list[str]:
    return re.findall(r"\bMENU_(\w+)", code)


def menus_opened_by(code: str, is_shell: bool) -> list[str]:
    return re.findall(r"\bmenu[ \t]+(\w+)" if is_shell else r"process_menu\s*\(\s*MENU_(\w+)", code)


def _c_blocks(file: MenuFile) -> list[Code]:
    return [] if file.is_shell else file.code()


def unknown_messages(file: MenuFile, messages: Mapping[str, str] | None) -> list[Diagnostic]:
    """Return an error for each undefined MSG_ name, at its first use.

    In code, a name in capitals is left alone, since it may be a socket flag such as MSG_PEEK.
    """
    texts = [each for menu in file.menus.values() for each in _texts(menu) if isinstance(each, Text)]
    uses = [(text.source, text.place) for text in texts if text.kind == "symbol" and text.source.startswith("MSG_")]
    for code in _c_blocks(file):
        for found in re.finditer(r'"(?:[^"\\\n]|\\.)*"|(?s:/\*.*?\*/)|//.*|\b(MSG_\w*[a-z]\w*)', code.text):
            if found[1]:
                uses.append((found[1], Place(code.place.file, code.place.offset + found.start())))

    known = {"MSG_NONE", *(f"MSG_{name}" for name in messages or ())}
    known.update(re.findall(r"#\s*define\s+(\w+)", file.prologue.text if file.prologue else ""))

    # The list is reversed so that each name's first use overwrites the later ones.
    first = dict(reversed([(name, place) for name, place in uses if name not in known]))
    if messages is None:
        earliest = sorted(first.items(), key=lambda use: use[1].offset)[:1]
        return [Diagnostic(place, f"{name} needs a message file: add --messages FILE") for name, place in earliest]
    return [
        Diagnostic(place, f"no message file defines {name}{suggestion(name, known)}") for name, place in first.items()
    ]


def shell_in_c_block(file: MenuFile) -> Diagnostic | None:
    """Return a message for the first block of a C file that looks like shell: it does not end as a statement does."""
    for code in _c_blocks(file):
        text = re.sub(r"(?s:/\*.*?\*/)|//.*|(?m:^\s*#.*)", "", code.text).strip()
        first_words = re.match(r"([a-z][\w.-]*)(?:\s*;|\s+[-\"'$/.~|>]|\s*\Z)", text)
        is_command = first_words is not None and first_words[1] not in ("return", "break", "continue")
        if is_command or (text and not text.endswith((";", "}", ")"))) or re.search(r"=\$\(", text):
            fix = "if it is, add --shell, or start the file with #!/usr/bin/env -S menuapp mc --shell"
            return Diagnostic(code.place, f"this block was taken for C, and looks like shell; {fix}")
    return None


def _texts(menu: MenuDefinition) -> list[Text | Code | None]:
    return [menu.settings.title, menu.settings.exit_text, menu.help, *(item.label for item in menu.items)]


def _closure(roots: Iterable[str], links: Mapping[str, list[str]]) -> set[str]:
    """Return the names that can be reached from some roots."""
    seen = set()
    todo = list(roots)
    while todo:
        if (name := todo.pop()) not in seen:
            seen.add(name)
            todo += links.get(name, ())
    return seen


def _has_way_out(menu: MenuDefinition) -> bool:
    """Return whether a menu can be left. Code that might leave it gets the benefit of the doubt."""
    leaves = r"\b(?:return|_?exit|abort|longjmp|exec[lv]\w*|mopt|opt_flags|opts)\b"
    return (
        not menu.settings.flags & MC.NOEXITOPT
        or any(item.flags & OPT.EXIT for item in menu.items)
        or any(re.search(leaves, code.text) for code in menu.code())
    )


def warnings(file: MenuFile, c_code: str = "", start: str | None = None) -> list[Diagnostic]:
    """Return warnings of menus that cannot be reached or left.

    `c_code` is the text of the program's other C files. A header of its own says that it has some.
    """
    outside = "".join(code.text for code in (file.prologue, file.error) if code) + c_code
    has_main = bool(re.search(r"\bmain\s*\(", outside)) and not start and not file.is_shell
    named_in = partial(menus_opened_by, is_shell=True) if file.is_shell else menus_named_in
    roots = named_in(outside) + ([] if has_main else [start or next(iter(file.menus), "")])

    links: dict[str, list[str]] = {}
    comes_from = defaultdict(list)
    found = []
    for name, menu in file.menus.items():
        links[name] = [other for code in menu.code() for other in named_in(code.text)]
        for item in menu.items:
            if item.target and item.action and item.flags & OPT.EXIT:
                found.append(Diagnostic(item.place, f"warning: with an action and exit, '{item.target}' never opens"))
            elif item.target:
                links[name].append(item.target)
                if not item.flags & OPT.SUB:
                    comes_from[item.target].append(name)

    reached = _closure(roots, links)
    can_leave = _closure((name for name, menu in file.menus.items() if _has_way_out(menu)), comes_from)

    # A header in quotes suggests other C files, which could open any menu.
    has_unseen_c = not (file.is_shell or c_code) and bool(re.search(r'#\s*include\s*"', outside))
    for name, menu in file.menus.items():
        if name not in reached and not has_unseen_c:
            unless = "" if file.is_shell or c_code else ", unless another C file opens it"
            found.append(Diagnostic(menu.place, f"warning: menu '{name}' cannot be reached{unless}"))
        if name not in can_leave:
            found.append(Diagnostic(menu.place, f"warning: menu '{name}' cannot be left"))
    return found
