import pytest
from support.apps import example, running, screen_text, suite, use
from support.engines import complist

from menuapp.core.display.rows import row_text
from menuapp.core.display.theme import load_theme
from menuapp.core.engine import Status
from menuapp.core.frame import footer_row, status_row
from menuapp.screens.keys import SUITE
from menuapp.screens.suite.launcher import LauncherScreen
from menuapp.screens.system import screen_class
from menuapp.systems import SYSTEMS, setup_class

ROLES = load_theme("dark").roles["frame"]


@pytest.mark.parametrize("system", SYSTEMS)
def test_one_key_opens_it_over_every_system_and_quit_leaves(system):
    async def scenario(user):
        await user.press("ctrl+backslash")
        await user.sees("Workbench")
        await user.press("q u i t enter")
        await user.waits_for(lambda: user.app.return_value)

    assert use(suite(running(example(system))), scenario).status == 130


def test_ctrl_p_stays_with_a_system_that_binds_it():
    async def scenario(user):
        await user.press("down ctrl+p")
        assert user.app.screen.view.engine.log[-1] == ("ctrl+p", "up")
        assert "Ctrl-\\ commands" in screen_text(user.app)

    use(suite(running(example("mc"))), scenario)


def test_it_runs_an_action_that_has_no_key():
    engine = complist("", "one two three", size=(20, 8), display="framed")

    async def scenario(user):
        await user.waits_for(lambda: engine.keymap.name == "menuselect")
        screen = user.app.screen
        keymap = engine.keymaps["menuselect"] = engine.keymap.rebound("send-break", ())
        screen.run_binding(keymap.name, keymap.binding("send-break"))
        assert engine.keymap.name == "emacs"
        assert engine.keymaps["menuselect"] is keymap

    use(suite(lambda: screen_class("complist")(engine)), scenario)


def test_it_changes_the_theme_in_the_launcher():
    async def scenario(user):
        await user.press("ctrl+p l i g h t enter")
        await user.waits_for(lambda: user.app.suite_theme.name == "light")

    use(suite(LauncherScreen), scenario)


def test_keys_typed_with_the_opening_key_go_to_it_and_later_ones_to_the_system(spawn):
    pty = spawn("echo north south | menuapp smenu > got; cat got")
    pty.expect("south")
    pty.send("\x10last word\r\r")
    assert pty.finish() == 0
    assert pty.text == "south"


def test_a_click_on_the_footer_opens_it_and_it_opens_the_console(spawn):
    pty = spawn("menuapp menubar -- cat")
    pty.click_on("commands")
    pty.send("console\r")
    pty.expect("history")


@pytest.mark.parametrize("columns", [40, 80])
@pytest.mark.parametrize("system", SYSTEMS)
def test_the_footer_always_shows_the_palette_and_a_way_to_leave(system, columns):
    for keymap in setup_class(system).keymaps:
        text = row_text(footer_row(keymap.bindings, SUITE.bindings, ROLES, columns))
        ways_out = [each.label for each in keymap.bindings if each.group == "Leave" and each.label and each.keys]
        assert "commands" in text
        assert [*ways_out, "quit"][0] in text


def test_a_notice_is_cut_between_words():
    row = status_row(Status(notice="line 3 is not valid Unicode anywhere"), ROLES, 25)
    assert row_text(row).strip() == "line 3 is not valid…"


def test_a_command_is_found_by_its_word_in_the_footer():
    async def scenario(user):
        await user.press("ctrl+backslash h e l p enter")
        await user.waits_for(lambda: type(user.app.screen).__name__ == "HelpScreen")

    use(suite(running(example("complist"))), scenario)
