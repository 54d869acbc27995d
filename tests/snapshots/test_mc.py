import pytest
from support.engines import press, preview, settle

from menuapp.core.files.places import example_file
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for
from menuapp.systems.mc.runtime.dialogs import Ask, Checklist, Confirm, Progress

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


@pytest.mark.parametrize(
    "dialog",
    [
        Ask("Go to which folder?", "/srv/www"),
        Checklist("Pack which?", ["docs", "notes.txt", "src"], [False, True, True]),
        Confirm("Write archive.tar? It will take the place of the one that is there now, for good."),
        Progress(40, "notes.txt"),
    ],
    ids=lambda dialog: type(dialog).__name__,
)
def test_dialog(snap, dialog):
    engine = preview('menu a; option "x";', display="framed")
    engine.resize(80, 11)
    engine.runtime.canvas.staged.erase()
    engine.runtime.show(dialog)
    assert snap(engine, size=(80, 14))
