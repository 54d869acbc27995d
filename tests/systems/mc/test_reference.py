import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.engines import lines

from menuapp.core.files.places import shipped
from menuapp.core.setup import warm_up
from menuapp.systems.mc.actions.shell.commands import DIALOGS, usage
from menuapp.systems.mc.editing.clauses import PHRASES
from menuapp.systems.mc.editing.names import entry_name
from menuapp.systems.mc.language import parser
from menuapp.systems.mc.language.model import MC, OPT
from menuapp.systems.mc.setup import MenucSetup

REFERENCE = MenucSetup.reference()


def missing(names):
    return [name for name in names if not REFERENCE.find(name)]


def test_every_keyword_of_the_parser_has_an_entry():
    assert {phrase.split()[0] for phrase in PHRASES["statement"]} == set(parser.STATEMENTS)
    assert missing(phrase for phrases in PHRASES.values() for phrase in phrases) == []


def test_every_dialog_has_an_entry_with_its_options():
    for name, options in DIALOGS.items():
        assert REFERENCE.find(entry_name(name, "shell")).section == "Shell dialogs"
        assert sorted(re.findall(r"-(\w)", usage(name))) == sorted(options.replace(":", ""))


def test_every_public_name_of_c_has_an_entry():
    headers = [
        Path(shipped("systems", "mc", "compiler", "c", name)).read_text() for name in ("menu_api.h", "msg_api.h")
    ]
    functions = re.findall(r"\b((?!mc_|MC_)\w*(?:menu|msg|MSG)\w*)\(", "".join(headers))
    structs = "".join(re.findall(r"(?s)typedef struct \w+ \{(.*?)\}", headers[0]))
    fields = re.findall(r"(\w+)(?:[,;]|\)\()", re.sub(r"(?<=\)\().*|/\*.*", "", structs))
    flags = [*(f"MC_{flag.name}" for flag in MC), *(f"OPT_{flag.name}" for flag in OPT)]

    assert {"new_menu", "msg_fmt_prompt_win", "cursel", "draw_line"} <= {*functions, *fields}
    assert missing([*functions, *flags, *(f"->{field}" for field in fields)]) == []


def test_a_search_for_exit_soon_shows_exitstring():
    assert "exitstring" in [entry.name for entry in REFERENCE.search("exit")[:4]]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("exitstring", "x: Go back"),
        ("help", "and Enter to order it."),
        ("confirm", "[ Yes ]"),
        ("checklist", "Lemon"),
        ("progress", "█"),
        ("msg_display", "Welcome to the shop."),
    ],
)
def test_an_example_shows_its_effect(name, shown):
    entry = REFERENCE.find(name)
    engine = MenucSetup(entry.example).preview()
    warm_up(engine, keys=entry.keys)
    assert shown in "\n".join(lines(engine))


def test_running_a_menu_file_loads_neither_the_reference_nor_the_editor():
    modules = "menuapp.systems.mc.setup, menuapp.systems.mc.actions.shell.program, menuapp.systems.mc.actions.preview"
    loaded = subprocess.check_output([sys.executable, "-c", f"import sys, {modules}; print(*sys.modules)"], text=True)
    assert not re.search(r"authoring|mc\.editing|pygments", loaded)
