"""Driving the application without a terminal."""

import asyncio
import time

from menuapp.core.config import load_config
from menuapp.core.display.theme import load_theme
from menuapp.screens.app import MenuApp
from menuapp.screens.system import screen_class
from menuapp.teaching.examples import load_examples


def suite(first_screen, theme="dark"):
    return MenuApp(first_screen, theme=load_theme(theme), config=load_config(), has_settings=True)


def running(setup):
    """A first screen that shows a setup's engine."""
    return lambda: screen_class(setup.system)(setup.preview(), lambda: setup)


def example(system, number=0):
    return load_examples(system)[number].setup


def screen_text(app):
    return "\n".join(strip.text.rstrip() for strip in app.screen._compositor.render_strips())


class User:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    async def press(self, keys):
        await self.pilot.press(*keys.split())

    async def types(self, text):
        await self.pilot.press(*text)

    async def sees(self, text):
        await self.waits_for(lambda: text in screen_text(self.app))

    async def waits_for(self, condition):
        deadline = time.monotonic() + 20
        while not condition():
            assert time.monotonic() < deadline, "gave up waiting; the screen shows:\n" + screen_text(self.app)
            await self.pilot.pause(0.01)


def use(app, scenario, size=(100, 30)):
    """Run `async def scenario(user)` against an app, and give the app's result."""

    async def main():
        async with app.run_test(size=size) as pilot:
            await scenario(User(pilot))

    asyncio.run(main())
    return app.return_value
