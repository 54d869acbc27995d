import pytest
from support.editor import EditorScreen

TEXT = '# The hall\npaint 1;33;44\npaper "stripes" 12\npainter nobody here\n'


def marked():
    screen = EditorScreen(TEXT)
    screen.editor.mark(range(TEXT.index("paper"), TEXT.index("\npainter")))
    screen.editor.show_error("line 4: there is no such painter", line=4, column=9)
    return screen


SCENES = {"swatch": "down end", "completion": "down down down down p down"}


@pytest.mark.parametrize("scene", SCENES)
def test_editor(snap_screen, scene):
    assert snap_screen(marked, SCENES[scene], size=(40, 14))


def test_chooser(snap_screen):
    class Choosing(EditorScreen):
        def on_mount(self):
            self.editor.show("paint 1;33;44", 8)
            self.editor.choose_attribute()

    assert snap_screen(Choosing, "down")
