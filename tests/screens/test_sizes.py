"""Screens while the terminal's size changes."""

from support.apps import screen_text, suite, use
from textual import events
from textual.geometry import Size

from menuapp.screens.suite.launcher import LauncherScreen


def test_two_sizes_in_the_queue_do_not_take_turns_for_ever():
    class CountingLauncher(LauncherScreen):
        resizes = 0

        def on_resize(self):
            self.resizes += 1
            assert self.resizes < 20

    async def scenario(user):
        for size in (Size(60, 20), user.app.size):
            user.app.screen.post_message(events.Resize(size, size))
        await user.pilot.pause()
        assert user.app.screen.size == user.app.size

    use(suite(CountingLauncher), scenario)


def test_on_a_phone_the_preview_stands_under_the_list():
    async def scenario(user):
        await user.sees("╭─ smenu: One word out of many")
        assert "\n╭─ smenu: One word out of many" in screen_text(user.app)

    use(suite(LauncherScreen), scenario, size=(56, 40))
