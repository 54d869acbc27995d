import pytest
from support.apps import example, running

from menuapp.screens.base import SuiteScreen
from menuapp.widgets.swatch import Swatch


class Swatches(SuiteScreen):
    DEFAULT_CSS = "Swatch { margin-bottom: 1; }"

    def compose(self):
        for text in ("2/4,bu", "1;34", "smenu.cursor", "2/400"):
            swatch = Swatch()
            swatch.read(text)
            yield swatch


def test_swatch(snap_screen):
    assert snap_screen(Swatches, size=(60, 18))


SCENES = {"narrowed": "f1 m a t c h", "no-match": "f1 z q x", "unbound": "f4 / g r o u p", "colours": "f4 c down"}


@pytest.mark.parametrize("scene", SCENES)
def test_scene(snap_screen, scene):
    assert snap_screen(running(example("smenu")), SCENES[scene])
