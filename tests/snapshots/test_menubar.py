import pytest
from support.engines import menubar, output, press

SHELL = "$ ls\r\n\x1b[1;34mnotes\x1b[m  plan.txt  \x1b[32mrun.sh\x1b[m\r\n$ "
PLANTED = "\x1b]10;[:/Files/{List} rm -r notes\\r:]\a"
SCENES = {
    "submenu": ("", "f10 g right"),
    "console": ("", "f9 / A enter [ m e n u ] enter / N e w enter - / O l d enter"),
    "question": (PLANTED, "f10 enter"),
    "pixmap": ("\x1b]20;dusk\a", "f10 right right"),
}


@pytest.mark.parametrize(
    ("scene", "theme"), [*((scene, "dark") for scene in SCENES), ("submenu", "light"), ("submenu", None)]
)
def test_scene(snap, scene, theme):
    sequences, keys = SCENES[scene]
    engine = menubar("[read:example]", size=(80, 17 if theme else 20), display="framed" if theme else "plain")
    assert snap(press(output(engine, SHELL + sequences), keys), theme=theme, size=(80, 20))
