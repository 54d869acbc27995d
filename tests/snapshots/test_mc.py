import pytest
from support.engines import press, preview, settle

from menuapp.core.files.places import example_file
from menuapp.systems.mc.language.project import Project
from menuapp.systems.mc.launch import engine_for
from menuapp.systems.mc.runtime.dialogs.ask import Ask
from menuapp.systems.mc.runtime.dialogs.base import Progress
from menuapp.systems.mc.runtime.dialogs.confirm import Confirm
from menuapp.systems.mc.runtime.dialogs.lists import Checklist, Choice, Choose
from menuapp.systems.mc.runtime.dialogs.output import Output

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


def finished_output(text):
    output = Output("Run the tests", None, (76, 9))
    output.print(text)
    output.finish("Status 1")
    return output


@pytest.mark.parametrize(
    "dialog",
    [
        Ask("Go to which folder?", "/srv/www"),
        Checklist("Pack which?", [Choice(name, name) for name in ("docs", "notes.txt", "src")], [False, True, True]),
        Choose("Which disk?", [Choice("sda", "sda, 500 GB"), Choice("sdb", "sdb, 2 TB")], default=1),
        finished_output("".join(f"\x1b[32mok\x1b[m test {number}\r\n" for number in range(40))),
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
