"""Writes docs/man from the parsers behind --help, and from the systems' references."""

import argparse
import importlib
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from menuapp import __version__, commands
from menuapp.systems import SYSTEMS, setup_class
from menuapp.systems.smenu.options import usage

DIRECTORY = Path(__file__).with_name("man")
Entries = Iterable[tuple[str, str]]


def roff(text: str) -> str:
    escaped = (
        " ".join(text.split()).replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq").replace("`", r"\(ga")
    )
    return r"\&" + re.sub(r"[^ -~]", lambda found: rf"\[u{ord(found[0]):04X}]", escaped)


def page(name: str, summary: str, synopsis: str, description: str, sections: Mapping[str, Entries]) -> str:
    lines = [f'.TH {name.upper()} 1 "" "menuapp {__version__}"', ".SH NAME", rf"{name} \- {summary}"]
    lines += [".SH SYNOPSIS", roff(synopsis), ".SH DESCRIPTION", roff(description)]
    for heading, entries in sections.items():
        lines.append(f".SH {heading.upper()}")
        for term, meaning in entries:
            lines += [".TP", rf"\fB{roff(term)}\fR", roff(meaning)]
    others = [f"menuapp-{command}" for command in commands.COMMANDS] if name == "menuapp" else ["menuapp"]
    return "\n".join([*lines, ".SH SEE ALSO", roff(", ".join(f"{other}(1)" for other in others)), ""])


def operand(action: argparse.Action) -> str:
    name = str(action.metavar or "|".join(action.choices or [action.dest.upper()]))
    return {"?": f"[{name}]", "+": f"{name}...", "*": f"[{name}...]", 0: ""}.get(action.nargs, name)


def command_page(command: str, summary: str) -> str:
    name = f"menuapp-{command}"
    if command == "smenu":
        return page(name, summary, usage.USAGE, usage.DESCRIPTION, usage.sections())
    parser = importlib.import_module(f"menuapp.commands.{command}").parser()
    parser.format_help()  # which fills in the descriptions that stand in a reference
    actions = [action for action in parser._actions if action.help != argparse.SUPPRESS]
    operands = " ".join(operand(action) for action in actions if not action.option_strings)
    synopsis = (parser.usage or f"%(prog)s [OPTIONS] {operands}") % {"prog": parser.prog}
    entries = [(f"{', '.join(each.option_strings)} {operand(each)}", (each.help or "") % {}) for each in actions]
    sections = {"Options": entries}
    if command in SYSTEMS:
        described = {option for action in actions for option in action.option_strings}
        for entry in setup_class(command).reference().entries:
            if entry.name not in described:
                sections.setdefault(entry.section, []).append((", ".join(entry.forms), entry.about))
    return page(name, summary, synopsis, parser.description, sections)


def pages() -> dict[str, str]:
    sections = {"Commands": commands.COMMANDS.items(), "Options": commands.OPTIONS.items()}
    top = page("menuapp", "terminal menus and pickers", commands.USAGE, commands.DESCRIPTION, sections)
    return {"menuapp.1": top} | {
        f"menuapp-{name}.1": command_page(name, text) for name, text in commands.COMMANDS.items()
    }


if __name__ == "__main__":
    DIRECTORY.mkdir(exist_ok=True)
    for file, text in pages().items():
        (DIRECTORY / file).write_text(text)
