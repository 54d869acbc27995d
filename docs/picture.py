"""Draws the README's picture of the launcher: make picture"""

import asyncio
import sys
from pathlib import Path

from menuapp.core.display.theme import load_theme
from menuapp.screens.app import MenuApp
from menuapp.screens.suite.launcher import LauncherScreen


async def main(path: str) -> None:
    app = MenuApp(LauncherScreen, theme=load_theme("dark"), has_settings=True)
    async with app.run_test(size=(160, 36)) as pilot:
        await pilot.press("down", "down")
        await pilot.pause(0.3)
        Path(path).write_text(app.export_screenshot(simplify=True), encoding="utf-8")


asyncio.run(main(sys.argv[1]))
