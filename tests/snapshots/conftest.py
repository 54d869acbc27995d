import pytest

from menuapp.core.theme import load_theme
from menuapp.screens.app import MenuApp
from menuapp.screens.system import SystemScreen


@pytest.fixture
def snap(snap_compare):
    """Compares an engine's screen, after some keys, with its snapshot."""

    def compare(engine, keys="", theme="dark", size=(80, 24)):
        app = MenuApp(lambda: SystemScreen(engine), "framed" if theme else "plain", theme and load_theme(theme))
        return snap_compare(app, press=keys.split(), terminal_size=size) and app.return_code != 1

    return compare
