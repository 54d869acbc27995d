import os
import shlex
import subprocess
from pathlib import Path

import pytest
from support.apps import running, screen_text, suite, use
from support.engines import press, settle, smenu
from textual import events

from menuapp.core.errors import MenuError
from menuapp.core.files import places
from menuapp.systems.complist.setup import ComplistSetup
from menuapp.systems.mc.setup import MenucSetup
from menuapp.systems.menubar.setup import MenuBarSetup
from menuapp.systems.smenu.setup import SmenuSetup
from menuapp.teaching.examples import load_examples


def test_an_error_keeps_the_last_good_result_and_f5_runs_the_edit():
    async def scenario(user):
        await user.press("f3")
        await user.types("-m Hi -e")
        await user.sees("-e needs more")
        assert "│ Hi" in screen_text(user.app)
        await user.types(" fig")
        await user.sees("| menuapp smenu -m Hi -e fig")
        await user.press("f5 enter")

    assert use(suite(running(SmenuSetup({"input": "fig pear"}))), scenario).output == "pear"
    assert os.listdir() == []


def test_edited_c_runs_only_when_asked():
    setup = MenucSetup({"source": '{ int main(void) { fclose(fopen("ran", "w")); return 3; } }\nmenu m; option "Go";'})

    async def scenario(user):
        await user.press("f3 space")
        await user.sees("a: Go")
        assert os.listdir() == []
        await user.press("f5")
        await user.waits_for(lambda: user.app.return_value is not None)

    assert use(suite(running(setup)), scenario).status == 3
    assert os.listdir() == ["ran"]


def test_saving_asks_before_it_replaces_something_else():
    Path("mine.menu").write_text("precious")
    setup = MenuBarSetup({"menus": "[menu]\n[dump]\n/M/{x} \x1b[1m\n"})

    async def scenario(user):
        await user.press("f3 end")
        user.app.post_message(events.Paste("\r\n# \x1b[2J"))
        await user.sees("# ␛[2J")
        await user.press("ctrl+s enter")
        await user.sees("holds something else")
        assert Path("mine.menu").read_text() == "precious"
        await user.press("enter")

    use(suite(running(setup)), scenario)
    assert Path("mine.menu").read_text() == "[menu]\n# \x1b[2J\n[dump]\n/M/{x} \x1b[1m\n"


def test_an_example_is_saved_in_the_working_directory_and_never_over_itself(monkeypatch, tmp_path):
    monkeypatch.setattr(places, "_PACKAGE", str(tmp_path / "installed"))
    Path("installed").mkdir()
    Path("installed/fruit.txt").write_text("fig")
    Path("fruit.txt").symlink_to("installed/fruit.txt")
    setup = SmenuSetup({"input": "pear"}, {"input": str(tmp_path / "installed/fruit.txt")})

    async def scenario(user):
        await user.press("f3 ctrl+s enter enter")
        await user.sees("fruit.txt is part of menuapp")
        Path("fruit.txt").unlink()
        await user.press("enter")

    use(suite(running(setup)), scenario)
    assert [Path(name).read_text() for name in ("fruit.txt", "installed/fruit.txt")] == ["pear", "fig"]


def test_new_menus_keep_the_running_program():
    engine = MenuBarSetup({"menus": "[menu]\n/Old", "program": "cat"}).start()
    assert MenuBarSetup({"menus": "[menu]\n/New", "program": "cat"}).start(engine) is engine
    assert engine.facts()["menus"] == "New"


def as_the_shell_sees(command):
    stand_in = 'menuapp() { printf "%s\\n" "$ZLS_COLORS" "$@"; cat; }; '
    return subprocess.check_output(["bash", "-c", stand_in + command], text=True, stdin=subprocess.DEVNULL)


def test_the_command_is_quoted_for_the_shell():
    text = "it's $(here) `now`\n100% \\n"
    setup = SmenuSetup({"options": shlex.join(["-m", "$HOME; 'x'"]), "input": text})
    assert as_the_shell_sees(setup.command()) == f"\nsmenu\n-m\n$HOME; 'x'\n{text}\n"
    setup = ComplistSetup({"variables": "ZLS_COLORS=(a|b)=*=1;32", "options": "--line 'ls '"})
    assert as_the_shell_sees(setup.command()) == "(a|b)=*=1;32\ncomplist\n--line\nls \n"


def test_a_running_smenu_gives_its_own_texts():
    setup = SmenuSetup.of(smenu("a\r\nb\r\n".encode("utf-16"), r"-n5 -T '\-'"))
    engine = setup.start()
    engine.resize(80, 24)
    assert setup.texts == {"options": r"-n 5 -T '\-'", "input": "a\nb\n"}
    assert press(settle(engine), "t right t enter").outcome.output == "a-b"


def test_a_long_pipe_is_never_passed_off_as_whole():
    setup = SmenuSetup.of(smenu("word\n" * 100_000))
    assert setup.partial == {"input"}
    assert setup.texts["input"].endswith("word\n")
    with pytest.raises(Exception, match="Only the start"):
        setup.start()


@pytest.mark.parametrize("system", ["smenu", "mc", "complist", "menubar"])
def test_every_example_has_a_preview(system):
    for example in load_examples(system):
        engine = example.setup.preview()
        engine.resize(80, 20)
        assert any(settle(engine).rows())
        assert engine.explain()


@pytest.mark.parametrize("error", [{"menus": "[nonsense"}, {"program": "no-such-program"}])
def test_an_error_leaves_the_running_menus_alone(error):
    texts = {"menus": "[menu]\n/Old", "program": "cat"}
    engine = MenuBarSetup(texts).start()
    with pytest.raises(MenuError):
        MenuBarSetup(texts | error).start(engine)
    assert engine.facts()["menus"] == "Old"


def test_f5_runs_nothing_that_would_fail_once_it_has_read_its_input():
    async def scenario(user):
        await user.press("f3 - e space . f5")
        await user.sees("error")
        await user.press("escape enter")

    assert use(suite(running(SmenuSetup({"input": "fig pear"}))), scenario).output == "fig"


@pytest.mark.parametrize("to_the_result", ["f6 f6", "shift+tab"])
def test_keys_that_follow_an_edit_at_once_reach_its_result(monkeypatch, to_the_result):
    monkeypatch.setattr("menuapp.widgets.workbench._SHORTEST_DELAY", 600)

    async def scenario(user):
        await user.press("f3")
        await user.types("-e fig")
        await user.press(f"{to_the_result} enter")
        await user.sees("printed: pear")

    use(suite(running(SmenuSetup({"input": "fig pear"}))), scenario)
