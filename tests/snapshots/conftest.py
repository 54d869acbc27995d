import pytest
from support.apps import suite

from menuapp.core.display.theme import load_theme
from menuapp.screens.app import MenuApp
from menuapp.screens.system import screen_class


@pytest.fixture
def snap_screen(snap_compare):
    """Compares one of the suite's screens with its snapshot."""

    def compare(first_screen, keys="", theme="dark", size=(80, 24)):
        app = suite(first_screen, theme)
        return snap_compare(app, press=keys.split(), terminal_size=size) and app.return_code != 1

    return compare


@pytest.fixture
def snap(snap_compare):
    """Compares an engine's screen, after some keys, with its snapshot."""

    def compare(engine, keys="", theme="dark", size=(80, 24)):
        app = MenuApp(
            lambda: screen_class(engine.name)(engine), "framed" if theme else "plain", theme and load_theme(theme)
        )
        return snap_compare(app, press=keys.split(), terminal_size=size) and app.return_code != 1

    return compare
