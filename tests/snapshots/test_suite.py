import pytest
from support.apps import example, running

from menuapp.screens.suite.launcher import LauncherScreen
from menuapp.screens.tours.guided import TourScreen
from menuapp.teaching.progress import Progress
from menuapp.teaching.tours import load_tour


def launcher():
    return LauncherScreen()


def system(name, number=0):
    return lambda: running(example(name, number))()


def tour(name="smenu", first=1):
    progress = Progress(load_tour(name))
    progress.jump(first - 1)
    return TourScreen(progress)


SMALL = (80, 24)
SCENES = {
    "launcher": (launcher, "right", SMALL),
    "launcher-large": (launcher, "down", (120, 40)),
    "launcher-returned": (launcher, "down enter t right t enter", SMALL),
    "help": (system("complist"), "f1", SMALL),
    "settings": (launcher, "f4 tab down a x", SMALL),
    "tour": (tour, "right right right / g n", SMALL),
    "lesson": (lambda: tour("mc-lesson", 6), "x", SMALL),
    "steps": (lambda: tour("smenu-lesson"), "f8 f9", SMALL),
    "saving": (system("smenu"), "f3 ctrl+s", SMALL),
    "inspector-smenu": (system("smenu", 2), "f2 right down", (100, 30)),
    "inspector-mc": (system("mc"), "f2 a enter down", (100, 30)),
    "inspector-complist": (system("complist", 1), "f2 ctrl+s r e", (100, 30)),
    "inspector-menubar": (system("menubar"), "f2 down", (100, 30)),
    "inspector-pick": (system("pick"), "m a i n f2 down", (100, 30)),
    "launcher-small": (launcher, "left left up", (50, 15)),
    "launcher-new": (launcher, "up n down", (100, 30)),
    "workbench-smenu": (system("smenu", 2), "f3 space - N", (100, 30)),
    "workbench-mc": (system("mc", 2), "f3 down down end backspace", (100, 30)),
    "workbench-complist": (system("complist", 1), "f3", (100, 30)),
    "workbench-menubar": (system("menubar", 1), "f3", (100, 30)),
}


@pytest.mark.parametrize("theme", ["dark", "light"])
@pytest.mark.parametrize("scene", SCENES)
def test_scene(snap_screen, scene, theme):
    first_screen, keys, size = SCENES[scene]
    assert snap_screen(first_screen, keys, theme, size)


@pytest.mark.parametrize("theme", ["contrast", "terminal"])
def test_the_other_themes(snap_screen, theme):
    assert snap_screen(launcher, "left left", theme)
