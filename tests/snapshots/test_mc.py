import pytest
from support.engines import press, settle

from menuapp.core.files.places import example_file
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for

SCENES = {
    "example": ("example", False, "enter b enter b enter c enter"),
    "help": ("example", False, "?"),
    "dynamic": ("installer", False, "b enter d enter"),
    "prompt": ("installer", False, "c enter enter p e a r"),
    "preview": ("installer", True, "d enter"),
}


@pytest.mark.parametrize(
    ("scene", "theme"), [*((scene, "dark") for scene in SCENES), ("example", "light"), ("dynamic", None)]
)
def test_scene(snap, monkeypatch, scene, theme):
    name, preview, keys = SCENES[scene]
    monkeypatch.chdir(example_file("mc"))
    project = Project.load([f"{name}.mc"], ["installer.msg"] if name == "installer" else [])
    engine = engine_for(project, "framed" if theme else "plain", preview)
    engine.resize(80, 17 if theme else 20)
    try:
        assert snap(press(settle(engine), keys), theme=theme, size=(80, 20))
    finally:
        engine.close()
