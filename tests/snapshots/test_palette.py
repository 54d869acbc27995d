import pytest
from support.apps import example, running


@pytest.mark.parametrize("theme", ["dark", "terminal"])
def test_palette(snap_screen, theme):
    assert snap_screen(running(example("smenu")), "ctrl+p", theme)
