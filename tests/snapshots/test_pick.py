from pathlib import Path

import pytest
from support.engines import pick, shows

from menuapp.core.files.places import example_file

PATHS, ELEMENTS = (Path(example_file("pick", name)).read_text() for name in ("paths.txt", "elements.csv"))

SCENES = {
    "tagging": (PATHS, "-m -q 'in py'", "tab down tab"),
    "csv": (ELEMENTS, "--csv -q on", "down"),
    "hotkeys": ("Build\nTest\nDeploy\n", "--hotkeys --header 'What next?'", "down"),
    "no-match": (PATHS, "--allow-new -q zebra", ""),
}


@pytest.mark.parametrize("scene", SCENES)
def test_scene(snap, scene):
    text, arguments, keys = SCENES[scene]
    assert snap(pick(text, arguments, display="framed"), keys, size=(80, 14))


def test_preview(snap):
    Path("tea.py").write_text('def brew(minutes: int = 3) -> str:\n    # Not longer.\n    return "tea"\n')
    engine = shows(pick("tea.py\ncake.txt\n", "--preview-file", (80, 7), "framed"), 'return "tea"')
    assert snap(engine, size=(80, 10))


@pytest.mark.parametrize("theme", ["light", "contrast", "terminal", None])
def test_theme(snap, theme):
    assert snap(pick(PATHS, "-m -q test", display="framed" if theme else "plain"), "tab", theme, size=(80, 10))
