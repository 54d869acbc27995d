import pytest
from support.apps import example, running, screen_text, suite, use

from menuapp.core.config import load_config
from menuapp.core.input.keymap import LEAVE
from menuapp.screens.suite.help import HelpScreen
from menuapp.systems import SYSTEMS, setup_class
from menuapp.systems.smenu.keys import BROWSING


def test_every_action_has_a_purpose_and_every_map_a_way_out():
    for keymap in (keymap for system in SYSTEMS for keymap in setup_class(system).keymaps):
        assert all(binding.group for binding in keymap.bindings), keymap.name
        # The program in a pane is left in its own way, and the view bar is no mode.
        if keymap.name not in ("menubar", "smenu-views"):
            assert next(binding for binding in keymap.bindings if binding.group == LEAVE).label, keymap.name


@pytest.mark.parametrize(
    ("keys", "action"), [("u i t enter", "quit"), ("enter", None), ("z q x enter escape", None), ("click", "accept")]
)
def test_the_help_gives_the_chosen_action(keys, action):
    results = []

    async def scenario(user):
        user.app.push_screen(HelpScreen([BROWSING]), results.append)
        await user.sees("Print the choice")
        if keys == "click":
            await user.pilot.click(user.app.screen.query_one("OptionList"), offset=(5, 2))
        else:
            await user.press(keys)
        await user.waits_for(lambda: results)

    use(suite(running(example("smenu"))), scenario)
    assert results == [action and ("smenu", BROWSING.binding(action))]


def test_the_settings_find_an_action_without_a_key_and_bind_it():
    async def scenario(user):
        await user.press("f4 / n e x t space g r o u p")
        await user.sees("no key")
        assert "Previous word" not in screen_text(user.app)
        await user.press("enter a x ctrl+s")

    use(suite(running(example("smenu"))), scenario)
    assert load_config().keys == {"menuselect": {"vi-forward-blank-word": ("x",)}}
