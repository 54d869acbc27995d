import subprocess
import sys

import pytest

from menuapp import __version__
from menuapp.cli import main


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["--version"], __version__),
        (["--help"], "--inline"),
        (["smenu", "--help"], "-include"),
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
