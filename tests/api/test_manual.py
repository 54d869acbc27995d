"""The programs in docs/api.md."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import menuapp

ROOT = Path(__file__).parents[2]
FILES = dict(re.findall(r"(?s)```\w+\n(?:# |/\* )(\S+)[^\n]*\n(.*?)```", (ROOT / "docs/api.md").read_text()))
USES = {
    "deploy.py": (
        [("staging", "\r"), ("workers?", "x\r"), ("Give a number.", "\x7f\r"), ("Enter is yes", "\r")],
        "Deploy to staging\nHow many workers? 2\nDeploy to staging? yes\nstaging has 2 workers.",
    ),
    "planets.py": ([("Moons: 1", "ma"), ("Moons: 2", "\r")], "Planet(name='Mars', moons=2)"),
    "fruit.py": ([("cherry", "2\r")], "blood orange"),
    "hosts.py": ([("db-1", "\t\t\r"), ("leave", "\r")], "restart ['web-1', 'web-2']"),
    "tea.py": ([("Sugar (0)", "\rb\r"), ("What?", "milk\r"), ("Added milk.", "x\r")], "['sugar', 'milk']"),
    "order.py": ([("Sugar", "b\r\r\ry\r\r"), ("Tea with ['milk']", "x\r")], "Goodbye"),
    "widgets.py": ([("tea.py", "l"), ("1/1", "\x1b[<0;5;4M\x1b[<0;5;4m" * 2)], "You chose tea.mc"),
}


@pytest.fixture(autouse=True)
def written():
    for name, text in FILES.items():
        Path(name).write_text(text)


def test_every_public_name_is_shown_and_every_program_is_run():
    assert {*USES, "test_deploy.py"} == {name for name in FILES if name.endswith(".py")}
    manual = (ROOT / "docs/api.md").read_text()
    assert [name for name in menuapp.__all__ if not re.search(rf"\b{name}[(\[`]", manual)] == []


def test_the_manuals_own_test_passes_and_its_program_runs_under_cron():
    test = [sys.executable, "-c", "import test_deploy; test_deploy.test_production()"]
    subprocess.run(test, check=True, start_new_session=True)
    done = subprocess.run([sys.executable, "deploy.py"], capture_output=True, text=True, start_new_session=True)
    assert done.stdout == "staging has 2 workers.\n"


@pytest.mark.parametrize("name", USES)
def test_a_program(spawn, name):
    steps, printed = USES[name]
    pty = spawn(f"python {name}", size=(80, 40))
    for shown, keys in steps:
        pty.expect(shown)
        pty.send(keys)
    assert pty.finish() == 0
    assert pty.text.endswith(printed)


def test_mypy_accepts_the_programs_as_a_users_code():
    pytest.importorskip("mypy")
    Path("site").mkdir()
    os.symlink(Path(menuapp.__file__).parent, "site/menuapp")
    Path("types_of.py").write_text(
        "from typing import assert_type\nimport menuapp\n"
        "assert_type(menuapp.pick([1]), int | None)\n"
        "assert_type(menuapp.pick(iter([1.5]), multiple=True), list[float] | None)\n"
    )
    files = [*USES, "types_of.py", *map(str, ROOT.glob("examples/*.py"))]
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", *files]
    done = subprocess.run(command, env=os.environ | {"MYPYPATH": "site"}, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
