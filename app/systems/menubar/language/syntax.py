"""The forms of a menu command. Each reader raises Ignored for text that is not in its form."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .action import Action, decode

MAX_TEXT = 4096
"""The length limit for a name, title or action. A dump writes a character as up to 16, and must fit in a command."""

_EDIT = re.compile(
    r"(?P<sign>[-+]?)(?P<path>(?:/|\.\.?/)[^{}]*|\.\.?|)"
    r"(?:(?<![^/+-])\{(?P<name>[^}]+)\}(?:\{(?P<right>[^}]*)\}|(?!\{))(?P<action>.*))?",
    re.DOTALL,
)
_BRACKETED = re.compile(r"\[:(?P<forced>.*?):\]|\[(?!:)(?P<inside>[^\]]*)\]", re.DOTALL)


class Ignored(Exception):
    """Why a command changed nothing. `offset` is where in the command the error is."""

    def __init__(self, reason: str, offset: int = 0) -> None:
        super().__init__(reason)
        self.offset = offset


class Edit(NamedTuple):
    """A command that adds to a menu or removes from it."""

    removes: bool
    from_top: bool
    steps: list[str]
    """Names of menus, and `..`."""
    clears: bool
    name: str | None
    right: str | None
    action: Action | None


class Bracketed(NamedTuple):
    """A command such as `[title:x]`."""

    word: str
    """Empty for [:command:]."""
    argument: str | None
    offset: int


def checked(text: str) -> str:
    """Return a name or a title. Raises Ignored if it is too long, or is not printable text."""
    if len(text) >= MAX_TEXT:
        raise Ignored(f"a name is longer than the limit of {MAX_TEXT - 1:,}")
    if re.search("[\0-\x08\n-\x1f\x7f]", text):
        raise Ignored("bad syntax: a name or title holds a control character")
    if re.search("[\ud800-\udfff]", text):
        raise Ignored("a name or title is not UTF-8; save the file as UTF-8")
    return text


def _action(written: str) -> Action | None:
    action = decode(written)
    if action and len(action.text) >= MAX_TEXT:
        raise Ignored(f"an action is longer than the limit of {MAX_TEXT - 1:,}")
    return action


def edit(command: str) -> Edit:
    r"""Read a command such as `/File/{Open}{^O} open\r`."""
    found = _EDIT.fullmatch(command)
    if not found or not (found["path"] or found["name"]) or (found["name"] and found["path"][-1:] not in ("", "/")):
        if command[0] in "/.{+-":
            brace = max(command.find("{"), 0)
            raise Ignored("bad syntax: write /menu/submenu or /menu/{item}{right} action", offset=brace)
        raise Ignored("bad syntax: a command starts with [, /, ./, ../, {, <, + or -")

    steps = [checked(step) for step in found["path"].split("/") if step not in ("", ".")]
    clears = steps[-1:] == ["*"]
    if "*" in steps[:-1]:
        raise Ignored("bad syntax: * can only end a path", offset=command.index("*"))
    if clears:
        steps.pop()

    name, right = (None if text is None else checked(text) for text in found.group("name", "right"))
    written_action = (found["action"] or "").lstrip(" \t")
    return Edit(
        removes=found["sign"] == "-",
        from_top=found["path"].startswith("/"),
        steps=steps,
        clears=clears,
        name=name,
        right=right,
        action=_action(written_action or right or ""),  # without an action, the right-hand text is sent
    )


def bracketed(command: str) -> Iterator[Bracketed]:
    """Yield the commands of a chain such as `[menu][title:x]`. Those before a malformed one still run."""
    at = 0
    while command[at:].strip():
        if not (found := _BRACKETED.match(command, at)):
            problem = "[ is never closed" if command[at] == "[" else "only another [command] can follow one"
            raise Ignored(f"bad syntax: {problem}", offset=at)

        at = found.end()
        if found["forced"] is not None:
            yield Bracketed("", found["forced"], offset=found.start("forced"))
        else:
            word, *argument = re.split("[:;]", found["inside"], maxsplit=1)
            yield Bracketed(word or "?", argument[0] if argument else None, offset=found.start())


def arrows(command: str) -> tuple[dict[str, Action | None], bool]:
    """Return the arrows that a command names, and whether it resets the others."""
    body, has_end, end = command.partition("<e>")
    before, *parts = re.split(r"<([blrud])>", body)
    texts = dict(zip(parts[::2], parts[1::2], strict=True))
    if before:
        raise Ignored("bad syntax: the arrows are <l>, <r>, <u> and <d>, with <b> and <e> for what they share")

    # The texts of <b> and <e> go before and after the action of each arrow.
    begin = texts.pop("b", None)
    actions = {way: _action((begin or "") + text + end) for way, text in texts.items()}
    return actions, begin is not None or bool(has_end)
