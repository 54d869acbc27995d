"""What a lesson compares: the parts of a menu file, whatever their spelling."""

import pytest

from menuapp.core.setup import FieldError
from menuapp.systems.menubar.setup import MenuBarSetup


def meaning(*lines):
    return MenuBarSetup({"menus": "\n".join(lines)}).meaning()


def test_each_part_is_named():
    old = ["[menu:old]", "/A/{x} y"]
    new = ["[menu:new][title:Hi]", "/Edit/{Cut}{^W}", "{-}", "{a, b}", "./Case/{Up} M-u", r"<l>^@\e[H", "[done]"]
    assert meaning(*old, *new) == {
        "the name of the bar": "new",
        "the title of the bar": "Hi",
        "the menus of the bar": "Edit",
        "the items of menu Edit": 'Cut, (separator), "a, b", Case (sub menu)',
        "the number of separators in menu Edit": "1",
        "the action of item Cut in menu Edit": "^W",
        "the right-hand text of item Cut in menu Edit": "^W",
        "the items of menu Edit/Case": "Up",
        "the action of item Up in menu Edit/Case": r"\Eu",
        "the action of the left arrow": r"^@\E[H",
        "the menus of bar old": "A",
        "the items of menu A of bar old": "x",
        "the action of item x in menu A of bar old": "y",
        "the closing command of the file": "[done]",
    }


@pytest.mark.parametrize("action", ["top^M", r"top\015", r"top\n", r"  top \r"])
def test_each_way_to_write_enter_means_the_same(action):
    assert meaning("[menu]", "/Run", "# note", "{Top}" + action) == meaning("[menu]", r"/Run/{Top} top\r")


def test_an_error_is_raised_as_by_a_preview():
    with pytest.raises(FieldError, match="line 2"):
        meaning("[menu]", "Run")
