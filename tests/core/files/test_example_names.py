"""A shipped example is named without the directory that it is installed in."""

from pathlib import Path

import pytest
from support.engines import settle

from menuapp.cli import main
from menuapp.core.files.places import example_file
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for
from menuapp.systems.mc.setup import MenucSetup


@pytest.mark.parametrize(
    ("command", "start"),
    [
        ("mc hello.mc --menu absent", "menuapp mc: --menu: hello.mc has"),
        ("mc --check installer.msg", "installer.msg:"),
        ("menubar --check dusk.xpm", "menuapp menubar: dusk.xpm:"),
    ],
)
def test_in_messages(command, start, capfd):
    assert main(command.split()) == 1
    assert capfd.readouterr().err.startswith(start)


def test_in_the_inspector():
    engine = engine_for(Project.load([example_file("mc", "tea.mc")]), preview=True)
    engine.resize(80, 24)
    assert "The item, at tea.mc:" in str(settle(engine).explain())


def test_in_the_workbench_unless_a_file_here_has_the_name():
    Path("mine.mc").write_text('menu mine; option "One";')
    Path("mine.msg").write_text("message mine {Mine}")
    messages = ["mine.msg", example_file("mc", "installer.msg")]
    setup = MenucSetup.of(Project.load(["mine.mc"], messages), ["mine.mc"], messages, arguments=[])
    assert setup.command() == "menuapp mc mine.mc --messages mine.msg --messages installer.msg"

    Path("installer.msg").touch()
    assert messages[1] in setup.command()
