import subprocess
import sys
from pathlib import Path

import pytest

from menuapp import __version__
from menuapp.cli import main


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["--version"], __version__),
        (["--help"], "--inline"),
        (["smenu", "--help"], "-include"),
        (["help"], "--inline"),
        (["help", "help"], "--inline"),
        (["help", "smenu"], "-include"),
        (["--plain", "help", "tour"], "--from"),
        (["smenu", "-V"], "Ver"),
    ],
)
def test_texts(capfd, arguments, text):
    assert main(arguments) == 0
    assert text in capfd.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["smneu"], "did you mean smenu?"),
        (["help", "smneu"], "did you mean smenu?"),
        (["hlep"], "did you mean help?"),
        (["--inlin"], "did you mean --inline?"),
        (["--theme"], "--theme needs a name"),
        (["tour", "smneu"], "not one of smenu, mc"),
        (["shell", "csh"], "choose from"),
        (["--theme", "mauve", "smenu", __file__], "there is no theme 'mauve'"),
        (["smenu", "absent"], "menuapp smenu: absent: No such file"),
    ],
)
def test_mistakes(capfd, arguments, message):
    assert main(arguments) == 1
    assert message in capfd.readouterr().err


def test_ctxopt_debug(capfd, monkeypatch):
    monkeypatch.setenv("CTXOPT_DEBUG", "1")
    assert main(["smenu", "-col", "-y"]) == 1
    assert "CTXOPT_DEBUG: Switch to context Columns.\n" in capfd.readouterr().err


def test_python_dash_m():
    assert __version__ in subprocess.check_output([sys.executable, "-m", "menuapp", "--version"], text=True)


def test_commands_do_not_load_textual_until_they_draw():
    imports = "import sys, menuapp.cli as cli; [__import__('menuapp.commands.' + name) for name in cli.COMMANDS]"
    assert subprocess.call([sys.executable, "-c", f"{imports}; sys.exit('textual' in sys.modules)"]) == 0


def test_examples_are_copied_and_nothing_is_overwritten(capfd):
    Path("out").mkdir()
    Path("out/hello.mc").write_text("mine")
    assert main(["examples", "out"]) == 0
    printed = capfd.readouterr()
    assert "out/example.mc\n" in printed.out
    assert "hello.mc is there already" in printed.err
    assert Path("out/hello.mc").read_text() == "mine"
    assert main(["mc", "--check", "out/example.mc"]) == 0
    assert main(["examples", "out/hello.mc"]) == 1


def test_a_file_here_beats_the_example_of_its_name(capfd):
    assert main(["mc", "--check", "installer.mc"]) == 0
    assert "so this is the example" in capfd.readouterr().err
    assert main(["mc", "--check", "./installer.mc"]) == 1
    Path("installer.mc").write_text("nonsense")
    assert main(["mc", "--check", "installer.mc"]) == 1


def test_an_options_value_is_not_taken_for_one_of_the_suites(capfd):
    assert main(["menubar", "--json", "-e", "--plain", "--plain"]) == 0
    assert "-e '--plain'" in capfd.readouterr().err


def test_the_script_for_a_shells_start_does_without_the_emulator():
    command = [sys.executable, "-X", "importtime", "-m", "menuapp", "shell", "bash"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "menuapp.systems.menubar.arguments" in imported
    assert "bittty" not in imported
